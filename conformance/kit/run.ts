// Runs one case on one backend, in every way that applies.
import { observeSteps, type StepRecord, take } from "../../src/backend/index.ts";
import { getBackend } from "../../src/backend/registry.ts";
import { edition } from "../../src/entries/full/classes.ts";
import * as af from "../../src/entries/index.ts";
import type { Case } from "./case.ts";
import {
  columnsOfData,
  errorDifferences,
  nativeDifferences,
  resultDifferences,
  unwrappedDifferences,
} from "./check.ts";
import type { Fixture, Made } from "./fixture.ts";

/** How one case went on one backend. */
export interface CaseResult {
  readonly name: string;
  readonly backend: string;
  /** What was wrong, each led by the engine and mode. Empty if the case passed. */
  readonly failures: readonly string[];
  /** The steps that ran when the library was asked to do all that it can. */
  readonly steps: readonly StepRecord[];
  /** Whether the library ran them all; undefined if no step ran, as when a mistake is caught beforehand. */
  readonly native: boolean | undefined;
}

interface Way {
  readonly engine: af.Engine;
  readonly lazy: boolean;
}

function wrap({ native, schema }: Made, fixture: Fixture, { engine, lazy }: Way): af.DataFrame {
  const wrapped = af.fromNative(lazy && fixture.toLazy ? fixture.toLazy(native) : native, { schema, engine });
  // A case that is marked lazy uses only what both kinds of frame have.
  return (lazy ? wrapped.lazy() : wrapped) as af.DataFrame;
}

function differencesOf(testCase: Case, inputs: readonly Made[], fixture: Fixture, way: Way): string[] {
  const { expected } = testCase;
  let returned: unknown;
  let result: unknown;
  try {
    returned = testCase.run(...inputs.map((input) => wrap(input, fixture, way)));
    result = returned instanceof af.LazyFrame ? returned.collectSync() : returned;
  } catch (error) {
    return errorDifferences(error, expected);
  }
  try {
    const differences = resultDifferences(result, expected, fixture);
    if (differences.length > 0 || !(returned instanceof af.LazyFrame) || expected.kind !== "frame")
      return differences;
    const { schema } = result as af.DataFrame;
    if (!returned.schema.equals(schema))
      return [`the lazy frame promised ${returned.schema}, but gave ${schema}`];
    if (!fixture.toLazy || way.engine !== "native") return [];
    const lazy = returned;
    return unwrappedDifferences(
      () => fixture.inspect(lazy.toNative()),
      columnsOfData(expected.data),
      fixture,
    );
  } catch (error) {
    return [`reading the result raised ${(error as Error)?.stack ?? error}`];
  }
}

function attempt(testCase: Case, inputs: readonly Made[], fixture: Fixture, way: Way) {
  const steps: StepRecord[] = [];
  const stop = observeSteps((record) => steps.push(record));
  try {
    return { steps, differences: differencesOf(testCase, inputs, fixture, way) };
  } finally {
    stop();
  }
}

export function isProgrammingError(error: unknown): boolean {
  return error instanceof TypeError || error instanceof ReferenceError;
}

/**
 * Whether an executor's error is its library rejecting the case's bad data, as opposed to a crash. An executor with
 * `marksFailures` records no failure for a rejection, so the answer for it is false. For any other, the error must
 * depend on the data: a TypeError or ReferenceError is a crash, and so is an error that is also thrown, with the same
 * message, on empty inputs that the engine accepts.
 */
function rejectsData({ backend, failure }: StepRecord, testCase: Case, fixture: Fixture, way: Way): boolean {
  if (testCase.expected.kind !== "error" || getBackend(edition, backend).executor?.marksFailures)
    return false;
  if (isProgrammingError(failure)) return false;
  const empty = testCase.inputs.map((input) =>
    fixture.create(columnsOfData(input).map(([name, column]) => [name, take(column, new Int32Array(0))])),
  );
  const { steps, differences } = attempt(testCase, empty, fixture, way);
  const stillRaises = differences.length === 0;
  return stillRaises || !steps.some((record) => String(record.failure) === String(failure));
}

export function runCase(testCase: Case, fixture: Fixture): CaseResult {
  try {
    return runEveryWay(testCase, fixture);
  } catch (error) {
    const failures = [`the fixture raised ${error}`];
    return { name: testCase.name, backend: fixture.name, failures, steps: [], native: undefined };
  }
}

function runEveryWay(testCase: Case, fixture: Fixture): CaseResult {
  const columns = testCase.inputs.map(columnsOfData);
  // The fixture gets copies, so that a change to the native frame cannot reach what it is compared with.
  const inputs = testCase.inputs.map((input) => fixture.create(columnsOfData(input)));
  const failures: string[] = [];
  const eagerSteps = new Map<af.Engine, StepRecord[]>();
  for (const engine of fixture.engines) {
    for (const lazy of testCase.lazy ? [false, true] : [false]) {
      const { differences, steps } = attempt(testCase, inputs, fixture, { engine, lazy });
      const failed = steps.find((record) => record.failure !== undefined);
      if (failed && !rejectsData(failed, testCase, fixture, { engine, lazy }))
        differences.push(`the library took the plan on and failed: ${failed.failure}`);
      failures.push(
        ...differences.map((difference) => `${engine}, ${lazy ? "lazy" : "eager"}: ${difference}`),
      );
      if (!lazy) eagerSteps.set(engine, steps);
    }
  }
  for (const [index, { native }] of inputs.entries()) {
    const changes = nativeDifferences(fixture.inspect(native), columns[index]);
    failures.push(...changes.map((change) => `the input has changed: ${change}`));
  }
  const steps = eagerSteps.get("native") ?? eagerSteps.get("auto") ?? [];
  // If a case passes despite a failure, the library rejected bad data and the engine ran only to produce the usual
  // error. That still counts as native.
  const ranNatively = (record: StepRecord) => record.native || record.failure !== undefined;
  const native = steps.length === 0 ? undefined : steps.every(ranNatively);
  return { name: testCase.name, backend: fixture.name, failures, steps, native };
}
