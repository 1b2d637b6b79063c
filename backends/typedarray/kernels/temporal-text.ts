// Dates and times from and to text.
import {
  type Column,
  ComputeError,
  type DType,
  dt,
  formatOffset,
  guessMoment,
  hasAmbiguousDate,
  type Integral,
  InvalidOperationError,
  isValid,
  type Moment,
  MS_PER_DAY,
  momentOf,
  momentReader,
  momentWriter,
  NANOS_PER_DAY,
  nanosPerUnit,
  show,
  type TextColumn,
  take,
  textColumn,
} from "../../../src/backend/index.ts";
import type { Kernel, Kernels } from "../kernel.ts";
import { groupRows } from "../keys/grouping.ts";
import { integralColumn } from "../numbers.ts";
import { columnZone, localReadings } from "../time/clock.ts";
import { plus } from "../time/timeline.ts";
import { mapDictionary } from "./cast-text.ts";

function strftime(column: Column, format: string): Column {
  const zone = columnZone(column);
  const write = momentWriter(format, ({ days, nanos, offset }) => {
    if (!zone) return "UTC";
    const name = zone.nameAt(days * MS_PER_DAY + Math.floor(nanos / 1e6) - offset * 1000);
    return name ?? formatOffset(offset, offset % 3600 ? 2 : 1).replace(":", "");
  });
  const { groups, firstRows } = groupRows([column]);
  const offsets = new Float64Array(groups.count);
  const { days, nanos } = localReadings(take(column, firstRows), offsets);
  const texts = Array.from(days, (day, entry) => write(momentOf(day, nanos[entry], offsets[entry] / 1000)));
  return textColumn(dt.String, groups.ids, texts, false, column.validity);
}

function storedValue({ days, nanos, offset }: Moment, dtype: DType): Integral {
  if (dtype.kind !== "Datetime") return dtype.kind === "Date" ? days : nanos;
  const unit = nanosPerUnit(dtype);
  return plus(Math.floor((nanos - offset * 1e9) / unit), days, NANOS_PER_DAY / unit);
}

function unreadable(text: string, dtype: DType, format: string | undefined): Error {
  if (format !== undefined) {
    return new InvalidOperationError(`${show(text)} is not a ${dtype} in the format ${show(format)}`);
  }
  const reason = hasAmbiguousDate(text)
    ? "the order of its day and month is ambiguous"
    : "its format is unknown";
  return new ComputeError(`${show(text)} cannot be read as a ${dtype}: ${reason}; give a format`);
}

const parse: Kernel<{ readonly format: string | undefined }> = ([column], { dtype, options: { format } }) => {
  const read = format === undefined ? (text: string) => guessMoment(text, dtype.kind) : momentReader(format);
  const parsed = mapDictionary(column as TextColumn, (texts) =>
    integralColumn(dtype, texts.length, null, (entry) => {
      const moment = read(texts[entry]);
      return moment && storedValue(moment, dtype);
    }),
  );
  // Only now is it known whether a row uses an entry that could not be read.
  const failed = parsed.validity?.findIndex((valid, row) => !valid && isValid(column, row)) ?? -1;
  if (failed < 0) return parsed;
  const { dictionary, codes } = column as TextColumn;
  throw unreadable(dictionary[codes[failed]], dtype, format);
};

export const temporalTextKernels = {
  strftime: ([column], { options }) => strftime(column, options.format),
  toDate: parse,
  toDatetime: parse,
  toTime: parse,
} satisfies Partial<Kernels>;
