// Without `onColumns`, the columns of a pivot depend on the data, so it is no step: it aggregates, and then lays
// the values out.

import { Frame } from "../../backend/frame.ts";
import { computeFrame } from "../../backend/run.ts";
import type { Column } from "../../column/column.ts";
import { concatColumns } from "../../column/concat.ts";
import { Selection, Slot } from "../../column/slot.ts";
import { tableOf } from "../../column/table.ts";
import { textAt } from "../../column/text-at.ts";
import { column, literal } from "../../plan/bind.ts";
import { aliasNode, callNode } from "../../plan/nodes.ts";
import * as option from "../../plan/options.ts";
import { resolveExprs } from "../../plan/resolve.ts";
import { groupVerbs } from "../../plan/verbs/groups.ts";
import { pivotParams, roles } from "../../plan/verbs/pivot.ts";
import { ComputeError } from "../../types/errors.ts";
import { lookUp, unusedName } from "../../types/fields.ts";
import { checkSpread } from "../../types/limits.ts";
import { show } from "../../types/values.ts";
import { columnNode } from "../operands.ts";
import { withAskedColumns } from "./asked-columns.ts";
import { partition } from "./partition.ts";

export const pivotOptions = { ...pivotParams, sortColumns: option.flag(false) };

type Params = option.Parsed<typeof pivotOptions>;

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

export function pivot(given: Frame, params: Params): Frame {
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
