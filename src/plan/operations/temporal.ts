import { formatCodes, needOf } from "../../column/strftime.ts";
import * as dt from "../../types/dt.ts";
import type { DatetimeType, DType } from "../../types/dtypes.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { show } from "../../types/values.ts";
import { checkDurationFits, durationOption, type Interval, positiveDuration } from "../durations.ts";
import { always, elementwise, fixed, sameAsInput } from "../operation.ts";
import * as option from "../options.ts";
import { accept, family, text } from "../rules.ts";

function ofKinds(expected: string, nullAs: DType, ...kinds: DType["kind"][]) {
  return family(expected, nullAs, (dtype) => kinds.includes(dtype.kind) && dtype);
}

export const dated = ofKinds("a Date or Datetime", dt.Datetime(), "Date", "Datetime");
export const datetime = ofKinds("a Datetime", dt.Datetime(), "Datetime");
const clocked = ofKinds("a Datetime or Time", dt.Datetime(), "Datetime", "Time");
const printable = ofKinds("a Date, Datetime or Time", dt.Datetime(), "Date", "Datetime", "Time");
const duration = ofKinds("a Duration", dt.Duration(), "Duration");

const datePart = (dtype: DType) =>
  elementwise({ inputs: accept(dated), returns: fixed(dtype), neverFails: always });
const timePart = (dtype: DType) =>
  elementwise({ inputs: accept(clocked), returns: fixed(dtype), neverFails: always });
const total = elementwise({ inputs: accept(duration), returns: fixed(dt.Int64) });

/** Refuses a duration whose multiples form no grid, such as "1mo1d". */
export function checkGrid({ text, months, weeks, days, nanos }: Interval): void {
  if ([months, weeks, days || nanos].filter(Boolean).length <= 1) return;
  throw new InvalidOperationError(`every cannot mix months, weeks and shorter units, got ${show(text)}`);
}

function checkWritable(dtype: DType, format: string): void {
  const has = {
    date: dtype.kind !== "Time",
    time: dtype.kind !== "Date",
    "time zone": dtype.kind === "Datetime" && dtype.timeZone !== null,
  };
  const code = formatCodes(format).find((each) => !has[needOf(each)]);
  if (code) throw new InvalidOperationError(`%${code} needs a ${needOf(code)}, which ${dtype} lacks`);
}

/** Reads text as the dtype that the format's directives call for. Without a format there are none. */
function parsing(dtypeFor: (codes: readonly string[]) => DType) {
  return elementwise({
    options: { format: option.optional(option.string) },
    inputs: accept(text),
    returns: (_, { format }) => {
      const codes = formatCodes(format ?? "");
      if (codes.includes("I") !== (codes.includes("p") || codes.includes("P"))) {
        throw new InvalidOperationError(`the format ${show(format)} needs both %I and %p, or neither`);
      }
      return dtypeFor(codes);
    },
  });
}

function parsedDatetime(codes: readonly string[]): DType {
  const has = (ending: string) => codes.some((code) => code.endsWith(ending));
  return dt.Datetime(has("9f") ? "ns" : has("3f") ? "ms" : "us", has("z") ? "UTC" : null);
}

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
  replaceTimeZone: elementwise({
    options: { timeZone: option.checked<string | null>("a time zone or null", isZoneOrNull) },
    inputs: accept(datetime),
    returns: ([dtype], { timeZone }) => dt.Datetime((dtype as DatetimeType).timeUnit, timeZone),
  }),
  truncate: elementwise({
    options: { every: positiveDuration },
    inputs: accept(dated),
    returns: ([dtype], { every }) => {
      checkDurationFits("every", every, dtype);
      checkGrid(every);
      return dtype;
    },
  }),
  offsetBy: elementwise({
    options: { by: durationOption },
    inputs: ([operand], { by }) => {
      checkDurationFits("by", by, dated(operand));
      return [dated(operand)];
    },
    returns: sameAsInput,
  }),
  /** `dt.toString`, under a name that objects do not have already. */
  strftime: elementwise({
    options: { format: option.string },
    inputs: accept(printable),
    returns: ([dtype], { format }) => {
      checkWritable(dtype, format);
      return dt.String;
    },
    neverFails: always,
  }),
  toDate: parsing(() => dt.Date),
  toDatetime: parsing(parsedDatetime),
  toTime: parsing(() => dt.Time),
};

function isZoneOrNull(value: unknown): boolean {
  return value === null || typeof value === "string";
}
