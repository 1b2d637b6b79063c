import { type ExprNode, makeNode } from "../plan/nodes.ts";
import type { Selector as Choice } from "../plan/selectors.ts";
import { Methods } from "./methods/base.ts";
import { nodeKey, valueNode } from "./operands.ts";
import type { Anything, PerRow } from "./types/cells.ts";
import type { ColumnOf, ExprHost, Giving, Operand, ReadsOf } from "./types/expr.ts";
import type { EditionName } from "./types/wrappers.ts";

const selectorKey = Symbol.for("anyframe.selector");

export function choiceNode(selector: Choice): ExprNode {
  return makeNode({ kind: "selector", selector });
}

/** The set operation on two selectors, or undefined if `other` is something else. */
function combined<Result>(
  own: SelectorMethods<EditionName>,
  how: "and" | "or" | "sub",
  other: unknown,
): Result | undefined {
  if (typeof other !== "object" || other === null || !(selectorKey in other)) return undefined;
  const node = makeNode({ kind: "combination", how, args: [own[nodeKey], valueNode(other)] });
  return new own.edition.Selector(node) as Result;
}

/** The set operations of a selector. */
export type SetOperations<E extends EditionName> = Pick<
  SelectorMethods<E>,
  "~selector" | "and" | "or" | "sub" | "not"
>;

/** What a selector has in place of the operators of those names. */
export abstract class SelectorMethods<E extends EditionName> extends Methods<
  ExprHost<string, never, unknown, E>
> {
  /** Exists only for the compiler. */
  declare readonly "~selector": true;
  /** @internal */
  abstract readonly [nodeKey]: ExprNode;

  /** @internal */
  get [selectorKey](): true {
    return true;
  }

  /** The columns that both choose. */
  and(other: { readonly "~selector": true }): SelectorIn<E>;
  and<Other extends Operand>(other: Other): Giving<E, string, ReadsOf<Other>, Anything | null | PerRow>;
  and(other: unknown): unknown {
    return combined(this, "and", other) ?? this.connect("and", other);
  }

  /** The columns that either chooses. */
  or(other: { readonly "~selector": true }): SelectorIn<E>;
  or<Other extends Operand>(other: Other): Giving<E, string, ReadsOf<Other>, Anything | null | PerRow>;
  or(other: unknown): unknown {
    return combined(this, "or", other) ?? this.connect("or", other);
  }

  /** The columns that this chooses and the other does not. */
  sub(other: { readonly "~selector": true }): SelectorIn<E>;
  sub<Other extends Operand>(other: Other): Giving<E, string, ReadsOf<Other>, Anything | null | PerRow>;
  sub(other: unknown): unknown {
    return combined(this, "sub", other) ?? this.call("sub", [valueNode(other)]);
  }

  /** The columns that this does not choose. */
  not(): SelectorIn<E> {
    return (new this.edition.Selector(choiceNode({ by: "all" })) as SelectorMethods<E>).sub(this);
  }
}

/**
 * A set of columns, chosen once the schema is known. With another selector, `and`, `or`, `sub` and `not` are set
 * operations; with anything else they compute on the columns.
 * @example
 * const df = af.fromDict({ a: [1], b: ["x"], c: [true] });
 * df.select(af.selectors.numeric().or(af.selectors.boolean())).columns; // => ["a", "c"]
 */
export type Selector = SelectorIn<"full">;

export type SelectorIn<E extends EditionName> = SetOperations<E> & Giving<E, string, never, ColumnOf<string>>;
