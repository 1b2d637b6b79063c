import { rowsAt } from "../eager/rows-at.ts";
import type { SampleOptions } from "../methods/sampling.ts";
import type { Framed } from "../types/frame.ts";
import { FrameBase } from "./base.ts";

/** Verbs that take some rows to look at. */
export abstract class SampleVerbs extends FrameBase {
  /**
   * The same as `head`, under its name in SQL.
   * @example
   * af.fromDict({ a: [1, 2, 3] }).limit(2).toDict(); // => { a: [1, 2] }
   */
  limit<F extends Framed>(this: F, n?: number): F;
  limit(n?: number): unknown {
    return this.apply("head", { n });
  }

  /**
   * Rows drawn at random: one, `n` or a `fraction` of them. A `seed` gives the same rows on every backend in memory. A
   * SQL engine draws as many, but others.
   * @example
   * af.fromDict({ a: [1, 2, 3, 4] }).sample({ fraction: 0.5, seed: 1 }).shape; // => [2, 1]
   * af.fromDict({ a: [1, 2, 3, 4] }).lazy().sample({ n: 3 }).collectSync().shape; // => [3, 1]
   */
  sample<F extends Framed>(this: F, options?: SampleOptions): F;
  sample(options?: SampleOptions): unknown {
    const { state } = this;
    if (state.kind === "lazy") return this.apply("sample", options);
    return rowsAt(state.frame, (positions) => positions.sample(options));
  }
}
