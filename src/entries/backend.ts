// `anyframe/backend`. The contract has a file of its own, which is what TypeDoc reads.

export * from "./backend-contract.ts";

// The first release exported the rest too, so they stay, and nothing is added to them. Each name has a comment of its
// own, because TypeScript ignores `@deprecated` on a whole statement. On the declaration, it would deprecate the name
// for `anyframe` and for our own code as well.

export {
  /** @deprecated Not part of the backend contract. */
  type AggregateStep,
  /** @deprecated Not part of the backend contract. */
  AnyframeError,
  /** @deprecated Not part of the backend contract. */
  type ArrayType,
  /** @deprecated Not part of the backend contract. */
  addMonths,
  /** @deprecated Not part of the backend contract. */
  allocateNumbers,
  /** @deprecated Not part of the backend contract. */
  type BaseType,
  /** @deprecated Not part of the backend contract. */
  type BigArray,
  /** @deprecated Not part of the backend contract. */
  type BigColumn,
  /** @deprecated Not part of the backend contract. */
  bigColumn,
  /** @deprecated Not part of the backend contract. */
  bigValues,
  /** @deprecated Not part of the backend contract. */
  bothValid,
  /** @deprecated Not part of the backend contract. */
  broadcast,
  /** @deprecated Not part of the backend contract. */
  type CacheStep,
  /** @deprecated Not part of the backend contract. */
  type CivilDate,
  /** @deprecated Not part of the backend contract. */
  ColumnNotFoundError,
  /** @deprecated Not part of the backend contract. */
  ComputeError,
  /** @deprecated Not part of the backend contract. */
  type ConcatStep,
  /** @deprecated Not part of the backend contract. */
  checkDepth,
  /** @deprecated Not part of the backend contract. */
  checkRowCount,
  /** @deprecated Not part of the backend contract. */
  civilFromDays,
  /** @deprecated Not part of the backend contract. */
  columnsRead,
  /** @deprecated Not part of the backend contract. */
  columnToValues,
  /** @deprecated Not part of the backend contract. */
  commonLength,
  /** @deprecated Not part of the backend contract. */
  compactText,
  /** @deprecated Not part of the backend contract. */
  compareText,
  /** @deprecated Not part of the backend contract. */
  concatColumns,
  /** @deprecated Not part of the backend contract. */
  concatTables,
  /** @deprecated Not part of the backend contract. */
  copyValidity,
  /** @deprecated Not part of the backend contract. */
  countNulls,
  /** @deprecated Not part of the backend contract. */
  type DatetimeType,
  /** @deprecated Not part of the backend contract. */
  type DecimalType,
  /** @deprecated Not part of the backend contract. */
  type Direction,
  /** @deprecated Not part of the backend contract. */
  DuplicateError,
  /** @deprecated Not part of the backend contract. */
  type DurationType,
  /** @deprecated Not part of the backend contract. */
  daysFromCivil,
  /** @deprecated Not part of the backend contract. */
  daysInMonth,
  /** @deprecated Not part of the backend contract. */
  declareFields,
  /** @deprecated Not part of the backend contract. */
  describeUse,
  /** @deprecated Not part of the backend contract. */
  directionsOf,
  /** @deprecated Not part of the backend contract. */
  distinctText,
  /** @deprecated Not part of the backend contract. */
  type dynamicParams,
  /** @deprecated Not part of the backend contract. */
  type Engine,
  /** @deprecated Not part of the backend contract. */
  type EnumType,
  /** @deprecated Not part of the backend contract. */
  type ExplodeStep,
  /** @deprecated Not part of the backend contract. */
  type Extent,
  /** @deprecated Not part of the backend contract. */
  encodeText,
  /** @deprecated Not part of the backend contract. */
  type FilterStep,
  /** @deprecated Not part of the backend contract. */
  fieldOf,
  /** @deprecated Not part of the backend contract. */
  fieldPosition,
  /** @deprecated Not part of the backend contract. */
  fieldsOf,
  /** @deprecated Not part of the backend contract. */
  floorDivide,
  /** @deprecated Not part of the backend contract. */
  foldAll,
  /** @deprecated Not part of the backend contract. */
  formatDecimal,
  /** @deprecated Not part of the backend contract. */
  formatIsoDate,
  /** @deprecated Not part of the backend contract. */
  formatIsoDatetime,
  /** @deprecated Not part of the backend contract. */
  formatIsoTime,
  /** @deprecated Not part of the backend contract. */
  type GroupByDynamicStep,
  /** @deprecated Not part of the backend contract. */
  type GroupByRollingStep,
  /** @deprecated Not part of the backend contract. */
  getOwn,
  /** @deprecated Not part of the backend contract. */
  type IntegerKind,
  /** @deprecated Not part of the backend contract. */
  type IntegerTraits,
  /** @deprecated Not part of the backend contract. */
  type Integral,
  /** @deprecated Not part of the backend contract. */
  type Interval,
  /** @deprecated Not part of the backend contract. */
  type IntoSchema,
  /** @deprecated Not part of the backend contract. */
  InvalidOperationError,
  /** @deprecated Not part of the backend contract. */
  inContext,
  /** @deprecated Not part of the backend contract. */
  inferDType,
  /** @deprecated Not part of the backend contract. */
  integerTraits,
  /** @deprecated Not part of the backend contract. */
  integerType,
  /** @deprecated Not part of the backend contract. */
  isArrayLike,
  /** @deprecated Not part of the backend contract. */
  isDate,
  /** @deprecated Not part of the backend contract. */
  type isDType,
  /** @deprecated Not part of the backend contract. */
  isOpaque,
  /** @deprecated Not part of the backend contract. */
  isPlainObject,
  /** @deprecated Not part of the backend contract. */
  isTextual,
  /** @deprecated Not part of the backend contract. */
  isValid,
  /** @deprecated Not part of the backend contract. */
  type JoinAsofStep,
  /** @deprecated Not part of the backend contract. */
  type JoinColumn,
  /** @deprecated Not part of the backend contract. */
  type JoinKind,
  /** @deprecated Not part of the backend contract. */
  type JoinStep,
  /** @deprecated Not part of the backend contract. */
  joinIntegral,
  /** @deprecated Not part of the backend contract. */
  keysOf,
  /** @deprecated Not part of the backend contract. */
  LimitError,
  /** @deprecated Not part of the backend contract. */
  type ListColumn,
  /** @deprecated Not part of the backend contract. */
  type ListType,
  /** @deprecated Not part of the backend contract. */
  listColumn,
  /** @deprecated Not part of the backend contract. */
  loadLibrary,
  /** @deprecated Not part of the backend contract. */
  lookUp,
  /** @deprecated Not part of the backend contract. */
  MAX_DTYPE_DEPTH,
  /** @deprecated Not part of the backend contract. */
  MS_PER_DAY,
  /** @deprecated Not part of the backend contract. */
  maskColumn,
  /** @deprecated Not part of the backend contract. */
  NANOS_PER_DAY,
  /** @deprecated Not part of the backend contract. */
  type NumberArray,
  /** @deprecated Not part of the backend contract. */
  type NumberColumn,
  /** @deprecated Not part of the backend contract. */
  namingColumn,
  /** @deprecated Not part of the backend contract. */
  neverFails,
  /** @deprecated Not part of the backend contract. */
  nullColumn,
  /** @deprecated Not part of the backend contract. */
  numberColumn,
  /** @deprecated Not part of the backend contract. */
  type ObjectColumn,
  /** @deprecated Not part of the backend contract. */
  type Operation,
  /** @deprecated Not part of the backend contract. */
  type OperationName,
  /** @deprecated Not part of the backend contract. */
  type OptionsOf,
  /** @deprecated Not part of the backend contract. */
  type Output,
  /** @deprecated Not part of the backend contract. */
  objectColumn,
  /** @deprecated Not part of the backend contract. */
  once,
  /** @deprecated Not part of the backend contract. */
  operations,
  /** @deprecated Not part of the backend contract. */
  ParseError,
  /** @deprecated Not part of the backend contract. */
  type ProjectStep,
  /** @deprecated Not part of the backend contract. */
  parseDecimal,
  /** @deprecated Not part of the backend contract. */
  parseIsoDate,
  /** @deprecated Not part of the backend contract. */
  parseIsoDatetime,
  /** @deprecated Not part of the backend contract. */
  parseIsoTime,
  /** @deprecated Not part of the backend contract. */
  positionsOf,
  /** @deprecated Not part of the backend contract. */
  postOrder,
  /** @deprecated Not part of the backend contract. */
  type ReshapeStep,
  /** @deprecated Not part of the backend contract. */
  range,
  /** @deprecated Not part of the backend contract. */
  regExpOf,
  /** @deprecated Not part of the backend contract. */
  registerBackend,
  /** @deprecated Not part of the backend contract. */
  type reshapeVerbs,
  /** @deprecated Not part of the backend contract. */
  type rollingParams,
  /** @deprecated Not part of the backend contract. */
  roundDivide,
  /** @deprecated Not part of the backend contract. */
  type Scan,
  /** @deprecated Not part of the backend contract. */
  type ScanRequest,
  /** @deprecated Not part of the backend contract. */
  type ScanStep,
  /** @deprecated Not part of the backend contract. */
  Schema,
  /** @deprecated Not part of the backend contract. */
  SchemaError,
  /** @deprecated Not part of the backend contract. */
  Selection,
  /** @deprecated Not part of the backend contract. */
  type SelectStep,
  /** @deprecated Not part of the backend contract. */
  ShapeError,
  /** @deprecated Not part of the backend contract. */
  type SimpleKind,
  /** @deprecated Not part of the backend contract. */
  type SimpleType,
  /** @deprecated Not part of the backend contract. */
  type SliceStep,
  /** @deprecated Not part of the backend contract. */
  type SlotSource,
  /** @deprecated Not part of the backend contract. */
  type SortKey,
  /** @deprecated Not part of the backend contract. */
  type SortStep,
  /** @deprecated Not part of the backend contract. */
  type SourceStep,
  /** @deprecated Not part of the backend contract. */
  type Step,
  /** @deprecated Not part of the backend contract. */
  type StepBase,
  /** @deprecated Not part of the backend contract. */
  type StructColumn,
  /** @deprecated Not part of the backend contract. */
  type StructField,
  /** @deprecated Not part of the backend contract. */
  type StructType,
  /** @deprecated Not part of the backend contract. */
  scalarFormatter,
  /** @deprecated Not part of the backend contract. */
  type schemaEntries,
  /** @deprecated Not part of the backend contract. */
  setOwn,
  /** @deprecated Not part of the backend contract. */
  show,
  /** @deprecated Not part of the backend contract. */
  sliceColumn,
  /** @deprecated Not part of the backend contract. */
  sliceRows,
  /** @deprecated Not part of the backend contract. */
  splitIntegral,
  /** @deprecated Not part of the backend contract. */
  type stepInputs,
  /** @deprecated Not part of the backend contract. */
  structColumn,
  /** @deprecated Not part of the backend contract. */
  type TextColumn,
  /** @deprecated Not part of the backend contract. */
  type TimeStep,
  /** @deprecated Not part of the backend contract. */
  type TimeUnit,
  /** @deprecated Not part of the backend contract. */
  type TypedCall,
  /** @deprecated Not part of the backend contract. */
  type TypedCallOf,
  /** @deprecated Not part of the backend contract. */
  type TypedColumn,
  /** @deprecated Not part of the backend contract. */
  type TypedLiteral,
  /** @deprecated Not part of the backend contract. */
  type TypedOver,
  /** @deprecated Not part of the backend contract. */
  type TypedSeries,
  /** @deprecated Not part of the backend contract. */
  tableOfColumns,
  /** @deprecated Not part of the backend contract. */
  tagOf,
  /** @deprecated Not part of the backend contract. */
  take,
  /** @deprecated Not part of the backend contract. */
  takeCells,
  /** @deprecated Not part of the backend contract. */
  takeInts,
  /** @deprecated Not part of the backend contract. */
  takeNumbers,
  /** @deprecated Not part of the backend contract. */
  takeOrNull,
  /** @deprecated Not part of the backend contract. */
  takeRows,
  /** @deprecated Not part of the backend contract. */
  takerOrNull,
  /** @deprecated Not part of the backend contract. */
  textColumn,
  /** @deprecated Not part of the backend contract. */
  type timeVerbs,
  /** @deprecated Not part of the backend contract. */
  trimValidity,
  /** @deprecated Not part of the backend contract. */
  typedArrayDType,
  /** @deprecated Not part of the backend contract. */
  typedNodes,
  /** @deprecated Not part of the backend contract. */
  UNITS_PER_MS,
  /** @deprecated Not part of the backend contract. */
  type UniqueStep,
  /** @deprecated Not part of the backend contract. */
  type UnpivotStep,
  /** @deprecated Not part of the backend contract. */
  uniquelyNamed,
  /** @deprecated Not part of the backend contract. */
  unusedName,
  /** @deprecated Not part of the backend contract. */
  type Validity,
  /** @deprecated Not part of the backend contract. */
  type WideIntegers,
  /** @deprecated Not part of the backend contract. */
  type WindowsStep,
  /** @deprecated Not part of the backend contract. */
  type WithColumnsStep,
  /** @deprecated Not part of the backend contract. */
  weekdayOf,
  /** @deprecated Not part of the backend contract. */
  whyObject,
  /** @deprecated Not part of the backend contract. */
  withSlots,
  /** @deprecated Not part of the backend contract. */
  type Zone,
  /** @deprecated Not part of the backend contract. */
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
