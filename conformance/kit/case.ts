import type * as af from "../../src/entries/index.ts";
import type { Data, TestColumn } from "./data.ts";

export type ErrorClass = typeof af.AnyframeError;

/** What a case must give. */
export type Expected =
  | { readonly kind: "frame"; readonly data: Data }
  | { readonly kind: "series"; readonly name: string; readonly column: TestColumn }
  | { readonly kind: "value"; readonly value: unknown }
  | { readonly kind: "error"; readonly error: ErrorClass; readonly message?: RegExp };

/** One behaviour, written once and run on every backend. */
export interface Case {
  /** Unique, and led by the member that it is about: "sum: all-null group". */
  readonly name: string;
  readonly inputs: readonly Data[];
  /** Whether `run` takes LazyFrames as well as DataFrames. */
  readonly lazy: boolean;
  run(...frames: af.DataFrame[]): unknown;
  readonly expected: Expected;
}

type Outcome = Data | ErrorClass | Expected;
type Run = (...frames: af.DataFrame[]) => unknown;

function expectationOf(outcome: Outcome): Expected {
  if (typeof outcome === "function") return { kind: "error", error: outcome };
  return typeof (outcome as Expected).kind === "string"
    ? (outcome as Expected)
    : { kind: "frame", data: outcome as Data };
}

/** Several input frames. */
export function frames(...inputs: Data[]): { readonly inputs: Data[] } {
  return { inputs };
}

function inputsOf(input: Data | ReturnType<typeof frames>): Data[] {
  return "inputs" in input && Array.isArray(input.inputs) ? input.inputs : [input as Data];
}

/** A function of frames, run eager and lazy. It must use only what both kinds of frame have. */
export function frameCase(
  name: string,
  input: Data | ReturnType<typeof frames>,
  run: Run,
  outcome: Outcome,
): Case {
  return { name, inputs: inputsOf(input), lazy: true, run, expected: expectationOf(outcome) };
}

/** A function of DataFrames, which may give a Series or a plain value too. */
export function eagerCase(
  name: string,
  input: Data | ReturnType<typeof frames>,
  run: Run,
  outcome: Outcome,
): Case {
  return { ...frameCase(name, input, run, outcome), lazy: false };
}

/** One expression in a `select`. Pass a function that makes it, if making it is what should fail. */
export function exprCase(
  name: string,
  input: Data,
  expr: af.Expr | (() => af.Expr),
  outcome: TestColumn | ErrorClass | Expected,
): Case {
  const run: Run = (df) => df.select({ result: typeof expr === "function" ? expr() : expr });
  return frameCase(name, input, run, "dtype" in outcome ? { result: outcome } : outcome);
}

/** Several expressions in one `select`, each beside what it must give. */
export function outputsCase(name: string, input: Data, ...outputs: [af.Expr, TestColumn][]): Case {
  const exprs = outputs.map(([expr], index) => expr.alias(`result${index}`));
  const expected = outputs.map(([, column], index) => [`result${index}`, column] as const);
  return frameCase(name, input, (df) => df.select(exprs), expected);
}

export function series(name: string, column: TestColumn): Expected {
  return { kind: "series", name, column };
}

export function value(value: unknown): Expected {
  return { kind: "value", value };
}

/** An error whose message matters too. */
export function raises(error: ErrorClass, message: RegExp): Expected {
  return { kind: "error", error, message };
}
