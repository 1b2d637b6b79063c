import { Namespace } from "../methods/base.ts";
import type { MayBeEmpty } from "../types/cells.ts";
import type { Filled, Host, Receiver } from "../types/expr.ts";

/** Methods on Categorical and Enum. */
export class CategoryMethods<H extends Host> extends Namespace<H> {
  /**
   * The categories, as String: all that an Enum declares, or those that a Categorical holds, by first appearance.
   * @example
   * af.newSeries("a", ["M"], af.Enum(["S", "M"])).cat.getCategories().toList(); // => ["S", "M"]
   * af.newSeries("a", ["b", null, "a", "b"], af.Categorical).cat.getCategories().toList(); // => ["b", "a"]
   */
  getCategories<Self extends Receiver>(this: Self): Filled<Self, string | MayBeEmpty> {
    return this.call("getCategories");
  }
}
