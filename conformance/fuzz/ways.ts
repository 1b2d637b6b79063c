// The ways to run a plan, and how the outcome of one differs from that of the engine run eagerly.
import { observeSteps, type StepRecord } from "../../src/backend/index.ts";
import * as af from "../../src/entries/index.ts";
import { holds } from "../../src/io/ipc/write.ts";
import { columnsOfData, columnsOfFrame, unwrappedDifferences } from "../kit/check.ts";
import { frameDifferences, type NamedColumns } from "../kit/compare.ts";
import type { Entries } from "../kit/data.ts";
import type { Fixture, Made } from "../kit/fixture.ts";
import type { RemoteFixture } from "../kit/remote/fixture.ts";
import { framesOf } from "../kit/remote/run.ts";
import { evaluate, INPUTS, type Term } from "./terms.ts";
import { engineFrame } from "./trials.ts";

const MODES = ["eager", "lazy", "unoptimized"] as const;

export interface Way {
  readonly backend: string;
  readonly engine: af.Engine;
  readonly mode: (typeof MODES)[number];
  /** Undefined for a SQL engine. */
  readonly fixture?: Fixture;
  wrap(input: Entries): unknown;
}

export type Outcome = { readonly steps: readonly StepRecord[] } & (
  | { readonly frame: af.DataFrame; readonly columns: NamedColumns; readonly promised: af.Schema }
  | { readonly error: unknown }
);

function oncePerInput<T>(make: (input: Entries) => T): (input: Entries) => T {
  const made = new WeakMap<Entries, T>();
  return (input) => {
    if (!made.has(input)) made.set(input, make(input));
    return made.get(input) as T;
  };
}

/** Not every library can make a column of any objects, but a wrapper carries them along. */
export function hasObjects(columns: Entries | NamedColumns): boolean {
  return columns.some(([, { dtype }]) => holds(dtype, "Object"));
}

/** The inputs are sorted by a hidden row number, so that the rows must come in the engine's order. */
export function remoteWaysOf(fixture: RemoteFixture): Way[] {
  const wrap = oncePerInput(async (input) => (await framesOf(input, fixture))[0]);
  return MODES.slice(1).map((mode) => ({ backend: fixture.name, engine: "auto", mode, wrap }));
}

export function waysOf(fixture: Fixture): Way[] {
  const madeOf = oncePerInput<Made>((input) =>
    hasObjects(input)
      ? { native: engineFrame(input).toBackend(fixture.name) }
      : fixture.create(columnsOfData(input)),
  );
  return fixture.engines.flatMap((engine) =>
    MODES.map((mode) => ({
      backend: fixture.name,
      engine,
      mode,
      fixture,
      wrap(input: Entries) {
        const { native, schema } = madeOf(input);
        const frame = af.fromNative(native, { schema, engine });
        return mode === "eager" ? frame : frame.lazy();
      },
    })),
  );
}

export async function outcomeOf(plan: Term, inputs: readonly Entries[], way: Way): Promise<Outcome> {
  const steps: StepRecord[] = [];
  const stop = observeSteps((record) => steps.push(record));
  try {
    const known = new Map<Term, unknown>();
    for (const [index, input] of inputs.entries()) known.set(INPUTS[index], await way.wrap(input));
    const result = evaluate(plan, known) as af.DataFrame | af.LazyFrame;
    const frame =
      result instanceof af.LazyFrame
        ? await result.collect({ noOptimization: way.mode === "unoptimized" })
        : result;
    return { steps, frame, columns: columnsOfFrame(frame), promised: result.schema };
  } catch (error) {
    return { steps, error };
  } finally {
    stop();
  }
}

function describeError(error: unknown): string {
  return error instanceof af.AnyframeError ? String(error) : String((error as Error).stack ?? error);
}

/** A SQL engine cannot borrow, so it may refuse a plan. */
export function isRefusal(outcome: Outcome, way: Way): boolean {
  return !way.fixture && "error" in outcome && outcome.error instanceof af.UnsupportedError;
}

/** How an outcome differs from the expected one; empty if it does not. */
export function differences(actual: Outcome, expected: Outcome, way: Way): string[] {
  try {
    return compare(actual, expected, way);
  } catch (error) {
    // A library that holds times as JavaScript Dates cannot hold values outside their range, so this error is correct.
    if (error instanceof af.ComputeError && /beyond the range of a Date/.test(error.message)) return [];
    return [`reading the result raised ${describeError(error)}`];
  }
}

function compare(actual: Outcome, expected: Outcome, way: Way): string[] {
  if (isRefusal(actual, way)) return [];
  if ("error" in actual && !(actual.error instanceof af.AnyframeError))
    return [`it crashed with ${describeError(actual.error)}`];
  if ("error" in expected) {
    // A query may leave out the rows and columns on which it would fail, and then meet another failure or none.
    if (way.mode !== "eager") return [];
    if (!("error" in actual)) return [`it raised nothing, expected ${describeError(expected.error)}`];
    return Object(actual.error).constructor === Object(expected.error).constructor
      ? []
      : [`it raised ${describeError(actual.error)}, expected ${describeError(expected.error)}`];
  }
  if ("error" in actual) return [`it raised ${describeError(actual.error)}`];
  if (!actual.promised.equals(expected.frame.schema))
    return [`it promised ${actual.promised}, expected ${expected.frame.schema}`];
  const found = frameDifferences(actual.columns, expected.columns);
  const { fixture } = way;
  if (found.length > 0 || !fixture || way.mode !== "eager" || hasObjects(expected.columns)) return found;
  return unwrappedDifferences(() => fixture.inspect(actual.frame.toNative()), expected.columns, fixture);
}
