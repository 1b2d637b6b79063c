import { columnNode } from "../operands.ts";
import type { Apply, Present } from "../types/cells.ts";
import type {
  CellOfColumns,
  ColumnsIn,
  Computed,
  Host,
  Mapped,
  NoOptions,
  OnOwn,
  Own,
  Picked,
  Receiver,
  Reduced,
  ValueOptions,
} from "../types/expr.ts";
import { Methods } from "./base.ts";

/** Options of `skew`. */
export interface SkewOptions {
  /** True by default. False corrects the estimate for the size of the sample. */
  readonly bias?: boolean;
}

/** Options of `kurtosis`. */
export interface KurtosisOptions extends SkewOptions {
  /** True by default: 3 is taken off, so that a normal distribution has 0. */
  readonly fisher?: boolean;
}

/** Options of `entropy`. */
export interface EntropyOptions {
  /** The base of the logarithm. e by default. */
  readonly base?: number;
  /** True by default: the values are scaled to add up to 1. */
  readonly normalize?: boolean;
}

/** Options of `anyValue`. */
export interface AnyValueOptions extends ValueOptions {
  /** Gives null only if there is nothing else. */
  readonly ignoreNulls?: boolean;
}

/** Options of `rank`. */
export interface RankOptions {
  /**
   * What equal values get: the "average" of their ranks (the default), the "min" or the "max"; "dense" is like "min"
   * but leaves no gaps, "ordinal" ranks them in row order, and "random" in any order.
   */
  readonly method?: "average" | "min" | "max" | "dense" | "ordinal" | "random";
  /** Makes the method "random" give the same ranks each time. */
  readonly seed?: number | bigint;
  /** Ranks the largest first. */
  readonly descending?: boolean;
}

/** Ranks, and further aggregations. */
export abstract class StatisticsMethods<H extends Host> extends Methods<H> {
  /**
   * How lopsided the distribution is. It is NaN if all values are equal, and null if there are none.
   * @example
   * af.newSeries("a", [1, 2, 3]).skew(); // => 0
   */
  skew<const Options extends object = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
    options?: SkewOptions,
  ): Reduced<Self, number | null, Options> {
    return this.call("skew", [], options);
  }

  /**
   * How heavy the tails of the distribution are. It is NaN if all values are equal, and null if there are none.
   * @example
   * af.newSeries("a", [1, 3]).kurtosis(); // => -2
   */
  kurtosis<const Options extends object = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
    options?: KurtosisOptions,
  ): Reduced<Self, number | null, Options> {
    return this.call("kurtosis", [], options);
  }

  /**
   * The product; 1 if there are no values. Integers give Int64, and wrap if it overflows.
   * @example
   * af.newSeries("a", [2, null, 4]).product(); // => 8
   */
  product<const Options extends object = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
    options?: Options & ValueOptions,
  ): Reduced<Self, OnOwn<"number", Self>, Options> {
    return this.call("product", [], options);
  }

  /**
   * The sum of the products with another column. A string is a column.
   * @example
   * af.newSeries("a", [1, 2]).dot(af.newSeries("b", [3, 4])); // => 11
   */
  dot<
    const Other extends Computed | string,
    const Options extends ValueOptions = NoOptions,
    Self extends Receiver = Receiver,
  >(
    this: Self,
    other: Other,
    options?: Options,
  ): Reduced<Self, Apply<"number", Own<Self>, Present<CellOfColumns<Other>>>, Options, ColumnsIn<Other>> {
    return this.call("dot", [columnNode(other)], options);
  }

  /**
   * The Shannon entropy, with the values as probabilities.
   * @example
   * af.newSeries("a", [5, 5]).entropy({ base: 2 }); // => 1
   */
  entropy<const Options extends object = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
    options?: EntropyOptions,
  ): Reduced<Self, number, Options> {
    return this.call("entropy", [], options);
  }

  /**
   * The smallest value, or NaN if there is one.
   * @example
   * af.newSeries("a", [1, NaN]).nanMin(); // => NaN
   */
  nanMin<const Options extends object = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
    options?: Options & ValueOptions,
  ): Picked<Self, Own<Self>, Options> {
    return this.call("nanMin", [], options);
  }

  /**
   * The largest value, or NaN if there is one.
   * @example
   * af.newSeries("a", [1, NaN]).nanMax(); // => NaN
   */
  nanMax<const Options extends object = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
    options?: Options & ValueOptions,
  ): Picked<Self, Own<Self>, Options> {
    return this.call("nanMax", [], options);
  }

  /**
   * The value in the first row where another column is smallest. A string is a column.
   * @example
   * const df = af.fromDict({ a: ["x", "y"], b: [2, 1] });
   * df.select(af.col("a").minBy("b")).toDict(); // => { a: ["y"] }
   */
  minBy<
    const Other extends Computed | string,
    const Options extends ValueOptions = NoOptions,
    Self extends Receiver = Receiver,
  >(this: Self, by: Other, options?: Options): Reduced<Self, Own<Self> | null, Options, ColumnsIn<Other>> {
    return this.call("minBy", [columnNode(by)], options);
  }

  /**
   * The value in the first row where another column is largest. A string is a column.
   * @example
   * const df = af.fromDict({ a: ["x", "y"], b: [2, 1] });
   * df.select(af.col("a").maxBy("b")).toDict(); // => { a: ["x"] }
   */
  maxBy<
    const Other extends Computed | string,
    const Options extends ValueOptions = NoOptions,
    Self extends Receiver = Receiver,
  >(this: Self, by: Other, options?: Options): Reduced<Self, Own<Self> | null, Options, ColumnsIn<Other>> {
    return this.call("maxBy", [columnNode(by)], options);
  }

  /**
   * The first position of the smallest value; null if there are no values.
   * @example
   * af.newSeries("a", [3, 1, 1]).argMin(); // => 1
   */
  argMin<const Options extends object = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
  ): Reduced<Self, number | null, Options> {
    return this.call("argMin");
  }

  /**
   * The first position of the largest value; null if there are no values.
   * @example
   * af.newSeries("a", [null, 1, 3]).argMax(); // => 2
   */
  argMax<const Options extends object = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
  ): Reduced<Self, number | null, Options> {
    return this.call("argMax");
  }

  /**
   * Whether some value is null.
   * @example
   * af.newSeries("a", [1, null]).hasNulls(); // => true
   */
  hasNulls<const Options extends object = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
  ): Reduced<Self, boolean, Options> {
    return this.call("hasNulls");
  }

  /**
   * One of the values. In memory it is the first.
   * @example
   * af.newSeries("a", [null, 4, 5]).anyValue({ ignoreNulls: true }); // => 4
   */
  anyValue<const Options extends AnyValueOptions = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
    options?: Options,
  ): Picked<Self, Own<Self>, Options> {
    return this.call("anyValue", [], options);
  }

  /**
   * The place of each value in sorted order, from 1. Null has none.
   * @example
   * af.newSeries("a", [30, 10, 30]).rank().toList(); // => [2.5, 1, 2.5]
   */
  rank<Self extends Receiver>(this: Self, options?: RankOptions): Mapped<Self, number> {
    return this.call("rank", [], options);
  }
}
