import { isPlainObject } from "../../types/values.ts";
import { optionalNodes } from "../operands.ts";
import type { Arithmetic, Given, Host, Names, NoOptions, Reduced, ValueOptions } from "../types/expr.ts";
import { Methods } from "./base.ts";

/** How a quantile that falls between two values is read. */
export type Interpolation = "nearest" | "lower" | "higher" | "midpoint" | "linear";

/** Options of `std` and `var`. */
export interface SpreadOptions {
  /** What is taken from the count in the divisor. 1 by default, for a sample. */
  readonly ddof?: number;
}

/** Options of `first` and `last`. */
export interface EndOptions extends ValueOptions {
  /** Columns that order the rows first. */
  readonly orderBy?: Names;
}

/** The usual aggregations. They skip nulls, and on a Series they give plain values. */
export abstract class AggregateMethods<H extends Host> extends Methods<H> {
  /**
   * The number of values, nulls included.
   * @example
   * af.newSeries("a", [1, null]).len(); // => 2
   */
  len(): Reduced<H, number> {
    return this.call("len");
  }

  /**
   * The number of values that are not null.
   * @example
   * af.newSeries("a", [1, null]).count(); // => 1
   */
  count(): Reduced<H, number> {
    return this.call("count");
  }

  /**
   * The number of nulls.
   * @example
   * af.newSeries("a", [NaN, null]).nullCount(); // => 1
   */
  nullCount(): Reduced<H, number> {
    return this.call("nullCount");
  }

  /**
   * The number of distinct values. Null counts as one.
   * @example
   * af.newSeries("a", [1, 1, null]).nUnique(); // => 2
   */
  nUnique(): Reduced<H, number> {
    return this.call("nUnique");
  }

  /**
   * The sum; 0 if there are no values. Integers and Booleans give Int64.
   * @example
   * af.newSeries("a", [1, 2, null]).sum(); // => 3
   */
  sum<const Options extends ValueOptions = NoOptions>(
    options?: Options,
  ): Reduced<H, Given<Arithmetic<H["value"]>, Options>> {
    return this.call("sum", [], options);
  }

  /**
   * The mean; null if there are no values.
   * @example
   * af.newSeries("a", [3, null, 6]).mean(); // => 4.5
   */
  mean(): Reduced<H, Arithmetic<H["value"]> | null> {
    return this.call("mean");
  }

  /**
   * The middle value, or the mean of the two in the middle.
   * @example
   * af.newSeries("a", [1, 2, 4, 8]).median(); // => 3
   */
  median(): Reduced<H, Arithmetic<H["value"]> | null> {
    return this.call("median");
  }

  /**
   * The value that a fraction of the values lie below. By default it is the nearest one.
   * @example
   * af.newSeries("a", [1, 2, 4, 8]).quantile(0.5, "lower"); // => 2
   */
  quantile(quantile: number, interpolation?: Interpolation): Reduced<H, Arithmetic<H["value"]> | null> {
    return this.call("quantile", [], { quantile, interpolation });
  }

  /**
   * The smallest value. It is NaN only if all are.
   * @example
   * af.newSeries("a", [2, NaN, 1]).min(); // => 1
   */
  min<const Options extends ValueOptions = NoOptions>(
    options?: Options,
  ): Reduced<H, Given<H["value"], Options> | null> {
    return this.call("min", [], options);
  }

  /**
   * The largest value. It is NaN only if all are.
   * @example
   * af.newSeries("a", [2, NaN, 1]).max(); // => 2
   */
  max<const Options extends ValueOptions = NoOptions>(
    options?: Options,
  ): Reduced<H, Given<H["value"], Options> | null> {
    return this.call("max", [], options);
  }

  /**
   * The standard deviation; null if there are too few values.
   * @example
   * af.newSeries("a", [1, 3, 5]).std(); // => 2
   */
  std(options?: SpreadOptions): Reduced<H, number | null> {
    return this.call("std", [], options);
  }

  /**
   * The variance; null if there are too few values.
   * @example
   * af.newSeries("a", [1, 3]).var({ ddof: 0 }); // => 1
   */
  var(options?: SpreadOptions): Reduced<H, number | null> {
    return this.call("var", [], options);
  }

  /**
   * The first value, even if it is null.
   * @example
   * af.newSeries("a", [4, 5]).first(); // => 4
   */
  first<const Options extends EndOptions = NoOptions>(
    options?: Options,
  ): Reduced<H, Given<H["value"], Options> | null> {
    return this.callOrdered("first", options);
  }

  /**
   * The last value, even if it is null.
   * @example
   * af.newSeries("a", [4, 5]).last(); // => 5
   */
  last<const Options extends EndOptions = NoOptions>(
    options?: Options,
  ): Reduced<H, Given<H["value"], Options> | null> {
    return this.callOrdered("last", options);
  }

  /**
   * Whether some value is true.
   * @example
   * af.newSeries("a", [false, null]).any(); // => false
   */
  any(): Reduced<H, boolean> {
    return this.call("any");
  }

  /**
   * Whether no value is false.
   * @example
   * af.newSeries("a", [true, null]).all(); // => true
   */
  all(): Reduced<H, boolean> {
    return this.call("all");
  }

  private callOrdered<Result>(op: "first" | "last", options: unknown): Result {
    if (!isPlainObject(options)) return this.call(op, [], options);
    const { orderBy, ...others } = options;
    return this.call(op, optionalNodes(orderBy), others);
  }
}
