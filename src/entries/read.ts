/**
 * What a chart or a grid needs of any in-memory frame, in a few kilobytes: its schema, its row count, and its
 * columns and rows as plain values. It computes nothing and loads no library.
 * @module anyframe/read
 */
import { arqueroViewer } from "../../backends/arquero/view.ts";
import { arrowViewer } from "../../backends/arrow/view.ts";
import { danfoViewer } from "../../backends/danfo/view.ts";
import { flechetteViewer } from "../../backends/flechette/view.ts";
import { polarsViewer } from "../../backends/polars/view.ts";
import { rowsViewer } from "../../backends/rows/view.ts";
import { typedarrayViewer } from "../../backends/typedarray/view.ts";
import { dataFrameViewer, FrameView, type ReadOptions } from "../api/view.ts";
import type { Viewer } from "../column/view.ts";
import { UnsupportedError } from "../types/errors.ts";
import { show } from "../types/values.ts";

export type { DType } from "../types/dtypes.ts";
export type { Schema } from "../types/schema.ts";
export type { FrameView, ReadOptions };

// A nodejs-polars frame throws when it is asked for a property that it lacks, so Polars comes before the libraries
// that are recognised by their properties.
const viewers = [
  dataFrameViewer,
  polarsViewer,
  danfoViewer,
  typedarrayViewer,
  arqueroViewer,
  arrowViewer,
  flechetteViewer,
  rowsViewer,
];

function viewerOf(value: unknown, demanded: boolean): Viewer | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  return viewers.find((viewer) => viewer.isFrame(value, demanded));
}

/**
 * Whether `readFrame` takes a value. It is false for a generator, since looking would use up its rows.
 * @example
 * import { isFrame } from "anyframe/read";
 *
 * [[{ a: 1 }], { a: [1] }, { a: 1 }].map(isFrame); // => [true, true, false]
 */
export function isFrame(value: unknown): boolean {
  return viewerOf(value, false) !== undefined;
}

/**
 * A read-only view of an iterable of rows, an object of columns, a DataFrame of anyframe, Danfo or nodejs-polars, or
 * a table of Arquero, apache-arrow or Flechette. A column is converted when it is first read.
 * @example
 * import { readFrame } from "anyframe/read";
 *
 * readFrame({ id: BigInt64Array.of(7n), note: [undefined] }).rows(); // => [{ id: 7, note: null }]
 */
export function readFrame(frame: unknown, options?: ReadOptions): FrameView {
  const viewer = viewerOf(frame, true);
  if (viewer) return new FrameView(viewer.view(frame as object), options);
  throw new UnsupportedError(`readFrame: ${show(frame)} is not a frame in memory; collect a lazy one first`);
}
