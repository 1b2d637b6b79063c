import { type ExprNode, makeNode } from "../plan/nodes.ts";
import type { Selector as Choice } from "../plan/selectors.ts";
import { Expr } from "./expr.ts";
import { nodeKey, valueNode } from "./operands.ts";
import type { Operand, ReadsOf } from "./types/expr.ts";

const selectorKey = Symbol.for("anyframe.selector");

export function choiceNode(selector: Choice): ExprNode {
  return makeNode({ kind: "selector", selector });
}

/**
 * A set of columns, chosen once the schema is known. With another selector, `and`, `or`, `sub` and `not` are set
 * operations; with anything else they compute on the columns.
 * @example
 * const df = af.fromDict({ a: [1], b: ["x"], c: [true] });
 * df.select(af.selectors.numeric().or(af.selectors.boolean())).columns; // => ["a", "c"]
 */
export class Selector extends Expr<string, never> {
  private readonly [selectorKey] = true;

  private combine(how: "and" | "or" | "sub", other: unknown): Selector | undefined {
    if (typeof other !== "object" || other === null || !(selectorKey in other)) return undefined;
    return new Selector(makeNode({ kind: "combination", how, args: [this[nodeKey], valueNode(other)] }));
  }

  /** The columns that both choose. */
  override and(other: Selector): Selector;
  override and<Other extends Operand>(other: Other): Expr<string, ReadsOf<Other>>;
  override and(other: Operand): Expr {
    return this.combine("and", other) ?? super.and(other);
  }

  /** The columns that either chooses. */
  override or(other: Selector): Selector;
  override or<Other extends Operand>(other: Other): Expr<string, ReadsOf<Other>>;
  override or(other: Operand): Expr {
    return this.combine("or", other) ?? super.or(other);
  }

  /** The columns that this chooses and the other does not. */
  override sub(other: Selector): Selector;
  override sub<Other extends Operand>(other: Other): Expr<string, ReadsOf<Other>>;
  override sub(other: Operand): Expr {
    return this.combine("sub", other) ?? super.sub(other);
  }

  /** The columns that this does not choose. */
  override not(): Selector {
    return new Selector(choiceNode({ by: "all" })).sub(this);
  }
}
