import { collect, collectSync } from "../backend/collect.ts";
import type { Backend } from "../backend/contract.ts";
import { isCompute, markStep, mayBorrow, routeStep } from "../backend/dispatch.ts";
import { type Frame, type Home, homeIn } from "../backend/frame.ts";
import { planFor } from "../backend/planning.ts";
import { nativeLazyFrame } from "../backend/run.ts";
import { explainPlan } from "../plan/explain.ts";
import { postOrder } from "../plan/fold.ts";
import { switchOptions } from "../plan/optimize/index.ts";
import { mapSteps } from "../plan/optimize/walk.ts";
import * as option from "../plan/options.ts";
import type { Query } from "../plan/query.ts";
import { savePlan } from "../plan/serialize/save.ts";
import { type Step, stepInputs } from "../plan/steps.ts";
import { slice } from "../plan/verbs/rows.ts";
import { DataFrame } from "./data-frame.ts";
import { SharedVerbs } from "./frame/index.ts";
import { backendOption } from "./options.ts";
import { inspectKey } from "./print.ts";
import { stopwatch, type Timings } from "./profile.ts";
import { type State, stateKey } from "./state.ts";
import type { NoOptions } from "./types/expr.ts";
import type { FrameHost, UnknownColumns } from "./types/frame.ts";
import type { FrameOf } from "./types/native.ts";

/** Switches for the passes of the optimizer, which are all on by default. None changes a result. */
export interface Optimizations {
  /** Moves filters towards the sources. */
  readonly predicatePushdown?: boolean;
  /** Drops the columns that nothing reads. */
  readonly projectionPushdown?: boolean;
  /** Computes only the first rows where only those are used. */
  readonly slicePushdown?: boolean;
  /** Removes operations that do nothing. */
  readonly simplifyExpression?: boolean;
  /** Computes an expression that a step repeats once. */
  readonly commSubexprElim?: boolean;
  /** Computes equal branches once. */
  readonly commSubplanElim?: boolean;
  /** Merges independent `withColumns` steps. */
  readonly clusterWithColumns?: boolean;
  /** Runs the plan as it was written. */
  readonly noOptimization?: boolean;
}

/** Options of `explain`. */
export interface ExplainOptions extends Optimizations {
  /** Shows the plan that would run, which is the default, or else the plan as it was written. */
  readonly optimized?: boolean;
}

/** Options of `collect`, `collectSync`, `fetch` and `profile`. */
export interface CollectOptions extends Optimizations {
  /** The backend of the result; by default the frame's own. */
  readonly backend?: string | Backend;
  /** Aborts the query, between steps and between the batches of a scan. */
  readonly signal?: AbortSignal;
}

type Collected<Native, Options> = "backend" extends keyof Options ? unknown : FrameOf<Native>;

const explainOptions = { ...switchOptions, optimized: option.flag(true) };

const collectOptions = {
  ...switchOptions,
  backend: backendOption,
  signal: option.optional(
    option.checked<AbortSignal>("an AbortSignal", (value) => Object(value).throwIfAborted !== undefined),
  ),
};

/**
 * A query that has not run yet. It knows its schema, and a mistake that needs no data is raised by the verb.
 * @typeParam Native - The type that `toNative` gives.
 * @typeParam Columns - The values of each column, by name.
 * @example
 * const df = await af.fromDict({ a: [1, 2] }).lazy().filter(af.col("a").gt(1)).collect();
 * df.toDict(); // => { a: [2] }
 */
export class LazyFrame<out Native = unknown, out Columns = UnknownColumns> extends SharedVerbs<
  FrameHost<"lazy", Native, Columns>
> {
  /** @internal */
  readonly [stateKey]: State & { readonly query: Query };

  /** @hidden A LazyFrame comes from `lazy`, `fromNative` or a scan. */
  constructor(notPublic: never, home: never);
  /** @internal */
  constructor(query: Query, home: Home);
  constructor(query: Query, home: Home) {
    super();
    this[stateKey] = { kind: "lazy", home, query };
  }

  protected derive(query: Query): LazyFrame {
    const { home } = this[stateKey];
    checkRunnable(query, query.inputs, home);
    return new LazyFrame(query, home);
  }

  private get plan(): Step {
    return this[stateKey].query.step;
  }

  /**
   * Runs the query.
   * @example
   * (await af.fromDict({ a: [1] }).lazy().collect({ backend: "arquero" })).implementation; // => "arquero"
   */
  async collect<const Options extends CollectOptions = NoOptions>(
    options?: Options,
  ): Promise<DataFrame<Collected<Native, Options>, Columns>> {
    const { backend, signal, ...switches } = option.parseOptions("collect", collectOptions, options);
    return deliver(await collect(this.plan, this[stateKey].home, signal, switches), backend);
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
    const { backend, signal, ...switches } = option.parseOptions("fetch", collectOptions, options);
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
    const { backend, signal, ...switches } = option.parseOptions("profile", collectOptions, options);
    const { lap, timings } = stopwatch();
    const result = await collect(this.plan, this[stateKey].home, signal, switches, lap);
    return [deliver(result, backend), deliver(timings(result.home), backend)];
  }

  /**
   * Runs a query whose data is in memory, without a promise.
   * @example
   * af.fromDict({ a: [1, 2] }).lazy().head(1).collectSync().toDict(); // => { a: [1] }
   */
  collectSync<const Options extends CollectOptions = NoOptions>(
    options?: Options,
  ): DataFrame<Collected<Native, Options>, Columns> {
    const { backend, signal, ...switches } = option.parseOptions("collectSync", collectOptions, options);
    signal?.throwIfAborted();
    return deliver(collectSync(this.plan, this[stateKey].home, switches), backend);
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
  cache(): LazyFrame<Native, Columns> {
    return this.apply("cache", {});
  }

  /**
   * The first row, or none if there is none.
   * @example
   * af.fromDict({ a: [1, 2] }).lazy().first().collectSync().toDict(); // => { a: [1] }
   */
  first(): LazyFrame<Native, Columns> {
    return this.head(1);
  }

  /**
   * The last row, or none if there is none.
   * @example
   * af.fromDict({ a: [1, 2] }).lazy().last().collectSync().toDict(); // => { a: [2] }
   */
  last(): LazyFrame<Native, Columns> {
    return this.tail(1);
  }

  /**
   * The query without its sources, as JSON text that `deserializePlan` reads. One that holds a callback is refused.
   * @example
   * JSON.parse(af.fromDict({ a: [1] }).lazy().head(1).serialize()).sources; // => 1
   */
  serialize(): string {
    return savePlan(this[stateKey].query);
  }

  /**
   * This frame, so that a function can call `lazy()` on either kind.
   * @example
   * af.fromDict({ a: [1] }).lazy().lazy().columns; // => ["a"]
   */
  lazy(): this {
    return this;
  }

  /**
   * The library's own lazy frame. A library that has none gets the computed frame.
   * @example
   * af.fromDict({ a: [1] }, { backend: "polars" }).lazy().toNative(); // a nodejs-polars LazyDataFrame
   */
  toNative(): Native {
    const { home } = this[stateKey];
    return nativeLazyFrame(planFor(this.plan, home), home) as Native;
  }

  /**
   * The backend and the schema. It runs nothing.
   * @example
   * af.fromDict({ a: [1] }).lazy().toString(); // => 'LazyFrame (typedarray), Schema({"a": Float64})'
   */
  override toString(): string {
    return `LazyFrame (${this.implementation}), ${this.schema}`;
  }

  /** @internal */
  [inspectKey](): string {
    return this.toString();
  }
}

/** Refuses now a step that would have to be borrowed and may not be. The `checked` queries are passed over. */
export function checkRunnable(query: Query, checked: readonly Query[], home: Home): void {
  if (mayBorrow(home)) return;
  const earlier = new Set(checked.map((input) => input.step));
  const { order } = postOrder<Step>([query.step], (step) => (earlier.has(step) ? [] : stepInputs(step)));
  for (const step of order) if (!earlier.has(step) && isCompute(step)) routeStep(step, home);
}

function deliver<Native, Columns>(frame: Frame, backend: Backend | undefined): DataFrame<Native, Columns> {
  return new DataFrame(backend ? frame.moveTo(homeIn(backend, frame.home)) : frame);
}
