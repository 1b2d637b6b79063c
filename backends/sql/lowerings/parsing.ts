// Text as values, for casts. Each gives null for text that the typedarray engine would not take.
import {
  type DatetimeType,
  type DecimalType,
  type DType,
  dt,
  MS_PER_DAY,
} from "../../../src/backend/index.ts";
import { choose, when, whole } from "../fragments.ts";
import type { Writer } from "../writer.ts";
import { daysOf, onlyOffset, storedOf, zoneIn } from "./calendar.ts";

const DATE = "([0-9]{4}|[-+][0-9]{4,6})-([0-9]{2})-([0-9]{2})";
const TIME = "([0-9]{2}):([0-9]{2})(?::([0-9]{2})(?:[.]([0-9]{1,9}))?)?";
const OFFSET = "(Z|([-+])([0-9]{2})(?::?([0-5][0-9]))?)";
const FLOAT = "(?i)[-+]?(?:(?:[0-9]+(?:[.][0-9]*)?|[.][0-9]+)(?:e[-+]?[0-9]+)?|nan|inf|infinity)";
const DECIMAL = "([-+]?)([0-9]*)(?:[.]([0-9]*))?(?:[eE]([-+]?[0-9]{1,3}))?";

/** Reads the groups of a pattern that must match all of a text. Each is null if the pattern does not. */
export class Match {
  /** The text where it matches, and null elsewhere. */
  readonly text: string;
  private readonly pattern: string;
  private readonly sql: Writer;

  constructor(text: string, pattern: string, sql: Writer) {
    this.pattern = sql.text(`\\A(?:${pattern})\\z`);
    this.text = sql.bind(when(sql.fn.matches(text, this.pattern), text));
    this.sql = sql;
  }

  group(index: number): string {
    return this.sql.bind(this.sql.fn.extract(this.text, this.pattern, index));
  }

  /** A group of digits, or `absent` if it is empty. */
  number(index: number, absent = 0): string {
    const digits = this.group(index);
    return this.sql.bind(when(`${digits} = ''`, whole(absent), this.sql.cast(digits, dt.Int64)));
  }

  /** The digits after a decimal point, as nanoseconds. */
  nanos(index: number): string {
    return this.sql.cast(`substr(${this.group(index)} || '000000000', 1, 9)`, dt.Int64);
  }

  /** A sign, hours and minutes in three groups, as milliseconds. */
  offset(first: number): string {
    return `(${when(`${this.group(first)} = '-'`, "-60000", "60000")} * (${this.number(first + 1)} * 60 + ${this.number(first + 2)}))`;
  }
}

/** Nanoseconds since midnight; null if a clock never shows the time. */
export function timeOf(
  hour: string,
  minute: string,
  second: string,
  nanos: string,
  sql: Writer,
  lastSecond = 59,
): string {
  const exists = `${hour} <= 23 AND ${minute} <= 59 AND ${second} <= ${lastSecond}`;
  const seconds = sql.cast(`(${hour} * 60 + ${minute}) * 60 + ${second}`, dt.Int64);
  return sql.share(when(exists, `${seconds} * 1000000000 + ${nanos}`));
}

/** The value of an integer, or null if the dtype cannot hold it. */
export function ifFits(integer: string, dtype: DType, sql: Writer): string {
  const stored = sql.share(integer);
  return sql.restored(when(sql.fits(stored, dtype), stored), dtype);
}

const dateIn = (match: Match, sql: Writer) => daysOf(match.number(1), match.number(2), match.number(3), sql);

function timeIn(match: Match, first: number, sql: Writer): string {
  return timeOf(
    match.number(first),
    match.number(first + 1),
    match.number(first + 2),
    match.nanos(first + 3),
    sql,
  );
}

function parseDatetime(text: string, dtype: DatetimeType, sql: Writer): string {
  const match = new Match(text, `${DATE}(?:[T ]${TIME} ?${OFFSET}?)?`, sql);
  const [days, nanos, zone] = [dateIn(match, sql), timeIn(match, 4, sql), zoneIn(dtype)];
  const wallMs = `(${days} * ${MS_PER_DAY} + ${sql.fn.quotient(nanos, "1000000")})`;
  const offset = zone
    ? when(`${match.group(8)} = ''`, onlyOffset(wallMs, zone, sql), match.offset(9))
    : match.offset(9);
  return ifFits(storedOf({ days, nanos, offset }, dtype, sql), dtype, sql);
}

/** Rounds on the digits themselves, half to even. */
function parseDecimal(text: string, dtype: DecimalType, sql: Writer): string {
  const match = new Match(text, DECIMAL, sql);
  const digits = sql.bind(`nullif(${match.group(2)} || ${match.group(3)}, '')`);
  const point = sql.bind(
    sql.cast(`length(${match.group(2)}) + ${match.number(4)} + ${dtype.scale}`, dt.Int32),
  );
  const kept = sql.bind(
    sql.fn.tryCast(`'0' || rpad(${digits}, greatest(${point}, 0), '0')`, sql.dialect.wideInteger),
  );
  const rest = sql.bind(
    when(`${point} >= 0`, sql.fn.trimEnd(`substr(${digits}, ${point} + 1)`, "'0'"), "''"),
  );
  const size = `(${kept} + ${when(`${rest} > '5' OR (${rest} = '5' AND ${kept} % 2 = 1)`, "1", "0")})`;
  return ifFits(`(${size} * ${when(`${match.group(1)} = '-'`, "-1", "1")})`, dtype, sql);
}

/** Text as a value of any dtype that it can be cast to. */
export function parsed(text: string, dtype: DType, sql: Writer): string {
  switch (dtype.kind) {
    case "String":
    case "Categorical":
      return text;
    case "Binary":
      return sql.fn.encode(text);
    case "Enum": {
      const branches = dtype.categories.flatMap((category, code) => [
        `${text} = ${sql.text(category)}`,
        whole(code),
      ]);
      return sql.cast(choose([...branches, "NULL"]), dtype);
    }
    case "Decimal":
      return parseDecimal(text, dtype, sql);
    case "Date":
      return sql.restored(dateIn(new Match(text, DATE, sql), sql), dtype);
    case "Time":
      return sql.restored(timeIn(new Match(text, TIME, sql), 1, sql), dtype);
    case "Datetime":
      return parseDatetime(text, dtype, sql);
    case "Float32":
      return sql.fn.toFloat32(sql.share(parsed(text, dt.Float64, sql)));
    case "Float64":
      return sql.fn.parseFloat(new Match(text, FLOAT, sql).text);
    default:
      return ifFits(
        sql.fn.tryCast(new Match(text, "[-+]?[0-9]+", sql).text, sql.dialect.wideInteger),
        dtype,
        sql,
      );
  }
}
