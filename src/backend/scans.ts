// Reads scans. Steps that treat each row alone run batch by batch, so that only their result is ever held.
import { nullColumn } from "../column/column.ts";
import { concatTables, sliceRows, type Table, tableOfColumns } from "../column/table.ts";
import { fold, postOrder } from "../plan/fold.ts";
import { operations } from "../plan/operations/index.ts";
import { type Reducer, type Scan, type ScanStep, type Step, stepInputs } from "../plan/steps.ts";
import { type Typed, typedNodes } from "../plan/typed.ts";
import { UnsupportedError } from "../types/errors.ts";
import type { Fields } from "../types/fields.ts";
import { isRemote, mayBorrow } from "./dispatch.ts";
import { Frame, type Home } from "./frame.ts";
import { computeFrame, type FailureListener } from "./run.ts";

function isRowWise(exprs: readonly Typed[]): boolean {
  return typedNodes(exprs).every((node) =>
    node.kind === "call"
      ? operations[node.op].kind === "elementwise"
      : node.kind === "column" || node.kind === "literal",
  );
}

function runsInBatches(step: Step): boolean {
  switch (step.kind) {
    case "project":
      return true;
    case "slice":
      return step.start >= 0 && (step.end ?? 0) >= 0;
    case "filter":
      return isRowWise([step.predicate]);
    case "select":
    case "withColumns": {
      const exprs = step.outputs.map((output) => output.expr);
      return (
        isRowWise(exprs) && (step.kind === "withColumns" || exprs.some((expr) => expr.extent === "rows"))
      );
    }
    default:
      return false;
  }
}

/** The steps that are a scan, or follow from one batch by batch. */
export function streamedSteps(plan: Step, home: Home): Set<Step> {
  const streamed = new Set<Step>();
  for (const step of postOrder([plan], stepInputs).order) {
    if (step.kind === "scan" || (streamed.has(step.inputs[0]) && !isRemote(home) && runsInBatches(step)))
      streamed.add(step);
  }
  return streamed;
}

/** The result of one of the `streamedSteps`, in order. */
export async function* streamBatches(
  last: Step,
  home: Home,
  signal?: AbortSignal,
  onFailure?: FailureListener,
): AsyncGenerator<Table> {
  const [first, ...steps] = postOrder([last], stepInputs).order;
  const { scan, fields, predicate, limit } = first as ScanStep;
  const rowsSeen = steps.map(() => 0);
  for await (const batch of scan.batches({ columns: [...fields.keys()], predicate, limit, signal })) {
    signal?.throwIfAborted();
    let frame = new Frame(home, batch);
    let finished = false;
    for (const [index, step] of steps.entries()) {
      if (step.kind !== "slice") {
        frame = computeFrame({ ...step, inputs: [frame.asSource()] }, home, onFailure);
        continue;
      }
      const { start, end = Infinity } = step;
      const table = frame.table();
      const within = (row: number) => Math.min(Math.max(row - rowsSeen[index], 0), table.height);
      frame = new Frame(home, sliceRows(table, within(start), within(Math.max(start, end))));
      rowsSeen[index] += table.height;
      finished ||= rowsSeen[index] >= end;
    }
    // Reading each column copies out the rows that passed the filter, so the rest of the batch can be freed.
    const { height, slots } = frame.table();
    const retain = 2 * height < batch.height ? scan.retain : undefined;
    if (height > 0)
      yield tableOfColumns(Array.from(slots, ([name, slot]) => [name, retain?.(slot.read()) ?? slot.read()]));
    if (finished) return;
  }
}

export function emptyTable(fields: Fields): Table {
  return tableOfColumns(Array.from(fields, ([name, { dtype }]) => [name, nullColumn(dtype, 0)]));
}

export async function gatherBatches(
  batches: AsyncIterable<Table>,
  fields: Fields,
  join = concatTables,
): Promise<Table> {
  const tables: Table[] = [];
  for await (const batch of batches) tables.push(batch);
  return tables.length > 0 ? join(tables) : emptyTable(fields);
}

/** A scan as a lazy frame of the backend, if that can read the file by itself. */
async function scanInEngine(step: Step, home: Home, signal?: AbortSignal): Promise<Frame | undefined> {
  const { backend, like } = home;
  const { executor } = backend;
  if (step.kind !== "scan" || !executor?.scan) return undefined;
  const { file } = step.scan;
  const files = step.scan.filesFor?.(step.predicate);
  try {
    const lazy = await (file
      ? executor.scan(file, step.fields, like, signal)
      : files && executor.scanFiles?.(files, step.fields, like, signal));
    return lazy === undefined ? undefined : new Frame(home, backend.read(lazy), { lazy });
  } catch (error) {
    if (error instanceof UnsupportedError) return undefined;
    throw error;
  }
}

/** The first scan of a plan. */
export function scanIn(plan: Step): Scan | undefined {
  return postOrder([plan], stepInputs).order.find((step) => step.kind === "scan")?.scan;
}

/** How a step whose input is streamed can be computed from its batches. */
function reducerOf(step: Step, home: Home): Reducer | undefined {
  const { indexed, executor } = home.backend;
  // Row labels would count from 0 in each batch, and a library that runs this step may refuse those that merge it.
  if ((indexed && step.kind !== "aggregate") || executor?.scan || !mayBorrow(home)) return undefined;
  return scanIn(step)?.reducer?.(step);
}

/** The plan with each scan opened in its engine, or read into memory with the steps that stream from it. */
export async function loadScans(
  plan: Step,
  home: Home,
  signal?: AbortSignal,
  onFailure?: FailureListener,
): Promise<Step> {
  const streamed = streamedSteps(plan, home);
  if (streamed.size === 0) return plan;
  const batchesOf = (step: Step) => streamBatches(step, home, signal, onFailure);
  const compute = (step: Step, input: Table) =>
    computeFrame({ ...step, inputs: [new Frame(home, input).asSource()] }, home, onFailure).table();
  const loaded = new Map<Step, Step>();
  const reducers = new Map<Step, Reducer | undefined>();
  const inputsToLoad = (step: Step) => {
    if (streamed.has(step)) return [];
    if (streamed.has(step.inputs[0]) && !reducers.has(step)) reducers.set(step, reducerOf(step, home));
    return reducers.get(step) ? [] : step.inputs;
  };
  for (const step of postOrder([plan], inputsToLoad).order) {
    const reduce = reducers.get(step);
    if (!reduce && !streamed.has(step)) continue;
    const read = () =>
      reduce
        ? reduce(batchesOf(step.inputs[0]), compute)
        : gatherBatches(batchesOf(step), step.fields, scanIn(step)?.join);
    const frame = (await scanInEngine(step, home, signal)) ?? new Frame(home, await read());
    loaded.set(step, frame.asSource());
  }
  return fold(plan, inputsToLoad, (step, inputs: Step[]) => loaded.get(step) ?? { ...step, inputs });
}
