import { withPositional } from "../../plan/options.ts";
import { isPlainObject } from "../../types/values.ts";
import { columnNodes, outputNodes, splitOptions } from "../operands.ts";
import type { Merged, Renamed, Without } from "../types/columns.ts";
import type { Checkable, ColumnsIn } from "../types/expr.ts";
import type {
  Amended,
  Framed,
  IntoColumns,
  IntoOutputs,
  NamesIn,
  Outputs,
  Same,
  Seen,
  Using,
} from "../types/frame.ts";
import { FrameBase } from "./base.ts";

/** Verbs that make, drop and name columns. */
export abstract class ColumnVerbs extends FrameBase {
  /**
   * A frame of just these columns and expressions. A plain object names its outputs.
   * @example
   * af.fromDict({ a: [1, 2], b: [3, 4] }).select("a", { twice: af.col("b").mul(2) }).toDict(); // => { a: [1, 2], twice: [6, 8] }
   */
  select<const Args extends readonly IntoOutputs[], F extends Framed, Columns, Known>(
    this: Using<F, Columns, Known, ColumnsIn<Args[number]>>,
    ...exprs: Args
  ): Same<F["~frame"], Outputs<Known, Args[number], "select">>;
  select(...exprs: unknown[]): unknown {
    return this.apply("select", { exprs: outputNodes(exprs) });
  }

  /**
   * Adds columns, or replaces those of the same name. Each expression sees the frame as it was.
   * @example
   * af.fromDict({ a: [1, 2] }).withColumns({ b: af.col("a").add(1) }).toDict(); // => { a: [1, 2], b: [2, 3] }
   */
  withColumns<const Args extends readonly IntoOutputs[], F extends Framed, Columns, Known>(
    this: Using<F, Columns, Known, ColumnsIn<Args[number]>>,
    ...exprs: Args
  ): Amended<F, Known, Merged<Columns, Outputs<Known, Args[number], "rows">, Known>>;
  withColumns(...exprs: unknown[]): unknown {
    return this.apply("withColumns", { exprs: outputNodes(exprs) });
  }

  /**
   * Removes columns. With `{ strict: false }` last, a name that is missing is no error.
   * @example
   * af.fromDict({ a: [1], b: [2] }).drop("a").columns; // => ["b"]
   */
  drop<const Args extends readonly IntoColumns[], F extends Framed, Columns, Known>(
    this: F & Seen<Columns, Known>,
    ...args: [...columns: Args, options: { readonly strict?: boolean }]
  ): Amended<F, Known, Without<Columns, NamesIn<Args[number]>, Known>>;
  drop<const Args extends readonly IntoColumns[], F extends Framed, Columns, Known>(
    this: Using<F, Columns, Known, ColumnsIn<Args[number]>>,
    ...columns: Args
  ): Amended<F, Known, Without<Columns, NamesIn<Args[number]>, Known>>;
  drop(...args: unknown[]): unknown {
    const [columns, options] = splitOptions(args);
    return this.apply("drop", withPositional("drop", options, { columns: columnNodes(columns) }));
  }

  /**
   * Renames columns, all at once, so that two can swap names.
   * @example
   * af.fromDict({ a: [1], b: [2] }).rename({ a: "b", b: "a" }).toDict(); // => { b: [1], a: [2] }
   */
  rename<const Mapping extends Readonly<Record<string, string>>, F extends Framed, Columns, Known>(
    this: Using<F, Columns, Known, Checkable<keyof Mapping>>,
    mapping: Mapping,
  ): Amended<F, Known, Renamed<Columns, Mapping, Known>>;
  rename(mapping: unknown): unknown {
    return this.apply("rename", { mapping: isPlainObject(mapping) ? Object.entries(mapping) : [mapping] });
  }
}
