import { oneOf, optional, parseOptions } from "../../plan/options.ts";
import { columnNode, valueNode } from "../operands.ts";
import type { Anything, NullsIn, Present } from "../types/cells.ts";
import type {
  CellOfColumns,
  Changed,
  ColumnInput,
  Computed,
  Exactly,
  Filled,
  Host,
  Mapped,
  Operand,
  OwnCell,
  Receiver,
  ValueInput,
} from "../types/expr.ts";
import { Methods } from "./base.ts";

/** Options of `isClose`. The wider of the two tolerances counts. */
export interface ClosenessOptions {
  /** The largest difference allowed. 0 by default. */
  readonly absTol?: number;
  /** The same, as a fraction of the larger magnitude. 1e-9 by default. */
  readonly relTol?: number;
  /** Takes NaN to be close to NaN. */
  readonly nansEqual?: boolean;
}

/** Functions of one number. Those that give floats keep Float32, and make Float64 of everything else. */
export abstract class MathMethods<H extends Host> extends Methods<H> {
  /**
   * The number or Duration without its sign.
   * @example
   * af.newSeries("a", [-2, 3]).abs().toList(); // => [2, 3]
   */
  abs<Self extends Receiver>(this: Self): Mapped<Self, Changed<Self>> {
    return this.call("abs");
  }

  /**
   * -1, 0 or 1, in the same dtype. NaN stays.
   * @example
   * af.newSeries("a", [-2, 0, 3]).sign().toList(); // => [-1, 0, 1]
   */
  sign<Self extends Receiver>(this: Self): Mapped<Self, Changed<Self>> {
    return this.call("sign");
  }

  /**
   * Rounds up to a whole number.
   * @example
   * af.newSeries("a", [1.2, -1.2]).ceil().toList(); // => [2, -1]
   */
  ceil<Self extends Receiver>(this: Self): Mapped<Self, Changed<Self>> {
    return this.call("ceil");
  }

  /**
   * Rounds down to a whole number.
   * @example
   * af.newSeries("a", [1.2, -1.2]).floor().toList(); // => [1, -2]
   */
  floor<Self extends Receiver>(this: Self): Mapped<Self, Changed<Self>> {
    return this.call("floor");
  }

  /**
   * Rounds to `decimals` places, none by default. A tie goes to the even digit, unless the `mode` is
   * "half_away_from_zero", which `anyframe/core` lacks.
   * @example
   * af.newSeries("a", [0.5, 1.5, 2.6]).round().toList(); // => [0, 2, 3]
   */
  round<Self extends Receiver>(
    this: Self,
    decimals?: number,
    options?: { readonly mode?: "half_to_even" | "half_away_from_zero" },
  ): Mapped<Self, Changed<Self>> {
    const { mode } = parseOptions(
      "round",
      { mode: optional(oneOf("half_to_even", "half_away_from_zero")) },
      options,
    );
    return this.call(mode === "half_away_from_zero" ? "roundHalfAwayFromZero" : "round", [], { decimals });
  }

  /**
   * Rounds to a number of significant digits. A tie goes away from zero.
   * @example
   * af.newSeries("a", [1250, 0.01234]).roundSigFigs(2).toList(); // => [1300, 0.012]
   */
  roundSigFigs<Self extends Receiver>(this: Self, digits: number): Mapped<Self, Changed<Self>> {
    return this.call("roundSigFigs", [], { digits });
  }

  /**
   * Holds the value between two bounds. A bound that is missing, null or NaN limits nothing. A string is a column.
   * @example
   * af.newSeries("a", [1, 5, 9]).clip(2, 6).toList(); // => [2, 5, 6]
   */
  clip<
    const Lower extends Operand = null,
    const Upper extends Operand = null,
    Self extends Receiver = Receiver,
  >(
    this: Self,
    lower?: Lower,
    upper?: Upper,
  ): Filled<
    Self,
    Changed<Self> | NullsIn<OwnCell<Self>> | Present<CellOfColumns<Lower | Upper>>,
    ColumnInput<Lower | Upper>
  > {
    return this.call("clip", [columnNode(lower), columnNode(upper)]);
  }

  /**
   * e to the power of the value.
   * @example
   * af.newSeries("a", [0, 1]).exp().round(3).toList(); // => [1, 2.718]
   */
  exp<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("exp");
  }

  /**
   * The logarithm, natural unless a base is given. Zero gives -Infinity, and a negative number NaN.
   * @example
   * af.newSeries("a", [4, 0, -1]).log(2).toList(); // => [2, -Infinity, NaN]
   */
  log<Self extends Receiver>(this: Self, base?: number): Mapped<Self, number> {
    return this.call("log", [], { base });
  }

  /**
   * The logarithm to base 10.
   * @example
   * af.newSeries("a", [1000]).log10().toList(); // => [3]
   */
  log10<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("log10");
  }

  /**
   * The natural logarithm of 1 plus the value, which stays precise near zero.
   * @example
   * af.newSeries("a", [1e-20]).log1p().toList(); // => [1e-20]
   */
  log1p<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("log1p");
  }

  /**
   * The square root; NaN for a negative number.
   * @example
   * af.newSeries("a", [9, -1]).sqrt().toList(); // => [3, NaN]
   */
  sqrt<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("sqrt");
  }

  /**
   * The cube root.
   * @example
   * af.newSeries("a", [27, -8]).cbrt().toList(); // => [3, -2]
   */
  cbrt<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("cbrt");
  }

  /**
   * Whether the number is NaN. Null gives null.
   * @example
   * af.newSeries("a", [1, NaN, null]).isNan().toList(); // => [false, true, null]
   */
  isNan<Self extends Receiver>(this: Self): Mapped<Self, boolean> {
    return this.call("isNan");
  }

  /**
   * Whether the number is anything but NaN. Null gives null.
   * @example
   * af.newSeries("a", [1, NaN, null]).isNotNan().toList(); // => [true, false, null]
   */
  isNotNan<Self extends Receiver>(this: Self): Mapped<Self, boolean> {
    return this.call("isNotNan");
  }

  /**
   * Whether the number is neither infinite nor NaN.
   * @example
   * af.newSeries("a", [1, NaN, Infinity]).isFinite().toList(); // => [true, false, false]
   */
  isFinite<Self extends Receiver>(this: Self): Mapped<Self, boolean> {
    return this.call("isFinite");
  }

  /**
   * Whether the number is Infinity or -Infinity.
   * @example
   * af.newSeries("a", [1, NaN, -Infinity]).isInfinite().toList(); // => [false, false, true]
   */
  isInfinite<Self extends Receiver>(this: Self): Mapped<Self, boolean> {
    return this.call("isInfinite");
  }

  /**
   * Whether two numbers are equal within a tolerance. An infinity is close only to itself.
   * @example
   * af.newSeries("a", [1, 1.2]).isClose(1.05, { absTol: 0.1 }).toList(); // => [true, false]
   */
  isClose<Other extends Computed | number | bigint | null, Self extends Receiver>(
    this: Self,
    other: Other,
    options?: ClosenessOptions,
  ): Mapped<Self, boolean, ValueInput<Other>> {
    return this.call("isClose", [valueNode(other)], options);
  }

  /**
   * Puts a value, which may be null, in place of NaN.
   * @example
   * af.newSeries("a", [1, NaN, null]).fillNan(0).toList(); // => [1, 0, null]
   */
  fillNan<Fill extends Computed | number | bigint | null, Self extends Receiver>(
    this: Self,
    value: Fill,
  ): Mapped<Self, Changed<Self>, ValueInput<Fill>> {
    return this.call("fillNan", [valueNode(value)]);
  }

  /**
   * The one smallest value that the dtype can store.
   * @example
   * af.newSeries("a", [5], af.Int8).lowerBound().toList(); // => [-128]
   */
  lowerBound<Self extends Receiver>(this: Self): Exactly<Self, number | bigint> {
    return this.call("lowerBound");
  }

  /**
   * The one largest value that the dtype can store.
   * @example
   * af.newSeries("a", [5], af.UInt8).upperBound().toList(); // => [255]
   */
  upperBound<Self extends Receiver>(this: Self): Exactly<Self, number | bigint> {
    return this.call("upperBound");
  }

  /**
   * The values as they are stored: days for a Date, units for other times, unscaled digits for a Decimal, and codes
   * for an Enum. A Categorical has no fixed codes, and is refused.
   * @example
   * af.newSeries("a", ["1970-01-03"], af.Date).toPhysical().toList(); // => [2]
   */
  toPhysical<Self extends Receiver>(this: Self): Mapped<Self, Anything> {
    return this.call("toPhysical");
  }
}
