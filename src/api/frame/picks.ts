import { withPositional } from "../../plan/options.ts";
import { withNodes } from "../operands.ts";
import type { Merged } from "../types/columns.ts";
import type { ColumnsIn } from "../types/expr.ts";
import type { Amended, Framed, IntoColumns, Reading, Using } from "../types/frame.ts";
import { FrameBase } from "./base.ts";

/** Options of `topK`. */
export interface TopKOptions<By extends IntoColumns = IntoColumns> {
  /** The columns or expressions that rank the rows. */
  readonly by: By;
  /** Takes the smallest instead, for all keys or for each. */
  readonly reverse?: boolean | readonly boolean[];
}

/** Verbs that pick or number rows by their position or rank. */
export abstract class PickVerbs extends FrameBase {
  /**
   * The `k` rows with the largest keys, largest first. Nulls rank last, and ties keep their order.
   * @example
   * af.fromDict({ a: [1, null, 3, 2] }).topK(2, { by: "a" }).toDict(); // => { a: [3, 2] }
   */
  topK<const By extends IntoColumns, F extends Framed>(
    this: Reading<F, By>,
    k: number,
    options: TopKOptions<By>,
  ): F;
  topK(k: number, options: unknown): unknown {
    return this.apply("topK", withPositional("topK", withNodes(options, "by"), { k }));
  }

  /**
   * Every `n`th row, starting with the one at `offset`.
   * @example
   * af.fromDict({ a: [1, 2, 3, 4] }).gatherEvery(2, 1).toDict(); // => { a: [2, 4] }
   */
  gatherEvery<F extends Framed>(this: F, n: number, offset?: number): F;
  gatherEvery(n: number, offset?: number): unknown {
    return this.apply("gatherEvery", { n, offset });
  }

  /**
   * The rows from last to first.
   * @example
   * af.fromDict({ a: [1, 2] }).reverse().toDict(); // => { a: [2, 1] }
   */
  reverse<F extends Framed>(this: F): F;
  reverse(): unknown {
    return this.apply("reverse", {});
  }

  /**
   * Puts a column in front, "index" by default, that numbers the rows from 0. With `orderBy` it numbers them in
   * that order, and leaves them where they are.
   * @example
   * af.fromDict({ a: [9, 7] }).withRowIndex("rank", { orderBy: "a" }).toDict(); // => { rank: [1, 0], a: [9, 7] }
   */
  withRowIndex<
    F extends Framed,
    Columns,
    Known,
    Name extends string = "index",
    const Order extends IntoColumns = never,
  >(
    this: Using<F, Columns, Known, ColumnsIn<Order>>,
    name?: Name,
    options?: { readonly orderBy?: Order },
  ): Amended<F, Known, Merged<Columns, { [Each in NoInfer<Name>]: number }, Known>>;
  withRowIndex(name?: string, options?: unknown): unknown {
    return this.apply(
      "withRowIndex",
      withPositional("withRowIndex", withNodes(options, "orderBy"), { name }),
    );
  }
}
