import type { CallName } from "../../plan/nodes.ts";
import { withPositional } from "../../plan/options.ts";
import type * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";
import { isPlainObject } from "../../types/values.ts";
import type { CellOfType, Changed, Host, Mapped, OnOwn, Receiver, ValuesOf } from "../types/expr.ts";
import type { Interpolation } from "./aggregates.ts";
import { Methods } from "./base.ts";
import type { SkewOptions } from "./statistics.ts";

/** Options of the whole rolling family. */
export interface RollingOptions {
  /** How many values that are not null a window needs, or else it gives null. By default, its size. */
  readonly minSamples?: number;
  /** Puts each row in the middle of its window, instead of at the end. An even window has one more row before it. */
  readonly center?: boolean;
}

/** Options of the rolling methods that take weights. */
export interface WeightedRollingOptions extends RollingOptions {
  /** One for each row of the window, earliest first. The values are then computed on as floats. */
  readonly weights?: readonly number[];
}

/** Options of `rollingVar` and `rollingStd`. */
export interface RollingSpreadOptions extends WeightedRollingOptions {
  /** What is taken from the count in the divisor. 1 by default, but 0 with weights. */
  readonly ddof?: number;
}

/** Options of `rollingQuantile`. */
export interface RollingQuantileOptions extends WeightedRollingOptions {
  /** "nearest" by default. */
  readonly interpolation?: Interpolation;
}

/** Options of `rollingMap`. */
export interface RollingMapOptions<Type extends DType = DType> extends WeightedRollingOptions {
  /** The dtype of the results. Float64 by default. */
  readonly returnDtype?: Type;
}

function withWeightedDdof(options: unknown): unknown {
  return isPlainObject(options) && options.weights ? { ...options, ddof: options.ddof ?? 0 } : options;
}

function callRolling<Result>(
  receiver: Receiver,
  op: CallName,
  positional: Record<string, unknown>,
  options: unknown,
): Result {
  const all = withPositional(op, options, positional);
  return receiver.call(op, [], { ...all, minSamples: all.minSamples ?? all.windowSize });
}

/** Statistics of a window of rows that ends at each row. They skip nulls. */
export abstract class RollingMethods<H extends Host> extends Methods<H> {
  /**
   * The sum of each window. Integers and Booleans give Int64.
   * @example
   * af.newSeries("a", [1, 2, 4, 8]).rollingSum(2).toList(); // => [null, 3, 6, 12]
   */
  rollingSum<Self extends Receiver>(
    this: Self,
    windowSize: number,
    options?: WeightedRollingOptions,
  ): Mapped<Self, OnOwn<"number", Self> | null> {
    return callRolling(this, "rollingSum", { windowSize }, options);
  }

  /**
   * The mean of each window.
   * @example
   * af.newSeries("a", [1, 2, 6]).rollingMean(2, { minSamples: 1 }).toList(); // => [1, 1.5, 4]
   */
  rollingMean<Self extends Receiver>(
    this: Self,
    windowSize: number,
    options?: WeightedRollingOptions,
  ): Mapped<Self, OnOwn<"mean", Self> | null> {
    return callRolling(this, "rollingMean", { windowSize }, options);
  }

  /**
   * The smallest value of each window, or NaN while it holds one. Weights multiply the values.
   * @example
   * af.newSeries("a", [3, 1, 2, 5]).rollingMin(2).toList(); // => [null, 1, 1, 2]
   */
  rollingMin<Self extends Receiver>(
    this: Self,
    windowSize: number,
    options?: WeightedRollingOptions,
  ): Mapped<Self, Changed<Self> | null> {
    return callRolling(this, "rollingMin", { windowSize }, options);
  }

  /**
   * The largest value of each window, or NaN while it holds one. Weights multiply the values.
   * @example
   * af.newSeries("a", [3, 1, 2, 5]).rollingMax(3, { center: true }).toList(); // => [null, 3, 5, null]
   */
  rollingMax<Self extends Receiver>(
    this: Self,
    windowSize: number,
    options?: WeightedRollingOptions,
  ): Mapped<Self, Changed<Self> | null> {
    return callRolling(this, "rollingMax", { windowSize }, options);
  }

  /**
   * The variance of each window.
   * @example
   * af.newSeries("a", [1, 3, 7]).rollingVar(2).toList(); // => [null, 2, 8]
   */
  rollingVar<Self extends Receiver>(
    this: Self,
    windowSize: number,
    options?: RollingSpreadOptions,
  ): Mapped<Self, number | null> {
    return callRolling(this, "rollingVar", { windowSize }, withWeightedDdof(options));
  }

  /**
   * The standard deviation of each window.
   * @example
   * af.newSeries("a", [1, 3, 7]).rollingStd(2, { ddof: 0 }).toList(); // => [null, 1, 2]
   */
  rollingStd<Self extends Receiver>(
    this: Self,
    windowSize: number,
    options?: RollingSpreadOptions,
  ): Mapped<Self, number | null> {
    return callRolling(this, "rollingStd", { windowSize }, withWeightedDdof(options));
  }

  /**
   * The median of each window.
   * @example
   * af.newSeries("a", [1, 9, 2, 4]).rollingMedian(3).toList(); // => [null, null, 2, 4]
   */
  rollingMedian<Self extends Receiver>(
    this: Self,
    windowSize: number,
    options?: WeightedRollingOptions,
  ): Mapped<Self, OnOwn<"mean", Self> | null> {
    return callRolling(this, "rollingMedian", { windowSize }, options);
  }

  /**
   * A quantile of each window.
   * @example
   * af.newSeries("a", [1, 5, 9]).rollingQuantile(0.25, 2, { interpolation: "linear" }).toList(); // => [null, 2, 6]
   */
  rollingQuantile<Self extends Receiver>(
    this: Self,
    quantile: number,
    windowSize: number,
    options?: RollingQuantileOptions,
  ): Mapped<Self, OnOwn<"mean", Self> | null> {
    return callRolling(this, "rollingQuantile", { quantile, windowSize }, options);
  }

  /**
   * The skewness of each window.
   * @example
   * af.newSeries("a", [1, 2, 3, 9]).rollingSkew(3).round(2).toList(); // => [null, null, 0, 0.65]
   */
  rollingSkew<Self extends Receiver>(
    this: Self,
    windowSize: number,
    options?: RollingOptions & SkewOptions,
  ): Mapped<Self, number | null> {
    return callRolling(this, "rollingSkew", { windowSize }, options);
  }

  /**
   * Calls a function with an array of each window's values, nulls included. Weights multiply the values first.
   * @example
   * af.newSeries("a", [1, 4, 9]).rollingMap(([a, b]) => Number(b) - Number(a), 2).toList(); // => [null, 3, 5]
   */
  rollingMap<Type extends DType = typeof dt.Float64, Self extends Receiver = Receiver>(
    this: Self,
    fn: (values: (ValuesOf<Self> | null)[]) => unknown,
    windowSize: number,
    options?: RollingMapOptions<Type>,
  ): Mapped<Self, CellOfType<Type> | null> {
    return callRolling(this, "rollingMap", { fn, windowSize }, options);
  }
}
