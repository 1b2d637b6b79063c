// The columns of a pivot depend on the data, so it is no step: it aggregates, and then lays the values out.

import { Frame } from "../../backend/frame.ts";
import { computeFrame } from "../../backend/run.ts";
import type { Column } from "../../column/column.ts";
import { concatColumns } from "../../column/concat.ts";
import { Selection, Slot } from "../../column/slot.ts";
import { tableOf } from "../../column/table.ts";
import { column, literal } from "../../plan/bind.ts";
import { aliasNode, callNode, expressions } from "../../plan/nodes.ts";
import * as option from "../../plan/options.ts";
import { resolveExprs } from "../../plan/resolve.ts";
import type { Step } from "../../plan/steps.ts";
import { groupVerbs } from "../../plan/verbs/groups.ts";
import { subsetNames } from "../../plan/verbs/rows.ts";
import { ComputeError, InvalidOperationError } from "../../types/errors.ts";
import { lookUp, unusedName } from "../../types/fields.ts";
import { checkSpread } from "../../types/limits.ts";
import { show } from "../../types/values.ts";
import { DataFrameBase } from "../data-frame.ts";
import { dataFrameOf } from "../edition.ts";
import { columnNode, columnNodes, withNodes } from "../operands.ts";
import type { AnyColumns } from "../types/columns.ts";
import type { ColumnsIn } from "../types/expr.ts";
import type { Amended, Framed, IntoColumns, Outputs, Using } from "../types/frame.ts";
import type { EditionName } from "../types/wrappers.ts";
import { withAskedColumns } from "./asked-columns.ts";
import { partition } from "./partition.ts";
import { textAt } from "./text.ts";

/** Options of `pivot`. Give `index`, `values` or both; the one left out is all the remaining columns. */
export interface PivotOptions<
  Index extends IntoColumns = IntoColumns,
  Values extends IntoColumns = IntoColumns,
> {
  /** The columns that identify a row of the result. */
  readonly index?: Index;
  /** The columns that fill the cells. */
  readonly values?: Values;
  /** Combines the values of one cell. Without it, a cell that has several is an error. */
  readonly aggregateFunction?: "min" | "max" | "first" | "last" | "sum" | "mean" | "median" | "len";
  /** Orders the new columns by their values in `on`, instead of by first appearance. */
  readonly sortColumns?: boolean;
  /** With several `values`, it joins their names to those from `on`; "_" by default. */
  readonly separator?: string;
  /** With false, the rows may come in any order. */
  readonly maintainOrder?: boolean;
}

const pivotOptions = {
  on: expressions,
  index: option.optional(expressions),
  values: option.optional(expressions),
  aggregateFunction: option.optional(
    option.oneOf("min", "max", "first", "last", "sum", "mean", "median", "len"),
  ),
  sortColumns: option.flag(false),
  separator: option.withDefault(option.string, "_"),
  maintainOrder: option.flag(true),
};

type Params = option.Parsed<typeof pivotOptions>;

/** The names of the columns in each role. */
function roles(source: Step, params: Params): Record<"on" | "index" | "values", string[]> {
  if (!params.index && !params.values) throw new InvalidOperationError("give index, values or both");
  const [on, index, values] = [params.on, params.index, params.values].map((nodes) =>
    subsetNames(source, nodes ?? []),
  );
  const used = new Set([...on, ...index, ...values]);
  const rest = [...source.fields.keys()].filter((name) => !used.has(name));
  const chosen = { on, index: params.index ? index : rest, values: params.values ? values : rest };
  for (const role of ["on", "values"] as const) {
    if (chosen[role].length === 0) throw new InvalidOperationError(`${role} must have at least one column`);
  }
  for (const name of on) {
    const { dtype } = lookUp(source.fields, name);
    if (dtype.isNested() || dtype.kind === "Binary")
      throw new InvalidOperationError(`column ${show(name)} is ${dtype}, whose values cannot name columns`);
  }
  return chosen;
}

/** What a value of `on` is called. Several are written as `{"x",1}`. */
function headingOf(keys: readonly Column[], row: number): string {
  if (keys.length === 1) return textAt(keys[0], row) ?? "null";
  const parts = keys.map((key) =>
    key.layout === "text" ? JSON.stringify(textAt(key, row)) : textAt(key, row),
  );
  return `{${parts.map(String).join(",")}}`;
}

function refuseRepeats(frame: Frame, names: readonly string[]): never {
  const groups = partition(
    frame,
    names.map((name) => column(frame.fields, name)),
  );
  let group = 0;
  while (groups.rowsOf(group).length === 1) group++;
  const [first, second] = groups.rowsOf(group);
  throw new ComputeError(
    `rows ${first} and ${second} are equal in ${names.map(show).join(", ")}, and so fall in one cell; give an aggregateFunction`,
  );
}

function pivot(given: Frame, params: Params): Frame {
  const named = [...params.on, ...(params.index ?? []), ...(params.values ?? [])];
  const frame = withAskedColumns(given, (fields) => resolveExprs(named, fields));
  // Without rows there are no values to make columns of, and an open frame has all the others anyway.
  if (frame.home.open && frame.table().height === 0) return new Frame(frame.home, tableOf(0, []));
  const { aggregateFunction, separator } = params;
  const source = frame.asSource();
  const { on, index, values } = roles(source, params);
  const keys = [...new Set([...index, ...on])];
  const cellNames = values.map((_, position) => unusedName(`value${position}`, source.fields));
  const exprs = values.map((name, position) =>
    aliasNode(callNode(aggregateFunction ?? "first", [columnNode(name)]), cellNames[position]),
  );
  const grouping = {
    keys: keys.map(columnNode),
    exprs,
    dropNullKeys: false,
    maintainOrder: params.maintainOrder,
  };
  const cells = computeFrame(groupVerbs.agg.resolve([source], grouping), frame.home);
  const { slots, height } = cells.table();
  if (!aggregateFunction && height < frame.table().height) refuseRepeats(frame, keys);

  const inCells = (name: string) => column(cells.fields, name);
  const rows = partition(cells, index.map(inCells));
  const columns = partition(cells, on.map(inCells), { sorted: params.sortColumns });
  checkSpread(rows.count, columns.count * values.length);
  const rowOfCell = new Int32Array(height);
  for (let row = 0; row < rows.count; row++) for (const cell of rows.rowsOf(row)) rowOfCell[cell] = row;

  // An empty cell reads one value past the real ones: the aggregate of nothing.
  const blank = aggregateFunction === "sum" || aggregateFunction === "len" ? 0 : null;
  const headings = columns.keys.map((key) => key.read());
  const layout = Array.from({ length: columns.count }, (_, position) => {
    const picked = new Int32Array(rows.count).fill(height);
    for (const cell of columns.rowsOf(position)) picked[rowOfCell[cell]] = cell;
    return [headingOf(headings, position), new Selection(picked)] as const;
  });
  const spread = values.flatMap((name, position) => {
    const aggregated = lookUp(slots, cellNames[position]).read();
    const padded = Slot.of(concatColumns([aggregated, literal(blank, aggregated.dtype).column]));
    const prefix = values.length > 1 ? name + separator : "";
    return layout.map(([heading, selection]) => [prefix + heading, padded.take(selection)] as const);
  });
  const identifiers = index.map((name, position) => [name, rows.keys[position]] as const);
  return new Frame(frame.home, tableOf(rows.count, [...identifiers, ...spread]));
}

/** The method of DataFrame that makes columns of values. */
export abstract class PivotMethods<E extends EditionName, Native, Columns> extends DataFrameBase<
  E,
  Native,
  Columns
> {
  /**
   * Makes a column of each distinct value of `on`, and a row of each distinct `index`. A cell without a value is
   * null, or 0 for "sum" and "len".
   * @example
   * const df = af.fromDict({ day: [1, 1, 2], city: ["x", "y", "x"], rain: [5, 6, 7] });
   * df.pivot("city", { index: "day" }).toDict(); // => { day: [1, 2], x: [5, 7], y: [6, null] }
   */
  pivot<
    const On extends IntoColumns,
    F extends Framed,
    Columns,
    Known,
    const Index extends IntoColumns = never,
    const Values extends IntoColumns = never,
  >(
    this: Using<F, Columns, Known, ColumnsIn<On | Index | Values>>,
    on: On,
    options: PivotOptions<Index, Values>,
  ): Amended<F, Known, Outputs<Known, NoInfer<Index>, "rows"> & AnyColumns>;
  pivot(on: unknown, options: unknown): unknown {
    const given = option.withPositional("pivot", withNodes(options, "index", "values"), {
      on: columnNodes([on]),
    });
    const params = option.parseOptions("pivot", pivotOptions, given);
    return dataFrameOf(this.perform("pivot", (frame) => pivot(frame, params)));
  }
}
