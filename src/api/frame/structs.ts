import { withPositional } from "../../plan/options.ts";
import { columnNodes, splitOptions } from "../operands.ts";
import type { AnyColumns } from "../types/columns.ts";
import type { ColumnsIn } from "../types/expr.ts";
import type { Amended, Framed, IntoColumns, Using } from "../types/frame.ts";
import { FrameBase } from "./base.ts";

/** The verb on Struct columns. */
export abstract class StructVerbs extends FrameBase {
  /**
   * Puts the fields of Struct columns, by default all of them, in their place. A `separator` leads each field's
   * name with its column's, so that equal names do not collide.
   * @example
   * af.fromDict({ p: [{ x: 1 }], q: [{ x: 2 }] }).unnest("p", "q", { separator: "." }).columns; // => ["p.x", "q.x"]
   */
  unnest<const Args extends readonly IntoColumns[], F extends Framed, Columns, Known>(
    this: Using<F, Columns, Known, ColumnsIn<Args[number]>>,
    ...args: [...columns: Args, options: { readonly separator?: string }]
  ): Amended<F, Known, AnyColumns>;
  unnest<const Args extends readonly IntoColumns[], F extends Framed, Columns, Known>(
    this: Using<F, Columns, Known, ColumnsIn<Args[number]>>,
    ...columns: Args
  ): Amended<F, Known, AnyColumns>;
  unnest(...args: unknown[]): unknown {
    const [names, options] = splitOptions(args);
    const columns = names.length === 0 ? undefined : columnNodes(names);
    return this.apply("unnest", withPositional("unnest", options, { columns }));
  }
}
