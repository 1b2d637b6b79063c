// Values as text, spelled as the typedarray engine spells them.
import { type DType, dt, type EnumType, UNITS_PER_MS } from "../../../src/backend/index.ts";
import { joined, when } from "../fragments.ts";
import type { Writer } from "../writer.ts";
import { civilOf, readingOf } from "./calendar.ts";

/** An integer that is not negative, filled up to a width. */
export function padded(integer: string, width: number, sql: Writer, fill = "0"): string {
  const text = sql.share(sql.cast(integer, dt.String));
  return fill === ""
    ? text
    : `lpad(${text}, ${sql.cast(`greatest(length(${text}), ${width})`, dt.Int32)}, '${fill}')`;
}

export function yearText(year: string, sql: Writer, fill = "0"): string {
  return `(${when(`${year} < 0`, "'-'", `${year} > 9999`, "'+'", "''")} || ${padded(`abs(${year})`, 4, sql, fill)})`;
}

/** The whole units of `size` nanoseconds since the last multiple of `cycle`. */
export function clockPart(nanos: string, size: number, cycle: number, sql: Writer): string {
  return sql.fn.quotient(`(${nanos} % ${cycle})`, String(size));
}

export function fractionText(nanos: string, digits: number, sql: Writer): string {
  return padded(clockPart(nanos, 10 ** (9 - digits), 1e9, sql), digits, sql);
}

function dateText(days: string, sql: Writer): string {
  const { year, month, day } = civilOf(days, sql);
  return joined([yearText(year, sql), padded(month, 2, sql), padded(day, 2, sql)], "|| '-' ||");
}

/** "HH:MM:SS", or its first parts. */
function clockText(nanos: string, sql: Writer, parts = 3): string {
  const sizes = [86_400e9, 3600e9, 60e9, 1e9];
  const texts = sizes
    .slice(1, parts + 1)
    .map((size, at) => padded(clockPart(nanos, size, sizes[at], sql), 2, sql));
  return joined(texts, "|| ':' ||");
}

/** "+HH", "+HH:MM" or "+HH:MM:SS" for some milliseconds, by the number of parts. */
export function offsetText(offset: string, parts: number, sql: Writer): string {
  const nanos = sql.share(
    `((${sql.cast(`abs(${offset})`, dt.Int64)} + ${parts === 2 ? 30_000 : 0}) * 1000000)`,
  );
  return `(${when(`${offset} < 0`, "'-'", "'+'")} || ${clockText(nanos, sql, parts)})`;
}

/** Takes the engine's shortest digits, and sets the point or exponent as JavaScript does. */
function floatText(value: string, dtype: DType, sql: Writer): string {
  const { fn } = sql;
  const written = sql.bind(`lower(${fn.floatDigits(`abs(${value})`, sql.dialect.typeName(dtype))})`);
  const part = (group: number) =>
    fn.extract(written, sql.text("^([0-9]*)[.]?([0-9]*)(?:e([-+]?[0-9]+))?"), group);
  const significant = sql.bind(fn.trimStart(`(${part(1)} || ${part(2)})`, "'0'"));
  const exponent = `coalesce(${fn.tryCast(part(3), sql.dialect.typeName(dt.Int32))}, 0)`;
  const point = sql.bind(sql.cast(`length(${significant}) - length(${part(2)}) + ${exponent}`, dt.Int32));
  const digits = sql.bind(fn.trimEnd(significant, "'0'"));
  const pointAfter = (count: string) =>
    when(
      `length(${digits}) <= ${count}`,
      `rpad(${digits}, ${count}, '0')`,
      `substr(${digits}, 1, ${count}) || '.' || substr(${digits}, ${count} + 1)`,
    );
  const scientific = `${pointAfter("1")} || ${when(`${point} > 0`, "'e+'", "'e'")} || ${sql.cast(`${point} - 1`, dt.String)}`;
  const size = when(
    ...[`NOT ${fn.isFinite(value)}`, "'inf'", `${value} = 0`, "'0'"],
    ...[`${point} > 21 OR ${point} <= -6`, scientific, `${point} > 0`, pointAfter(point)],
    `'0.' || repeat('0', -${point}) || ${digits}`,
  );
  const sign = when(fn.startsWith(sql.cast(value, dt.String), "'-'"), "'-'", "''");
  return when(`isnan(${value})`, "'NaN'", `${sign} || ${size}`);
}

function decimalText(digits: string, scale: number, sql: Writer): string {
  const text = sql.share(padded(sql.fn.magnitude(digits), scale + 1, sql));
  const parts = [
    `substr(${text}, 1, length(${text}) - ${scale})`,
    ...(scale > 0 ? [`right(${text}, ${scale})`] : []),
  ];
  return `(${when(`${digits} < 0`, "'-'", "''")} || ${parts.join(" || '.' || ")})`;
}

export function categoryText(code: string, { categories }: EnumType, sql: Writer): string {
  const texts = sql.fn.list(categories.map((category) => sql.text(category)));
  return sql.fn.listAt(sql.cast(texts, dt.List(dt.String)), code);
}

/** Any value but a nested or Binary one, as text. */
export function textOf(value: string, dtype: DType, sql: Writer): string {
  if (dtype.isFloat()) return floatText(value, dtype, sql);
  switch (dtype.kind) {
    case "String":
    case "Categorical":
      return value;
    case "Enum":
      return categoryText(value, dtype, sql);
    case "Decimal":
      return decimalText(sql.share(sql.stored(value, dtype)), dtype.scale, sql);
    case "Date":
      return dateText(sql.stored(value, dtype), sql);
    case "Time":
      return clockText(value, sql);
    case "Datetime": {
      const { days, nanos, offset } = readingOf(value, dtype, sql);
      const fraction = fractionText(nanos, 3 + Math.log10(UNITS_PER_MS[dtype.timeUnit]), sql);
      const zone = dtype.timeZone === null ? [] : [offsetText(offset, 2, sql)];
      return joined([dateText(days, sql), "' '", clockText(nanos, sql), "'.'", fraction, ...zone], "||");
    }
    default:
      return sql.cast(value, dt.String);
  }
}
