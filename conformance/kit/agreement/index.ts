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
import { outcomeDifferences, outcomeOf } from "./outcomes.ts";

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
  /** The backends to try; by default all that hold their data in memory. */
  readonly backends?: readonly string[];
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
  require: option.withDefault(option.listOf(option.string), []),
};

function isInstalled(backend: string): boolean {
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
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new af.InvalidOperationError(
      `${OWNER}: "${unknown}" is not one of the in-memory backends, ${known.join(", ")}`,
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
 * the typedarray engine. The function gets wrapped frames, and may return a frame, a series or a plain value, or a
 * promise of one. With `schemas`, a disagreement is shrunk to the smallest input that shows it.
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
  const { inputs, schemas, seed } = settings;
  if (!inputs && !schemas) throw new af.InvalidOperationError(`${OWNER}: give inputs or schemas`);
  const { backends, missing } = chooseBackends(settings.backends, settings.require);
  const errors: unknown[] = [];
  let compared = 0;

  async function disagreements(frames: readonly af.DataFrame[]): Promise<string[]> {
    const runOn = (backend: string) => () =>
      fn(
        ...frames.map(
          (frame) => af.fromNative(frame.toBackend(backend), { engine: "native" }) as af.DataFrame,
        ),
      );
    const reference = await outcomeOf(runOn(ENGINE));
    if (reference.kind === "error") errors.push(reference.error);
    else compared++;
    const lines: string[] = [];
    for (const backend of backends.slice(1)) {
      const differences = outcomeDifferences(await outcomeOf(runOn(backend), reference), reference, settings);
      if (differences.length > 0)
        lines.push(`${backend} disagrees with ${ENGINE}:`, ...differences.map((line) => `  ${line}`));
    }
    return lines;
  }

  if (inputs) {
    const lines = await disagreements(inputs.map((input) => eagerFrame(`${OWNER}: each input`, input)));
    if (lines.length > 0) throw new AssertionError(lines.join("\n"));
    if (errors.length > 0) throw errors[0];
  }
  const random = new Random(seed);
  const fails = async (candidate: readonly Entries[]) =>
    (await disagreements(framesOf(candidate))).length > 0;
  for (let run = 0; schemas && run < settings.runs; run++) {
    const generated = schemas.map((schema) => awkwardFrame(new af.Schema(schema), run, random));
    if (!(await fails(generated))) continue;
    const smallest = await shrink(generated, fails, random);
    const lines = [...(await disagreements(framesOf(smallest))), ...smallest.flatMap(describeInput)];
    throw new AssertionError([...lines, `seed: ${seed}`].join("\n"));
  }
  // A function that raises on every input has not been compared at all.
  if (compared === 0) throw errors[0];
  return { backends, missing, compared };
}
