import { collectBatches } from "../backend/batches.ts";
import { collect } from "../backend/collect.ts";
import { markStep } from "../backend/dispatch.ts";
import { planFor } from "../backend/planning.ts";
import { scanIn } from "../backend/scans.ts";
import { explainPlan } from "../plan/explain.ts";
import { switchOptions } from "../plan/optimize/switches.ts";
import { mapSteps } from "../plan/optimize/walk.ts";
import * as option from "../plan/options.ts";
import { slice } from "../plan/verbs/rows.ts";
import { isPlainObject } from "../types/values.ts";
import type { Collected, CollectOptions, Optimizations } from "./lazy-frame.ts";
import { deliver, LazyFrameBase, parseCollectOptions } from "./lazy-frame.ts";
import { stopwatch, type Timings } from "./profile.ts";
import { stateKey } from "./state.ts";
import type { NoOptions } from "./types/expr.ts";
import type { DataFrame, EditionName, FrameIn } from "./types/wrappers.ts";

/** Options of `explain`. */
export interface ExplainOptions extends Optimizations {
  /** Shows the plan that would run, which is the default, or else the plan as it was written. */
  readonly optimized?: boolean;
}

const explainOptions = { ...switchOptions, optimized: option.flag(true) };

const progressOption = option.optional(option.callback<NonNullable<CollectOptions["onProgress"]>>());

/** The options of `collect` with `onProgress`, which only an entry point that can read files has. */
function parseRunOptions(
  owner: string,
  frame: LazyFrameBase<EditionName, unknown, unknown>,
  options: unknown,
) {
  const { home } = frame[stateKey];
  if (!isPlainObject(options)) return parseCollectOptions(owner, home, options);
  const { onProgress, ...others } = options;
  const parsed = parseCollectOptions(owner, home, others);
  const listener = progressOption(onProgress, `${owner}: onProgress`);
  const watched = listener && scanIn(frame.plan)?.watch?.(listener, parsed.signal);
  return { ...parsed, signal: watched ?? parsed.signal };
}

/** The methods of LazyFrame that show, time or steer how a query runs. */
export abstract class PlanningMethods<E extends EditionName, Native, Columns> extends LazyFrameBase<
  E,
  Native,
  Columns
> {
  /**
   * Runs the query.
   * @example
   * (await af.fromDict({ a: [1] }).lazy().collect({ backend: "rows" })).toNative(); // => [{ a: 1 }]
   */
  override async collect<const Options extends CollectOptions = NoOptions>(
    options?: Options,
  ): Promise<FrameIn<E, "eager", Collected<Native, Options>, Columns>> {
    const { backend, signal, switches } = parseRunOptions("collect", this, options);
    return deliver(await collect(this.plan, this[stateKey].home, signal, switches), backend);
  }

  /**
   * Runs the query and gives its rows in order, as DataFrames that are never empty. Where the steps after a scan treat
   * each row alone, only one batch is in memory at a time. Leaving the loop stops the query.
   * @example
   * const heights = [];
   * for await (const batch of af.fromDict({ a: [1, 2] }).lazy().collectBatches()) heights.push(batch.height);
   * heights; // => [2]
   */
  async *collectBatches<const Options extends CollectOptions = NoOptions>(
    options?: Options,
  ): AsyncGenerator<DataFrame<Collected<Native, Options>, Columns>, void, undefined> {
    const { home } = this[stateKey];
    const { backend, signal, switches } = parseRunOptions("collectBatches", this, options);
    for await (const batch of collectBatches(this.plan, home, signal, switches))
      yield deliver(batch, backend);
  }

  /**
   * Runs the query on just the first `n` rows of every source, to try it out. The result may have any number of rows.
   * @example
   * (await af.fromDict({ a: [1, 2, 3] }).lazy().select(af.col("a").sum()).fetch(2)).toDict(); // => { a: [3] }
   */
  async fetch<const Options extends CollectOptions = NoOptions>(
    n = 500,
    options?: Options,
  ): Promise<DataFrame<Collected<Native, Options>, Columns>> {
    const rows = option.wholeFrom(0)(n, "fetch: n");
    const { backend, signal, switches } = parseRunOptions("fetch", this, options);
    const limited = mapSteps(this.plan, (step) => (step.inputs.length === 0 ? slice(step, 0, rows) : step));
    return deliver(await collect(limited, this[stateKey].home, signal, switches), backend);
  }

  /**
   * Runs the query, and gives its result and a frame with the `start` and `end` of each `step`, in milliseconds.
   * @example
   * const [result, timings] = await af.fromDict({ a: [2, 1] }).lazy().sort("a").profile();
   * result.toDict(); // => { a: [1, 2] }
   * timings.getColumn("step").toList(); // => ["optimize", 'sort col("a")']
   */
  async profile<const Options extends CollectOptions = NoOptions>(
    options?: Options,
  ): Promise<
    [DataFrame<Collected<Native, Options>, Columns>, DataFrame<Collected<Native, Options>, Timings>]
  > {
    const { backend, signal, switches } = parseRunOptions("profile", this, options);
    const { lap, timings } = stopwatch();
    const result = await collect(this.plan, this[stateKey].home, signal, switches, lap);
    return [deliver(result, backend), deliver(timings(result.home), backend)];
  }

  /**
   * The plan as a tree, last step first, with each step marked native, borrowed, or as depending on the data.
   * @example
   * af.fromDict({ a: [1] }).lazy().head(1).explain().split("\n")[0]; // => "slice 0 to 1 [native]"
   */
  explain(options?: ExplainOptions): string {
    const { optimized, ...switches } = option.parseOptions("explain", explainOptions, options);
    const { home } = this[stateKey];
    const plan = optimized ? planFor(this.plan, home, switches) : this.plan;
    return explainPlan(plan, (step) => markStep(step, home));
  }

  /**
   * Marks a branch that is computed once in a query, however often the query uses it.
   * @example
   * const shared = af.fromDict({ a: [2, 1] }).lazy().sort("a").cache();
   * af.concat([shared.first(), shared.last()]).collectSync().toDict(); // => { a: [1, 2] }
   */
  cache(): this {
    return this.apply("cache", {});
  }
}
