import { flag, parseOptions } from "../../plan/options.ts";
import { isPlainObject } from "../../types/values.ts";
import { optionalNodes } from "../operands.ts";
import type {
  Host,
  Names,
  NoOptions,
  NullUnless,
  OnOwn,
  Own,
  Picked,
  Receiver,
  Reduced,
  ValueOptions,
} from "../types/expr.ts";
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

function callOrdered<Result>(receiver: Receiver, op: "first" | "last", options: unknown): Result {
  if (!isPlainObject(options)) return receiver.call(op, [], options);
  const { orderBy, ...others } = options;
  return receiver.call(op, optionalNodes(orderBy), others);
}

// Every aggregation has the same type parameters, whether it takes options or not. Only then does the compiler allow
// a call such as `expr[name]()`, where `name` is one of several.
/** The usual aggregations. They skip nulls, and on a Series they give plain values. */
export abstract class AggregateMethods<H extends Host> extends Methods<H> {
  /**
   * The number of values, nulls included.
   * @example
   * af.newSeries("a", [1, null]).len(); // => 2
   */
  len<const Options extends object = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
  ): Reduced<Self, number, Options> {
    return this.call("len");
  }

  /**
   * The number of values that are not null.
   * @example
   * af.newSeries("a", [1, null]).count(); // => 1
   */
  count<const Options extends object = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
  ): Reduced<Self, number, Options> {
    return this.call("count");
  }

  /**
   * The number of nulls.
   * @example
   * af.newSeries("a", [NaN, null]).nullCount(); // => 1
   */
  nullCount<const Options extends object = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
  ): Reduced<Self, number, Options> {
    return this.call("nullCount");
  }

  /**
   * The number of distinct values. Null counts as one.
   * @example
   * af.newSeries("a", [1, 1, null]).nUnique(); // => 2
   */
  nUnique<const Options extends object = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
  ): Reduced<Self, number, Options> {
    return this.call("nUnique");
  }

  /**
   * The sum; 0 if there are no values. Integers and Booleans give Int64.
   * @example
   * af.newSeries("a", [1, 2, null]).sum(); // => 3
   */
  sum<const Options extends object = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
    options?: Options & ValueOptions,
  ): Reduced<Self, OnOwn<"number", Self>, Options> {
    return this.call("sum", [], options);
  }

  /**
   * The mean; null if there are no values.
   * @example
   * af.newSeries("a", [3, null, 6]).mean(); // => 4.5
   */
  mean<const Options extends object = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
  ): Picked<Self, OnOwn<"mean", Self>, Options> {
    return this.call("mean");
  }

  /**
   * The middle value, or the mean of the two in the middle.
   * @example
   * af.newSeries("a", [1, 2, 4, 8]).median(); // => 3
   */
  median<const Options extends object = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
  ): Picked<Self, OnOwn<"mean", Self>, Options> {
    return this.call("median");
  }

  /**
   * The value that a fraction of the values lie below. By default it is the nearest one.
   * @example
   * af.newSeries("a", [1, 2, 4, 8]).quantile(0.5, "lower"); // => 2
   */
  quantile<const Options extends object = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
    quantile: number,
    interpolation?: Interpolation,
  ): Picked<Self, OnOwn<"mean", Self>, Options> {
    return this.call("quantile", [], { quantile, interpolation });
  }

  /**
   * The smallest value. It is NaN only if all are.
   * @example
   * af.newSeries("a", [2, NaN, 1]).min(); // => 1
   */
  min<const Options extends object = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
    options?: Options & ValueOptions,
  ): Picked<Self, Own<Self>, Options> {
    return this.call("min", [], options);
  }

  /**
   * The largest value. It is NaN only if all are.
   * @example
   * af.newSeries("a", [2, NaN, 1]).max(); // => 2
   */
  max<const Options extends object = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
    options?: Options & ValueOptions,
  ): Picked<Self, Own<Self>, Options> {
    return this.call("max", [], options);
  }

  /**
   * The standard deviation; null if there are too few values.
   * @example
   * af.newSeries("a", [1, 3, 5]).std(); // => 2
   */
  std<const Options extends object = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
    options?: SpreadOptions,
  ): Reduced<Self, number | null, Options> {
    return this.call("std", [], options);
  }

  /**
   * The variance; null if there are too few values.
   * @example
   * af.newSeries("a", [1, 3]).var({ ddof: 0 }); // => 1
   */
  var<const Options extends object = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
    options?: SpreadOptions,
  ): Reduced<Self, number | null, Options> {
    return this.call("var", [], options);
  }

  /**
   * The first value, even if it is null.
   * @example
   * af.newSeries("a", [4, 5]).first(); // => 4
   */
  first<const Options extends object = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
    options?: Options & EndOptions,
  ): Picked<Self, Own<Self>, Options> {
    return callOrdered(this, "first", options);
  }

  /**
   * The last value, even if it is null.
   * @example
   * af.newSeries("a", [4, 5]).last(); // => 5
   */
  last<const Options extends object = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
    options?: Options & EndOptions,
  ): Picked<Self, Own<Self>, Options> {
    return callOrdered(this, "last", options);
  }

  /**
   * Whether some value is true. With `ignoreNulls: false`, it is null if a null could change the answer.
   * @example
   * af.newSeries("a", [false, null]).any(); // => false
   * af.newSeries("a", [false, null]).any({ ignoreNulls: false }); // => null
   */
  any<const Options extends object = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
    options?: Options & TruthOptions,
  ): Reduced<Self, boolean | NullUnless<Options, "ignoreNulls", true>, Options> {
    return this.call(ignoresNulls("any", options) ? "any" : "anyKleene");
  }

  /**
   * Whether no value is false. With `ignoreNulls: false`, it is null if a null could change the answer.
   * @example
   * af.newSeries("a", [true, null]).all(); // => true
   * af.newSeries("a", [true, null]).all({ ignoreNulls: false }); // => null
   */
  all<const Options extends object = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
    options?: Options & TruthOptions,
  ): Reduced<Self, boolean | NullUnless<Options, "ignoreNulls", true>, Options> {
    return this.call(ignoresNulls("all", options) ? "all" : "allKleene");
  }
}

/** Options of `any` and `all`. */
export interface TruthOptions {
  /** True by default. */
  readonly ignoreNulls?: boolean;
}

function ignoresNulls(owner: string, options: unknown): boolean {
  return parseOptions(owner, { ignoreNulls: flag(true) }, options).ignoreNulls;
}
