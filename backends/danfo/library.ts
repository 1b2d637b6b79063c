// The few members of Danfo that the backend uses, so that it needs neither the library nor its types.
import { callLibrary } from "../../src/backend/index.ts";

/** Runs one of Danfo's methods. */
export function callDanfo<T>(method: () => T): T {
  return callLibrary("Danfo", method);
}

export interface DanfoOptions {
  readonly columns: string[];
  readonly dtypes: string[];
  readonly index?: unknown[];
}

export type Arithmetic = "add" | "sub" | "mul" | "div" | "mod" | "pow";
export type Test = "eq" | "ne" | "lt" | "le" | "gt" | "ge" | "and" | "or";
export type Reduction = "sum" | "mean" | "min" | "max" | "count";

export interface DanfoSeries
  extends Record<Arithmetic | Test, (other: DanfoSeries) => DanfoSeries>,
    Record<Reduction | "median" | "std" | "var", () => number> {
  readonly values: unknown[];
  getDummies(): DanfoFrame;
}

export interface DanfoFrame {
  readonly values: unknown[][];
  column(name: string): DanfoSeries;
  iloc(positions: { rows?: number[]; columns?: number[] }): DanfoFrame;
  addColumn(name: string, values: unknown[]): DanfoFrame;
  groupby(names: string[]): { col(names: string[]): object };
}

export type DanfoObject = DanfoFrame | DanfoSeries;

/** The two classes of one copy of Danfo. */
export interface Danfo {
  readonly DataFrame: new (rows: unknown[][], options?: DanfoOptions) => DanfoFrame;
  readonly Series: new (values: unknown[], options?: DanfoOptions) => DanfoSeries;
}
