import { backendNames, ENGINE, getBackend } from "../../../src/backend/registry.ts";
import { edition } from "../../../src/entries/full/classes.ts";
import * as af from "../../../src/entries/index.ts";
import * as option from "../../../src/plan/options.ts";
import { columnsOfData, frameOfColumns } from "../check.ts";
import { describeValue } from "../compare.ts";
import type { Entries } from "../data.ts";
import { frameOptions } from "../equality.ts";
import { eagerFrame } from "../operands.ts";
import { Random } from "../random.ts";
import { AssertionError, type FrameEqualOptions } from "../testing.ts";
import { awkwardFrame, shrink } from "./awkward.ts";
import { Comparison } from "./comparison.ts";
import { DUCKDB, duckdbTarget, hasDuckdb, memoryTarget, type Target } from "./targets.ts";

/** The options of `assertBackendsAgree`. Give `inputs`, `schemas` or both. */
export interface AgreementOptions extends FrameEqualOptions {
  /** A frame, wrapped or native, for each argument of the function. */
  readonly inputs?: readonly unknown[];
  /** A schema for each argument, from which awkward frames are generated. */
  readonly schemas?: readonly af.IntoSchema[];
  /** How many times to generate inputs; 50 by default. */
  readonly runs?: number;
  /** The same seed gives the same inputs; 0 by default. */
  readonly seed?: number;
  /** The backends to try; by default all that hold their data in memory. It may name "duckdb". */
  readonly backends?: readonly string[];
  /** Whether to try lazy inputs too; false by default. DuckDB's always are. */
  readonly lazy?: boolean;
  /**
   * Whether to pass bare native objects too, as the function's users do. By default, a function made by `agnostic`
   * gets them. With true, any function does, and may not fail on what they lose: dtypes, and the columns of `[]`.
   */
  readonly bare?: boolean;
  /** The backends that must be installed, or "all". */
  readonly require?: readonly string[] | "all";
}

/** What `assertBackendsAgree` checked. */
export interface Agreement {
  /** The backends that ran the function. */
  readonly backends: readonly string[];
  /** Those that are not installed. */
  readonly missing: readonly string[];
  /** The number of inputs on which they gave the same result, rather than the same error. */
  readonly compared: number;
}

const OWNER = "assertBackendsAgree";
const list = <Item>(what: string) =>
  option.optional(
    option.checked<readonly Item[]>(
      `an array with ${what}`,
      (value) => Array.isArray(value) && value.length > 0,
    ),
  );
const agreementOptions = {
  ...frameOptions,
  inputs: list<unknown>("a frame for each argument"),
  schemas: list<af.IntoSchema>("a schema for each argument"),
  runs: option.withDefault(option.wholeFrom(1), 50),
  seed: option.withDefault(option.whole, 0),
  backends: option.optional(option.listOf(option.string)),
  lazy: option.flag(false),
  bare: option.optional(option.boolean),
  require: option.withDefault(option.listOf(option.string), []),
};

function isInstalled(backend: string): boolean {
  if (backend === DUCKDB) return hasDuckdb();
  try {
    af.fromDict({ a: [1] }, { backend }).toNative();
    return true;
  } catch (error) {
    if (error instanceof af.UnsupportedError) return false;
    throw error;
  }
}

function chooseBackends(chosen: readonly string[] | undefined, required: readonly string[]) {
  // Polars is registered only under Node.
  const known = [
    ...new Set([
      ...backendNames(edition).filter((name) => !getBackend(edition, name).executor?.fetch),
      "polars",
    ]),
  ];
  const names = [...new Set([ENGINE, ...(chosen ?? known), ...required.filter((name) => name !== "all")])];
  const unknown = names.find((name) => name !== DUCKDB && !known.includes(name));
  if (unknown !== undefined)
    throw new af.InvalidOperationError(
      `${OWNER}: "${unknown}" is not one of the backends ${[...known, DUCKDB].join(", ")}`,
    );
  const missing = names.filter((name) => !isInstalled(name));
  const needed = missing.filter((name) => required.includes(name) || required.includes("all"));
  if (needed.length > 0) throw new AssertionError(`required, but not installed: ${needed.join(", ")}`);
  const backends = names.filter((name) => !missing.includes(name));
  if (backends.length < 2)
    throw new AssertionError(`no chosen backend is installed to compare ${ENGINE} with`);
  return { backends, missing };
}

function framesOf(inputs: readonly Entries[]): af.DataFrame[] {
  return inputs.map((input) => frameOfColumns(columnsOfData(input)));
}

function describeInput(input: Entries, at: number): string[] {
  const lines = input.map(
    ([name, { dtype, values }]) => `  ${describeValue(name)} (${dtype}): ${describeValue(values)}`,
  );
  return [`smallest input ${at + 1}:`, ...lines];
}

/**
 * Runs a function on every installed backend, and rejects with an AssertionError if any result differs from that of
 * the typedarray engine. The function gets wrapped frames, and may return a frame, a series, a plain value, arrays
 * and plain objects of those, or a promise. With `schemas`, a disagreement is shrunk to the smallest input that shows it.
 * @example
 * import { assertBackendsAgree } from "anyframe/conformance";
 *
 * const totals = af.agnostic((df) => df.groupBy("key").agg(af.col("x").sum()));
 * const schemas = [{ key: af.String, x: af.Int32 }];
 * const { backends } = await assertBackendsAgree(totals, { schemas, runs: 5, backends: ["rows"] });
 * backends; // => ["typedarray", "rows"]
 */
export async function assertBackendsAgree(
  fn: (...frames: af.DataFrame[]) => unknown,
  options: AgreementOptions,
): Promise<Agreement> {
  option.callback()(fn, `${OWNER}: the first argument`);
  const settings = option.parseOptions(OWNER, agreementOptions, options);
  if (!settings.inputs && !settings.schemas)
    throw new af.InvalidOperationError(`${OWNER}: give inputs or schemas`);
  const { backends, missing } = chooseBackends(settings.backends, settings.require);
  const targets: Target[] = [];
  try {
    for (const name of backends) targets.push(name === DUCKDB ? await duckdbTarget() : memoryTarget(name));
    const comparison = new Comparison(fn as (...args: unknown[]) => unknown, targets, settings);
    await compare(comparison, settings);
    return { backends, missing, compared: comparison.compared };
  } finally {
    for (const target of targets) target.close?.();
  }
}

function assertNone(lines: readonly string[]): void {
  if (lines.length > 0) throw new AssertionError(lines.join("\n"));
}

async function compare(
  comparison: Comparison,
  settings: option.Parsed<typeof agreementOptions>,
): Promise<void> {
  const { inputs, schemas, seed } = settings;
  if (inputs) {
    const frames = inputs.map((input) => eagerFrame(`${OWNER}: each input`, input));
    assertNone(await comparison.disagreements(frames));
    if (comparison.compared === 0) throw comparison.firstError;
    assertNone(await comparison.failuresOnNoRows(frames));
  }
  const random = new Random(seed);
  const fails = async (candidate: readonly Entries[]) =>
    (await comparison.disagreements(framesOf(candidate))).length > 0;
  for (let run = 0; schemas && run < settings.runs; run++) {
    const generated = schemas.map((schema) => awkwardFrame(new af.Schema(schema), run, random));
    if (await fails(generated)) {
      const smallest = await shrink(generated, fails, random);
      const lines = await comparison.disagreements(framesOf(smallest));
      assertNone([...lines, ...smallest.flatMap(describeInput), `seed: ${seed}`]);
    }
    if (run === settings.runs - 1) assertNone(await comparison.failuresOnNoRows(framesOf(generated)));
  }
  // A function that raises on every input has not been compared at all, and nor has a library that always fails.
  if (comparison.compared === 0) throw comparison.firstError;
  assertNone(comparison.librariesThatAlwaysFailed());
}
