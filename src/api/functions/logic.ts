import { extended } from "../chain.ts";
import { columnNodes, splitOptions } from "../operands.ts";
import type { LengthIn, NullsIn, Present, TraitsIn } from "../types/cells.ts";
import type { Across, CellAcross, Operand } from "../types/expr.ts";
import type { ConstraintsIn, IntoOutputs } from "../types/frame.ts";
import type { EditionName } from "../types/wrappers.ts";
import type { LengthOf } from "../when.ts";
import { condition, When } from "../when.ts";
import { Functions } from "./base.ts";

/** Options of `allHorizontal` and `anyHorizontal`. */
export interface HorizontalOptions {
  /** Leaves nulls out. By default the logic is three-valued. */
  readonly ignoreNulls?: boolean;
}

/** Conditions and choices across columns. */
export class LogicFunctions<E extends EditionName> extends Functions<E> {
  /**
   * The first value in each row that is not null. A string is a column.
   * @example
   * af.fromDict({ a: [null, 1], b: [2, 3] }).select(af.coalesce("a", "b")).toDict(); // => { a: [2, 1] }
   */
  coalesce<const Args extends readonly Operand[]>(
    ...exprs: Args
  ): Across<
    E,
    Args,
    | Present<CellAcross<Args>>
    | LengthIn<CellAcross<Args>>
    | NullsIn<CellAcross<Args extends readonly [...unknown[], infer Last] ? [Last] : Args>>
  > {
    return this.call("coalesce", columnNodes(exprs));
  }

  /**
   * Whether every value in the row is true. `HorizontalOptions` may follow the columns.
   * @example
   * af.fromDict({ a: [true, true], b: [true, false] }).select(af.allHorizontal("a", "b")).toDict(); // => { a: [true, false] }
   */
  allHorizontal<const Args extends readonly (Operand | HorizontalOptions)[]>(
    ...args: Args
  ): Across<E, Args, boolean | TraitsIn<CellAcross<Args>>> {
    const [exprs, options] = splitOptions(args);
    return this.call("allHorizontal", columnNodes(exprs), options);
  }

  /**
   * Whether some value in the row is true. `HorizontalOptions` may follow the columns.
   * @example
   * const df = af.fromDict({ a: [false, true], b: [null, false] });
   * df.select(af.anyHorizontal("a", "b", { ignoreNulls: true })).toDict(); // => { a: [false, true] }
   */
  anyHorizontal<const Args extends readonly (Operand | HorizontalOptions)[]>(
    ...args: Args
  ): Across<E, Args, boolean | TraitsIn<CellAcross<Args>>> {
    const [exprs, options] = splitOptions(args);
    return this.call("anyHorizontal", columnNodes(exprs), options);
  }

  /**
   * Starts a choice between values. A row takes the first branch whose predicates are all true; null is not true.
   * @example
   * const sign = af.when(af.col("a").lt(0)).then(-1).otherwise(1);
   * af.fromDict({ a: [-4, 4] }).select({ sign }).toDict(); // => { sign: [-1, 1] }
   */
  when<const Args extends readonly IntoOutputs[]>(
    ...predicates: Args
  ): When<never, ConstraintsIn<Args[number]>, LengthOf<Args[number]>, E> {
    return new When(this.edition, extended(undefined, condition(predicates)));
  }
}
