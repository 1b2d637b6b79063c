import { Frame } from "../../backend/frame.ts";
import { computeFrame } from "../../backend/run.ts";
import { nullColumn } from "../../column/column.ts";
import { tableOfColumns, takeRows } from "../../column/table.ts";
import { callNode } from "../../plan/nodes.ts";
import { wholeFrom } from "../../plan/options.ts";
import { resolveExprs } from "../../plan/resolve.ts";
import { select } from "../../plan/verbs/columns.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { checkRowCount } from "../../types/limits.ts";
import { DataFrame } from "../data-frame.ts";
import { Expr } from "../expr.ts";
import type { SampleOptions } from "../methods/shape.ts";
import { nodeKey } from "../operands.ts";
import { stateKey } from "../state.ts";
import type { Computed, ReadsOf } from "../types/expr.ts";
import type { Having } from "../types/frame.ts";
import { AnalysisMethods } from "./analysis.ts";
import { rowNumbers } from "./partition.ts";

/** The methods of DataFrame that take any rows, in any order. */
export abstract class SamplingMethods<Native, Columns> extends AnalysisMethods<Native, Columns> {
  /** The rows whose positions an expression picks. Columns keep their native values. */
  private rowsAt(pick: (positions: Expr) => Expr): DataFrame<Native, Columns> {
    const { frame, home } = this[stateKey];
    const outputs = resolveExprs([pick(new Expr(callNode("rowIndex", [])))[nodeKey]], frame.fields);
    if (outputs.length !== 1) throw new InvalidOperationError("gather: the indices must be one column");
    const [positions] = computeFrame(select(frame.asSource(), outputs), home).table().slots.values();
    const column = positions.read();
    return new DataFrame(new Frame(home, takeRows(this.table, rowNumbers(column), column.validity !== null)));
  }

  /**
   * The rows at some indices, which may repeat. A negative one counts from the end, and a null gives a row of nulls.
   * One that is out of range is an error, or with `nullOnOob` such a row too.
   * @example
   * af.fromDict({ a: [7, 8, 9] }).gather([-1, 0, 0]).toDict(); // => { a: [9, 7, 7] }
   */
  gather<Indices extends number | Computed | ArrayLike<number | bigint | null>>(
    this: Having<Columns, ReadsOf<Indices>>,
    indices: Indices,
    options?: { readonly nullOnOob?: boolean },
  ): DataFrame<Native, Columns>;
  gather(indices: number, options?: { readonly nullOnOob?: boolean }): unknown {
    return this.rowsAt((positions) => positions.gather(indices, options));
  }

  /**
   * Rows drawn at random: one, `n` or a `fraction` of them. A `seed` gives the same rows on every backend.
   * @example
   * af.fromDict({ a: [1, 2, 3, 4] }).sample({ fraction: 0.5, seed: 1 }).shape; // => [2, 1]
   */
  sample(options?: SampleOptions): DataFrame<Native, Columns> {
    return this.rowsAt((positions) => positions.sample(options));
  }

  /**
   * The same schema with no rows, or with `n` rows of nulls.
   * @example
   * af.fromDict({ a: [1, 2] }).clear(1).toDict(); // => { a: [null] }
   */
  clear(n = 0): DataFrame<Native, Columns> {
    const height = this.perform("clear", () => checkRowCount(wholeFrom(0)(n, "n")));
    const { frame, home } = this[stateKey];
    const columns = Array.from(
      frame.fields,
      ([name, { dtype }]) => [name, nullColumn(dtype, height)] as const,
    );
    return new DataFrame(new Frame(home, tableOfColumns(columns)));
  }
}
