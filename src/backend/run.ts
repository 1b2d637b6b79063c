// Runs a plan. Data changes form only where a native step meets a borrowed one.
import { BeyondDatesError } from "../column/to-values.ts";
import { schedule } from "../plan/fold.ts";
import { type ComputeStep, type Step, stepInputs } from "../plan/steps.ts";
import { columnsRead } from "../plan/typed.ts";
import { AnyframeError, InvalidOperationError, inContext, UnsupportedError } from "../types/errors.ts";
import type { Lowered } from "./contract.ts";
import { type Borrowed, checkBorrow, isRemote, mayBorrow, routeStep } from "./dispatch.ts";
import { describeFailure, type Failure, failureIn } from "./failures.ts";
import { Frame, type Home } from "./frame.ts";
import { finish, type Pausing } from "./pausing.ts";
import { follow, hasCallback, mayRejectData, partsOf, type Recipe, stepExprs } from "./recipes.ts";
import { ENGINE, engineExecutor } from "./registry.ts";
import { Result } from "./result.ts";
import { recordStep, type StepRecord } from "./trace.ts";

/** Told what a library threw, before the engine takes over. */
export type FailureListener = (failure: Failure) => void;

export interface RunOptions {
  /** Whether the library must finish each step before the next begins. */
  readonly settle?: boolean;
  readonly onFailure?: FailureListener;
}

/** One run of a plan. */
class Run {
  /** Who ran each step. An entry is replaced if the engine takes its step over. */
  readonly records = new Map<Step, StepRecord>();
  private readonly home: Home;
  private readonly onFailure: FailureListener | undefined;

  constructor(home: Home, onFailure: FailureListener | undefined) {
    this.home = home;
    this.onFailure = onFailure;
  }

  *step(step: Step, inputs: readonly Result[]): Pausing<Result> {
    const { home } = this;
    if (step.kind === "scan") throw new InvalidOperationError("the plan reads a file; use `await collect()`");
    if (step.kind === "source") return Result.ofFrame((step.frame as Frame).moveTo(home));
    if (step.kind === "cache") return isRemote(home) ? inputs[0] : Result.ofFrame(inputs[0].frame());
    if (home.backend.name === ENGINE) {
      this.note(step, { native: true });
      return Result.ofFrame(yield* this.inEngine(step, framesOf(inputs)));
    }
    const route = routeStep(step, home);
    return "lowered" in route
      ? this.inLibrary(step, route.lowered, inputs)
      : yield* this.borrow(step, route, inputs);
  }

  /**
   * Records an unexpected error as a crash of the last step. Errors of ours do not count, nor does any error from a
   * step with a callback, which may be the user's.
   */
  noteCrash(error: unknown): void {
    const last = [...this.records.values()].at(-1);
    if (last && !(error instanceof AnyframeError) && !hasCallback(last.step))
      this.records.set(last.step, { ...last, crash: error });
  }

  private note(step: ComputeStep, outcome: Omit<StepRecord, "step" | "backend">): void {
    this.records.set(step, { step, backend: this.home.backend.name, ...outcome });
  }

  private *inEngine(step: ComputeStep, inputs: readonly Frame[]): Pausing<Frame> {
    const tables = inputs.map((input) => input.table());
    try {
      const engine = engineExecutor(this.home.runtime);
      const table = engine.runPausing
        ? yield* engine.runPausing(step, tables)
        : engine.lower(step, "native")(tables);
      return new Frame(this.home, table);
    } catch (error) {
      throw inContext(error, step.kind);
    }
  }

  private inLibrary(step: ComputeStep, lowered: Lowered<unknown>, inputs: readonly Result[]): Result {
    const { home } = this;
    const recipe = () => ({ step, inputs: inputs.map((input) => input.recipe) });
    let handle: unknown;
    this.note(step, { native: true });
    try {
      handle = lowered(inputs.map((input) => input.handle()));
    } catch (error) {
      if (error instanceof UnsupportedError || error instanceof BeyondDatesError) {
        checkBorrow(step, home, error.message, error.cause);
        return finish(this.borrow(step, { reason: error.message }, inputs));
      }
      const failure = failureIn(error, home.backend.executor);
      if (!failure) throw inContext(error, step.kind);
      this.checkTakeOver(failure, recipe());
      // Whatever the library did compute is kept, so that the engine starts from there.
      framesOf(inputs);
      return Result.ofFrame(this.takeOver(failure, recipe()));
    }
    return Result.ofHandle(handle, home, { fields: step.fields, recipe: recipe(), takeOver: this.takeOver });
  }

  /** Runs a step in the engine. A column that the library computed may still fail when the engine reads it. */
  private *borrow(
    step: ComputeStep,
    { reason, failure }: Borrowed,
    inputs: readonly Result[],
  ): Pausing<Result> {
    this.note(step, { native: false, reason, failure: failure?.error });
    if (failure) this.onFailure?.(failure);
    const attempt = () => this.inEngine(step, framesOf(inputs));
    const native = inputs.filter((input) => input.isNative);
    if (native.length === 0) return Result.ofFrame(yield* attempt());
    framesOf(native);
    if (hasCallback(step)) {
      // A callback must not run twice, so there is no retry. Read the columns first, so that any library failure
      // happens before the callback runs.
      const needed = columnsRead(stepExprs(step).filter((expr) => expr.kind !== "column"));
      for (const input of native) input.replaceIfUnreadable((name) => needed.has(name));
      return Result.ofFrame(yield* attempt());
    }
    try {
      return Result.ofFrame(yield* attempt());
    } catch (error) {
      if (!failureIn(error, this.home.backend.executor)) throw error;
      const replaced = native.filter((input) => input.replaceIfUnreadable(() => true));
      if (replaced.length === 0) throw error;
      return Result.ofFrame(yield* attempt());
    }
  }

  /**
   * Throws if the engine must not take over: because a callback would run twice, or because borrowing is forbidden. If
   * bad data may be the cause, the engine runs even so, to raise the usual error for it.
   */
  private checkTakeOver(failure: Failure, recipe: Recipe): void {
    const { frames, steps } = partsOf(recipe);
    const mayBeData =
      failure.kind === "rejection" ||
      (failure.kind === "unknown" && steps.some((step) => mayRejectData(step, this.home.runtime)));
    const isRefused = !mayBorrow(this.home) && !mayBeData;
    if (!isRefused && !steps.some(hasCallback)) return;
    const last = steps[steps.length - 1];
    this.note(last, { native: true, failure: failure.error });
    // The library may already have run the callback, and the error may even come from it, so rethrow instead of
    // retrying.
    if (!isRefused) throw failure.error;
    // The failure may come from the caller's own lazy frame. Reading its height runs it, which raises a clearer error.
    for (const frame of frames) void frame.table().height;
    checkBorrow(last, this.home, describeFailure(failure), failure.error);
  }

  /**
   * Computes a recipe in the engine. If that raises an error, the data was at fault: the error is the same as on
   * every other backend, with the library's as its cause.
   */
  private readonly takeOver = (failure: Failure, recipe: Recipe): Frame => {
    this.checkTakeOver(failure, recipe);
    const { steps } = partsOf(recipe);
    const noteFailure = () => {
      for (const step of steps)
        this.note(step, { native: false, reason: "the library failed", failure: failure.error });
    };
    this.onFailure?.(failure);
    let frame: Frame;
    try {
      frame = follow(recipe, (step, inputs) => finish(this.inEngine(step, inputs)));
    } catch (ours) {
      // A library that rejects bad data has done its job.
      if (failure.kind !== "rejection") noteFailure();
      throw inContext(ours, "", failure.error);
    }
    noteFailure();
    checkBorrow(steps[steps.length - 1], this.home, describeFailure(failure), failure.error);
    return frame;
  };
}

function framesOf(results: readonly Result[]): Frame[] {
  return results.map((result) => result.frame());
}

/** The result with nothing left for the library to compute. */
function settled(result: Result): Result {
  // This reads the height alone, for which a lazy frame has to run.
  result.replaceIfUnreadable(() => false);
  return Result.ofFrame(result.frame());
}

/**
 * Runs a plan and hands its result to `take`. It yields each step once that has run, and undefined at a pause within one, and lets go of each result
 * after its last use.
 */
export function* runStepwise<T>(
  plan: Step,
  home: Home,
  take: (result: Result) => T,
  { settle, onFailure }: RunOptions = {},
): Generator<Step | undefined, T, void> {
  const run = new Run(home, onFailure);
  const finishStep = (result: Result) => (settle ? settled(result) : result);
  const { order, results, consume } = schedule<Step, Result>([plan], stepInputs);
  try {
    for (const step of order) {
      results.set(step, finishStep(yield* run.step(step, step.inputs.map(consume))));
      yield step;
    }
    return take(consume(plan));
  } catch (error) {
    run.noteCrash(error);
    throw error;
  } finally {
    for (const record of run.records.values()) recordStep(record);
  }
}

/** `runStepwise` without the pauses. */
export function runPlan<T>(plan: Step, home: Home, take: (result: Result) => T, options?: RunOptions): T {
  return finish(runStepwise(plan, home, take, options));
}

/** Computes a plan whose data is in memory. */
export function computeFrame(plan: Step, home: Home, onFailure?: FailureListener): Frame {
  return runPlan(plan, home, (result) => result.frame(), { onFailure });
}

/** The library's own lazy frame for a plan. Only what has to be borrowed is computed. */
export function nativeLazyFrame(plan: Step, home: Home): unknown {
  return runPlan(plan, home, (result) => result.lazyFrame());
}
