import type { CallName, ExprNode } from "../../plan/nodes.ts";
import { callNode } from "../../plan/nodes.ts";
import { callIn, editionOf } from "../edition.ts";
import { columnNodes, predicateNodes, valueNode } from "../operands.ts";
import { choiceNode } from "../selector.ts";
import type { AllOf } from "../types/columns.ts";
import type {
  Amended,
  ConstraintsIn,
  Framed,
  Having,
  IntoColumns,
  IntoOutputs,
  Reading,
  Seen,
} from "../types/frame.ts";
import type { OwnOrNull } from "../types/reshape.ts";
import { FrameBase } from "./base.ts";

/** Verbs that are short for a `select` or a `filter`. */
export abstract class ShortcutVerbs extends FrameBase {
  /** @internal */
  onEachColumn(op: CallName, args: readonly ExprNode[] = [], options?: unknown): unknown {
    return this.apply("select", {
      exprs: callIn(editionOf(this.state.home), op, [choiceNode({ by: "all" }), ...args], options),
    });
  }

  /**
   * One row, with the number of values in each column that are not null.
   * @example
   * af.fromDict({ a: [1, null, 3] }).count().toDict(); // => { a: [2] }
   */
  count<F extends Framed, Columns, Known>(
    this: F & Seen<Columns, Known>,
  ): Amended<F, Known, AllOf<Known, number>>;
  count(): unknown {
    return this.onEachColumn("count");
  }

  /**
   * Moves all values `n` rows down, 1 by default, or up if `n` is negative. The rows left over are null.
   * @example
   * af.fromDict({ a: [1, null, 3] }).shift().toDict(); // => { a: [null, 1, null] }
   */
  shift<F extends Framed, Columns, Known>(
    this: F & Seen<Columns, Known>,
    n?: number,
  ): Amended<F, Known, OwnOrNull<Known>>;
  shift(n?: number): unknown {
    return this.onEachColumn("shift", [], { n });
  }

  /**
   * Drops the rows for which all predicates are true. A row for which they give null stays.
   * @example
   * af.fromDict({ a: [1, null, 3] }).remove(af.col("a").gt(1)).toDict(); // => { a: [1, null] }
   */
  remove<const Args extends readonly IntoOutputs[], F extends Framed>(
    this: Having<F, ConstraintsIn<Args[number]>>,
    ...predicates: Args
  ): F;
  remove(...predicates: unknown[]): unknown {
    const terms = predicateNodes(predicates);
    const stays = callNode("neMissing", [callNode("allHorizontal", terms), valueNode(true)]);
    return this.apply("filter", { predicates: terms.length > 0 ? stays : [] });
  }

  /**
   * Drops the rows that have NaN in one of these columns, by default in any.
   * @example
   * af.fromDict({ a: [1, null, Number.NaN] }).dropNans().toDict(); // => { a: [1, null] }
   */
  dropNans<const Subset extends readonly IntoColumns[], F extends Framed>(
    this: Reading<F, Subset[number]>,
    ...subset: Subset
  ): F;
  dropNans(...subset: unknown[]): unknown {
    const columns =
      subset.length > 0 ? columnNodes(subset) : [choiceNode({ by: "kinds", kinds: ["Float32", "Float64"] })];
    const predicates = columns.map((each) =>
      callNode("neMissing", [callNode("isNan", [each]), valueNode(true)]),
    );
    return this.apply("filter", { predicates });
  }
}
