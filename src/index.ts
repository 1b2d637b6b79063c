/**
 * One dataframe API for every library: wrap a native frame, compute, and get the same kind back.
 * @module anyframe
 */
import { arqueroBackend } from "../backends/arquero/index.ts";
import { arrowBackend } from "../backends/arrow/index.ts";
import { danfoBackend } from "../backends/danfo/index.ts";
import { flechetteBackend } from "../backends/flechette/index.ts";
import { rowsBackend } from "../backends/rows/index.ts";
import { typedarrayBackend } from "../backends/typedarray/index.ts";
import { registerBackend } from "./backend/registry.ts";

// The last to register is asked first, and plain rows are what is left when no library claims an object.
for (const backend of [
  rowsBackend(),
  arrowBackend(),
  flechetteBackend(),
  danfoBackend(),
  arqueroBackend(),
  typedarrayBackend(),
])
  registerBackend(backend);

export { concat } from "./api/concat.ts";
export { type BuildOptions, fromDict, fromDicts, newSeries } from "./api/constructors.ts";
export { DataFrame, type Row } from "./api/data-frame.ts";
export { Expr, type OverOptions, type SortOptions } from "./api/expr.ts";
export type { GroupByOptions, JoinOptions } from "./api/frame/relations.ts";
export type { UniqueOptions } from "./api/frame/rows.ts";
export * from "./api/functions/arrow.ts";
export * from "./api/functions/columns.ts";
export * from "./api/functions/frames.ts";
export * from "./api/functions/logic.ts";
export * from "./api/functions/math.ts";
export * from "./api/functions/nested.ts";
export * from "./api/functions/plans.ts";
export * from "./api/functions/text.ts";
export type { GroupBy } from "./api/group-by.ts";
export { type CollectOptions, LazyFrame } from "./api/lazy-frame.ts";
export * from "./api/native.ts";
export type { Selector } from "./api/selector.ts";
export * as selectors from "./api/selectors.ts";
export { Series } from "./api/series.ts";
export type { ValueOptions } from "./api/types/expr.ts";
export { type Then, type When, when } from "./api/when.ts";
export type { Backend, Engine } from "./backend/contract.ts";
export * from "./types/dt.ts";
export type { DType, IntoSchema, TimeUnit } from "./types/dtypes.ts";
export {
  AnyframeError,
  ColumnNotFoundError,
  ComputeError,
  DuplicateError,
  InvalidOperationError,
  LimitError,
  ParseError,
  SchemaError,
  ShapeError,
  UnsupportedError,
} from "./types/errors.ts";
export { Schema } from "./types/schema.ts";
export { registerBackend };
