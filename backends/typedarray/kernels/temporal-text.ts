// Dates and times from and to text.
import {
  type Column,
  ComputeError,
  type DType,
  dt,
  formatOffset,
  formatTokens,
  guessMoment,
  hasAmbiguousDate,
  type Integral,
  InvalidOperationError,
  isValid,
  MAX_TEXT_BYTES,
  type Moment,
  MS_PER_DAY,
  momentOf,
  momentReader,
  momentWriter,
  NANOS_PER_DAY,
  NUMBERS,
  nanosPerUnit,
  show,
  type TextColumn,
  take,
  textColumn,
  textOfRow,
  type Utf8,
  utf8Column,
  utf8OfPacked,
} from "../../../src/backend/index.ts";
import type { Kernel, Kernels } from "../kernel.ts";
import { groupRows } from "../keys/grouping.ts";
import { integralColumn } from "../numbers.ts";
import { columnZone, localReadings, type Readings } from "../time/clock.ts";
import { plus } from "../time/timeline.ts";
import { mapDictionary } from "./cast-text.ts";

/**
 * The texts as bytes, for a format of ASCII text and zero-padded numbers, which makes them all one length. Undefined
 * for any other format, and if a number does not fit its width.
 */
function writeDigits(format: string, { days, nanos }: Readings): Utf8 | undefined {
  let template = "";
  const fields: { start: number; width: number; of: (moment: Moment) => number }[] = [];
  for (const token of formatTokens(format)) {
    if (typeof token === "string") {
      template += token;
      continue;
    }
    if (token.fill !== "0" || token.code === "s") return undefined;
    const [width, of] = NUMBERS[token.code];
    fields.push({ start: template.length, width, of });
    template += "0".repeat(width);
  }
  const zeros = new TextEncoder().encode(template);
  const size = zeros.length;
  if (size !== template.length || size * days.length > MAX_TEXT_BYTES) return undefined;
  const [bytes, offsets] = [new Uint8Array(size * days.length), new Int32Array(days.length + 1)];
  for (let entry = 0; entry < days.length; entry++) {
    const moment = momentOf(days[entry], nanos[entry]);
    const first = entry * size;
    offsets[entry + 1] = first + size;
    for (let i = 0; i < size; i++) bytes[first + i] = zeros[i];
    for (const { start, width, of } of fields) {
      let rest = of(moment) | 0;
      if (rest < 0) return undefined;
      for (let at = first + start + width - 1; at >= first + start; at--) {
        bytes[at] += rest % 10;
        rest = (rest / 10) | 0;
      }
      if (rest > 0) return undefined;
    }
  }
  return utf8OfPacked({ bytes, offsets });
}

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
  const digits = writeDigits(format, { days, nanos });
  if (digits) return utf8Column(dt.String, groups.ids, digits, false, column.validity);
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

const parse: Kernel<{ readonly format: string | undefined; readonly strict?: boolean }> = (
  [column],
  { dtype, options: { format, strict = true } },
) => {
  const read = format === undefined ? (text: string) => guessMoment(text, dtype.kind) : momentReader(format);
  const parsed = mapDictionary(column as TextColumn, (texts) =>
    integralColumn(dtype, texts.length, null, (entry) => {
      const moment = read(texts[entry]);
      return moment && storedValue(moment, dtype);
    }),
  );
  // Only now is it known whether a row uses an entry that could not be read.
  const textIn = (row: number) => textOfRow(column as TextColumn, row);
  const raises = (row: number) =>
    strict || (format === undefined && dtype.kind !== "Time" && hasAmbiguousDate(textIn(row)));
  const failed =
    parsed.validity?.findIndex((valid, row) => !valid && isValid(column, row) && raises(row)) ?? -1;
  if (failed < 0) return parsed;
  throw unreadable(textIn(failed), dtype, format);
};

export const temporalTextKernels = {
  strftime: ([column], { options }) => strftime(column, options.format),
  toDate: parse,
  toDatetime: parse,
  toTime: parse,
  strptime: parse,
} satisfies Partial<Kernels>;
