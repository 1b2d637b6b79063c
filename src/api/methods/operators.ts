import { valueNode } from "../operands.ts";
import type {
  Changed,
  Filled,
  Host,
  Mapped,
  Operand,
  Operated,
  Receiver,
  ValueInput,
} from "../types/expr.ts";
import { Methods } from "./base.ts";

/** Arithmetic, comparison and logic. A string operand is text, and a null operand gives null. */
export abstract class OperatorMethods<H extends Host> extends Methods<H> {
  /**
   * Adds numbers or a Duration, or joins text. Integer overflow wraps.
   * @example
   * af.newSeries("a", [1, null]).add(2).toList(); // => [3, null]
   */
  add<Other extends Operand, Self extends Receiver>(this: Self, other: Other): Operated<Self, "add", Other> {
    return this.call("add", [valueNode(other)]);
  }

  /**
   * Subtracts. Two dates or times give a Duration.
   * @example
   * af.newSeries("a", [5, 1]).sub(2).toList(); // => [3, -1]
   */
  sub<Other extends Operand, Self extends Receiver>(this: Self, other: Other): Operated<Self, "sub", Other> {
    return this.call("sub", [valueNode(other)]);
  }

  /**
   * Multiplies.
   * @example
   * af.newSeries("a", [1.5, 2]).mul(2).toList(); // => [3, 4]
   */
  mul<Other extends Operand, Self extends Receiver>(
    this: Self,
    other: Other,
  ): Operated<Self, "number", Other> {
    return this.call("mul", [valueNode(other)]);
  }

  /**
   * Divides. Integers give Float64.
   * @example
   * af.newSeries("a", [7], af.Int32).div(2).toList(); // => [3.5]
   */
  div<Other extends Operand, Self extends Receiver>(this: Self, other: Other): Operated<Self, "div", Other> {
    return this.call("div", [valueNode(other)]);
  }

  /**
   * Divides and rounds down. An integer divided by zero is null.
   * @example
   * af.newSeries("a", [7, -7], af.Int32).floorDiv(2).toList(); // => [3, -4]
   */
  floorDiv<Other extends Operand, Self extends Receiver>(
    this: Self,
    other: Other,
  ): Operated<Self, "number", Other, null> {
    return this.call("floorDiv", [valueNode(other)]);
  }

  /**
   * The remainder, with the divisor's sign. An integer modulo zero is null.
   * @example
   * af.newSeries("a", [7, -7], af.Int32).mod(4).toList(); // => [3, 1]
   */
  mod<Other extends Operand, Self extends Receiver>(
    this: Self,
    other: Other,
  ): Operated<Self, "number", Other, null> {
    return this.call("mod", [valueNode(other)]);
  }

  /**
   * Raises to a power. An integer to an integer power keeps its dtype, and refuses a negative exponent.
   * @example
   * af.newSeries("a", [2, 3]).pow(2).toList(); // => [4, 9]
   */
  pow<Other extends Operand, Self extends Receiver>(
    this: Self,
    other: Other,
  ): Mapped<Self, number, ValueInput<Other>> {
    return this.call("pow", [valueNode(other)]);
  }

  /**
   * Changes the sign.
   * @example
   * af.newSeries("a", [1, -2]).neg().toList(); // => [-1, 2]
   */
  neg<Self extends Receiver>(this: Self): Mapped<Self, Changed<Self>> {
    return this.call("neg");
  }

  /**
   * Whether the values are equal. NaN equals NaN.
   * @example
   * af.newSeries("a", ["x", "y", null]).eq("x").toList(); // => [true, false, null]
   */
  eq<Other extends Operand, Self extends Receiver>(
    this: Self,
    other: Other,
  ): Mapped<Self, boolean, ValueInput<Other>> {
    return this.call("eq", [valueNode(other)]);
  }

  /**
   * Whether the values differ.
   * @example
   * af.newSeries("a", [1, 2]).ne(1).toList(); // => [false, true]
   */
  ne<Other extends Operand, Self extends Receiver>(
    this: Self,
    other: Other,
  ): Mapped<Self, boolean, ValueInput<Other>> {
    return this.call("ne", [valueNode(other)]);
  }

  /**
   * Like `eq`, but null equals null and the result is never null.
   * @example
   * af.newSeries("a", [1, null]).eqMissing(null).toList(); // => [false, true]
   */
  eqMissing<Other extends Operand, Self extends Receiver>(
    this: Self,
    other: Other,
  ): Filled<Self, boolean, ValueInput<Other>> {
    return this.call("eqMissing", [valueNode(other)]);
  }

  /**
   * Like `ne`, but null equals null and the result is never null.
   * @example
   * af.newSeries("a", [1, null]).neMissing(1).toList(); // => [false, true]
   */
  neMissing<Other extends Operand, Self extends Receiver>(
    this: Self,
    other: Other,
  ): Filled<Self, boolean, ValueInput<Other>> {
    return this.call("neMissing", [valueNode(other)]);
  }

  /**
   * Whether the value is less. Text is ordered by code point, and NaN is above every number.
   * @example
   * af.newSeries("a", [1, NaN]).lt(2).toList(); // => [true, false]
   */
  lt<Other extends Operand, Self extends Receiver>(
    this: Self,
    other: Other,
  ): Mapped<Self, boolean, ValueInput<Other>> {
    return this.call("lt", [valueNode(other)]);
  }

  /**
   * Whether the value is less or equal.
   * @example
   * af.newSeries("a", [2, 3]).le(2).toList(); // => [true, false]
   */
  le<Other extends Operand, Self extends Receiver>(
    this: Self,
    other: Other,
  ): Mapped<Self, boolean, ValueInput<Other>> {
    return this.call("le", [valueNode(other)]);
  }

  /**
   * Whether the value is greater.
   * @example
   * af.newSeries("a", [2, 3]).gt(2).toList(); // => [false, true]
   */
  gt<Other extends Operand, Self extends Receiver>(
    this: Self,
    other: Other,
  ): Mapped<Self, boolean, ValueInput<Other>> {
    return this.call("gt", [valueNode(other)]);
  }

  /**
   * Whether the value is greater or equal.
   * @example
   * af.newSeries("a", [1, 2]).ge(2).toList(); // => [false, true]
   */
  ge<Other extends Operand, Self extends Receiver>(
    this: Self,
    other: Other,
  ): Mapped<Self, boolean, ValueInput<Other>> {
    return this.call("ge", [valueNode(other)]);
  }

  /**
   * Three-valued and: false wins over null. On integers it is bitwise.
   * @example
   * af.newSeries("a", [true, null]).and(false).toList(); // => [false, false]
   */
  and<Other extends Operand, Self extends Receiver>(
    this: Self,
    other: Other,
  ): Mapped<Self, Changed<Self>, ValueInput<Other>> {
    return (this as Receiver as Methods<Host>).connect("and", other);
  }

  /**
   * Three-valued or: true wins over null. On integers it is bitwise.
   * @example
   * af.newSeries("a", [false, null]).or(true).toList(); // => [true, true]
   */
  or<Other extends Operand, Self extends Receiver>(
    this: Self,
    other: Other,
  ): Mapped<Self, Changed<Self>, ValueInput<Other>> {
    return (this as Receiver as Methods<Host>).connect("or", other);
  }

  /**
   * Whether exactly one is true. On integers it is bitwise.
   * @example
   * af.newSeries("a", [true, false]).xor(true).toList(); // => [false, true]
   */
  xor<Other extends Operand, Self extends Receiver>(
    this: Self,
    other: Other,
  ): Mapped<Self, Changed<Self>, ValueInput<Other>> {
    return this.call("xor", [valueNode(other)]);
  }

  /**
   * The opposite. On integers it is bitwise.
   * @example
   * af.newSeries("a", [true, null]).not().toList(); // => [false, null]
   */
  not<Self extends Receiver>(this: Self): Mapped<Self, Changed<Self>> {
    return this.call("not");
  }
}
