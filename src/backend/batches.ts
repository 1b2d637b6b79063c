// Hands a query's result over a batch at a time.
import { sliceRows, type Table } from "../column/table.ts";
import type { Switches } from "../plan/optimize/switches.ts";
import type { Step } from "../plan/steps.ts";
import { collect } from "./collect.ts";
import { isRemote } from "./dispatch.ts";
import { Frame, type Home, newHome } from "./frame.ts";
import { runPlan } from "./run.ts";
import { planToRun } from "./runtime.ts";
import { loadScans, streamBatches, streamedSteps } from "./scans.ts";

const BATCH_ROWS = 1 << 17;

export function* inBatches(table: Table): Generator<Table> {
  if (table.height <= BATCH_ROWS) return yield table;
  // Sliced only once it is read, a column is cut without copying.
  for (const slot of table.slots.values()) slot.read();
  for (let start = 0; start < table.height; start += BATCH_ROWS)
    yield sliceRows(table, start, Math.min(start + BATCH_ROWS, table.height));
}

async function* tablesOf(plan: Step, home: Home, signal?: AbortSignal): AsyncGenerator<Table> {
  const { executor } = home.backend;
  const streamed = streamedSteps(plan, home);
  const parts = plan.kind === "concat" && plan.how === "vertical" ? plan.inputs : [plan];
  if (executor?.fetchBatches) {
    const handle = runPlan(await loadScans(plan, home, signal), home, (result) => result.handle());
    yield* executor.fetchBatches(handle, plan.fields, signal);
  } else if (parts.every((part) => streamed.has(part))) {
    for (const part of parts) yield* streamBatches(part, home, signal);
  } else yield* inBatches((await collect(plan, home, signal, { noOptimization: true })).table());
}

/** The result of a plan in order, as frames that have rows. Remote data arrives in the typedarray backend. */
export async function* collectBatches(
  written: Step,
  home: Home,
  signal?: AbortSignal,
  switches?: Switches,
): AsyncGenerator<Frame> {
  signal?.throwIfAborted();
  const resultHome = isRemote(home) ? newHome(home.runtime) : home;
  for await (const table of tablesOf(planToRun(written, home, switches), home, signal)) {
    signal?.throwIfAborted();
    if (table.height > 0) yield new Frame(resultHome, table);
  }
}
