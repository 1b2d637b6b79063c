import type * as af from "../../../src/index.ts";
import { type Case, frameCase } from "../../case.ts";
import type { Data, TestColumn } from "../../data.ts";

/** Several expressions in one `select`, each beside what it must give. */
export function outputsCase(name: string, input: Data, ...outputs: [af.Expr, TestColumn][]): Case {
  const exprs = outputs.map(([expr], index) => expr.alias(`result${index}`));
  const expected = outputs.map(([, column], index) => [`result${index}`, column] as const);
  return frameCase(name, input, (df) => df.select(exprs), expected);
}
