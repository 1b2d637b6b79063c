// What a user's function did on one backend, and how that differs from what it did on another.
import { findState } from "../../../src/api/state.ts";
import { findBackend } from "../../../src/backend/registry.ts";
import { edition } from "../../../src/entries/full/classes.ts";
import * as af from "../../../src/entries/index.ts";
import type { Parsed } from "../../../src/plan/options.ts";
import { columnsOfFrame } from "../check.ts";
import { describeValue, type NamedColumns } from "../compare.ts";
import { type frameOptions, isClose, looseDifferences } from "../equality.ts";
import { eagerFrame, seriesOf } from "../operands.ts";

type Kind = "frame" | "series" | "value";

export type Outcome =
  | { readonly kind: "error"; readonly error: unknown }
  | { readonly kind: "value"; readonly value: unknown }
  | { readonly kind: "frame" | "series"; readonly columns: NamedColumns; readonly wrapped: boolean };

function kindOf(result: unknown): Kind {
  // Plain rows here are values that the function made, since its input was not of that backend.
  if (!findState(result) && (findBackend(edition, result)?.backend.name ?? "rows") === "rows") return "value";
  return af.isIntoSeries(result) ? "series" : "frame";
}

/** Runs a function. An array may be rows, a series or just an array, so it is read like the reference's result. */
export async function outcomeOf(run: () => unknown, reference?: Outcome): Promise<Outcome> {
  try {
    const returned = run();
    // A nodejs-polars frame throws when `await` asks it for `then`.
    const result = returned instanceof Promise ? await returned : returned;
    const kind = reference === undefined || reference.kind === "error" ? kindOf(result) : reference.kind;
    if (kind === "value") return { kind, value: result };
    const wrapped = findState(result) !== undefined;
    if (kind === "frame") return { kind, wrapped, columns: columnsOfFrame(eagerFrame("the result", result)) };
    const series = seriesOf("the result", result);
    return { kind, wrapped, columns: columnsOfFrame((wrapped ? series : series.alias("")).toFrame()) };
  } catch (error) {
    return { kind: "error", error };
  }
}

function describe(outcome: Outcome): string {
  if (outcome.kind === "error") return `the error ${outcome.error}`;
  return outcome.kind === "value" ? describeValue(outcome.value) : `a ${outcome.kind}`;
}

export function outcomeDifferences(
  got: Outcome,
  wanted: Outcome,
  settings: Parsed<typeof frameOptions>,
): string[] {
  if ("columns" in got && "columns" in wanted) {
    // An unwrapped result has only the dtypes that its library can express.
    const checkDtypes = settings.checkDtypes && wanted.wrapped;
    return looseDifferences(got.columns, wanted.columns, { ...settings, checkDtypes });
  }
  const same =
    got.kind === "error" && wanted.kind === "error"
      ? (got.error as Error)?.name === (wanted.error as Error)?.name
      : got.kind === "value" && wanted.kind === "value" && isClose(got.value, wanted.value, settings);
  return same ? [] : [`got ${describe(got)}, expected ${describe(wanted)}`];
}
