import { withPositional } from "../../plan/options.ts";
import { isPlainObject } from "../../types/values.ts";
import { columnNodes, optionalNodes, splitOptions, withNodes } from "../operands.ts";
import type { ColumnsIn, NoOptions } from "../types/expr.ts";
import type { Amended, Framed, IntoColumns, NamesIn, Only, Option, Same, Using } from "../types/frame.ts";
import type { Exploded, Unpivoted } from "../types/reshape.ts";
import { FrameBase } from "./base.ts";

/** Options of `explode`. */
export interface ExplodeOptions {
  /** With false, an empty list gives no row instead of a null. */
  readonly emptyAsNull?: boolean;
  /** With false, a null list gives no row instead of a null. */
  readonly keepNulls?: boolean;
}

/** Options of `unpivot`. */
export interface UnpivotOptions {
  /** The columns to stack; by default all that are not in `index`. */
  readonly on?: IntoColumns;
  /** The columns that identify a row, and are repeated. */
  readonly index?: IntoColumns;
  /** The column that gets the names; "variable" by default. */
  readonly variableName?: string;
  /** The column that gets the values; "value" by default. */
  readonly valueName?: string;
}

/** Verbs that change a frame's shape. */
export abstract class ReshapeVerbs extends FrameBase {
  /**
   * One row for each item of some List or Array columns, whose lengths must agree in every row. An empty or null
   * list gives one null.
   * @example
   * af.fromDict({ k: ["x", "y"], a: [[1, 2], []] }).explode("a").toDict(); // => { k: ["x", "x", "y"], a: [1, 2, null] }
   */
  explode<const Args extends readonly IntoColumns[], F extends Framed, Columns, Known>(
    this: Using<F, Columns, Known, ColumnsIn<Args[number]>>,
    ...args: [...columns: Args, options: ExplodeOptions]
  ): Amended<F, Known, Exploded<Columns, Known, NamesIn<Args[number]>>>;
  explode<const Args extends readonly IntoColumns[], F extends Framed, Columns, Known>(
    this: Using<F, Columns, Known, ColumnsIn<Args[number]>>,
    ...columns: Args
  ): Amended<F, Known, Exploded<Columns, Known, NamesIn<Args[number]>>>;
  explode(...args: unknown[]): unknown {
    const [columns, options] = splitOptions(args);
    return this.apply("explode", withPositional("explode", options, { columns: columnNodes(columns) }));
  }

  /**
   * Stacks columns into one of names and one of values, in the dtype in which they meet. The columns to stack may
   * also come first, before the options.
   * @example
   * const df = af.fromDict({ k: ["x"], a: [1], b: [2] });
   * df.unpivot({ index: "k" }).toDict(); // => { k: ["x", "x"], variable: ["a", "b"], value: [1, 2] }
   */
  unpivot<
    const On extends IntoColumns,
    F extends Framed,
    Columns,
    Known,
    const Options extends Omit<UnpivotOptions, "on"> = NoOptions,
  >(
    this: Using<F, Columns, Known, ColumnsIn<On | Option<Options, "index">>>,
    on: On,
    options?: Only<Options, Omit<UnpivotOptions, "on">>,
  ): Same<F["~frame"], Unpivoted<Known, On, Options>>;
  unpivot<F extends Framed, Columns, Known, const Options extends UnpivotOptions = NoOptions>(
    this: Using<F, Columns, Known, ColumnsIn<Option<Options, "on"> | Option<Options, "index">>>,
    options?: Only<Options, UnpivotOptions>,
  ): Same<F["~frame"], Unpivoted<Known, Option<Options, "on">, Options>>;
  unpivot(first?: unknown, options?: unknown): unknown {
    if (isPlainObject(first) && options === undefined)
      return this.apply("unpivot", withNodes(first, "on", "index"));
    const params = withPositional("unpivot", withNodes(options, "index"), { on: optionalNodes(first) });
    return this.apply("unpivot", params);
  }
}
