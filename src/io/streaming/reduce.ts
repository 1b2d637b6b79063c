// Computes steps that need every row of a scan, but whose result is small, while holding little more than that result.
import { emptyTable } from "../../backend/scans.ts";
import { concatTables, type Table, tableOfColumns } from "../../column/table.ts";
import { column } from "../../plan/bind.ts";
import { exprsOf, isRowLocal } from "../../plan/optimize/expressions.ts";
import type { AggregateStep, Reducer, SelectStep, Step } from "../../plan/steps.ts";
import type { Output } from "../../plan/typed.ts";
import { outputFields, select } from "../../plan/verbs/columns.ts";
import { retain } from "../retain.ts";
import { stagesOf } from "./aggregates.ts";

/** `partial` shrinks a batch, `merge` shrinks such results end to end, and `final` finishes the last of those. */
interface Reduction {
  readonly partial: Step;
  readonly merge: Step;
  readonly final?: Step;
}

function aggregation(step: AggregateStep | SelectStep): Reduction | undefined {
  const stages = stagesOf(step.kind === "aggregate" ? step.keys : [], step.outputs);
  if (!stages) return undefined;
  const grouped = (input: Step, keys: readonly Output[], outputs: readonly Output[]): Step =>
    step.kind === "select"
      ? select(input, outputs)
      : { ...step, inputs: [input], fields: outputFields([...keys, ...outputs]), keys, outputs };
  const partial = grouped(step.inputs[0], stages.keys, stages.partial);
  const keys = stages.keys.map(({ name }) => ({ name, expr: column(partial.fields, name) }));
  const merge = grouped(partial, keys, stages.merged);
  return { partial, merge, final: select(merge, stages.final) };
}

function reductionOf(step: Step): Reduction | undefined {
  if (step.kind === "aggregate" || step.kind === "select") return aggregation(step);
  // A row that one of these drops from a part of the rows, it would also drop from all of them.
  const dropsForGood =
    (step.kind === "sort" && step.limit !== undefined && isRowLocal(exprsOf(step.keys))) ||
    (step.kind === "unique" && step.keep !== "none") ||
    (step.kind === "slice" && step.start < 0 && step.end === undefined);
  return dropsForGood ? { partial: step, merge: step } : undefined;
}

/** Partial results are merged once they have this many new rows and cover the last merge, which keeps the work linear. */
const ROWS_TO_MERGE = 1 << 16;
/** Each partial result takes memory besides its rows. */
const MOST_PARTS = 256;

export function reducer(step: Step): Reducer | undefined {
  const reduction = reductionOf(step);
  if (!reduction) return undefined;
  const { partial, merge, final } = reduction;
  return async (batches, compute) => {
    const shrink = (by: Step, rows: Table) =>
      tableOfColumns(Array.from(compute(by, rows).slots, ([name, slot]) => [name, retain(slot.read())]));
    let parts: Table[] = [];
    let newRows = 0;
    for await (const batch of batches) {
      const part = shrink(partial, batch);
      parts.push(part);
      // A slice shares the arrays of its batch, and keeps them alive until it is merged.
      newRows += (step.kind === "slice" ? batch : part).height;
      const isDue = newRows >= ROWS_TO_MERGE || parts.length >= MOST_PARTS;
      if (!isDue || parts.length === 1 || newRows < parts[0].height) continue;
      parts = [shrink(merge, concatTables(parts))];
      newRows = 0;
    }
    if (parts.length === 0) return compute(step, emptyTable(step.inputs[0].fields));
    const merged = parts.length === 1 ? parts[0] : shrink(merge, concatTables(parts));
    return final ? compute(final, merged) : merged;
  };
}
