// Casts of Object columns, in which each value is cast as a column of its own dtype would be.
import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, raises } from "../../kit/case.ts";
import { bool, date, f64, i64, of, str } from "../../kit/data.ts";

const x = af.col("x");
const mixed = (...values: unknown[]) => ({ x: of(af.Object)(...values) });
const lenient = { strict: false };
const grade = af.Enum(["2", "1", "absent"]);

export const mixedCastCases: Case[] = [
  exprCase(
    "cast: mixed values to String",
    mixed(1, "2", "n/a", null, 1.5, true),
    x.cast(af.String),
    str("1", "2", "n/a", null, "1.5", "true"),
  ),
  exprCase(
    "cast: mixed values to Float64, not strict",
    mixed(1, "2", "n/a", null, true),
    x.cast(af.Float64, lenient),
    f64(1, 2, null, null, 1),
  ),
  exprCase(
    "cast: mixed values to Float64 names the first that fails",
    mixed(1, "2", "n/a", "?"),
    x.cast(af.Float64),
    raises(af.InvalidOperationError, /"x".*"n\/a".*Float64/),
  ),
  exprCase(
    "cast: mixed values to Int64 keep every digit",
    mixed(1, "9007199254740993"),
    x.cast(af.Int64),
    i64(1, 9007199254740993n),
  ),
  exprCase(
    "cast: mixed values to Decimal",
    mixed(0.5, "1.25", 2),
    x.cast(af.Decimal(9, 2)),
    of(af.Decimal(9, 2))("0.50", "1.25", "2.00"),
  ),
  exprCase(
    "cast: mixed values to Boolean, which text has no cast to",
    mixed(true, 0, "true"),
    x.cast(af.Boolean, lenient),
    bool(true, false, null),
  ),
  exprCase(
    "cast: mixed values to Date",
    mixed(1, "2024-03-01", "soon"),
    x.cast(af.Date, lenient),
    date("1970-01-02", "2024-03-01", null),
  ),
  exprCase(
    "cast: mixed values to Enum go by their text",
    mixed(1, "absent", 2),
    x.cast(grade),
    of(grade)("1", "absent", "2"),
  ),
  exprCase("cast: an Object column of nulls", mixed(null, null), x.cast(af.String), str(null, null)),
  exprCase(
    "cast: lists of mixed values",
    { x: of(af.List(af.Object))([1, "a"], null, []) },
    x.cast(af.List(af.String)),
    of(af.List(af.String))(["1", "a"], null, []),
  ),
  exprCase(
    "cast: mixed values to a List",
    mixed(1, "a"),
    x.cast(af.List(af.String)),
    af.InvalidOperationError,
  ),
  exprCase(
    "add: the error for mixed values names the cast",
    mixed(1, "2"),
    x.add(1),
    raises(af.InvalidOperationError, /cast\(af\.Float64, \{ strict: false \}\)/),
  ),
];
