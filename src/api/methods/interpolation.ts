import { columnNode } from "../operands.ts";
import type { ColumnsIn, Computed, Host, Mapped } from "../types/expr.ts";
import { Methods } from "./base.ts";

/** Methods that fill nulls from the values on both sides. */
export abstract class InterpolationMethods<H extends Host> extends Methods<H> {
  /**
   * Fills the nulls between two values: along a straight line, which makes floats of integers, or with the nearer one.
   * @example
   * af.newSeries("a", [null, 1, null, 4]).interpolate().toList(); // => [null, 1, 2.5, 4]
   */
  interpolate(options?: { readonly method?: "linear" | "nearest" }): Mapped<H> {
    return this.call("interpolate", [], options);
  }

  /**
   * Fills the nulls between two values along a straight line, with another column, in any order, as the positions.
   * A row without a position stays as it is. A string is a column.
   * @example
   * af.newSeries("a", [0, null, 8]).interpolateBy(af.newSeries("t", [0, 1, 4])).toList(); // => [0, 2, 8]
   */
  interpolateBy<const By extends Computed | string>(by: By): Mapped<H, number, ColumnsIn<By>> {
    return this.call("interpolateBy", [columnNode(by)]);
  }
}
