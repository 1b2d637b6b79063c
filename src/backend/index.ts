// What the built-in backends are written with. Only what `src/entries/backend.ts` lists of it is public.

export * from "../column/bytes.ts";
export * from "../column/calendar.ts";
export * from "../column/column.ts";
export { concatColumns } from "../column/concat.ts";
export { copyCells, sameCells } from "../column/copy.ts";
export { decimalText, formatDecimal, INTEGER_TEXT, parseDecimal, parseFloatText } from "../column/decimal.ts";
export {
  compactText,
  compareText,
  distinctText,
  encodeText,
  forRows,
  isUncoded,
} from "../column/dictionary.ts";
export { scalarFormatter } from "../column/format.ts";
export { columnFromData } from "../column/from-data.ts";
export { columnFromValues } from "../column/from-values.ts";
export { inferDType, keysOf, typedArrayDType, whyObject } from "../column/infer.ts";
export * from "../column/integers.ts";
export * from "../column/iso.ts";
export { isIterable, isRow, plainRows } from "../column/rows.ts";
export {
  convertCells,
  InferredField,
  namingColumn,
  Selection,
  Slot,
  type SlotSource,
} from "../column/slot.ts";
// The backends that ship share these with resolve, which checks formats and durations. They are not part of the promise.
/** @internal */
export {
  type FormatToken,
  formatCodes,
  formatOffset,
  formatTokens,
  MONTHS,
  type Moment,
  momentOf,
  momentWriter,
  NUMBERS,
  needOf,
  WEEKDAYS,
} from "../column/strftime.ts";
/** @internal */
export { guessMoment, hasAmbiguousDate, momentReader } from "../column/strptime.ts";
export * from "../column/table.ts";
export * from "../column/take.ts";
export { TextCoder } from "../column/text-coder.ts";
export { columnToValues, rowObject, type WideIntegers } from "../column/to-values.ts";
export * from "../column/utf8.ts";
export { preferringBytes, textOfBytes, utf8Of } from "../column/utf8-columns.ts";
export * from "../column/validity.ts";
export * from "../column/view.ts";
export { type Zone, zoneOf } from "../column/zones.ts";
export type { Interval } from "../plan/durations.ts";
/** @internal */
export { nanosPerUnit, signOf } from "../plan/durations.ts";
export { fold, foldAll, postOrder } from "../plan/fold.ts";
export { neverFails } from "../plan/never-fails.ts";
export type { Extent, Operation } from "../plan/operation.ts";
export { type OperationName, type OptionsOf, operations } from "../plan/operations/index.ts";
export { CROWDED_CELL } from "../plan/operations/pivot.ts";
export { type Direction, directionsOf } from "../plan/options.ts";
export { describeUse } from "../plan/resolve.ts";
export { columnOfStored } from "../plan/serialize/dtypes.ts";
export type * from "../plan/steps.ts";
export * from "../plan/typed.ts";
export type { Inequality } from "../plan/verbs/join-where.ts";
export type * from "../plan/verbs/reshape.ts";
export type * from "../plan/verbs/time.ts";
/** @internal */
export { isCastable } from "../types/castable.ts";
export * as dt from "../types/dt.ts";
export type * from "../types/dtypes.ts";
export { isDType } from "../types/dtypes.ts";
export * from "../types/errors.ts";
export { type Field, type Fields, lookUp, uniquelyNamed, unusedName } from "../types/fields.ts";
export { checkDepth, checkRowCount, MAX_DTYPE_DEPTH, MAX_ROWS } from "../types/limits.ts";
export { escapePattern, regExpOf } from "../types/patterns.ts";
export { Schema } from "../types/schema.ts";
export { fieldPosition } from "../types/struct-fields.ts";
export * from "../types/traits.ts";
export * from "../types/values.ts";
export { storedZone } from "../types/zone-names.ts";
export type * from "./contract.ts";
export { callLibrary } from "./failures.ts";
export { importedModule, installedVersion, isOlder, loadedModules, loadLibrary, tooOld } from "./modules.ts";
export { finish, type Pausing, pacer } from "./pausing.ts";
/** @internal */
export { stepExprs } from "./recipes.ts";
export { offerBackend, registerBackend, registeredBackend } from "./registry.ts";
export { observeSteps, type StepRecord } from "./trace.ts";
