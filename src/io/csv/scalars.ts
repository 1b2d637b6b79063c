// Reads one cell of a dtype that is held as a number, by the full rules. The usual spellings never get here.
import { parseDecimal } from "../../column/decimal.ts";
import type { Integral } from "../../column/integers.ts";
import { parseIsoDate, parseIsoDatetime, parseIsoTime } from "../../column/iso.ts";
import type { DatetimeType, DType, TimeUnit } from "../../types/dtypes.ts";
import { UNITS_PER_MS } from "../../types/traits.ts";

/** The value of a cell, or undefined if it is not one. */
export type ScalarReader = (text: string) => Integral | undefined;

/** A guess refuses "007" and "+49", which are codes more often than numbers. */
function integerReader(guessed: boolean): ScalarReader {
  const pattern = guessed ? /^(?:0|-?[1-9]\d{0,38})$/ : /^([+-]?\d{1,60})(?:\.0*)?$/;
  return (text) => {
    const match = pattern.exec(text);
    return match ? BigInt(match[1] ?? match[0]) : undefined;
  };
}

function spelledFloat(text: string, guessed: boolean): number | undefined {
  if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text)) {
    const value = Number(text);
    if (!guessed) return value;
    if (!Number.isFinite(value) || /^[+-]?0\d|^\+\d+$/.test(text)) return undefined;
    const losesDigits = /^-?\d{16,}$/.test(text) && String(value) !== text;
    return losesDigits ? undefined : value;
  }
  if (/^[+-]?inf(inity)?$/i.test(text)) return text[0] === "-" ? -Infinity : Infinity;
  return /^[+-]?(NaN|nan|NAN)$/.test(text) ? NaN : undefined;
}

function withPoint(text: string, mark: string): string {
  return mark === "." ? text : text.includes(".") ? "" : text.replace(mark, ".");
}

function floatReader(guessed: boolean, mark: string): ScalarReader {
  return (text) => spelledFloat(withPoint(text, mark), guessed);
}

function booleanReader(guessed: boolean): ScalarReader {
  return (text) => {
    const word = text.length > 5 ? "" : text.toLowerCase();
    if (word === "true" || (!guessed && word === "1")) return 1;
    return word === "false" || (!guessed && word === "0") ? 0 : undefined;
  };
}

/** A guess never mixes values that have an offset with values that have none. */
function datetimeReader(guessed: boolean, dtype: DatetimeType): ScalarReader {
  const zoned = dtype.timeZone !== null;
  return (text) => {
    if (guessed && /:.*[Z+-]/.test(text.slice(0, 64)) !== zoned) return undefined;
    const parsed = parseIsoDatetime(text, dtype);
    return parsed?.exact ? parsed.units : undefined;
  };
}

function exactly(text: string, scale: number): bigint | undefined {
  const parsed = parseDecimal(text, scale);
  return parsed?.exact ? parsed.digits : undefined;
}

/** A count of units as `writeCsv` gives it, such as "1500us". A bare number counts the dtype's own. */
function parseDuration(text: string, unit: TimeUnit): bigint | undefined {
  const [, count = "", given = unit] = /^(-?\d+)(ms|us|ns)?$/.exec(text) ?? [];
  return exactly(count, Math.round(Math.log10(UNITS_PER_MS[unit] / UNITS_PER_MS[given as TimeUnit])));
}

export function scalarReader(dtype: DType, guessed: boolean, mark: string): ScalarReader {
  switch (dtype.kind) {
    case "Null":
      return () => undefined;
    case "Boolean":
      return booleanReader(guessed);
    case "Float32":
    case "Float64":
      return floatReader(guessed, mark);
    case "Decimal":
      return (text) => exactly(withPoint(text, mark), dtype.scale);
    case "Date":
      return parseIsoDate;
    case "Time":
      // "12:30" may as well be minutes and seconds.
      return (text) => (guessed && text.length < 8 ? undefined : parseIsoTime(text));
    case "Datetime":
      return datetimeReader(guessed, dtype);
    case "Duration":
      return (text) => parseDuration(text, dtype.timeUnit);
    default:
      return integerReader(guessed);
  }
}
