import { collect, collectSync } from "../backend/collect.ts";
import type { Backend } from "../backend/contract.ts";
import { isCompute, markStep, mayBorrow, routeStep } from "../backend/dispatch.ts";
import { type Frame, type Home, homeIn } from "../backend/frame.ts";
import { nativeLazyFrame } from "../backend/run.ts";
import { explainPlan } from "../plan/explain.ts";
import { postOrder } from "../plan/fold.ts";
import * as option from "../plan/options.ts";
import type { Query } from "../plan/query.ts";
import { type Step, stepInputs } from "../plan/steps.ts";
import { DataFrame } from "./data-frame.ts";
import { SharedVerbs } from "./frame/index.ts";
import { backendOption } from "./options.ts";
import { inspectKey } from "./print.ts";
import { type State, stateKey } from "./state.ts";
import type { FrameHost, UnknownColumns } from "./types/frame.ts";
import type { FrameOf } from "./types/native.ts";

/** Options of `collect` and `collectSync`. */
export interface CollectOptions {
  /** The backend of the result; by default the frame's own. */
  readonly backend?: string | Backend;
  /** Aborts the query. */
  readonly signal?: AbortSignal;
}

type Collected<Native, Options> = "backend" extends keyof Options ? unknown : FrameOf<Native>;

const collectOptions = {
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

  /** @internal */
  constructor(query: Query, home: Home) {
    super();
    this[stateKey] = { kind: "lazy", home, query };
  }

  protected derive(query: Query): LazyFrame {
    const { home } = this[stateKey];
    if (!mayBorrow(home)) {
      // A step that would have to be borrowed is refused now, by the verb that asked for it.
      const earlier = new Set(query.inputs.map((input) => input.step));
      const { order } = postOrder<Step>([query.step], (step) => (earlier.has(step) ? [] : stepInputs(step)));
      for (const step of order) if (!earlier.has(step) && isCompute(step)) routeStep(step, home);
    }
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
  async collect<const Options extends CollectOptions>(
    options?: Options,
  ): Promise<DataFrame<Collected<Native, Options>, Columns>> {
    const { backend, signal } = option.parseOptions("collect", collectOptions, options);
    return deliver(await collect(this.plan, this[stateKey].home, signal), backend);
  }

  /**
   * Runs a query whose data is in memory, without a promise.
   * @example
   * af.fromDict({ a: [1, 2] }).lazy().head(1).collectSync().toDict(); // => { a: [1] }
   */
  collectSync<const Options extends CollectOptions>(
    options?: Options,
  ): DataFrame<Collected<Native, Options>, Columns> {
    const { backend, signal } = option.parseOptions("collectSync", collectOptions, options);
    signal?.throwIfAborted();
    return deliver(collectSync(this.plan, this[stateKey].home), backend);
  }

  /**
   * The plan as a tree, last step first, with each step marked native or borrowed.
   * @example
   * af.fromDict({ a: [1] }).lazy().head(1).explain().split("\n")[0]; // => "slice 0 to 1 [native]"
   */
  explain(): string {
    return explainPlan(this.plan, (step) => markStep(step, this[stateKey].home));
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
    return nativeLazyFrame(this.plan, this[stateKey].home) as Native;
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

function deliver<Native, Columns>(frame: Frame, backend: Backend | undefined): DataFrame<Native, Columns> {
  return new DataFrame(backend ? frame.moveTo(homeIn(backend, frame.home)) : frame);
}
