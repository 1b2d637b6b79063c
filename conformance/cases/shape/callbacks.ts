import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, frameCase, raises, series, value } from "../../kit/case.ts";
import { bool, f64, i32, i64, str } from "../../kit/data.ts";
import { aggCase, grouped, objects, selectCase, seriesCase, x } from "./helpers.ts";

const numbers = { x: i32(1, null, 3) };
const total = (values: af.Series) => values.sum();

export const callbackCases: Case[] = [
  selectCase("mapElements: nulls and dtypes", numbers, {
    same: [x.mapElements((n) => Number(n) * 2), i32(2, null, 6)],
    text: [x.mapElements((n) => `#${n}`, { returnDtype: af.String }), str("#1", null, "#3")],
    nulls: [
      x.mapElements((n) => n === null, { returnDtype: af.Boolean, skipNulls: false }),
      bool(false, true, false),
    ],
    missing: [x.mapElements(() => undefined), i32(null, null, null)],
  }),
  exprCase(
    "mapElements: bigints",
    { x: i64(2n ** 60n) },
    x.mapElements((n) => (n as bigint) + 1n, { bigint: true }),
    i64(2n ** 60n + 1n),
  ),
  exprCase(
    "mapElements: takes Objects",
    objects,
    x.mapElements((cell) => typeof cell, { returnDtype: af.String }),
    str("number", "string", null),
  ),
  exprCase("mapElements: no rows", { x: i32() }, x.mapElements(String, { returnDtype: af.String }), str()),
  aggCase("mapElements: in agg", grouped, { sum: [x.mapElements((n) => Number(n) + 1).sum(), i64(6, 12)] }),
  exprCase(
    "mapElements: a result that does not fit",
    numbers,
    x.mapElements(() => 0.5),
    raises(af.SchemaError, /"x".*0\.5/),
  ),
  exprCase(
    "mapElements: not a function",
    numbers,
    () => x.mapElements("x" as never),
    af.InvalidOperationError,
  ),
  seriesCase(
    "mapElements: a Series infers the dtype",
    numbers.x,
    (s) => s.mapElements(String),
    series("x", str("1", null, "3")),
  ),

  selectCase("mapBatches: a Series, an array or a value", numbers, {
    series: [x.mapBatches((s) => s.reverse()), i32(3, null, 1)],
    array: [x.mapBatches((s) => s.toList().map(String), { returnDtype: af.String }), str("1", "null", "3")],
    typed: [x.mapBatches(() => Float64Array.of(7, 8, 9), { isElementwise: true }), i32(7, 8, 9)],
    value: [x.mapBatches(total, { returnsScalar: true }), i32(4, 4, 4)],
  }),
  exprCase(
    "mapBatches: over groups",
    grouped,
    x.mapBatches((s) => s.sort()).over("g"),
    i32(null, 5, 1, 5, 3),
  ),
  aggCase("mapBatches: one value a group", grouped, {
    sum: [x.mapBatches(total, { returnsScalar: true, returnDtype: af.Float64 }), f64(4, 10)],
  }),
  frameCase(
    "mapBatches: no groups",
    { g: str(), x: i32() },
    (df) => df.groupBy("g").agg(x.mapBatches(total, { returnsScalar: true })),
    { g: str(), x: i32() },
  ),
  exprCase(
    "mapBatches: too few values",
    numbers,
    x.mapBatches((s) => s.head(2)),
    af.ShapeError,
  ),
  exprCase(
    "mapBatches: a value without returnsScalar",
    numbers,
    x.mapBatches(total as never),
    af.InvalidOperationError,
  ),
  seriesCase(
    "mapBatches: a Series may change its length and dtype",
    numbers.x,
    (s) => s.mapBatches(() => ["p"]),
    series("x", str("p")),
  ),
  seriesCase(
    "mapBatches: a Series gives a value",
    numbers.x,
    (s) => s.mapBatches(total, { returnsScalar: true }),
    value(4),
  ),
];
