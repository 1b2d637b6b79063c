import { nullColumn } from "../column/column.ts";
import { concatTables, type Table, tableOfColumns } from "../column/table.ts";
import { fold, postOrder } from "../plan/fold.ts";
import { type ScanStep, type Step, stepInputs } from "../plan/steps.ts";
import { Frame, type Home } from "./frame.ts";

async function readScan({ scan, fields, predicate, limit }: ScanStep, signal?: AbortSignal): Promise<Table> {
  const batches: Table[] = [];
  for await (const batch of scan.batches({ columns: [...fields.keys()], predicate, limit, signal })) {
    signal?.throwIfAborted();
    batches.push(batch);
  }
  if (batches.length > 0) return concatTables(batches);
  return tableOfColumns(Array.from(fields, ([name, { dtype }]) => [name, nullColumn(dtype, 0)]));
}

/** The plan with each scan read into memory. */
export async function loadScans(plan: Step, home: Home, signal?: AbortSignal): Promise<Step> {
  const loaded = new Map<Step, Step>();
  for (const step of postOrder([plan], stepInputs).order) {
    if (step.kind === "scan") loaded.set(step, new Frame(home, await readScan(step, signal)).asSource());
  }
  if (loaded.size === 0) return plan;
  return fold(plan, stepInputs, (step, inputs: Step[]) => loaded.get(step) ?? { ...step, inputs });
}
