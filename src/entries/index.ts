/**
 * One dataframe API for every library: wrap a native frame, compute, and get the same kind back.
 * @module anyframe
 */
import { platformBackends } from "#platform";
import { arqueroBackend } from "../../backends/arquero/index.ts";
import { arrowBackend } from "../../backends/arrow/index.ts";
import { danfoBackend } from "../../backends/danfo/index.ts";
import { flechetteBackend } from "../../backends/flechette/index.ts";
import { rowsBackend } from "../../backends/rows/index.ts";
import { typedarrayBackend } from "../../backends/typedarray/index.ts";
import { registerBackend } from "../backend/registry.ts";

// The last to register is asked first, and plain rows are what is left when no library claims an object.
for (const backend of [
  rowsBackend(),
  arrowBackend(),
  flechetteBackend(),
  danfoBackend(),
  arqueroBackend(),
  typedarrayBackend(),
  ...platformBackends(),
])
  registerBackend(backend);

export { concat } from "../api/concat.ts";
export { type BuildOptions, fromDict, fromDicts, newSeries } from "../api/constructors.ts";
export { DataFrame, type Row } from "../api/data-frame.ts";
export type { BufferOptions } from "../api/eager/cells.ts";
export type { DescribeOptions } from "../api/eager/describe.ts";
export type { PivotOptions } from "../api/eager/pivot.ts";
export type { SizeUnit } from "../api/eager/size.ts";
export type { EitherFrame } from "../api/either-frame.ts";
export { Expr, type OverOptions, type SortOptions } from "../api/expr.ts";
export type { CastOptions } from "../api/frame/each-column.ts";
export type { TopKOptions } from "../api/frame/picks.ts";
export type { GroupByOptions, JoinOptions } from "../api/frame/relations.ts";
export type { ExplodeOptions, UnpivotOptions } from "../api/frame/reshape.ts";
export type { OrderOptions, UniqueOptions } from "../api/frame/rows.ts";
export type { GroupByDynamicOptions, GroupByRollingOptions, JoinAsofOptions } from "../api/frame/time.ts";
export * from "../api/functions/arrow.ts";
export * from "../api/functions/columns.ts";
export * from "../api/functions/frames.ts";
export * from "../api/functions/logic.ts";
export * from "../api/functions/math.ts";
export * from "../api/functions/nested.ts";
export * from "../api/functions/plans.ts";
export * from "../api/functions/text.ts";
export type { Aggregable, GroupBy } from "../api/group-by.ts";
export {
  type CollectOptions,
  type ExplainOptions,
  LazyFrame,
  type Optimizations,
} from "../api/lazy-frame.ts";
export type { EndOptions, Interpolation, SpreadOptions } from "../api/methods/aggregates.ts";
export type { SearchOptions } from "../api/methods/distinct.ts";
export type { EwmOptions, EwmSpreadOptions } from "../api/methods/ewm.ts";
export type { ClosenessOptions } from "../api/methods/math.ts";
export type {
  BinOptions,
  MapBatchesOptions,
  MapElementsOptions,
  Replacements,
  ReplaceOptions,
} from "../api/methods/recode.ts";
export type {
  RollingMapOptions,
  RollingOptions,
  RollingQuantileOptions,
  RollingSpreadOptions,
  WeightedRollingOptions,
} from "../api/methods/rolling.ts";
export type { DirectionOptions, SampleOptions } from "../api/methods/shape.ts";
export type {
  AnyValueOptions,
  EntropyOptions,
  KurtosisOptions,
  SkewOptions,
} from "../api/methods/statistics.ts";
export type { Closed } from "../api/methods/values.ts";
export type {
  ChangeOptions,
  CumulativeOptions,
  FillNullOptions,
  RankOptions,
} from "../api/methods/window.ts";
export type { CategoryMethods } from "../api/namespaces/category.ts";
export type { ListMethods } from "../api/namespaces/list.ts";
export type { NameMethods } from "../api/namespaces/name.ts";
export type { StructMethods } from "../api/namespaces/struct.ts";
export type { TemporalMethods } from "../api/namespaces/temporal.ts";
export type { PatternOptions, StringMethods } from "../api/namespaces/text.ts";
export * from "../api/native.ts";
export type { Timings } from "../api/profile.ts";
export type { Selector } from "../api/selector.ts";
export * as selectors from "../api/selectors.ts";
export type { HistOptions, ValueCountsOptions } from "../api/series/summaries.ts";
export type { EqualsOptions, TypedArray } from "../api/series/values.ts";
export { Series } from "../api/series.ts";
export type { Literal, Operand, ValueOptions } from "../api/types/expr.ts";
export type { IntoColumns, IntoOutputs, NoSuchColumn, UnknownColumns } from "../api/types/frame.ts";
export type { Agnostic } from "../api/types/native.ts";
export { type Then, type When, when } from "../api/when.ts";
export type { Backend, Engine } from "../backend/contract.ts";
export * from "../types/dt.ts";
export type {
  ArrayType,
  DatetimeType,
  DecimalType,
  DType,
  DurationType,
  EnumType,
  IntoSchema,
  ListType,
  SimpleType,
  StructType,
  TimeUnit,
} from "../types/dtypes.ts";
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
} from "../types/errors.ts";
export { Schema } from "../types/schema.ts";
export { registerBackend };
