import { withPositional } from "../../plan/options.ts";
import { columnNodes, splitOptions } from "../operands.ts";
import type { Computed } from "../types/expr.ts";
import type { Amended, Framed, FrameHost, Seen } from "../types/frame.ts";
import type { SideBySide } from "../types/joins.ts";
import { FrameBase } from "./base.ts";

type Predicates = (Computed | readonly Computed[])[];

/** The join by conditions. */
export abstract class JoinWhereVerbs extends FrameBase {
  /**
   * Pairs the rows for which all predicates are true, by left row and then right row. A right name that the left has too
   * gets the `suffix`, "_right" by default, in the predicates as well. Equalities between the two sides are matched as in
   * `join`. Without any, the first two inequalities are matched by sorting, so a lookup of intervals tries no other pairs.
   * @example
   * const bands = af.fromDict({ from: [0, 18], to: [18, 65], band: ["child", "adult"] });
   * const inBand = af.col("age").isBetween("from", "to", { closed: "left" });
   * af.fromDict({ age: [30, 5, 70] }).joinWhere(bands, inBand).toDict().band; // => ["adult", "child"]
   */
  joinWhere<Right, F extends Framed, Columns, Known, Suffix extends string = "_right">(
    this: F & Seen<Columns, Known>,
    other: Framed<FrameHost<"eager" | NoInfer<F["~frame"]["kind"]>>> & Seen<unknown, Right>,
    ...args: Predicates | [...predicates: Predicates, options: { readonly suffix?: Suffix }]
  ): Amended<F, Known, SideBySide<Columns, Right, NoInfer<Suffix>, Known>>;
  joinWhere(other: unknown, ...args: unknown[]): unknown {
    const [terms, options] = splitOptions(args);
    return this.apply("joinWhere", withPositional("joinWhere", options, { predicates: columnNodes(terms) }), [
      other,
    ]);
  }
}
