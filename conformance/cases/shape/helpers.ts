import * as af from "../../../src/entries/index.ts";
import { type Case, type ErrorClass, type Expected, eagerCase, frameCase } from "../../kit/case.ts";
import { type Data, i32, of, str, type TestColumn } from "../../kit/data.ts";

export const x = af.col("x");
export const nan = Number.NaN;
export const inf = Number.POSITIVE_INFINITY;
export const ints = of(af.List(af.Int32));
export const indices = of(af.List(af.Int64));
export const sizes = of(af.Enum(["S", "M", "L"]));
export const objects = { x: of(af.Object)(1, "a", null) };

/** Two groups whose rows alternate. */
export const keys = str("a", "b", "a", "b", "a");
export const grouped = { g: keys, x: i32(3, 5, null, 5, 1) };

type Checks = Record<string, readonly [af.Expr, TestColumn]>;

function part<Index extends 0 | 1>(checks: Checks, index: Index) {
  return Object.fromEntries(Object.entries(checks).map(([name, check]) => [name, check[index]]));
}

/** Several expressions of one length in a `select`, each beside what it must give. */
export function selectCase(name: string, input: Data, checks: Checks): Case {
  return frameCase(name, input, (df) => df.select(part(checks, 0)), part(checks, 1));
}

/** The same in an `agg` over the groups "a" and "b" of the column g. */
export function aggCase(name: string, input: Data, checks: Checks): Case {
  return frameCase(name, input, (df) => df.groupBy("g").agg(part(checks, 0)), {
    g: str("a", "b"),
    ...part(checks, 1),
  });
}

/** A function of a Series named x. */
export function seriesCase(
  name: string,
  column: TestColumn,
  run: (series: af.Series) => unknown,
  outcome: Data | ErrorClass | Expected,
): Case {
  return eagerCase(name, { x: column }, (df) => run(df.getColumn("x")), outcome);
}
