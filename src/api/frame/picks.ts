import { withPositional } from "../../plan/options.ts";
import { withNodes } from "../operands.ts";
import type { FrameHost, IntoColumns, Merged, Reading, Same } from "../types/frame.ts";
import { FrameBase } from "./base.ts";

/** Options of `topK`. */
export interface TopKOptions<By extends IntoColumns = IntoColumns> {
  /** The columns or expressions that rank the rows. */
  readonly by: By;
  /** Takes the smallest instead, for all keys or for each. */
  readonly reverse?: boolean | readonly boolean[];
}

/** Verbs that pick or number rows by their position or rank. */
export abstract class PickVerbs<H extends FrameHost> extends FrameBase<H> {
  /**
   * The `k` rows with the largest keys, largest first. Nulls rank last, and ties keep their order.
   * @example
   * af.fromDict({ a: [1, null, 3, 2] }).topK(2, { by: "a" }).toDict(); // => { a: [3, 2] }
   */
  topK<const By extends IntoColumns>(this: Reading<H, By>, k: number, options: TopKOptions<By>): Same<H>;
  topK(k: number, options: unknown): unknown {
    return this.apply("topK", withPositional("topK", withNodes(options, "by"), { k }));
  }

  /**
   * Every `n`th row, starting with the one at `offset`.
   * @example
   * af.fromDict({ a: [1, 2, 3, 4] }).gatherEvery(2, 1).toDict(); // => { a: [2, 4] }
   */
  gatherEvery(n: number, offset?: number): Same<H> {
    return this.apply("gatherEvery", { n, offset });
  }

  /**
   * The rows from last to first.
   * @example
   * af.fromDict({ a: [1, 2] }).reverse().toDict(); // => { a: [2, 1] }
   */
  reverse(): Same<H> {
    return this.apply("reverse", {});
  }

  /**
   * Puts a column in front, "index" by default, that numbers the rows from 0. With `orderBy` it numbers them in
   * that order, and leaves them where they are.
   * @example
   * af.fromDict({ a: [9, 7] }).withRowIndex("rank", { orderBy: "a" }).toDict(); // => { rank: [1, 0], a: [9, 7] }
   */
  withRowIndex<
    Name extends string = "index",
    const Order extends IntoColumns = never,
    Own extends FrameHost = H,
  >(
    this: Reading<H, Order>,
    name?: Name,
    options?: { readonly orderBy?: Order },
  ): NoInfer<Same<Own, Merged<Own["columns"], Record<Name, number>>>>;
  withRowIndex(name?: string, options?: unknown): unknown {
    return this.apply(
      "withRowIndex",
      withPositional("withRowIndex", withNodes(options, "orderBy"), { name }),
    );
  }
}
