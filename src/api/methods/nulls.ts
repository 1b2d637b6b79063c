import { InvalidOperationError } from "../../types/errors.ts";
import { isPlainObject } from "../../types/values.ts";
import { valueNode } from "../operands.ts";
import type { MayBeEmpty, NullsIn } from "../types/cells.ts";
import type {
  CellOfOperand,
  Changed,
  Fewer,
  Filled,
  Host,
  Operand,
  Own,
  OwnCell,
  ReadsOf,
  Receiver,
  Steering,
} from "../types/expr.ts";
import { Methods } from "./base.ts";

/** A way to fill nulls from the column itself. */
export interface FillNullOptions {
  /** The last value before, the next value after, a statistic of all values, or a constant. */
  readonly strategy: "forward" | "backward" | "min" | "max" | "mean" | "zero" | "one";
  /** How many nulls in a row "forward" and "backward" fill. All, by default. */
  readonly limit?: number;
}

/** What a fill adds to the values. A strategy may find nothing to fill with. */
type FillOf<Self extends Receiver, Fill> = Fill extends FillNullOptions
  ? NullsIn<OwnCell<Self>> | (Fill["strategy"] extends "mean" | "zero" | "one" ? Changed<Self> : never)
  : CellOfOperand<Fill>;

/** Methods that fill or drop missing values. */
export abstract class NullMethods<H extends Host> extends Methods<H> {
  /**
   * Puts a value in place of null, or fills by a strategy. A string is text. An object is taken for `FillNullOptions`
   * if it has one of their names, and otherwise for a Struct.
   * @example
   * af.newSeries("a", [1, null, NaN]).fillNull(0).toList(); // => [1, 0, NaN]
   * af.newSeries("a", [1, null, null]).fillNull({ strategy: "forward", limit: 1 }).toList(); // => [1, 1, null]
   */
  fillNull<const Fill extends FillNullOptions | NonNullable<Operand>, Self extends Receiver>(
    this: Self,
    value: Fill,
  ): Filled<Self, Own<Self> | FillOf<Self, Fill>, Steering<ReadsOf<Fill>>> {
    if (value === undefined || value === null)
      throw new InvalidOperationError("fillNull: give a value or a strategy");
    const isOptions = isPlainObject(value) && ("strategy" in value || "limit" in value);
    return isOptions ? this.call("fillNullByStrategy", [], value) : this.call("fillNull", [valueNode(value)]);
  }

  /**
   * The values that are not null.
   * @example
   * af.newSeries("a", [1, null, NaN]).dropNulls().toList(); // => [1, NaN]
   */
  dropNulls<Self extends Receiver>(this: Self): Filled<Self, Own<Self> | MayBeEmpty> {
    return this.call("dropNulls");
  }

  /**
   * The values that are not NaN.
   * @example
   * af.newSeries("a", [1, null, NaN]).dropNans().toList(); // => [1, null]
   */
  dropNans<Self extends Receiver>(this: Self): Fewer<Self> {
    return this.call("dropNans");
  }
}
