import { flag, parseOptions, wholeFrom } from "../../plan/options.ts";
import { Namespace } from "../methods/base.ts";
import { valueNode } from "../operands.ts";
import type { Apply } from "../types/cells.ts";
import type {
  Host,
  Mapped,
  OnOwn,
  Operand,
  Own,
  ReadsOf,
  Receiver,
  Reduced,
  Steering,
  ValueInput,
} from "../types/expr.ts";
import { type Text, textNode } from "./text.ts";

/** The items of a receiver's lists, apart from null. */
type Item<Self extends Receiver> = OnOwn<"item", Self>;

/** Methods on the List or Array in each row. A null list gives null. */
export class ListMethods<H extends Host> extends Namespace<H> {
  /**
   * The number of items, nulls included.
   * @example
   * af.newSeries("a", [[1, null], [], null]).list.len().toList(); // => [2, 0, null]
   */
  len<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("listLen");
  }

  /**
   * The item at an index, which counts from the end if it is negative. A list that is too short is an error, or with
   * `nullOnOob` gives null.
   * @example
   * af.newSeries("a", [[1, 2, 3], [4]]).list.get(0).toList(); // => [1, 4]
   * af.newSeries("a", [[1, 2, 3], [4]]).list.get(-2, { nullOnOob: true }).toList(); // => [2, null]
   */
  get<Self extends Receiver>(
    this: Self,
    index: number,
    options?: { readonly nullOnOob?: boolean },
  ): Mapped<Self, Item<Self> | null> {
    const { nullOnOob } = parseOptions("get", { nullOnOob: flag(false) }, options);
    return nullOnOob || index < 0
      ? this.call("listAt", [], { index, nullOnOob })
      : this.call("listGet", [], { index });
  }

  /**
   * Up to `length` items from an offset, which counts from the end if it is negative. Without a length, all the rest.
   * @example
   * af.newSeries("a", [[1, 2, 3], [4]]).list.slice(1).toList(); // => [[2, 3], []]
   */
  slice<Self extends Receiver>(this: Self, offset: number, length?: number | null): Mapped<Self, Own<Self>> {
    return this.call("listSlice", [], { offset, length });
  }

  /**
   * The first `n` items, 5 by default.
   * @example
   * af.newSeries("a", [[1, 2, 3], [4]]).list.head(2).toList(); // => [[1, 2], [4]]
   */
  head<Self extends Receiver>(this: Self, n = 5): Mapped<Self, Own<Self>> {
    return this.call("listSlice", [], { offset: 0, length: wholeFrom(0)(n, "head: n") });
  }

  /**
   * The last `n` items, 5 by default.
   * @example
   * af.newSeries("a", [[1, 2, 3], [4]]).list.tail(2).toList(); // => [[2, 3], [4]]
   */
  tail<Self extends Receiver>(this: Self, n = 5): Mapped<Self, Own<Self>> {
    return this.call("listSlice", [], { offset: 0 - wholeFrom(0)(n, "tail: n"), length: n });
  }

  /**
   * The first item, or null for an empty list.
   * @example
   * af.newSeries("a", [[1, 2], []]).list.first().toList(); // => [1, null]
   */
  first<Self extends Receiver>(this: Self): Mapped<Self, Item<Self> | null> {
    return this.call("listFirst");
  }

  /**
   * The last item, or null for an empty list.
   * @example
   * af.newSeries("a", [[1, 2], []]).list.last().toList(); // => [2, null]
   */
  last<Self extends Receiver>(this: Self): Mapped<Self, Item<Self> | null> {
    return this.call("listLast");
  }

  /**
   * Whether an item is in the list. A string is text, and null finds a null item.
   * @example
   * af.newSeries("a", [[1, 2], [null], null]).list.contains(2).toList(); // => [true, false, null]
   */
  contains<const Sought extends Operand, Self extends Receiver>(
    this: Self,
    item: Sought,
  ): Mapped<Self, boolean, Steering<ReadsOf<Sought>>> {
    return this.call("listContains", [valueNode(item)]);
  }

  /**
   * The smallest item. Nulls are skipped, and so is NaN unless there is nothing else.
   * @example
   * af.newSeries("a", [[2, null, 1], []]).list.min().toList(); // => [1, null]
   */
  min<Self extends Receiver>(this: Self): Mapped<Self, Item<Self> | null> {
    return this.call("listMin");
  }

  /**
   * The largest item. Nulls are skipped, and so is NaN unless there is nothing else.
   * @example
   * af.newSeries("a", [["b", "c", "a"]]).list.max().toList(); // => ["c"]
   */
  max<Self extends Receiver>(this: Self): Mapped<Self, Item<Self> | null> {
    return this.call("listMax");
  }

  /**
   * The sum of the items that are not null: 0 if there are none.
   * @example
   * af.newSeries("a", [[1, null, 2], []]).list.sum().toList(); // => [3, 0]
   */
  sum<Self extends Receiver>(this: Self): Mapped<Self, Apply<"number", Item<Self>>> {
    return this.call("listSum");
  }

  /**
   * The mean of the items that are not null.
   * @example
   * af.newSeries("a", [[1, null, 2], []]).list.mean().toList(); // => [1.5, null]
   */
  mean<Self extends Receiver>(this: Self): Mapped<Self, Apply<"mean", Item<Self>> | null> {
    return this.call("listMean");
  }

  /**
   * The median of the items that are not null.
   * @example
   * af.newSeries("a", [[9, 1, 2]]).list.median().toList(); // => [2]
   */
  median<Self extends Receiver>(this: Self): Mapped<Self, Apply<"mean", Item<Self>> | null> {
    return this.call("listMedian");
  }

  /**
   * Sorts each list. Nulls come first in both directions, unless `nullsLast` is set.
   * @example
   * af.newSeries("a", [[1, null, 2]]).list.sort({ descending: true }).toList(); // => [[null, 2, 1]]
   */
  sort<Self extends Receiver>(
    this: Self,
    options?: { readonly descending?: boolean; readonly nullsLast?: boolean },
  ): Mapped<Self> {
    return this.call("listSort", [], options);
  }

  /**
   * A List of the distinct items, by first appearance. `maintainOrder: false` allows any order.
   * @example
   * af.newSeries("a", [[2, 1, 2, null, null]]).list.unique().toList(); // => [[2, 1, null]]
   */
  unique<Self extends Receiver>(this: Self, options?: { readonly maintainOrder?: boolean }): Mapped<Self> {
    return this.call("listUnique", [], options);
  }

  /**
   * Joins a list of text. Nulls are left out; with `ignoreNulls: false` any null makes the result null.
   * @example
   * af.newSeries("a", [["x", null, "y"], []]).list.join("-").toList(); // => ["x-y", ""]
   */
  join<Separator extends Text, Self extends Receiver>(
    this: Self,
    separator: Separator,
    options?: { readonly ignoreNulls?: boolean },
  ): Mapped<Self, string | null, ValueInput<Separator>> {
    return this.call("listJoin", [textNode(separator, "join: the separator")], options);
  }
}

/** The method of `.str` that joins all values, which is written with lists. */
export abstract class TextJoinMethods<H extends Host> extends Namespace<H> {
  /**
   * All the values as one text. Nulls are left out; with `ignoreNulls: false` any null makes the result null.
   * @example
   * af.newSeries("a", ["x", null, "y"]).str.join({ delimiter: "-" }); // => "x-y"
   */
  join<Self extends Receiver>(
    this: Self,
    options?: { readonly delimiter?: string; readonly ignoreNulls?: boolean },
  ): Reduced<Self, string | null> {
    return this.call("strJoin", [], options);
  }
}
