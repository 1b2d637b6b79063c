import * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";
import { always, elementwise, fixed } from "../operation.ts";
import { accept, dtypeSet } from "../rules.ts";

export function ofKinds(expected: string, nullAs: DType, ...kinds: DType["kind"][]) {
  return dtypeSet(expected, nullAs, (dtype) => kinds.includes(dtype.kind) && dtype);
}

export const dated = ofKinds("a Date or Datetime", dt.Datetime(), "Date", "Datetime");
export const datetime = ofKinds("a Datetime", dt.Datetime(), "Datetime");
const clocked = ofKinds("a Datetime or Time", dt.Datetime(), "Datetime", "Time");
const duration = ofKinds("a Duration", dt.Duration(), "Duration");

const datePart = (dtype: DType) =>
  elementwise({ inputs: accept(dated), returns: fixed(dtype), neverFails: always });
const timePart = (dtype: DType) =>
  elementwise({ inputs: accept(clocked), returns: fixed(dtype), neverFails: always });
const total = elementwise({ inputs: accept(duration), returns: fixed(dt.Int64) });

export const temporalOperations = {
  year: datePart(dt.Int32),
  month: datePart(dt.Int8),
  day: datePart(dt.Int8),
  ordinalDay: datePart(dt.Int16),
  weekday: datePart(dt.Int8),
  hour: timePart(dt.Int8),
  minute: timePart(dt.Int8),
  second: timePart(dt.Int8),
  millisecond: timePart(dt.Int32),
  microsecond: timePart(dt.Int32),
  nanosecond: timePart(dt.Int32),
  date: elementwise({ inputs: accept(dated), returns: fixed(dt.Date) }),
  totalMinutes: total,
  totalSeconds: total,
  totalMilliseconds: total,
  totalMicroseconds: total,
  totalNanoseconds: total,
};
