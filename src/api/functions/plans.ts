import { loadExpr, loadPlan } from "../../plan/serialize/load.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { lazyFrameOf } from "../edition.ts";
import { checkRunnable } from "../frame/apply.ts";
import { queryOf } from "../query-of.ts";
import { stateKey } from "../state.ts";
import type { DataFrame, Expr, LazyFrame } from "../types/wrappers.ts";
import { Functions } from "./base.ts";

/** Reads stored expressions and queries. */
export class StoredFunctions extends Functions {
  /**
   * The expression that `expr.serialize()` stored. Text that is no such expression raises ParseError.
   * @example
   * const doubled = af.deserializeExpr(af.col("a").mul(2).serialize());
   * af.fromDict({ a: [1, 2] }).select(doubled).toDict(); // => { a: [2, 4] }
   */
  deserializeExpr(json: string): Expr {
    const node = loadExpr(json);
    return node.kind === "selector" || node.kind === "combination"
      ? (new this.edition.Selector(node) as Expr)
      : this.expr(node);
  }

  /**
   * The query that `lazyFrame.serialize()` stored, on the given frames. They stand for its distinct sources, in
   * the order in which the query names them, and the result belongs to the backend of the first.
   * @example
   * const json = af.fromDict({ a: [0] }).lazy().filter(af.col("a").gt(1)).serialize();
   * af.deserializePlan(json, [af.fromDict({ a: [1, 2] })]).collectSync().toDict(); // => { a: [2] }
   */
  deserializePlan(
    json: string,
    sources: DataFrame | LazyFrame | readonly (DataFrame | LazyFrame)[],
  ): LazyFrame {
    const frames = [sources].flat();
    const queries = frames.map((frame) => queryOf("deserializePlan", frame));
    if (frames.length === 0) throw new InvalidOperationError("deserializePlan: give at least one source");
    const query = loadPlan(json, queries);
    const home = { ...frames[0][stateKey].home, runtime: this.edition, open: query.open };
    checkRunnable(query, queries, home);
    return lazyFrameOf(query, home);
  }
}
