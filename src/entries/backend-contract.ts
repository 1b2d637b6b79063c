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
