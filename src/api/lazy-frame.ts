import { collect, collectSync } from "../backend/collect.ts";
import type { Backend } from "../backend/contract.ts";
import { type Frame, type Home, homeIn } from "../backend/frame.ts";
import { getBackend } from "../backend/registry.ts";
import { switchOptions } from "../plan/optimize/switches.ts";
import * as option from "../plan/options.ts";
import type { Query } from "../plan/query.ts";
import type { FileProgress, Step } from "../plan/steps.ts";
import { dataFrameOf } from "./edition.ts";
import { FrameBase } from "./frame/base.ts";
import { backendOption } from "./options.ts";
import { inspectKey } from "./print.ts";
import { type State, stateKey } from "./state.ts";
import type { NoOptions } from "./types/expr.ts";
import type { FrameHost, NameCheck } from "./types/frame.ts";
import type { FrameOf } from "./types/native.ts";
import type { EditionName, FrameIn } from "./types/wrappers.ts";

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

/** Options of `collect`, `collectSync`, `collectBatches`, `fetch` and `profile`. */
export interface CollectOptions extends Optimizations {
  /** The backend of the result; by default the frame's own. */
  readonly backend?: string | Backend;
  /** Aborts the query, between steps and between the batches of a scan. */
  readonly signal?: AbortSignal;
  /** Is told how much of its files the query has read. `collectSync` and `anyframe/core` read none, and refuse it. */
  readonly onProgress?: (progress: FileProgress) => void;
}

export type Collected<Native, Options> = "backend" extends keyof Options ? unknown : FrameOf<Native>;

export const collectOptions = {
  ...switchOptions,
  backend: backendOption,
  signal: option.optional(
    option.checked<AbortSignal>("an AbortSignal", (value) => Object(value).throwIfAborted !== undefined),
  ),
};

/** What a LazyFrame holds, and the members that every entry point gives it. */
export abstract class LazyFrameBase<E extends EditionName, out Native, out Columns> extends FrameBase {
  /** Exists only for the compiler. */
  declare readonly "~frame": FrameHost<"lazy", Native, Columns, E>;
  /** Exists only for the compiler. */
  declare readonly "~has": NameCheck<Columns>;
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

  /** @internal */
  get plan(): Step {
    return this[stateKey].query.step;
  }

  /**
   * Runs the query.
   * @example
   * (await af.fromDict({ a: [1] }).lazy().collect({ backend: "arquero" })).implementation; // => "arquero"
   */
  async collect<const Options extends CollectOptions = NoOptions>(
    options?: Options,
  ): Promise<FrameIn<E, "eager", Collected<Native, Options>, Columns>> {
    const { backend, signal, switches } = parseCollectOptions("collect", this[stateKey].home, options);
    return deliver(await collect(this.plan, this[stateKey].home, signal, switches), backend);
  }

  /**
   * Runs a query whose data is in memory, without a promise.
   * @example
   * af.fromDict({ a: [1, 2] }).lazy().head(1).collectSync().toDict(); // => { a: [1] }
   */
  collectSync<const Options extends CollectOptions = NoOptions>(
    options?: Options,
  ): FrameIn<E, "eager", Collected<Native, Options>, Columns> {
    const { backend, signal, switches } = parseCollectOptions("collectSync", this[stateKey].home, options);
    signal?.throwIfAborted();
    return deliver(collectSync(this.plan, this[stateKey].home, switches), backend);
  }

  /**
   * The first row, or none if there is none.
   * @example
   * af.fromDict({ a: [1, 2] }).lazy().first().collectSync().toDict(); // => { a: [1] }
   */
  first(): this {
    return this.apply("head", { n: 1 });
  }

  /**
   * The last row, or none if there is none.
   * @example
   * af.fromDict({ a: [1, 2] }).lazy().last().collectSync().toDict(); // => { a: [2] }
   */
  last(): this {
    return this.apply("tail", { n: 1 });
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

export function parseCollectOptions(owner: string, home: Home, options: unknown) {
  const { backend, signal, ...switches } = option.parseOptions(owner, collectOptions, options);
  return { backend: backend === undefined ? undefined : getBackend(home.runtime, backend), signal, switches };
}

export function deliver<Result>(frame: Frame, backend: Backend | undefined): Result {
  const result = frame.detached();
  return dataFrameOf(backend ? result.moveTo(homeIn(backend, result.home)) : result);
}
