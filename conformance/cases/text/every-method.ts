// What all methods on text share: the dtypes that they take and refuse, and empty input.
import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, outputsCase, raises } from "../../kit/case.ts";
import { bool, cat, i32, i64, nulls, of, str, type TestColumn } from "../../kit/data.ts";

const TEXT = " aB-c ";

/** Each method, and what it makes of `TEXT`. */
const methods: Record<string, [(text: af.Expr["str"]) => af.Expr, TestColumn]> = {
  contains: [(text) => text.contains("B.c"), bool(true)],
  endsWith: [(text) => text.endsWith("c"), bool(false)],
  extract: [(text) => text.extract("(B)"), str("B")],
  head: [(text) => text.head(), str(" aB-c")],
  lenChars: [(text) => text.lenChars(), i64(6)],
  padEnd: [(text) => text.padEnd(7), str(" aB-c  ")],
  padStart: [(text) => text.padStart(7), str("  aB-c ")],
  replace: [(text) => text.replace(" ", "_"), str("_aB-c ")],
  replaceAll: [(text) => text.replaceAll(" ", "_"), str("_aB-c_")],
  slice: [(text) => text.slice(1, 2), str("aB")],
  split: [(text) => text.split("-"), of(af.List(af.String))([" aB", "c "])],
  startsWith: [(text) => text.startsWith(" a"), bool(true)],
  stripChars: [(text) => text.stripChars(), str("aB-c")],
  stripCharsEnd: [(text) => text.stripCharsEnd(), str(" aB-c")],
  stripCharsStart: [(text) => text.stripCharsStart(), str("aB-c ")],
  tail: [(text) => text.tail(), str("aB-c ")],
  toLowercase: [(text) => text.toLowercase(), str(" ab-c ")],
  toTitlecase: [(text) => text.toTitlecase(), str(" Ab-C ")],
  toUppercase: [(text) => text.toUppercase(), str(" AB-C ")],
  zfill: [(text) => text.zfill(7), str("0 aB-c ")],
};

const textual = {
  string: str(null, TEXT),
  categorical: cat(null, TEXT),
  enum: of(af.Enum(["unused", TEXT]))(null, TEXT),
};

export const everyMethodCases: Case[] = Object.entries(methods).flatMap(([name, [method, result]]) => {
  const on = (column: string) => method(af.col(column).str);
  const gives = of(result.dtype);
  return [
    outputsCase(
      `str.${name}: String, Categorical, Enum and Null`,
      { ...textual, none: nulls(null, null) },
      ...Object.keys(textual).map((column): [af.Expr, TestColumn] => [
        on(column),
        gives(null, ...result.values),
      ]),
      [on("none"), gives(null, null)],
    ),
    exprCase(`str.${name}: no rows`, { x: str() }, on("x"), gives()),
    exprCase(
      `str.${name}: refuses numbers`,
      { x: i32(1) },
      on("x"),
      raises(af.InvalidOperationError, /"x".*Int32/),
    ),
  ];
});
