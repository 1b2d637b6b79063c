/**
 * The contract for those who write a backend.
 * @module anyframe/backend
 */

export {
  type Backend,
  type BuildRequest,
  type Column,
  type ComputeStep,
  callLibrary,
  columnFromValues,
  type DType,
  dt,
  type Executor,
  type ExecutorInput,
  type Field,
  type Fields,
  type FileSpec,
  fold,
  type Lowered,
  type NativeKind,
  observeSteps,
  rowObject,
  Slot,
  type StepRecord,
  type Table,
  type Typed,
  tableOf,
  typedChildren,
  UnsupportedError,
} from "../backend/index.ts";

// The first release exported the rest too, so they stay, and nothing is added to them. Each name has a comment of its
// own, because TypeScript ignores `@deprecated` on a whole statement. On the declaration, it would deprecate the name
// for `anyframe` and for our own code as well.

export {
  /** @deprecated Not part of the backend contract. @hidden */
  type AggregateStep,
  /** @deprecated Not part of the backend contract. @hidden */
  AnyframeError,
  /** @deprecated Not part of the backend contract. @hidden */
  type ArrayType,
  /** @deprecated Not part of the backend contract. @hidden */
  addMonths,
  /** @deprecated Not part of the backend contract. @hidden */
  allocateNumbers,
  /** @deprecated Not part of the backend contract. @hidden */
  type BaseType,
  /** @deprecated Not part of the backend contract. @hidden */
  type BigArray,
  /** @deprecated Not part of the backend contract. @hidden */
  type BigColumn,
  /** @deprecated Not part of the backend contract. @hidden */
  bigColumn,
  /** @deprecated Not part of the backend contract. @hidden */
  bigValues,
  /** @deprecated Not part of the backend contract. @hidden */
  bothValid,
  /** @deprecated Not part of the backend contract. @hidden */
  broadcast,
  /** @deprecated Not part of the backend contract. @hidden */
  type CacheStep,
  /** @deprecated Not part of the backend contract. @hidden */
  type CivilDate,
  /** @deprecated Not part of the backend contract. @hidden */
  ColumnNotFoundError,
  /** @deprecated Not part of the backend contract. @hidden */
  ComputeError,
  /** @deprecated Not part of the backend contract. @hidden */
  type ConcatStep,
  /** @deprecated Not part of the backend contract. @hidden */
  checkDepth,
  /** @deprecated Not part of the backend contract. @hidden */
  checkRowCount,
  /** @deprecated Not part of the backend contract. @hidden */
  civilFromDays,
  /** @deprecated Not part of the backend contract. @hidden */
  columnsRead,
  /** @deprecated Not part of the backend contract. @hidden */
  columnToValues,
  /** @deprecated Not part of the backend contract. @hidden */
  commonLength,
  /** @deprecated Not part of the backend contract. @hidden */
  compactText,
  /** @deprecated Not part of the backend contract. @hidden */
  compareText,
  /** @deprecated Not part of the backend contract. @hidden */
  concatColumns,
  /** @deprecated Not part of the backend contract. @hidden */
  concatTables,
  /** @deprecated Not part of the backend contract. @hidden */
  copyValidity,
  /** @deprecated Not part of the backend contract. @hidden */
  countNulls,
  /** @deprecated Not part of the backend contract. @hidden */
  type DatetimeType,
  /** @deprecated Not part of the backend contract. @hidden */
  type DecimalType,
  /** @deprecated Not part of the backend contract. @hidden */
  type Direction,
  /** @deprecated Not part of the backend contract. @hidden */
  DuplicateError,
  /** @deprecated Not part of the backend contract. @hidden */
  type DurationType,
  /** @deprecated Not part of the backend contract. @hidden */
  daysFromCivil,
  /** @deprecated Not part of the backend contract. @hidden */
  daysInMonth,
  /** @deprecated Not part of the backend contract. @hidden */
  declareFields,
  /** @deprecated Not part of the backend contract. @hidden */
  describeUse,
  /** @deprecated Not part of the backend contract. @hidden */
  directionsOf,
  /** @deprecated Not part of the backend contract. @hidden */
  distinctText,
  /** @deprecated Not part of the backend contract. @hidden */
  type dynamicParams,
  /** @deprecated Not part of the backend contract. @hidden */
  type Engine,
  /** @deprecated Not part of the backend contract. @hidden */
  type EnumType,
  /** @deprecated Not part of the backend contract. @hidden */
  type ExplodeStep,
  /** @deprecated Not part of the backend contract. @hidden */
  type Extent,
  /** @deprecated Not part of the backend contract. @hidden */
  encodeText,
  /** @deprecated Not part of the backend contract. @hidden */
  type FilterStep,
  /** @deprecated Not part of the backend contract. @hidden */
  fieldOf,
  /** @deprecated Not part of the backend contract. @hidden */
  fieldPosition,
  /** @deprecated Not part of the backend contract. @hidden */
  fieldsOf,
  /** @deprecated Not part of the backend contract. @hidden */
  floorDivide,
  /** @deprecated Not part of the backend contract. @hidden */
  foldAll,
  /** @deprecated Not part of the backend contract. @hidden */
  formatDecimal,
  /** @deprecated Not part of the backend contract. @hidden */
  formatIsoDate,
  /** @deprecated Not part of the backend contract. @hidden */
  formatIsoDatetime,
  /** @deprecated Not part of the backend contract. @hidden */
  formatIsoTime,
  /** @deprecated Not part of the backend contract. @hidden */
  type GroupByDynamicStep,
  /** @deprecated Not part of the backend contract. @hidden */
  type GroupByRollingStep,
  /** @deprecated Not part of the backend contract. @hidden */
  getOwn,
  /** @deprecated Not part of the backend contract. @hidden */
  type IntegerKind,
  /** @deprecated Not part of the backend contract. @hidden */
  type IntegerTraits,
  /** @deprecated Not part of the backend contract. @hidden */
  type Integral,
  /** @deprecated Not part of the backend contract. @hidden */
  type Interval,
  /** @deprecated Not part of the backend contract. @hidden */
  type IntoSchema,
  /** @deprecated Not part of the backend contract. @hidden */
  InvalidOperationError,
  /** @deprecated Not part of the backend contract. @hidden */
  inContext,
  /** @deprecated Not part of the backend contract. @hidden */
  inferDType,
  /** @deprecated Not part of the backend contract. @hidden */
  integerTraits,
  /** @deprecated Not part of the backend contract. @hidden */
  integerType,
  /** @deprecated Not part of the backend contract. @hidden */
  isArrayLike,
  /** @deprecated Not part of the backend contract. @hidden */
  isDate,
  /** @deprecated Not part of the backend contract. @hidden */
  type isDType,
  /** @deprecated Not part of the backend contract. @hidden */
  isOpaque,
  /** @deprecated Not part of the backend contract. @hidden */
  isPlainObject,
  /** @deprecated Not part of the backend contract. @hidden */
  isTextual,
  /** @deprecated Not part of the backend contract. @hidden */
  isValid,
  /** @deprecated Not part of the backend contract. @hidden */
  type JoinAsofStep,
  /** @deprecated Not part of the backend contract. @hidden */
  type JoinColumn,
  /** @deprecated Not part of the backend contract. @hidden */
  type JoinKind,
  /** @deprecated Not part of the backend contract. @hidden */
  type JoinStep,
  /** @deprecated Not part of the backend contract. @hidden */
  joinIntegral,
  /** @deprecated Not part of the backend contract. @hidden */
  keysOf,
  /** @deprecated Not part of the backend contract. @hidden */
  LimitError,
  /** @deprecated Not part of the backend contract. @hidden */
  type ListColumn,
  /** @deprecated Not part of the backend contract. @hidden */
  type ListType,
  /** @deprecated Not part of the backend contract. @hidden */
  listColumn,
  /** @deprecated Not part of the backend contract. @hidden */
  loadLibrary,
  /** @deprecated Not part of the backend contract. @hidden */
  lookUp,
  /** @deprecated Not part of the backend contract. @hidden */
  MAX_DTYPE_DEPTH,
  /** @deprecated Not part of the backend contract. @hidden */
  MS_PER_DAY,
  /** @deprecated Not part of the backend contract. @hidden */
  maskColumn,
  /** @deprecated Not part of the backend contract. @hidden */
  NANOS_PER_DAY,
  /** @deprecated Not part of the backend contract. @hidden */
  type NumberArray,
  /** @deprecated Not part of the backend contract. @hidden */
  type NumberColumn,
  /** @deprecated Not part of the backend contract. @hidden */
  namingColumn,
  /** @deprecated Not part of the backend contract. @hidden */
  neverFails,
  /** @deprecated Not part of the backend contract. @hidden */
  nullColumn,
  /** @deprecated Not part of the backend contract. @hidden */
  numberColumn,
  /** @deprecated Not part of the backend contract. @hidden */
  type ObjectColumn,
  /** @deprecated Not part of the backend contract. @hidden */
  type Operation,
  /** @deprecated Not part of the backend contract. @hidden */
  type OperationName,
  /** @deprecated Not part of the backend contract. @hidden */
  type OptionsOf,
  /** @deprecated Not part of the backend contract. @hidden */
  type Output,
  /** @deprecated Not part of the backend contract. @hidden */
  objectColumn,
  /** @deprecated Not part of the backend contract. @hidden */
  once,
  /** @deprecated Not part of the backend contract. @hidden */
  operations,
  /** @deprecated Not part of the backend contract. @hidden */
  ParseError,
  /** @deprecated Not part of the backend contract. @hidden */
  type ProjectStep,
  /** @deprecated Not part of the backend contract. @hidden */
  parseDecimal,
  /** @deprecated Not part of the backend contract. @hidden */
  parseIsoDate,
  /** @deprecated Not part of the backend contract. @hidden */
  parseIsoDatetime,
  /** @deprecated Not part of the backend contract. @hidden */
  parseIsoTime,
  /** @deprecated Not part of the backend contract. @hidden */
  positionsOf,
  /** @deprecated Not part of the backend contract. @hidden */
  postOrder,
  /** @deprecated Not part of the backend contract. @hidden */
  type ReshapeStep,
  /** @deprecated Not part of the backend contract. @hidden */
  range,
  /** @deprecated Not part of the backend contract. @hidden */
  regExpOf,
  /** @deprecated Not part of the backend contract. @hidden */
  registerBackend,
  /** @deprecated Not part of the backend contract. @hidden */
  type reshapeVerbs,
  /** @deprecated Not part of the backend contract. @hidden */
  type rollingParams,
  /** @deprecated Not part of the backend contract. @hidden */
  roundDivide,
  /** @deprecated Not part of the backend contract. @hidden */
  type Scan,
  /** @deprecated Not part of the backend contract. @hidden */
  type ScanRequest,
  /** @deprecated Not part of the backend contract. @hidden */
  type ScanStep,
  /** @deprecated Not part of the backend contract. @hidden */
  Schema,
  /** @deprecated Not part of the backend contract. @hidden */
  SchemaError,
  /** @deprecated Not part of the backend contract. @hidden */
  Selection,
  /** @deprecated Not part of the backend contract. @hidden */
  type SelectStep,
  /** @deprecated Not part of the backend contract. @hidden */
  ShapeError,
  /** @deprecated Not part of the backend contract. @hidden */
  type SimpleKind,
  /** @deprecated Not part of the backend contract. @hidden */
  type SimpleType,
  /** @deprecated Not part of the backend contract. @hidden */
  type SliceStep,
  /** @deprecated Not part of the backend contract. @hidden */
  type SlotSource,
  /** @deprecated Not part of the backend contract. @hidden */
  type SortKey,
  /** @deprecated Not part of the backend contract. @hidden */
  type SortStep,
  /** @deprecated Not part of the backend contract. @hidden */
  type SourceStep,
  /** @deprecated Not part of the backend contract. @hidden */
  type Step,
  /** @deprecated Not part of the backend contract. @hidden */
  type StepBase,
  /** @deprecated Not part of the backend contract. @hidden */
  type StructColumn,
  /** @deprecated Not part of the backend contract. @hidden */
  type StructField,
  /** @deprecated Not part of the backend contract. @hidden */
  type StructType,
  /** @deprecated Not part of the backend contract. @hidden */
  scalarFormatter,
  /** @deprecated Not part of the backend contract. @hidden */
  type schemaEntries,
  /** @deprecated Not part of the backend contract. @hidden */
  setOwn,
  /** @deprecated Not part of the backend contract. @hidden */
  show,
  /** @deprecated Not part of the backend contract. @hidden */
  sliceColumn,
  /** @deprecated Not part of the backend contract. @hidden */
  sliceRows,
  /** @deprecated Not part of the backend contract. @hidden */
  splitIntegral,
  /** @deprecated Not part of the backend contract. @hidden */
  type stepInputs,
  /** @deprecated Not part of the backend contract. @hidden */
  structColumn,
  /** @deprecated Not part of the backend contract. @hidden */
  type TextColumn,
  /** @deprecated Not part of the backend contract. @hidden */
  type TimeStep,
  /** @deprecated Not part of the backend contract. @hidden */
  type TimeUnit,
  /** @deprecated Not part of the backend contract. @hidden */
  type TypedCall,
  /** @deprecated Not part of the backend contract. @hidden */
  type TypedCallOf,
  /** @deprecated Not part of the backend contract. @hidden */
  type TypedColumn,
  /** @deprecated Not part of the backend contract. @hidden */
  type TypedLiteral,
  /** @deprecated Not part of the backend contract. @hidden */
  type TypedOver,
  /** @deprecated Not part of the backend contract. @hidden */
  type TypedSeries,
  /** @deprecated Not part of the backend contract. @hidden */
  tableOfColumns,
  /** @deprecated Not part of the backend contract. @hidden */
  tagOf,
  /** @deprecated Not part of the backend contract. @hidden */
  take,
  /** @deprecated Not part of the backend contract. @hidden */
  takeCells,
  /** @deprecated Not part of the backend contract. @hidden */
  takeInts,
  /** @deprecated Not part of the backend contract. @hidden */
  takeNumbers,
  /** @deprecated Not part of the backend contract. @hidden */
  takeOrNull,
  /** @deprecated Not part of the backend contract. @hidden */
  takeRows,
  /** @deprecated Not part of the backend contract. @hidden */
  takerOrNull,
  /** @deprecated Not part of the backend contract. @hidden */
  textColumn,
  /** @deprecated Not part of the backend contract. @hidden */
  type timeVerbs,
  /** @deprecated Not part of the backend contract. @hidden */
  trimValidity,
  /** @deprecated Not part of the backend contract. @hidden */
  typedArrayDType,
  /** @deprecated Not part of the backend contract. @hidden */
  typedNodes,
  /** @deprecated Not part of the backend contract. @hidden */
  UNITS_PER_MS,
  /** @deprecated Not part of the backend contract. @hidden */
  type UniqueStep,
  /** @deprecated Not part of the backend contract. @hidden */
  type UnpivotStep,
  /** @deprecated Not part of the backend contract. @hidden */
  uniquelyNamed,
  /** @deprecated Not part of the backend contract. @hidden */
  unusedName,
  /** @deprecated Not part of the backend contract. @hidden */
  type Validity,
  /** @deprecated Not part of the backend contract. @hidden */
  type WideIntegers,
  /** @deprecated Not part of the backend contract. @hidden */
  type WindowsStep,
  /** @deprecated Not part of the backend contract. @hidden */
  type WithColumnsStep,
  /** @deprecated Not part of the backend contract. @hidden */
  weekdayOf,
  /** @deprecated Not part of the backend contract. @hidden */
  whyObject,
  /** @deprecated Not part of the backend contract. @hidden */
  withSlots,
  /** @deprecated Not part of the backend contract. @hidden */
  type Zone,
  /** @deprecated Not part of the backend contract. @hidden */
  zoneOf,
} from "../backend/index.ts";

// The first release exported these at runtime, without declarations.

/** @internal */
export {
  formatCodes,
  formatOffset,
  formatTokens,
  guessMoment,
  hasAmbiguousDate,
  isCastable,
  MONTHS,
  momentOf,
  momentReader,
  momentWriter,
  NUMBERS,
  nanosPerUnit,
  needOf,
  WEEKDAYS,
} from "../backend/index.ts";
