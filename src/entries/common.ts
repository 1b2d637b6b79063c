// What `anyframe` and `anyframe/core` both export, whichever classes their frames have.
export type { AgnosticOptions } from "../api/agnostic.ts";
export type { BuildOptions } from "../api/constructors.ts";
export type { BufferOptions, Row } from "../api/eager/cells.ts";
export type { OverOptions, SortOptions } from "../api/expr.ts";
export type { CastOptions } from "../api/frame/each-column.ts";
export type { TopKOptions } from "../api/frame/picks.ts";
export type { GroupByOptions, JoinOptions } from "../api/frame/relations.ts";
export type { OrderOptions, UniqueOptions } from "../api/frame/rows.ts";
export type { HorizontalOptions } from "../api/functions/logic.ts";
export type { ConcatStrOptions } from "../api/functions/text.ts";
export type { Aggregable, GroupBy } from "../api/group-by.ts";
export type { CollectOptions, Optimizations } from "../api/lazy-frame.ts";
export type { EndOptions, Interpolation, SpreadOptions, TruthOptions } from "../api/methods/aggregates.ts";
export type { ClosenessOptions } from "../api/methods/math.ts";
export type { FillNullOptions } from "../api/methods/nulls.ts";
export type { Closed, DirectionOptions } from "../api/methods/values.ts";
export type { NameMethods } from "../api/namespaces/name.ts";
export type { PatternOptions } from "../api/namespaces/text.ts";
export { type FromNativeOptions, toNative, type WrapOptions } from "../api/native.ts";
export type { ValueCountsOptions } from "../api/series/counts.ts";
export type { EqualsOptions, TypedArray } from "../api/series/values.ts";
export type { Agnostic } from "../api/types/agnostic.ts";
export type { UnknownColumns } from "../api/types/columns.ts";
export type { Literal, Operand, ValueOptions } from "../api/types/expr.ts";
export type { IntoColumns, IntoOutputs, NoSuchColumn } from "../api/types/frame.ts";
export type { When } from "../api/when.ts";
export type { Backend, Engine } from "../backend/contract.ts";
export { registerBackend } from "../backend/registry.ts";
export type { FileProgress } from "../plan/steps.ts";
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
