// Overs whose groups a backend may confuse.
import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, frameCase, outputsCase } from "../../kit/case.ts";
import { bool, f64, i32, i64 } from "../../kit/data.ts";

const [a, b] = [af.col("a"), af.col("b")];
const close = { a: i32(1, 2, 4), b: f64(1.11, 1.12, 1.26) };

export const fuzzedOvers: readonly Case[] = [
  outputsCase(
    "over: two partitions differ only in an option of their key",
    close,
    [a.sum().over(b.round(0)), i64(7, 7, 7)],
    [a.sum().over(b.round(1)), i64(3, 3, 4)],
  ),
  outputsCase(
    "over: two partitions differ only in the last digits of a literal",
    close,
    [a.sum().over(b.gt(1.1199999999)), i64(1, 6, 6)],
    [a.sum().over(b.gt(1.1200000001)), i64(3, 3, 4)],
  ),
  outputsCase(
    "over: two orders by several keys differ only in direction",
    close,
    [a.cumSum().over({ orderBy: ["b", "a"] }), i64(1, 3, 7)],
    [a.cumSum().over({ orderBy: ["b", "a"], descending: true }), i64(7, 6, 4)],
  ),
  frameCase(
    "sort: by two overs whose keys come from one column",
    close,
    (df) => df.sort(a.sum().over(b.gt(0)), a.max().over(b.gt(1.2)).neg()).select("a"),
    { a: i32(4, 1, 2) },
  ),
  frameCase(
    "sort: by two overs whose keys have the same names when joined",
    { a: i32(0, 0, 0), b: i32(0, 0, 0), ab: i32(2, 1, 0) },
    (df) => df.sort(af.len().over("a", "b"), af.col("ab").max().over("ab")).select("ab"),
    { ab: i32(0, 1, 2) },
  ),
  outputsCase(
    "when: takes a filled column within an over",
    { a: i32(1, null, null, 4), b: i32(0, 1, 0, 1) },
    [
      af
        .when(b.ge(0))
        .then(a.fillNull({ strategy: "forward" }))
        .over("b"),
      i32(1, null, 1, 4),
    ],
    [
      af
        .when(b.ge(0))
        .then(a.fillNull({ strategy: "backward" }))
        .over("b"),
      i32(1, 4, null, 4),
    ],
  ),
  exprCase(
    "when: takes a column filled over a constant, within an over",
    { a: i32(1, null, null, 4), b: i32(0, 1, 0, 1) },
    af
      .when(b.ge(0))
      .then(a.fillNull({ strategy: "forward" }).over(af.lit(1)))
      .over("b"),
    i32(1, null, 1, 4),
  ),
  exprCase(
    "over: three around a column leave it as it is",
    { a: i32(1, 2, 3, 4), b: i32(0, 1, 0, 1) },
    a.over("b").over("a").over("b"),
    i32(1, 2, 3, 4),
  ),
  exprCase(
    "any: of a test with a constant, over interleaved groups",
    { a: bool(true, false, true), b: i32(0, 1, 0) },
    a.xor(false).any().cast(af.Float64).over("b"),
    f64(1, 0, 1),
  ),
];
