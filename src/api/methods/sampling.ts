import type { Fewer, Host, Mapped, Receiver } from "../types/expr.ts";
import { Methods } from "./base.ts";

/** Options of `sample`. */
export interface SampleOptions {
  /** How many to draw; 1 by default. */
  readonly n?: number;
  /** The share to draw, in place of `n`. The count is rounded down. */
  readonly fraction?: number;
  /** Lets a row be drawn more than once. */
  readonly withReplacement?: boolean;
  /** Gives the rows as they were drawn, instead of in their own order. */
  readonly shuffle?: boolean;
  /** Makes the result the same on every backend and in every release. */
  readonly seed?: number | bigint;
}

/** Methods that draw values at random. */
export abstract class SamplingMethods<H extends Host> extends Methods<H> {
  /**
   * The values in a random order. With a seed, groups of equal size get the same order.
   * @example
   * af.newSeries("a", [1, 2, 3]).shuffle({ seed: 1 }).sort().toList(); // => [1, 2, 3]
   */
  shuffle<Self extends Receiver>(this: Self, options?: Pick<SampleOptions, "seed">): Mapped<Self> {
    return this.call("shuffle", [], options);
  }

  /**
   * Some of the values, drawn at random. With a seed, groups of equal size give the same positions.
   * @example
   * af.newSeries("a", [1, 2, 3, 4]).sample({ fraction: 0.5, seed: 1 }).len(); // => 2
   */
  sample<Self extends Receiver>(this: Self, options?: SampleOptions): Fewer<Self> {
    return this.call("sample", [], options);
  }
}
