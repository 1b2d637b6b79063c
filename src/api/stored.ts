import type { ExprNode } from "../plan/nodes.ts";
import { saveExpr, savePlan } from "../plan/serialize/save.ts";
import { LazyFrameBase } from "./lazy-frame.ts";
import { nodeKey } from "./operands.ts";
import { stateKey } from "./state.ts";
import type { EditionName } from "./types/wrappers.ts";

/** The methods of Expr that store it. */
export abstract class StoredExprMethods {
  /** @internal */
  abstract readonly [nodeKey]: ExprNode;

  /**
   * The expression as JSON text, which `deserializeExpr` reads. One that holds a callback is refused.
   * @example
   * JSON.parse(af.col("a").serialize()).nodes; // => [{ kind: "column", name: "a" }]
   */
  serialize(): string {
    return saveExpr(this[nodeKey]);
  }

  /**
   * The document that `serialize` writes, so that an expression can be part of a larger JSON value.
   * @example
   * const { rule } = JSON.parse(JSON.stringify({ rule: af.col("a").gt(1) }));
   * af.fromDict({ a: [1, 2] }).filter(af.deserializeExpr(JSON.stringify(rule))).toDict(); // => { a: [2] }
   */
  toJSON(): object {
    return JSON.parse(this.serialize());
  }
}

/** The method of LazyFrame that stores its query. */
export abstract class StoredPlanMethods<E extends EditionName, Native, Columns> extends LazyFrameBase<
  E,
  Native,
  Columns
> {
  /**
   * The query without its sources, as JSON text that `deserializePlan` reads. One that holds a callback is refused.
   * @example
   * JSON.parse(af.fromDict({ a: [1] }).lazy().head(1).serialize()).sources; // => 1
   */
  serialize(): string {
    return savePlan(this[stateKey].query);
  }
}
