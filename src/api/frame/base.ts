import { nativeLazyFrame } from "../../backend/run.ts";
import { planToRun } from "../../backend/runtime.ts";
import type { VerbName } from "../../plan/verbs/index.ts";
import { Schema } from "../../types/schema.ts";
import { dataFrameOf, editionOf } from "../edition.ts";
import { queryOf } from "../query-of.ts";
import { findState, type State } from "../state.ts";
import type { Framed, FrameHost } from "../types/frame.ts";
import type { NativeOf, Unwrapping } from "../types/native.ts";
import { applyToFrames, resultOf } from "./apply.ts";

/**
 * What a family's verbs can count on in a DataFrame and in a LazyFrame. Each family is a class that extends this one,
 * and an entry point copies its methods into both. A verb infers the frame's type from its `this`, so that both
 * kinds have the very same signature and it can be called on a union of them, or on a type parameter.
 */
export abstract class FrameBase {
  /** @internal */
  get state(): State {
    return findState(this) as State;
  }

  /** @internal Applies a verb to this frame and any others. `Result` is whatever the calling method declares. */
  apply<Result>(verb: VerbName, params: unknown, others: readonly unknown[] = []): Result {
    return applyToFrames(editionOf(this.state.home), verb, [this, ...others], params);
  }

  /** The column names, in order. */
  get columns(): string[] {
    return [...queryOf("columns", this).step.fields.keys()];
  }

  /** The names and dtypes of the columns. A LazyFrame knows them without running. */
  get schema(): Schema {
    return new Schema(
      Array.from(queryOf("schema", this).step.fields, ([name, { dtype }]) => [name, dtype] as const),
    );
  }

  /** The name of the backend. */
  get implementation(): string {
    return this.state.home.backend.name;
  }

  /**
   * The same as `schema`.
   * @example
   * af.fromDict({ a: [1] }).lazy().collectSchema().names(); // => ["a"]
   */
  collectSchema(): Schema {
    return this.schema;
  }

  /**
   * An equal frame. A DataFrame copies its data, and so shares nothing with its source. A LazyFrame is only a plan.
   * @example
   * af.fromDict({ a: [1] }).clone().toDict(); // => { a: [1] }
   */
  clone<F extends Framed>(this: F): F;
  clone(): unknown {
    const { state } = this;
    if (state.kind !== "lazy") return dataFrameOf(state.frame.detached(true));
    return resultOf(state.query, state.kind, state.home);
  }

  /**
   * The frame as its library's own object. Plain data is typed by the frame's columns. A LazyFrame gives the library's
   * own lazy frame, or the computed frame if the library has none.
   * @example
   * af.fromNative([{ a: 1 }]).select({ n: af.len() }).toNative(); // => [{ n: 1 }]
   * af.fromDict({ a: [1] }, { backend: "polars" }).lazy().toNative(); // a nodejs-polars LazyDataFrame
   */
  toNative<Native, Columns, Known>(
    this: Unwrapping<Native, Columns, Known>,
  ): NativeOf<Native, Columns, Known>;
  /** The same, where the native type is a type parameter. */
  toNative<Native>(this: Framed<FrameHost<"eager" | "lazy", Native>>): Native;
  toNative(): unknown {
    const { state } = this;
    if (state.kind !== "lazy") return state.frame.native("frame");
    return nativeLazyFrame(planToRun(state.query.step, state.home), state.home);
  }

  /**
   * Passes the frame to a function, to keep a chain of calls readable.
   * @example
   * af.fromDict({ a: [1, 2] }).pipe((df, n) => df.head(n), 1).toDict(); // => { a: [1] }
   */
  pipe<Args extends unknown[], Result>(fn: (frame: this, ...args: Args) => Result, ...args: Args): Result {
    return fn(this, ...args);
  }
}
