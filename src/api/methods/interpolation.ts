import { columnNode } from "../operands.ts";
import type { Changed, ColumnsIn, Computed, Host, Mapped, Receiver, Steering } from "../types/expr.ts";
import { Methods } from "./base.ts";

/** Methods that fill nulls from the values on both sides. */
export abstract class InterpolationMethods<H extends Host> extends Methods<H> {
  /**
   * Fills the nulls between two values: along a straight line, which makes floats of integers, or with the nearer one.
   * @example
   * af.newSeries("a", [null, 1, null, 4]).interpolate().toList(); // => [null, 1, 2.5, 4]
   */
  interpolate<Self extends Receiver>(
    this: Self,
    options?: { readonly method?: "linear" | "nearest" },
  ): Mapped<Self, Changed<Self>> {
    return this.call("interpolate", [], options);
  }

  /**
   * Fills the nulls between two values along a straight line, with another column, in any order, as the positions.
   * A row without a position stays as it is. A string is a column.
   * @example
   * af.newSeries("a", [0, null, 8]).interpolateBy(af.newSeries("t", [0, 1, 4])).toList(); // => [0, 2, 8]
   */
  interpolateBy<const By extends Computed | string, Self extends Receiver>(
    this: Self,
    by: By,
  ): Mapped<Self, number, Steering<ColumnsIn<By>>> {
    return this.call("interpolateBy", [columnNode(by)]);
  }
}
