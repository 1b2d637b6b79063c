import { DataFrameBase } from "../data-frame.ts";
import { stateKey } from "../state.ts";
import type { Nullable } from "../types/columns.ts";
import type { Computed, NoOptions, NullUnless, ReadsOf } from "../types/expr.ts";
import type { Amended, Framed, Only, Using } from "../types/frame.ts";
import type { EditionName } from "../types/wrappers.ts";
import { rowsAt } from "./rows-at.ts";

/** The method of DataFrame that takes any rows, in any order. */
export abstract class GatherRowsMethods<E extends EditionName, Native, Columns> extends DataFrameBase<
  E,
  Native,
  Columns
> {
  /**
   * The rows at some indices, which may repeat. A negative one counts from the end, and a null gives a row of nulls.
   * One that is out of range is an error, or with `nullOnOob` such a row too.
   * @example
   * af.fromDict({ a: [7, 8, 9] }).gather([-1, 0, 0]).toDict(); // => { a: [9, 7, 7] }
   */
  gather<
    Indices extends number | Computed | ArrayLike<number | bigint | null>,
    F extends Framed,
    Columns,
    Known,
    const Options extends { readonly nullOnOob?: boolean } = NoOptions,
  >(
    this: Using<F, Columns, Known, ReadsOf<Indices>>,
    indices: Indices,
    options?: Only<Options, { readonly nullOnOob?: boolean }>,
  ): [Indices, NullUnless<Options, "nullOnOob", false>] extends [number | ArrayLike<number | bigint>, never]
    ? F
    : Amended<F, Known, Nullable<Known>>;
  gather(indices: number, options?: { readonly nullOnOob?: boolean }): unknown {
    return rowsAt(this[stateKey].frame, (positions) => positions.gather(indices, options));
  }
}
