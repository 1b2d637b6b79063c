import { expect, test } from "vitest";
import * as af from "../../../src/entries/index.ts";

test("stripping a long run of white space inside a text is not quadratic", () => {
  const text = `a${" ".repeat(1e6)}b`;
  expect(
    af
      .newSeries("a", [` ${text} `])
      .str.stripChars()
      .toList(),
  ).toEqual([text]);
});

test("replacing many of a long text's matches leaves the rest", () => {
  const replaced = af.newSeries("a", ["a".repeat(300_000)]).str.replace("(a)", "$1b", { n: 200_000 });
  expect(replaced.toList()).toEqual(["ab".repeat(200_000) + "a".repeat(100_000)]);
});

test("text that never repeats is split, sorted and joined", () => {
  const rows = Array.from({ length: 200_000 }, (_, row) => row);
  const texts = af.newSeries(
    "a",
    rows.map((row) => `b${row},a${row}`),
  );
  const joined = texts.str.split(",").list.sort().list.join("-").toList();
  expect(joined.filter((text, row) => text !== `a${row}-b${row}`)).toEqual([]);
  expect(joined).toHaveLength(rows.length);
});

test("a join that no string can hold is a LimitError", () => {
  const texts = af.newSeries("a", new Array(2000).fill("x".repeat(2 ** 20)));
  expect(() => texts.str.join()).toThrow(af.LimitError);
});

test("10,000 columns go into a Struct, a List and a text", () => {
  const names = Array.from({ length: 10_000 }, (_, index) => `c${index}`);
  const df = af.fromDict(Object.fromEntries(names.map((name) => [name, [1]])));
  const fields = df
    .select({ s: af.struct(af.all()) })
    .select(names.map((name) => af.col("s").struct.field(name)));
  const totals = { sum: af.list(af.all()).list.sum(), length: af.concatStr(af.all()).str.lenChars() };
  expect(fields.select(totals).toDict()).toEqual({ sum: [10_000], length: [10_000] });
});

test("Objects pass through lists and structs untouched", () => {
  const cell = new Map();
  const df = af.fromDict({ a: [cell] }).select(af.list(af.struct("a")).list.first().struct.field("a"));
  expect(df.toDict().a[0]).toBe(cell);
});

test("padding that would exhaust the heap is a LimitError", () => {
  const texts = af.newSeries(
    "a",
    Array.from({ length: 1000 }, (_, row) => `${row}`),
  );
  expect(() => texts.str.padStart(4e8)).toThrow(af.LimitError);
});
