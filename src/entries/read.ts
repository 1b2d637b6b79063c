/**
 * What a chart or a grid needs of any in-memory frame, in a few kilobytes: its schema, its row count, and its
 * columns and rows as plain values. It computes nothing and loads no library.
 * @module anyframe/read
 */
import { isArqueroTable } from "../../backends/arquero/library.ts";
import { type ArrowTable, arrowColumns, recognizeArrow } from "../../backends/arrow/native.ts";
import { cellsOfChunks } from "../../backends/arrow-format/cells.ts";
import { columnDType } from "../../backends/arrow-format/dtypes.ts";
import type { ArrowColumn } from "../../backends/arrow-format/format.ts";
import { columnOfStream } from "../../backends/arrow-format/stream.ts";
import { kindOf as danfoKind, partsOf } from "../../backends/danfo/internals.ts";
import type { DanfoObject } from "../../backends/danfo/library.ts";
import {
  type FlechetteTable,
  flechetteColumns,
  recognizeFlechette,
} from "../../backends/flechette/native.ts";
import { kindOf as polarsKind, type RawFrame, writeIpc } from "../../backends/polars/internals.ts";
import { cellsOfRows, isColumns, isRows, namesOfRows } from "../../backends/rows/native.ts";
import type { TypedArrayFrame } from "../../backends/typedarray/index.ts";
import { findState } from "../api/state.ts";
import {
  type ColumnSource,
  type FrameSource,
  FrameView,
  ofCells,
  ofColumn,
  type ReadOptions,
} from "../api/view.ts";
import { commonLength } from "../column/table.ts";
import { UnsupportedError } from "../types/errors.ts";
import { once, show } from "../types/values.ts";

export type { DType } from "../types/dtypes.ts";
export type { Schema } from "../types/schema.ts";
export type { FrameView, ReadOptions };

/** `sample` needs no rows, where getting them would cost a copy. */
function ofArrow(describe: () => ArrowColumn, sample = describe): ColumnSource {
  const dtype = once(() => columnDType(sample()));
  return {
    dtype,
    values(wide) {
      const { field, chunks } = describe();
      return cellsOfChunks(field.type, chunks, dtype(), wide);
    },
  };
}

interface PolarsSeries {
  readonly name: string;
  readonly length: number;
  alias(name: string): { toFrame(): { readonly _df: RawFrame } };
}

/** A column hides any member of its frame that has the same name, so each gets a frame of its own and a safe name. */
function polarsSource(columns: readonly PolarsSeries[]): FrameSource {
  const sourceOf = (series: PolarsSeries) => {
    const frame = once(() => series.alias("values").toFrame()._df);
    return ofArrow(
      () => columnOfStream(writeIpc(frame())),
      () => columnOfStream(writeIpc(frame().head(0))),
    );
  };
  return [columns[0]?.length, columns.map((series) => [series.name, sourceOf(series)])];
}

/** How to describe a value, if it is an eager frame. Recognising it reads none of its data. */
function sourceOf(value: unknown): (() => FrameSource) | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  const state = findState(value);
  if (state?.kind === "frame") {
    const { height, slots } = state.frame.table();
    return () => [
      height,
      Array.from(slots, ([name, slot]) => [
        name,
        ofColumn(
          () => slot.dtype,
          () => slot.read(),
        ),
      ]),
    ];
  }
  if (polarsKind(value) === "frame") return () => polarsSource([...(value as Iterable<PolarsSeries>)]);
  if (danfoKind(value) === "frame") {
    return () => {
      const { index, names, column } = partsOf(value as DanfoObject);
      return [index.length, names.map((name, position) => [name, ofCells(() => column(position))])];
    };
  }
  if ((value as TypedArrayFrame).anyframe === "frame") {
    const { height, names, columns } = value as TypedArrayFrame;
    return () => [
      height,
      columns.map((column, i) => [
        names[i],
        ofColumn(
          () => column.dtype,
          () => column,
        ),
      ]),
    ];
  }
  if (isArqueroTable(value)) {
    return () => {
      const rows = once(() => value.create({}).indices());
      const cellsOf = (name: string) => {
        const column = value.column(name);
        const Cells = (ArrayBuffer.isView(column) ? column.constructor : Array) as ArrayConstructor;
        const cells = new Cells<unknown>(value.numRows());
        for (let i = 0; i < cells.length; i++) cells[i] = column.at(rows()[i]);
        return cells;
      };
      return [value.numRows(), value.columnNames().map((name) => [name, ofCells(() => cellsOf(name))])];
    };
  }
  const isArrow = recognizeArrow(value) === "frame";
  if (isArrow || recognizeFlechette(value) === "frame") {
    const columns = isArrow ? arrowColumns(value as ArrowTable) : flechetteColumns(value as FlechetteTable);
    return () => [
      (value as ArrowTable).numRows,
      columns.map(([name, describe]) => [name, ofArrow(once(describe))]),
    ];
  }
  if (isRows(value))
    return () => [
      value.length,
      namesOfRows(value).map((name) => [name, ofCells(() => cellsOfRows(value, name))]),
    ];
  if (!isColumns(value)) return undefined;
  const columns = Object.entries(value);
  return () => [commonLength(columns), columns.map(([name, cells]) => [name, ofCells(() => cells)])];
}

/**
 * Whether `readFrame` takes a value.
 * @example
 * import { isFrame } from "anyframe/read";
 *
 * [[{ a: 1 }], { a: [1] }, { a: 1 }].map(isFrame); // => [true, true, false]
 */
export function isFrame(value: unknown): boolean {
  return sourceOf(value) !== undefined;
}

/**
 * A read-only view of an array of rows, an object of columns, a DataFrame of anyframe, Danfo or nodejs-polars, or
 * a table of Arquero, apache-arrow or Flechette. A column is converted when it is first read.
 * @example
 * import { readFrame } from "anyframe/read";
 *
 * readFrame({ id: BigInt64Array.of(7n), note: [undefined] }).rows(); // => [{ id: 7, note: null }]
 */
export function readFrame(frame: unknown, options?: ReadOptions): FrameView {
  const describe = sourceOf(frame);
  if (describe) return new FrameView(describe(), options);
  throw new UnsupportedError(`readFrame: ${show(frame)} is not a frame in memory; collect a lazy one first`);
}
