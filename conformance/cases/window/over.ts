// `over`: partitions and orders that a backend may confuse.

import * as af from "../../../src/entries/index.ts";
import { type Case, eagerCase, exprCase, frameCase, outputsCase } from "../../kit/case.ts";
import { bool, f64, i32, i64, nulls, of } from "../../kit/data.ts";

const [a, b] = [af.col("a"), af.col("b")];
const close = { a: i32(1, 2, 4), b: f64(1.11, 1.12, 1.26) };
const floats = of(af.List(af.Float64));

export const overCases: readonly Case[] = [
  outputsCase(
    "over: whether a partition has one distinct value, with nulls, NaN and both zeros",
    {
      a: i32(1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6),
      b: f64(0, -0, null, null, 1, null, NaN, NaN, 1, NaN, 1, 2),
    },
    [
      b.nUnique().over(a).eq(1),
      bool(true, true, true, true, false, false, true, true, false, false, false, false),
    ],
    [
      b.filter(b.gt(0)).nUnique().over(a).lt(1),
      bool(true, true, true, true, false, false, false, false, false, false, false, false),
    ],
  ),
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
  eagerCase(
    "over: a key that fails raises, even if the expression has no use for it",
    { a: i32(1), b: floats([]) },
    (df) => df.select(a.over({ orderBy: b.list.get(2) })),
    af.ComputeError,
  ),
  outputsCase(
    "when: takes a sorted or reversed column within an over",
    { a: i32(2, 1), b: i32(0, 1) },
    [af.when(b.isNotNull()).then(a.sort()).over({ orderBy: "b" }), i32(1, 2)],
    [af.when(b.isNotNull()).then(a.reverse()).over({ orderBy: "b" }), i32(1, 2)],
  ),
  exprCase(
    "over: a key of dtype Null makes one group",
    { a: i32(1, 2), b: nulls(null, null) },
    a.reverse().over("b"),
    i32(2, 1),
  ),
  exprCase(
    "over: the extreme of a window reaches the rows of its own group",
    { a: f64(4, 3, -1, 5), b: i32(0, 1, 0, 1) },
    a.shift(1).nanMin().over("b"),
    f64(4, 3, 4, 3),
  ),
  exprCase(
    "over: descending by only nulls keeps the order of the rows",
    { a: i32(1, 2, 3), b: f64(null, null, null) },
    a.shift(1).over({ orderBy: "b", descending: true }),
    i32(null, 1, 2),
  ),
  frameCase(
    "over: within groups, by a key that depends on other rows",
    { a: i32(1, 2, 4, 8), b: i32(0, 0, 1, 0) },
    (df) => df.groupBy("b").agg(a.sum().over(a.gt(a.min())).max()),
    { b: i32(0, 1), a: i64(10, 4) },
  ),
];
