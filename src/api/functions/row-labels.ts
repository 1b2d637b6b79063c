// For the index of a library that has one, such as Danfo. On other backends these change nothing.

import { Frame } from "../../backend/frame.ts";
import { range } from "../../column/column.ts";
import { Slot } from "../../column/slot.ts";
import { type Table, tableOf, takeRows } from "../../column/table.ts";
import { columnToValues } from "../../column/to-values.ts";
import * as option from "../../plan/options.ts";
import { sourceQuery } from "../../plan/query.ts";
import {
  ComputeError,
  DuplicateError,
  InvalidOperationError,
  inContext,
  ShapeError,
} from "../../types/errors.ts";
import { lookUp } from "../../types/fields.ts";
import { isPlainObject, show } from "../../types/values.ts";
import { dataFrameOf, lazyFrameOf, seriesOf } from "../edition.ts";
import { findState, type State, stateKey } from "../state.ts";
import type { Names } from "../types/expr.ts";
import type { LazyFrame, Series } from "../types/wrappers.ts";
import { stateOf, type Wrapper } from "./wrappers.ts";

/** Labels are no part of a plan, so a LazyFrame has to run to have them. */
function tableIn(wrapper: Wrapper, state: State): Table {
  return (state.kind === "lazy" ? (wrapper as LazyFrame).collectSync()[stateKey] : state).frame.table();
}

/** Labels are distinct, so a table that repeats or adds rows is numbered afresh. */
function labelsOf({ labels, height }: Table): unknown[] {
  const distinct = new Set(Array.from(labels?.cells() ?? []));
  return Array.from<unknown>(distinct.size === height && !distinct.has(null) ? distinct : range(0, height));
}

/** The same kind of wrapper around a changed table, if its library has an index. */
function relabelled<W extends Wrapper>(wrapper: W, state: State, change: (table: Table) => Table): W {
  if (!state.home.backend.indexed) return wrapper;
  const frame = new Frame(state.home, change(tableIn(wrapper, state)));
  if (state.kind === "series") return seriesOf(frame);
  return state.kind === "lazy" ? lazyFrameOf(sourceQuery(frame.asSource()), frame.home) : dataFrameOf(frame);
}

function positionsByLabel(labels: readonly unknown[]): Map<unknown, number> {
  const positions = new Map<unknown, number>();
  for (const [row, label] of labels.entries()) {
    if (positions.has(label)) throw new DuplicateError(`an index cannot hold ${show(label)} twice`);
    positions.set(label, row);
  }
  return positions;
}

/** A column as an index, which holds distinct strings or numbers. */
function asLabels(slot: Slot, height: number): Slot {
  const column = slot.read();
  if (column.length !== height)
    throw new ShapeError(`the index has ${column.length} labels, for ${height} rows`);
  const labels = columnToValues(column);
  const row = labels.findIndex((label) => typeof label !== "string" && typeof label !== "number");
  if (row >= 0) {
    throw new InvalidOperationError(
      `a label must be a string or a number, got ${show(labels[row])} in row ${row}`,
    );
  }
  positionsByLabel(labels);
  return Slot.of(column);
}

/**
 * The labels of the rows, or null if the library has no index.
 * @example
 * import * as dfd from "danfojs";
 *
 * af.maybeGetIndex(af.fromNative(new dfd.DataFrame({ a: [9, 7] })).sort("a")); // => [1, 0]
 */
export function maybeGetIndex(wrapper: Wrapper): (string | number)[] | null {
  const state = stateOf("maybeGetIndex", wrapper);
  return state.home.backend.indexed ? (labelsOf(tableIn(wrapper, state)) as (string | number)[]) : null;
}

const indexOptions = {
  columnNames: option.optional(option.listOf(option.string)),
  index: option.optional(
    option.listOf(option.checked<Series>("a Series", (value) => findState(value)?.kind === "series")),
  ),
};

/**
 * Labels the rows, if the library has an index: with a column, which leaves the frame, or with a Series.
 * @example
 * const df = af.fromDict({ id: ["p", "q"], a: [1, 2] }, { backend: "danfo" });
 * af.maybeGetIndex(af.maybeSetIndex(df, "id")); // => ["p", "q"]
 */
export function maybeSetIndex<W extends Wrapper>(
  wrapper: W,
  labels: Names | { readonly columnNames: Names } | { readonly index: Series | readonly Series[] },
): W {
  const state = stateOf("maybeSetIndex", wrapper);
  const given = isPlainObject(labels) ? labels : { columnNames: labels };
  const { columnNames = [], index = [] } = option.parseOptions("maybeSetIndex", indexOptions, given);
  try {
    if (columnNames.length > 0 === index.length > 0)
      throw new InvalidOperationError("give either columnNames or index");
    if (state.kind === "series" && index.length === 0)
      throw new InvalidOperationError("a Series has no columns; give an index");
    for (const name of columnNames)
      lookUp(state.kind === "lazy" ? state.query.step.fields : state.frame.fields, name);
    return relabelled(wrapper, state, ({ slots, height }) => {
      if (columnNames.length + index.length > 1)
        throw new InvalidOperationError(`an index of ${state.home.backend.name} has just one level`);
      const [source] = index[0]?.[stateKey].frame.table().slots.values() ?? [lookUp(slots, columnNames[0])];
      const kept = [...slots].filter(([name]) => name !== columnNames[0]);
      return tableOf(height, kept, asLabels(source, height));
    });
  } catch (error) {
    throw inContext(error, "maybeSetIndex");
  }
}

/**
 * Numbers the rows from 0 again, if the library has an index.
 * @example
 * import * as dfd from "danfojs";
 *
 * const sorted = af.fromNative(new dfd.DataFrame({ a: [9, 7] })).sort("a");
 * af.maybeGetIndex(af.maybeResetIndex(sorted)); // => [0, 1]
 */
export function maybeResetIndex<W extends Wrapper>(wrapper: W): W {
  return relabelled(wrapper, stateOf("maybeResetIndex", wrapper), ({ height, slots }) =>
    tableOf(
      height,
      slots,
      Slot.ofCells("index", () => range(0, height)),
    ),
  );
}

/**
 * The rows of `lhs` that have the labels of `rhs`, in that order. Unless both have an index it is `lhs`, and their
 * lengths must be equal.
 * @example
 * import * as dfd from "danfojs";
 *
 * const df = af.fromNative(new dfd.DataFrame({ a: [9, 7] }));
 * af.maybeAlignIndex(df.sort("a"), df).toDict(); // => { a: [9, 7] }
 */
export function maybeAlignIndex<W extends Wrapper>(lhs: W, rhs: Wrapper): W {
  const [left, right] = [lhs, rhs].map((wrapper) => stateOf("maybeAlignIndex", wrapper));
  if (left.home.backend.indexed && right.home.backend.indexed) {
    return relabelled(lhs, left, (table) => {
      const labels = labelsOf(table);
      const positions = positionsByLabel(labels);
      const rows = Int32Array.from(labelsOf(tableIn(rhs, right)), (label) => {
        const row = positions.get(label);
        if (row === undefined)
          throw new ComputeError(`maybeAlignIndex: lhs has no row labelled ${show(label)}`);
        return row;
      });
      return takeRows({ ...table, labels: Slot.ofCells("index", () => labels) }, rows);
    });
  }
  if (left.kind === "lazy" || right.kind === "lazy") return lhs;
  const [a, b] = [left, right].map(({ frame }) => frame.table().height);
  if (a !== b) throw new ShapeError(`maybeAlignIndex: lhs has ${a} rows, but rhs has ${b}`);
  return lhs;
}
