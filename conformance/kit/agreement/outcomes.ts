// What a user's function did on one backend, and how that differs from what it did on another.
import { findState } from "../../../src/api/state.ts";
import { isPlainObject, observeSteps, type StepRecord } from "../../../src/backend/index.ts";
import { findBackend } from "../../../src/backend/registry.ts";
import { edition } from "../../../src/entries/full/classes.ts";
import * as af from "../../../src/entries/index.ts";
import type { Parsed } from "../../../src/plan/options.ts";
import { columnsOfFrame, frameOfColumns } from "../check.ts";
import { describeValue, type NamedColumns } from "../compare.ts";
import { type frameOptions, isClose, looseDifferences } from "../equality.ts";
import { eagerFrame, seriesOf } from "../operands.ts";

/** A frame or series that a function returned. */
interface Tabular {
  readonly kind: "frame" | "series";
  readonly columns: NamedColumns;
  readonly wrapped: boolean;
  /** For an eager native object, its backend, which may not have kept every dtype. */
  readonly heldBy?: string;
}

/** An array or plain object that holds frames or series, at any depth. */
interface Container {
  readonly kind: "array" | "object";
  readonly parts: ReadonlyMap<string, Returned>;
}

type Returned = Tabular | Container | { readonly kind: "value"; readonly value: unknown };

export type Outcome = (Returned | { readonly kind: "error"; readonly error: unknown }) & {
  readonly steps: readonly StepRecord[];
};

type Settings = Parsed<typeof frameOptions>;

/** Deeper parts are compared as values, which also ends the search in an object that contains itself. */
const DEEPEST_PART = 32;

function tabularKind(result: unknown): Tabular["kind"] | undefined {
  // Treat arrays and plain objects as ordinary values here, even though the rows backend would recognize them as
  // frames.
  if (!findState(result) && (findBackend(edition, result)?.backend.name ?? "rows") === "rows")
    return undefined;
  return af.isIntoSeries(result) ? "series" : "frame";
}

function containerKind(result: unknown): Container["kind"] | undefined {
  return Array.isArray(result) ? "array" : isPlainObject(result) ? "object" : undefined;
}

function holdsTabular(result: unknown, seen = new Set<unknown>()): boolean {
  if (tabularKind(result)) return true;
  if (!containerKind(result) || seen.has(result)) return false;
  seen.add(result);
  return Object.values(result as object).some((part) => holdsTabular(part, seen));
}

function kindOf(result: unknown): Returned["kind"] {
  return tabularKind(result) ?? (holdsTabular(result) ? containerKind(result) : undefined) ?? "value";
}

function readSeries(result: unknown): Tabular {
  const wrapped = findState(result) !== undefined;
  const series = seriesOf("the result", result);
  const columns = columnsOfFrame((wrapped ? series : series.alias("")).toFrame());
  const heldBy = af.isIntoSeries(result) ? series.implementation : "rows";
  return { kind: "series", columns, wrapped, heldBy: wrapped ? undefined : heldBy };
}

async function readFrame(result: unknown): Promise<Tabular> {
  const wrapped = findState(result) !== undefined;
  if (af.isIntoLazyFrame(result)) {
    const collected = await (af.fromNative(result) as af.DataFrame).lazy().collect();
    return { kind: "frame", columns: columnsOfFrame(collected), wrapped };
  }
  const frame = eagerFrame("the result", result);
  const heldBy = wrapped ? undefined : frame.implementation;
  return { kind: "frame", columns: columnsOfFrame(frame), wrapped, heldBy };
}

/** An array may be rows, a series or just an array, so it is read like the same part of the reference's result. */
async function read(result: unknown, like: Returned | undefined, depth = 0): Promise<Returned> {
  const kind = like?.kind ?? kindOf(result);
  if (kind === "series") return readSeries(result);
  if (kind === "frame") return readFrame(result);
  if (kind !== containerKind(result) || depth === DEEPEST_PART) return { kind: "value", value: result };
  const parts = new Map<string, Returned>();
  for (const [key, part] of Object.entries(result as object))
    parts.set(key, await read(part, (like as Container | undefined)?.parts.get(key), depth + 1));
  return { kind, parts };
}

/** Runs a function, and computes whatever it returns. */
export async function outcomeOf(run: () => unknown, reference?: Outcome): Promise<Outcome> {
  const steps: StepRecord[] = [];
  const stop = observeSteps((record) => steps.push(record));
  try {
    const returned = run();
    // A nodejs-polars frame throws when `await` asks it for `then`.
    const result = returned instanceof Promise ? await returned : returned;
    return { ...(await read(result, reference?.kind === "error" ? undefined : reference)), steps };
  } catch (error) {
    return { kind: "error", error, steps };
  } finally {
    stop();
  }
}

export function describeOutcome(outcome: Outcome | Returned): string {
  if (outcome.kind === "error") return `the error ${outcome.error}`;
  if ("parts" in outcome)
    return `an ${outcome.kind} with the keys ${describeValue([...outcome.parts.keys()])}`;
  return outcome.kind === "value" ? describeValue(outcome.value) : `a ${outcome.kind}`;
}

/** The columns as they are read back from a backend's native object, where a Duration may have become a number. */
function asHeldBy(backend: string, { kind, columns }: Tabular): NamedColumns {
  const frame = frameOfColumns(columns).toBackend(backend);
  if (kind === "series") return readSeries(frame.getColumn(columns[0][0]).toNative()).columns;
  return columnsOfFrame(eagerFrame("the result", frame.toNative()));
}

function tabularDifferences(got: Tabular, wanted: Tabular, settings: Settings): string[] {
  // An unwrapped result has only the dtypes that its library can express.
  const loosened = { ...settings, checkDtypes: settings.checkDtypes && wanted.wrapped };
  const differences = looseDifferences(got.columns, wanted.columns, loosened);
  if (differences.length === 0 || got.heldBy === undefined || wanted.wrapped) return differences;
  try {
    return looseDifferences(got.columns, asHeldBy(got.heldBy, wanted), loosened);
  } catch (error) {
    // The library cannot even hold the right result.
    if (error instanceof af.AnyframeError) return differences;
    throw error;
  }
}

function haveSameKeys(got: Container, wanted: Container): boolean {
  return got.parts.size === wanted.parts.size && [...wanted.parts.keys()].every((key) => got.parts.has(key));
}

/** `path` leads to the part of the result that is compared. */
export function outcomeDifferences(
  got: Outcome | Returned,
  wanted: Outcome | Returned,
  settings: Settings,
  path = "",
): string[] {
  if ("parts" in got && "parts" in wanted && haveSameKeys(got, wanted)) {
    return [...wanted.parts].flatMap(([key, part]) => {
      const step = wanted.kind === "array" ? `[${key}]` : `.${key}`;
      return outcomeDifferences(got.parts.get(key) as Returned, part, settings, path + step);
    });
  }
  const placed = (line: string) => (path === "" ? line : `in result${path}, ${line}`);
  if ("columns" in got && "columns" in wanted) return tabularDifferences(got, wanted, settings).map(placed);
  const same =
    got.kind === "error" && wanted.kind === "error"
      ? (got.error as Error)?.name === (wanted.error as Error)?.name
      : got.kind === "value" && wanted.kind === "value" && isClose(got.value, wanted.value, settings);
  return same ? [] : [placed(`got ${describeOutcome(got)}, expected ${describeOutcome(wanted)}`)];
}
