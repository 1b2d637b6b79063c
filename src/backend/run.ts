// Runs a plan. Data changes form only where a native step meets a borrowed one.
import type { Table } from "../column/table.ts";
import { BeyondDatesError } from "../column/to-values.ts";
import { schedule } from "../plan/fold.ts";
import { type ComputeStep, type Step, stepInputs } from "../plan/steps.ts";
import { AnyframeError, InvalidOperationError, inContext, UnsupportedError } from "../types/errors.ts";
import { once } from "../types/values.ts";
import type { Executor } from "./contract.ts";
import { borrowOrRefuse, isRemote, routeStep } from "./dispatch.ts";
import { Frame, type Home } from "./frame.ts";
import { ENGINE, engineExecutor } from "./registry.ts";
import { recordStep, type StepRecord } from "./trace.ts";

/** A step's result. Each form is made from the other on first use. */
export interface Result {
  frame(): Frame;
  handle(): unknown;
  /** Whether the library holds it as a handle, and so may not have computed it yet. */
  readonly pending: boolean;
}

function executorOf(home: Home): Executor {
  return home.backend.executor as Executor;
}

function fromFrame(frame: Frame, home: Home): Result {
  return { frame: () => frame, handle: once(() => executorOf(home).enter(frame)), pending: false };
}

function fromHandle(handle: unknown, step: Step, home: Home): Result {
  return {
    frame: once(() => new Frame(home, executorOf(home).leave(handle, step.fields))),
    handle: () => handle,
    pending: true,
  };
}

function inEngine(step: ComputeStep, inputs: readonly Result[], home: Home): Result {
  const tables = inputs.map((input) => input.frame().table());
  let table: Table;
  try {
    table = engineExecutor().lower(step, "native")(tables);
  } catch (error) {
    throw inContext(error, step.kind);
  }
  return fromFrame(new Frame(home, table), home);
}

/** Runs one step on the results of its inputs, and notes who did. */
function runStep(
  step: Step,
  inputs: readonly Result[],
  home: Home,
  note: (record: StepRecord) => void,
  failure?: unknown,
): Result {
  if (step.kind === "scan") throw new InvalidOperationError("the plan reads a file; use `await collect()`");
  if (step.kind === "source") return fromFrame((step.frame as Frame).moveTo(home), home);
  if (step.kind === "cache") return isRemote(home) ? inputs[0] : fromFrame(inputs[0].frame(), home);
  const backend = home.backend.name;
  if (backend === ENGINE) {
    note({ step, backend, native: true });
    return inEngine(step, inputs, home);
  }
  let route = failure === undefined ? routeStep(step, home) : { reason: "the library failed" };
  if ("lowered" in route) {
    try {
      const handle = route.lowered(inputs.map((input) => input.handle()));
      note({ step, backend, native: true });
      return fromHandle(handle, step, home);
    } catch (error) {
      if (!(error instanceof UnsupportedError || error instanceof BeyondDatesError)) {
        note({ step, backend, native: true });
        throw inContext(error, step.kind);
      }
      route = borrowOrRefuse(step, home, error.message, error.cause);
    }
  }
  note({ step, backend, native: false, reason: route.reason, failure });
  return inEngine(step, inputs, home);
}

/** The result with nothing left for the library to compute. */
function settled(result: Result, home: Home): Result {
  if (!result.pending) return result;
  const frame = result.frame();
  // A lazy frame has to run to know its height.
  void frame.table().height;
  return fromFrame(frame, home);
}

/** Yields each step once it has run, and lets go of each result after its last use. */
function* eachStep(plan: Step, run: (step: Step, inputs: Result[]) => Result): Generator<Step, Result> {
  const { order, results, consume } = schedule<Step, Result>([plan], stepInputs);
  for (const step of order) {
    results.set(step, run(step, step.inputs.map(consume)));
    yield step;
  }
  return consume(plan);
}

/**
 * Runs a plan, pausing after each step, and hands its result to `finish`. If the library throws, the engine runs
 * the plan again, so that a mistake in the data raises the same error everywhere, with the library's as its
 * cause. With `settle`, a library may not put off a step's work.
 */
export function* runStepwise<T>(
  plan: Step,
  home: Home,
  finish: (result: Result) => T,
  settle = false,
): Generator<Step, T> {
  const records: StepRecord[] = [];
  const note = (record: StepRecord) => records.push(record);
  const attempt = (failure?: unknown) => {
    records.length = 0;
    return eachStep(plan, (step, inputs) => {
      const result = runStep(step, inputs, home, note, failure);
      return settle ? settled(result, home) : result;
    });
  };
  try {
    return finish(yield* attempt());
  } catch (error) {
    if (error instanceof AnyframeError || !mayBeLibraryFailure(records, home)) throw error;
    let recovered: T;
    try {
      recovered = finish(yield* attempt(error));
    } catch (ours) {
      throw inContext(ours, "", error);
    }
    borrowOrRefuse(plan, home, `the library failed: ${error}`, error);
    return recovered;
  } finally {
    records.forEach(recordStep);
  }
}

/** `runStepwise` without the pauses. */
export function runPlan<T>(plan: Step, home: Home, finish: (result: Result) => T): T {
  const run = runStepwise(plan, home, finish);
  for (;;) {
    const next = run.next();
    if (next.done) return next.value;
  }
}

function mayBeLibraryFailure(records: readonly StepRecord[], home: Home): boolean {
  const onlyEngineRan =
    home.backend.name === ENGINE || (records.length > 0 && !records.some((record) => record.native));
  return !onlyEngineRan && !isRemote(home);
}

/** Computes a plan whose data is in memory. */
export function computeFrame(plan: Step, home: Home): Frame {
  return runPlan(plan, home, (result) => result.frame());
}

/** The library's own lazy frame for a plan. Only what has to be borrowed is computed. */
export function nativeLazyFrame(plan: Step, home: Home): unknown {
  const executor = home.backend.executor;
  return runPlan(plan, home, (result) =>
    result.pending && executor?.leaveLazy
      ? executor.leaveLazy(result.handle(), plan.fields)
      : result.frame().native("lazy"),
  );
}
