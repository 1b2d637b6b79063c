// What holds for a sample of rows on every backend. A SQL engine draws other rows than memory, so no case names them.
import * as af from "../../../src/entries/index.ts";
import { type Case, frameCase, raises } from "../../kit/case.ts";
import { bool, i32, i64, str } from "../../kit/data.ts";

const rows = { a: i32(1, 2, 3, 4, 5, 6, 7), b: i32(-1, -2, -3, -4, -5, -6, -7) };
const a = af.col("a");
const facts = { rows: af.len(), distinct: a.nUnique(), whole: a.add(af.col("b")).eq(0).all() };
const gives = (count: number, distinct = count) => ({
  rows: i64(count),
  distinct: i64(distinct),
  whole: bool(true),
});

export const sampleCases: Case[] = [
  frameCase("limit: the first rows", rows, (df) => df.limit(2), { a: i32(1, 2), b: i32(-1, -2) }),
  frameCase("sample: n whole rows, none twice", rows, (df) => df.sample({ n: 5 }).select(facts), gives(5)),
  frameCase("sample: one row by default", rows, (df) => df.sample().select(facts), gives(1)),
  frameCase("sample: no rows", rows, (df) => df.sample({ n: 0 }).select(facts), gives(0)),
  frameCase(
    "sample: a fraction of the rows, rounded down",
    rows,
    (df) => df.sample({ fraction: 0.5, shuffle: true }).select(facts),
    gives(3),
  ),
  frameCase("sample: all rows keep their order", rows, (df) => df.lazy().sample({ n: 7, seed: 1 }), rows),
  frameCase(
    "sample: with replacement, every row comes up",
    rows,
    (df) => df.sample({ n: 500, withReplacement: true, seed: 1 }).select(facts),
    gives(500, 7),
  ),
  frameCase(
    "sample: more rows than the frame has",
    rows,
    (df) => df.sample({ n: 8 }),
    raises(af.ShapeError, /8 values cannot be drawn from 7 without withReplacement/),
  ),
  frameCase(
    "sample: with replacement, from no rows",
    { a: str() },
    (df) => df.sample({ withReplacement: true }),
    raises(af.ShapeError, /1 values cannot be drawn from 0/),
  ),
];
