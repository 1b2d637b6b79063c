import { columnNode } from "../operands.ts";
import type {
  Arithmetic,
  ColumnsIn,
  Computed,
  Given,
  Host,
  Mapped,
  NoOptions,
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
   * but leaves no gaps, and "ordinal" ranks them in row order.
   */
  readonly method?: "average" | "min" | "max" | "dense" | "ordinal";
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
  skew(options?: SkewOptions): Reduced<H, number | null> {
    return this.call("skew", [], options);
  }

  /**
   * How heavy the tails of the distribution are. It is NaN if all values are equal, and null if there are none.
   * @example
   * af.newSeries("a", [1, 3]).kurtosis(); // => -2
   */
  kurtosis(options?: KurtosisOptions): Reduced<H, number | null> {
    return this.call("kurtosis", [], options);
  }

  /**
   * The product; 1 if there are no values. Integers give Int64, and wrap if it overflows.
   * @example
   * af.newSeries("a", [2, null, 4]).product(); // => 8
   */
  product<const Options extends ValueOptions = NoOptions>(
    options?: Options,
  ): Reduced<H, Given<Arithmetic<H["value"]>, Options>> {
    return this.call("product", [], options);
  }

  /**
   * The sum of the products with another column. A string is a column.
   * @example
   * af.newSeries("a", [1, 2]).dot(af.newSeries("b", [3, 4])); // => 11
   */
  dot<const Other extends Computed | string, const Options extends ValueOptions = NoOptions>(
    other: Other,
    options?: Options,
  ): Reduced<H, Given<Arithmetic<H["value"]>, Options>, ColumnsIn<Other>> {
    return this.call("dot", [columnNode(other)], options);
  }

  /**
   * The Shannon entropy, with the values as probabilities.
   * @example
   * af.newSeries("a", [5, 5]).entropy({ base: 2 }); // => 1
   */
  entropy(options?: EntropyOptions): Reduced<H, number> {
    return this.call("entropy", [], options);
  }

  /**
   * The smallest value, or NaN if there is one.
   * @example
   * af.newSeries("a", [1, NaN]).nanMin(); // => NaN
   */
  nanMin<const Options extends ValueOptions = NoOptions>(
    options?: Options,
  ): Reduced<H, Given<H["value"], Options> | null> {
    return this.call("nanMin", [], options);
  }

  /**
   * The largest value, or NaN if there is one.
   * @example
   * af.newSeries("a", [1, NaN]).nanMax(); // => NaN
   */
  nanMax<const Options extends ValueOptions = NoOptions>(
    options?: Options,
  ): Reduced<H, Given<H["value"], Options> | null> {
    return this.call("nanMax", [], options);
  }

  /**
   * The value in the first row where another column is smallest. A string is a column.
   * @example
   * const df = af.fromDict({ a: ["x", "y"], b: [2, 1] });
   * df.select(af.col("a").minBy("b")).toDict(); // => { a: ["y"] }
   */
  minBy<const Other extends Computed | string, const Options extends ValueOptions = NoOptions>(
    by: Other,
    options?: Options,
  ): Reduced<H, Given<H["value"], Options> | null, ColumnsIn<Other>> {
    return this.call("minBy", [columnNode(by)], options);
  }

  /**
   * The value in the first row where another column is largest. A string is a column.
   * @example
   * const df = af.fromDict({ a: ["x", "y"], b: [2, 1] });
   * df.select(af.col("a").maxBy("b")).toDict(); // => { a: ["x"] }
   */
  maxBy<const Other extends Computed | string, const Options extends ValueOptions = NoOptions>(
    by: Other,
    options?: Options,
  ): Reduced<H, Given<H["value"], Options> | null, ColumnsIn<Other>> {
    return this.call("maxBy", [columnNode(by)], options);
  }

  /**
   * The first position of the smallest value; null if there are no values.
   * @example
   * af.newSeries("a", [3, 1, 1]).argMin(); // => 1
   */
  argMin(): Reduced<H, number | null> {
    return this.call("argMin");
  }

  /**
   * The first position of the largest value; null if there are no values.
   * @example
   * af.newSeries("a", [null, 1, 3]).argMax(); // => 2
   */
  argMax(): Reduced<H, number | null> {
    return this.call("argMax");
  }

  /**
   * Whether some value is null.
   * @example
   * af.newSeries("a", [1, null]).hasNulls(); // => true
   */
  hasNulls(): Reduced<H, boolean> {
    return this.call("hasNulls");
  }

  /**
   * One of the values. In memory it is the first.
   * @example
   * af.newSeries("a", [null, 4, 5]).anyValue({ ignoreNulls: true }); // => 4
   */
  anyValue<const Options extends AnyValueOptions = NoOptions>(
    options?: Options,
  ): Reduced<H, Given<H["value"], Options> | null> {
    return this.call("anyValue", [], options);
  }

  /**
   * The place of each value in sorted order, from 1. Null has none.
   * @example
   * af.newSeries("a", [30, 10, 30]).rank().toList(); // => [2.5, 1, 2.5]
   */
  rank(options?: RankOptions): Mapped<H, number> {
    return this.call("rank", [], options);
  }
}
