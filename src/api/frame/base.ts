import { applyVerb, type Query } from "../../plan/query.ts";
import type { VerbName } from "../../plan/verbs/index.ts";
import { Schema } from "../../types/schema.ts";
import { queryOf, type State, stateKey } from "../state.ts";
import type { FrameHost, Same } from "../types/frame.ts";

/**
 * The root of what DataFrame and LazyFrame share. Each family of verbs is a class in a file of its own that
 * extends the one before it.
 */
export abstract class FrameBase<H extends FrameHost> {
  /** Exists only for the compiler. */
  declare readonly "~frame": H;
  /** @internal */
  abstract readonly [stateKey]: State;

  /** Makes the result of a verb: a LazyFrame keeps the query, and a DataFrame computes it. */
  protected abstract derive(query: Query): unknown;

  /** Applies a verb to this frame and any others. `Result` is whatever the calling method declares. */
  protected apply<Result>(verb: VerbName, params: unknown, others: readonly unknown[] = []): Result {
    const inputs = [this, ...others].map((frame) => queryOf(verb, frame));
    return this.derive(applyVerb(verb, inputs, params)) as Result;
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
    return this[stateKey].home.backend.name;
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
   * An equal frame. Frames never change, so no data is copied.
   * @example
   * af.fromDict({ a: [1] }).clone().toDict(); // => { a: [1] }
   */
  clone(): Same<H> {
    return this.derive(queryOf("clone", this)) as Same<H>;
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
