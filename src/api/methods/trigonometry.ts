import type { Host, Mapped, Receiver } from "../types/expr.ts";
import { Methods } from "./base.ts";

/** Circular and hyperbolic functions. Angles are in radians, and a value outside a function's domain gives NaN. */
export abstract class TrigonometryMethods<H extends Host> extends Methods<H> {
  /**
   * The sine of an angle in radians.
   * @example
   * af.newSeries("a", [0, Math.PI / 2]).sin().toList(); // => [0, 1]
   */
  sin<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("sin");
  }

  /**
   * The cosine of an angle in radians.
   * @example
   * af.newSeries("a", [0, Math.PI]).cos().toList(); // => [1, -1]
   */
  cos<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("cos");
  }

  /**
   * The tangent of an angle in radians.
   * @example
   * af.newSeries("a", [Math.PI / 4]).tan().round(3).toList(); // => [1]
   */
  tan<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("tan");
  }

  /**
   * The cotangent of an angle in radians.
   * @example
   * af.newSeries("a", [0, Math.PI / 4]).cot().round(3).toList(); // => [Infinity, 1]
   */
  cot<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("cot");
  }

  /**
   * The inverse sine, in radians.
   * @example
   * af.newSeries("a", [1, 2]).arcsin().round(3).toList(); // => [1.571, NaN]
   */
  arcsin<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("arcsin");
  }

  /**
   * The inverse cosine, in radians.
   * @example
   * af.newSeries("a", [1, -1]).arccos().round(3).toList(); // => [0, 3.142]
   */
  arccos<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("arccos");
  }

  /**
   * The inverse tangent, in radians.
   * @example
   * af.newSeries("a", [1]).arctan().round(3).toList(); // => [0.785]
   */
  arctan<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("arctan");
  }

  /**
   * The hyperbolic sine.
   * @example
   * af.newSeries("a", [1]).sinh().round(3).toList(); // => [1.175]
   */
  sinh<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("sinh");
  }

  /**
   * The hyperbolic cosine.
   * @example
   * af.newSeries("a", [1]).cosh().round(3).toList(); // => [1.543]
   */
  cosh<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("cosh");
  }

  /**
   * The hyperbolic tangent.
   * @example
   * af.newSeries("a", [0, Infinity]).tanh().toList(); // => [0, 1]
   */
  tanh<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("tanh");
  }

  /**
   * The inverse hyperbolic sine.
   * @example
   * af.newSeries("a", [1]).arcsinh().round(3).toList(); // => [0.881]
   */
  arcsinh<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("arcsinh");
  }

  /**
   * The inverse hyperbolic cosine.
   * @example
   * af.newSeries("a", [1, 0]).arccosh().toList(); // => [0, NaN]
   */
  arccosh<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("arccosh");
  }

  /**
   * The inverse hyperbolic tangent.
   * @example
   * af.newSeries("a", [0, 1]).arctanh().toList(); // => [0, Infinity]
   */
  arctanh<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("arctanh");
  }
}
