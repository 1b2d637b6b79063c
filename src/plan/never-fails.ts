import { operations } from "./operations/index.ts";
import { neverFailsBy, type Typed } from "./typed.ts";

/** Whether no data can make the expression raise. */
export function neverFails(expr: Typed): boolean {
  return neverFailsBy(expr, operations);
}
