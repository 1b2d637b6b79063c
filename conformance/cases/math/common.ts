import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, raises } from "../../kit/case.ts";
import { f64, type TestColumn } from "../../kit/data.ts";

export const [x, y] = [af.col("x"), af.col("y")];
export const [NAN, INF] = [Number.NaN, Number.POSITIVE_INFINITY];

/** A row of a table of cases: the member, its arguments in words, the call, and what it gives. */
export type Row = [member: string, what: string, expr: af.Expr, expected: TestColumn];

/** A call whose arguments are refused. */
export function refused(name: string, expr: () => af.Expr, message: RegExp): Case {
  return exprCase(name, { x: f64(1, 2), y: f64(3, 4) }, expr, raises(af.InvalidOperationError, message));
}
