/**
 * One dataframe API for every library: wrap a native frame, compute, and get the same kind back.
 * @module anyframe
 */
export type { DescribeOptions } from "../api/eager/describe.ts";
export type { SizeUnit } from "../api/eager/size.ts";
export type { PivotOptions } from "../api/frame/pivot.ts";
export type { ExplodeOptions, UnpivotOptions } from "../api/frame/reshape.ts";
export type { GroupByDynamicOptions, GroupByRollingOptions, JoinAsofOptions } from "../api/frame/time.ts";
export type { TimeRangeOptions } from "../api/functions/ranges.ts";
export {
  maybeAlignIndex,
  maybeGetIndex,
  maybeResetIndex,
  maybeSetIndex,
} from "../api/functions/row-labels.ts";
export {
  generateTemporaryColumnName,
  getLevel,
  isOrderedCategorical,
  maybeConvertDtypes,
  showVersions,
  toJsScalar,
} from "../api/functions/utilities.ts";
export type { EwmOptions, EwmSpreadOptions } from "../api/methods/ewm.ts";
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
export type { SampleOptions } from "../api/methods/sampling.ts";
export type { SearchOptions } from "../api/methods/shape.ts";
export type {
  AnyValueOptions,
  EntropyOptions,
  KurtosisOptions,
  RankOptions,
  SkewOptions,
} from "../api/methods/statistics.ts";
export type { ChangeOptions, CumulativeOptions } from "../api/methods/window.ts";
export type { ClockChangeOptions } from "../api/namespaces/calendar.ts";
export type { CategoryMethods } from "../api/namespaces/category.ts";
export type { ParseDatetimeOptions, ParseOptions } from "../api/namespaces/formats.ts";
export type { ListMethods } from "../api/namespaces/list.ts";
export type { StructMethods } from "../api/namespaces/struct.ts";
export type { ExplainOptions } from "../api/planning.ts";
export type { Timings } from "../api/profile.ts";
export type { Selector } from "../api/selector.ts";
export type { HistOptions } from "../api/series/hist.ts";
export type { Then } from "../api/when.ts";
export * from "./common.ts";
export {
  DataFrame,
  type EitherFrame,
  Expr,
  LazyFrame,
  Series,
  type StringMethods,
  type TemporalMethods,
} from "./full/classes.ts";
export * from "./full/functions.ts";
