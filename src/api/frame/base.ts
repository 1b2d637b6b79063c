import type { VerbName } from "../../plan/verbs/index.ts";
import { Schema } from "../../types/schema.ts";
import { dataFrameOf, editionOf } from "../edition.ts";
import { queryOf } from "../query-of.ts";
import { findState, type State } from "../state.ts";
import type { FrameHost, Same } from "../types/frame.ts";
import { applyToFrames, resultOf } from "./apply.ts";

/**
 * What a family's verbs can count on in a DataFrame and in a LazyFrame. Each family is a class that extends this one,
 * and an entry point copies its methods into both.
 */
export abstract class FrameBase<H extends FrameHost> {
  /** Exists only for the compiler. */
  declare readonly "~frame": H;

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
  clone(): Same<H> {
    const { state } = this;
    if (state.kind !== "lazy") return dataFrameOf(state.frame.detached(true));
    return resultOf(state.query, state.kind, state.home);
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
