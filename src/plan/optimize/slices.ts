// Tells each step how many of its first rows are used. A sort becomes a top-k, and a scan stops early.
import type { SliceStep, Step } from "../steps.ts";
import { slice } from "../verbs/rows.ts";
import { isRowLocal, mapsRows } from "./expressions.ts";
import { type Descent, pushDown, withInputs } from "./walk.ts";

interface Limit {
  readonly rows: number;
  /** Whether the step that asks is a slice, which drops any further rows itself. */
  readonly isCutAbove: boolean;
}

function cut(step: Step, limit: Limit | undefined): Step {
  return limit === undefined || limit.isCutAbove ? step : slice(step, 0, limit.rows);
}

/** Whether the step's first n rows come from the first n rows of its first input. */
function followsFirstInput(step: Step): boolean {
  switch (step.kind) {
    case "join":
      return step.how === "left" || step.how === "cross";
    case "joinAsof":
      return isRowLocal([step.leftOn]);
    case "explode":
      return step.emptyAsNull && step.keepNulls;
    case "unpivot":
      return true;
    default:
      return mapsRows(step);
  }
}

function throughSlice(step: SliceStep, limit: Limit | undefined): Descent<Limit> {
  const end = Math.min(step.end ?? Infinity, step.start + (limit?.rows ?? Infinity));
  if (!Number.isSafeInteger(end)) return { build: (inputs) => cut(withInputs(step, inputs), limit) };
  const isCutAlready = (input: Step) =>
    step.start === 0 && input.kind === "sort" && input.limit !== undefined && input.limit <= end;
  return {
    demands: [{ rows: end, isCutAbove: true }],
    build: ([input]) => (isCutAlready(input) ? input : slice(input, step.start, end)),
  };
}

function descend(step: Step, limit: Limit | undefined): Descent<Limit> {
  if (step.kind === "slice" && step.start >= 0 && (step.end ?? 0) >= 0) return throughSlice(step, limit);
  const rebuilt = (inputs: readonly Step[]) => withInputs(step, inputs);
  if (limit === undefined) return { build: rebuilt };
  const { rows } = limit;
  if (step.kind === "sort")
    return { build: (inputs) => ({ ...step, inputs, limit: Math.min(step.limit ?? rows, rows) }) };
  if (step.kind === "scan" && step.predicate === undefined)
    return { build: () => cut({ ...step, limit: Math.min(step.limit ?? rows, rows) }, limit) };
  const passed = { rows, isCutAbove: false };
  if (step.kind === "concat" && step.how === "vertical")
    return { demands: step.inputs.map(() => passed), build: rebuilt };
  if (step.kind === "project") return { demands: [limit], build: rebuilt };
  if (followsFirstInput(step)) return { demands: [passed], build: rebuilt };
  return { build: (inputs) => cut(rebuilt(inputs), limit) };
}

export function pushSlices(plan: Step): Step {
  return pushDown(plan, descend, cut);
}
