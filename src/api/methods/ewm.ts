import { columnNode } from "../operands.ts";
import type { ColumnInput, Computed, Host, Mapped, Receiver } from "../types/expr.ts";
import { Methods } from "./base.ts";

/** Options of `ewmMean`. Exactly one of `com`, `span`, `halfLife` and `alpha` says how fast weights decay. */
export interface EwmOptions {
  /** The centre of mass: alpha is 1 / (1 + com). */
  readonly com?: number;
  /** Alpha is 2 / (span + 1). */
  readonly span?: number;
  /** The number of rows after which a weight has halved. */
  readonly halfLife?: number;
  /** The fraction of its weight that a value loses with each row. */
  readonly alpha?: number;
  /** True by default: every value starts with the same weight. False gives the recursion (1 - alpha) y + alpha x. */
  readonly adjust?: boolean;
  /** How many values that are not null must have come before there is a result. 1 by default. */
  readonly minSamples?: number;
  /** Keeps weights from decaying over null rows. */
  readonly ignoreNulls?: boolean;
}

/** Options of `ewmVar` and `ewmStd`. */
export interface EwmSpreadOptions extends EwmOptions {
  /** Leaves out the correction for the size of the sample. */
  readonly bias?: boolean;
}

/** Statistics of all rows so far, in which older ones weigh exponentially less. A null row stays null. */
export abstract class EwmMethods<H extends Host> extends Methods<H> {
  /**
   * The exponentially weighted mean so far.
   * @example
   * af.newSeries("a", [4, 8, 2]).ewmMean({ alpha: 0.5, adjust: false }).toList(); // => [4, 6, 4]
   */
  ewmMean<Self extends Receiver>(this: Self, options: EwmOptions): Mapped<Self, number | null> {
    return this.call("ewmMean", [], options);
  }

  /**
   * The exponentially weighted variance so far.
   * @example
   * af.newSeries("a", [1, 3]).ewmVar({ span: 3 }).round(3).toList(); // => [null, 2]
   */
  ewmVar<Self extends Receiver>(this: Self, options: EwmSpreadOptions): Mapped<Self, number | null> {
    return this.call("ewmVar", [], options);
  }

  /**
   * The exponentially weighted standard deviation so far.
   * @example
   * af.newSeries("a", [1, 3]).ewmStd({ com: 1 }).round(3).toList(); // => [null, 1.414]
   */
  ewmStd<Self extends Receiver>(this: Self, options: EwmSpreadOptions): Mapped<Self, number | null> {
    return this.call("ewmStd", [], options);
  }

  /**
   * The exponentially weighted mean so far, where weights decay with the time in another column, which may be in any
   * order. `halfLife` is a duration such as "1d12h", or "3i" for integers. A string is a column.
   * @example
   * af.newSeries("a", [8, 0]).ewmMeanBy(af.newSeries("t", [0, 2]), { halfLife: "1i" }).toList(); // => [8, 2]
   */
  ewmMeanBy<const By extends Computed | string, Self extends Receiver>(
    this: Self,
    by: By,
    options: { readonly halfLife: string },
  ): Mapped<Self, number, ColumnInput<By>> {
    return this.call("ewmMeanBy", [columnNode(by)], options);
  }
}
