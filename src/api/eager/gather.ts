import { DataFrameBase } from "../data-frame.ts";
import { stateKey } from "../state.ts";
import type { Computed, ReadsOf } from "../types/expr.ts";
import type { Having } from "../types/frame.ts";
import type { DataFrame } from "../types/wrappers.ts";
import { rowsAt } from "./rows-at.ts";

/** The method of DataFrame that takes any rows, in any order. */
export abstract class GatherRowsMethods<Native, Columns> extends DataFrameBase<Native, Columns> {
  /**
   * The rows at some indices, which may repeat. A negative one counts from the end, and a null gives a row of nulls.
   * One that is out of range is an error, or with `nullOnOob` such a row too.
   * @example
   * af.fromDict({ a: [7, 8, 9] }).gather([-1, 0, 0]).toDict(); // => { a: [9, 7, 7] }
   */
  gather<Indices extends number | Computed | ArrayLike<number | bigint | null>>(
    this: Having<Columns, ReadsOf<Indices>>,
    indices: Indices,
    options?: { readonly nullOnOob?: boolean },
  ): DataFrame<Native, Columns>;
  gather(indices: number, options?: { readonly nullOnOob?: boolean }): unknown {
    return rowsAt(this[stateKey].frame, (positions) => positions.gather(indices, options));
  }
}
