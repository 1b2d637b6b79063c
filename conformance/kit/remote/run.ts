// Runs one lazy case on a backend whose frames have no order until they are sorted.
import { type Column, dt, numberColumn, range, take } from "../../../src/backend/index.ts";
import * as af from "../../../src/entries/index.ts";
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
const MOST_ORDERS = 2000;
const NEEDS_ORDER = /depends on row order/;

/**
 * An input as a relation sorted by a hidden row number, and as one without order. Its table has plain names,
 * since no engine takes every name that anyframe does.
 */
export async function framesOf(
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

/** Many cases share their inputs. */
const made = new WeakMap<RemoteFixture, WeakMap<Data, readonly af.LazyFrame[]>>();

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

/** How a run differs from what the case expects. What a gap could excuse is thrown. */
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
    const isMisworded = expected.kind === "error" && error instanceof expected.error;
    if (differences.length > 0 && (isMisworded || error instanceof af.UnsupportedError)) throw error;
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

function inMemory(columns: NamedColumns, rows: Int32Array): af.DataFrame {
  const [names, taken] = [columns.map(([name]) => name), columns.map(([, column]) => take(column, rows))];
  return af.fromNative<unknown>({ anyframe: "frame", names, columns: taken, height: rows.length });
}

/**
 * Whether the typedarray engine gives these rows for some order of the inputs' rows, as it may where a case takes
 * any row or breaks a tie. It tries the reverse, and then walks through orders by seeded swaps.
 */
function isSomeAnswer(actual: NamedColumns, testCase: Case): boolean {
  const inputs = testCase.inputs.map(columnsOfData);
  let orders = inputs.map((columns) => range(0, columns[0]?.[1].length ?? 0));
  let seed = 1;
  const below = (count: number) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % count;
  };
  const swapped = (rows: Int32Array) => {
    if (rows.length < 2) return rows;
    const [a, b] = [below(rows.length), below(rows.length)];
    return rows.with(a, rows[b]).with(b, rows[a]);
  };
  for (let attempt = 0; attempt < MOST_ORDERS; attempt++) {
    const next = orders.map((rows) => (attempt === 0 ? rows.toReversed() : swapped(rows)));
    try {
      const result = testCase.run(...inputs.map((columns, input) => inMemory(columns, next[input])));
      if (rowSetDifferences(actual, columnsOfFrame(result as af.DataFrame)).length === 0) return true;
      orders = next;
    } catch (error) {
      // A step that needs sorted input refuses most orders.
      if (!(error instanceof af.ComputeError)) throw error;
    }
  }
  return false;
}

/** Without an order, a case must be refused for that reason, or give the rows that some order would. */
async function unsortedDifferences(testCase: Case, frames: readonly af.LazyFrame[]): Promise<string[]> {
  const compare: typeof frameDifferences = (actual, expected) => {
    const differences = rowSetDifferences(actual, expected);
    return differences.length > 0 && isSomeAnswer(actual, testCase) ? [] : differences;
  };
  try {
    return await differencesOf(testCase, frames, compare);
  } catch (error) {
    return NEEDS_ORDER.test(String(error)) ? [] : [`it raised ${error}`];
  }
}

/**
 * Runs a lazy case twice. On sorted relations it must give exactly the in-memory answer, rows in order, or be
 * refused under one of the fixture's gaps. Then it runs on unsorted ones.
 */
export async function runRemoteCase(testCase: Case, fixture: RemoteFixture): Promise<RemoteCaseResult> {
  const outcome = { name: testCase.name, backend: fixture.name, steps: [] };
  try {
    const inputs: (readonly af.LazyFrame[])[] = [];
    const known = made.get(fixture) ?? new WeakMap();
    made.set(fixture, known);
    for (const input of testCase.inputs) {
      if (!known.has(input)) known.set(input, await framesOf(input, fixture));
      inputs.push(known.get(input) as readonly af.LazyFrame[]);
    }
    const [sorted, unsorted] = [0, 1].map((way) => inputs.map((frames) => frames[way]));
    const failures = (await differencesOf(testCase, sorted, frameDifferences)).map(
      (each) => `sorted: ${each}`,
    );
    if (failures.length === 0 && testCase.expected.kind === "frame")
      failures.push(...(await unsortedDifferences(testCase, unsorted)).map((each) => `unsorted: ${each}`));
    return { ...outcome, failures, native: true };
  } catch (error) {
    const gap = error instanceof af.AnyframeError ? gapFor(testCase, error, fixture.gaps) : undefined;
    return { ...outcome, failures: gap ? [] : [`no gap is declared for ${error}`], native: false, gap };
  }
}

/** The gaps under which no case was refused, given the results of all cases. */
export function staleGaps(results: readonly RemoteCaseResult[], { gaps }: RemoteFixture): Gap[] {
  const used = new Set(results.map((result) => result.gap));
  return gaps.filter((gap) => !used.has(gap));
}
