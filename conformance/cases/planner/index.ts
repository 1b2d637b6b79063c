// Queries that a careless optimizer gets wrong. Each also runs eagerly, where nothing is optimized.
import * as af from "../../../src/entries/index.ts";
import { type Case, eagerCase, frameCase, frames, raises } from "../../kit/case.ts";
import { f64, i64, str } from "../../kit/data.ts";

const { col } = af;
const rows = { g: str("x", "y", "x", "y"), a: i64(4, 3, 2, 1), t: str("1", "no", "3", "no") };
const sides = frames({ k: i64(1, 2, 3), a: i64(10, 20, 30) }, { k: i64(2, 3, 4), a: i64(5, 6, 7) });
const stored = (query: af.LazyFrame, sources: af.DataFrame[]) =>
  af.deserializePlan(query.serialize(), sources).collectSync();

export const plannerCases: Case[] = [
  frameCase(
    "filter: a strict cast stays behind the filter that guards it",
    rows,
    (df) => df.filter(col("g").eq("x")).filter(col("t").cast(af.Int64).gt(1)).select("a"),
    { a: i64(2) },
  ),
  frameCase(
    "filter: a strict cast stays behind the join that guards it",
    frames(rows, { g: str("x") }),
    (df, keys) => df.join(keys, { on: "g" }).filter(col("t").cast(af.Int64).gt(1)).select("a"),
    { a: i64(2) },
  ),
  frameCase(
    "filter: a window below it sees every row",
    rows,
    (df) =>
      df
        .withColumns({ sum: col("a").cumSum() })
        .filter(col("a").lt(3))
        .select("sum"),
    { sum: i64(9, 10) },
  ),
  frameCase(
    "filter: an aggregate in one term sees the rows that the other drops",
    rows,
    (df) => df.filter(col("a").lt(4), col("a").eq(col("a").max().sub(1))).select("a"),
    { a: i64(3) },
  ),
  frameCase(
    "filter: on the padded side of a left join",
    sides,
    (left, right) => left.join(right, { on: "k", how: "left" }).filter(col("a_right").isNull()).select("k"),
    { k: i64(1) },
  ),
  frameCase(
    "filter: on both sides of an inner join, through a suffix",
    sides,
    (left, right) => left.join(right, { on: "k" }).filter(col("a_right").gt(5), col("a").gt(10)),
    { k: i64(3), a: i64(30), a_right: i64(6) },
  ),
  frameCase(
    "filter: on a column that is not the key of unique",
    rows,
    (df) => df.unique({ subset: "g", keep: "first" }).filter(col("a").lt(4)).select("a"),
    { a: i64(3) },
  ),
  frameCase(
    "filter: after names are swapped",
    { a: i64(1, 2), b: i64(2, 1) },
    (df) => df.withColumns({ a: "b", b: "a" }).filter(col("a").eq(1)),
    { a: i64(1), b: i64(2) },
  ),
  frameCase(
    "head: of a slice of a sort keeps ties in order",
    rows,
    (df) => df.sort("g").slice(1, 3).head(2).select("a"),
    { a: i64(2, 3) },
  ),
  frameCase(
    "select: an unused column still gives a constant its rows",
    rows,
    (df) => df.select({ twice: col("a").mul(2), one: af.lit(1) }).select("one"),
    { one: f64(1, 1, 1, 1) },
  ),
  frameCase(
    "len: of a join whose columns are all unused",
    sides,
    (left, right) => left.join(right, { how: "cross" }).select(af.len()),
    { len: i64(9) },
  ),
  eagerCase("first: of a lazy frame", rows, (df) => df.lazy().select("a").first().collectSync(), {
    a: i64(4),
  }),
  eagerCase("last: of a lazy frame", rows, (df) => df.lazy().select("a").last().collectSync(), { a: i64(1) }),
  eagerCase("last: of a frame without rows", { a: i64() }, (df) => df.lazy().last().collectSync(), {
    a: i64(),
  }),
  frameCase(
    "cache: a branch that is used twice",
    rows,
    (df) => {
      const shared = df.lazy().sort("a").cache();
      return af.concat([shared.head(1), shared.filter(col("a").gt(3))]).select("a");
    },
    { a: i64(1, 4) },
  ),
  eagerCase(
    "deserializePlan: a plan from other data",
    sides,
    (left, right) => {
      const [a, b] = [0, 1].map(() => af.fromDict({ k: [0n], a: [0n] }).lazy());
      return stored(a.join(b, { on: "k" }).select(col("a").add(col("a_right"))), [left, right]);
    },
    { a: i64(25, 36) },
  ),
  eagerCase(
    "deserializePlan: a source that lacks a column",
    rows,
    (df) =>
      stored(
        af
          .fromDict({ other: [1] })
          .lazy()
          .select("other"),
        [df],
      ),
    af.ColumnNotFoundError,
  ),
  frameCase(
    "deserializeExpr: a window",
    rows,
    (df) => df.select(af.deserializeExpr(col("a").sum().over("g").serialize())),
    { a: i64(6, 4, 6, 4) },
  ),
  frameCase(
    "serialize: a callback",
    rows,
    () =>
      af
        .all()
        .name.map((name) => name)
        .serialize(),
    raises(af.InvalidOperationError, /callback cannot be serialized/),
  ),
];
