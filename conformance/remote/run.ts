// Runs one lazy case on a backend whose frames have no order until they are sorted.
import { type Column, dt, numberColumn, range } from "../../src/backend/index.ts";
import * as af from "../../src/index.ts";
import type { Case } from "../case.ts";
import { columnsOfData, columnsOfFrame, errorDifferences } from "../check.ts";
import {
  describeValue,
  exactValues,
  frameDifferences,
  type NamedColumns,
  nameDifferences,
  sameValue,
  toleranceOf,
} from "../compare.ts";
import type { Data } from "../data.ts";
import type { CaseResult } from "../run.ts";
import { type Gap, gapFor, type RemoteFixture } from "./fixture.ts";

export interface RemoteCaseResult extends CaseResult {
  /** The declared gap under which the backend refused the case. */
  readonly gap?: Gap;
}

const ROW = "row";
const NEEDS_ORDER = /depends on row order/;

/**
 * An input as a relation sorted by a hidden row number, and as one without order. Its table has plain names,
 * since no engine takes every name that anyframe does.
 */
async function framesOf(
  data: Data,
  fixture: RemoteFixture,
): Promise<[sorted: af.LazyFrame, unsorted: af.LazyFrame]> {
  const columns = columnsOfData(data);
  const rows: Column = numberColumn(dt.Int32, range(0, columns[0]?.[1].length ?? 0));
  const stored = columns.map(([, column], index) => [`v${index}`, column] as const);
  const { native, schema } = await fixture.create([...stored, [ROW, rows]]);
  const frame = af.fromNative(native, { schema }).lazy() as af.LazyFrame;
  const outputs = columns.map(([name], index) => af.col(stored[index][0]).alias(name));
  return [frame.sort(ROW).select(outputs), frame.select(outputs)];
}

/** How two frames differ if the order of their rows does not count. */
function rowSetDifferences(actual: NamedColumns, expected: NamedColumns): string[] {
  const ofNames = nameDifferences(actual, expected);
  if (ofNames.length > 0) return ofNames;
  const [got, wanted] = [actual, expected].map((columns) => {
    const values = columns.map(([, column]) => exactValues(column));
    return (values[0] ?? []).map((_, row) => values.map((cells) => cells[row]));
  });
  const tolerances = expected.map(([, { dtype }]) => toleranceOf(dtype));
  for (const row of wanted) {
    const match = got.findIndex((other) =>
      other.every((cell, at) => sameValue(cell, row[at], tolerances[at])),
    );
    if (match < 0) return [`no row is ${describeValue(row)}`];
    got.splice(match, 1);
  }
  return got.map((row) => `the row ${describeValue(row)} is not expected`);
}

/** How a run differs from what the case expects. A refusal is thrown. */
async function differencesOf(
  testCase: Case,
  frames: readonly af.LazyFrame[],
  compare: typeof frameDifferences,
): Promise<string[]> {
  const { expected } = testCase;
  let lazy: unknown;
  let result: unknown;
  try {
    // A case that is marked lazy uses only what both kinds of frame have.
    lazy = testCase.run(...(frames as unknown as af.DataFrame[]));
    result = lazy instanceof af.LazyFrame ? await lazy.collect() : lazy;
  } catch (error) {
    const differences = errorDifferences(error, expected);
    if (differences.length > 0 && error instanceof af.UnsupportedError) throw error;
    return differences;
  }
  if (expected.kind === "error") return [`it raised nothing, expected ${expected.error.name}`];
  if (expected.kind === "value")
    return sameValue(result, expected.value, toleranceOf(af.Float64)) ? [] : [`got ${describeValue(result)}`];
  if (expected.kind !== "frame" || !(result instanceof af.DataFrame)) return [`got ${describeValue(result)}`];
  const { schema } = lazy as af.LazyFrame;
  if (!schema.equals(result.schema)) return [`the lazy frame promised ${schema}, but gave ${result.schema}`];
  return compare(columnsOfFrame(result), columnsOfData(expected.data));
}

/** Whether a case's answer stays the same, as a set of rows, when the rows of its inputs come in reverse. */
function ignoresOrder(testCase: Case): boolean {
  const { expected, inputs } = testCase;
  if (expected.kind !== "frame") return false;
  const reversed = inputs.map((data) => {
    const columns = columnsOfData(data);
    const native = {
      anyframe: "frame",
      names: columns.map(([name]) => name),
      columns: columns.map(([, column]) => column),
    };
    return af.fromNative<unknown>({ ...native, height: columns[0]?.[1].length ?? 0 }).reverse();
  });
  try {
    return (
      rowSetDifferences(
        columnsOfFrame(testCase.run(...reversed) as af.DataFrame),
        columnsOfData(expected.data),
      ).length === 0
    );
  } catch {
    return false;
  }
}

/** Without an order, a case must be refused for that reason, or give the same rows unless it breaks a tie by order. */
async function unsortedDifferences(testCase: Case, frames: readonly af.LazyFrame[]): Promise<string[]> {
  try {
    const differences = await differencesOf(testCase, frames, rowSetDifferences);
    return differences.length > 0 && (ignoresOrder(testCase) || !MAY_BREAK_TIES.test(testCase.name))
      ? differences
      : [];
  } catch (error) {
    return NEEDS_ORDER.test(String(error)) ? [] : [`it raised ${error}`];
  }
}

const MAY_BREAK_TIES = /^$/;

/**
 * Runs a lazy case twice. On sorted relations it must give exactly the in-memory answer, rows in order, or be
 * refused under one of the fixture's gaps. Then it runs on unsorted ones.
 */
export async function runRemoteCase(testCase: Case, fixture: RemoteFixture): Promise<RemoteCaseResult> {
  const outcome = { name: testCase.name, backend: fixture.name, steps: [] };
  try {
    const inputs: af.LazyFrame[][] = [];
    for (const input of testCase.inputs) inputs.push(await framesOf(input, fixture));
    const [sorted, unsorted] = [0, 1].map((way) => inputs.map((frames) => frames[way]));
    const failures = (await differencesOf(testCase, sorted, frameDifferences)).map(
      (each) => `sorted: ${each}`,
    );
    if (failures.length === 0 && testCase.expected.kind === "frame")
      failures.push(...(await unsortedDifferences(testCase, unsorted)).map((each) => `unsorted: ${each}`));
    return { ...outcome, failures, native: true };
  } catch (error) {
    const gap = error instanceof af.UnsupportedError ? gapFor(testCase, error, fixture.gaps) : undefined;
    return { ...outcome, failures: gap ? [] : [`no gap is declared for ${error}`], native: false, gap };
  }
}

/** The gaps under which no case was refused, given the results of all cases. */
export function staleGaps(results: readonly RemoteCaseResult[], { gaps }: RemoteFixture): Gap[] {
  const used = new Set(results.map((result) => result.gap));
  return gaps.filter((gap) => !used.has(gap));
}
