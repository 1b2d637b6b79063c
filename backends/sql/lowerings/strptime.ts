// Reads dates and times from text piece by piece, as the typedarray engine does: one pattern could backtrack.
import {
  type DType,
  dt,
  formatTokens,
  MONTHS,
  NUMBERS,
  needOf,
  WEEKDAYS,
} from "../../../src/backend/index.ts";
import { joined, when } from "../fragments.ts";
import { characterClass, literalPattern } from "../patterns.ts";
import type { Writer } from "../writer.ts";
import { civilOf, monthStart, type Reading, weekdayOf } from "./calendar.ts";
import { clockPart } from "./formatting.ts";
import { Match, timeOf } from "./parsing.ts";

/** What was read, under the codes of the directives. "f" is in nanoseconds, "z" in milliseconds and "p" in hours. */
type Fields = Record<string, string | undefined>;

export interface Parsed {
  readonly reading: Reading;
  /** True if the text names just that moment. */
  readonly isRead: string;
  readonly isAmbiguous?: string;
}

const offsetPattern = () =>
  `${characterClass("\\s")}*(?:[Zz]|([-+])([01][0-9]|2[0-3])(?::?([0-5][0-9])(?::([0-5][0-9]))?)?)`;

/** The value of a directive that is a number. */
export function numberOf(code: string, { days, nanos, offset }: Reading, sql: Writer): string {
  const weekday = weekdayOf(days, sql);
  // An ISO week belongs to the year of its Thursday.
  const { year, month, day, dayOfYear } = civilOf(
    "GgV".includes(code) ? `(${days} + 4 - ${weekday})` : days,
    sql,
  );
  const hour = clockPart(nanos, 3600e9, 86_400e9, sql);
  const weeks = (daysIn: string) => sql.fn.quotient(`(${daysIn})`, "7");
  const values: Record<string, () => string> = {
    Y: () => year,
    G: () => year,
    C: () => sql.floorDiv(year, 100),
    y: () => sql.floorMod(year, 100),
    g: () => sql.floorMod(year, 100),
    q: () => sql.fn.quotient(`(${month} + 2)`, "3"),
    m: () => month,
    d: () => day,
    j: () => dayOfYear,
    u: () => weekday,
    w: () => `(${weekday} % 7)`,
    U: () => weeks(`${dayOfYear} + 6 - ${weekday} % 7`),
    W: () => weeks(`${dayOfYear} + 7 - ${weekday}`),
    V: () => weeks(`${dayOfYear} + 6`),
    H: () => hour,
    I: () => `((${hour} + 11) % 12 + 1)`,
    M: () => clockPart(nanos, 60e9, 3600e9, sql),
    S: () => clockPart(nanos, 1e9, 60e9, sql),
    s: () =>
      `(${sql.cast(days, dt.Int64)} * 86400 + ${sql.fn.quotient(nanos, "1000000000")} - ${sql.fn.quotient(offset, "1000")})`,
  };
  return values[code]();
}

/** Walks along a text. Once a piece fails to match, all that follows is null. */
class Cursor {
  rest: string;
  private readonly sql: Writer;

  constructor(text: string, sql: Writer) {
    this.rest = text;
    this.sql = sql;
  }

  /** Takes what a pattern with so many groups matches at the start. */
  take(pattern: string, groups = 0): Match {
    const match = new Match(this.rest, `${pattern}((?s:.*))`, this.sql);
    this.rest = match.group(groups + 1);
    return match;
  }
}

const offsetOf = (match: Match) =>
  `(${match.offset(1)} + ${when(`${match.group(1)} = '-'`, "-1000", "1000")} * ${match.number(4)})`;

function readName(cursor: Cursor, names: readonly string[], takesFull: boolean, sql: Writer): string {
  const short = names.map((name) => name.slice(0, 3).toLowerCase());
  const name = cursor.take(`((?i:${[...(takesFull ? names : []), ...short].join("|")}))`, 1).group(1);
  return sql.fn.quotient(`(instr(' ${short.join(" ")}', ' ' || lower(substr(${name}, 1, 3))) + 3)`, "4");
}

/** Reads one directive, and gives the field that it sets. */
function readDirective(code: string, cursor: Cursor, sql: Writer): [code: string, value: string] | undefined {
  if (code in NUMBERS) {
    const [width] = NUMBERS[code];
    const digits =
      code === "s" ? "[-+]?[0-9]{1,13}" : `${width === 4 ? "[-+][0-9]{1,6}|" : ""}[0-9]{1,${width}}`;
    return [code, cursor.take(` *(${digits})`, 1).number(1)];
  }
  if (code.endsWith("f")) {
    const digits = `([0-9]{${code.replace(/\D/g, "") || "1,"}})`;
    return ["f", cursor.take(code.startsWith(".") ? `(?:[.]${digits})?` : digits, 1).nanos(1)];
  }
  if (code.endsWith("z")) return ["z", offsetOf(cursor.take(offsetPattern(), 4))];
  if (code === "p" || code === "P")
    return ["p", when(`${cursor.take("(?i:am|(pm))", 1).group(1)} = ''`, "0", "12")];
  if (code === "a" || code === "A") return ["u", readName(cursor, WEEKDAYS, code === "A", sql)];
  if (code !== "Z") return ["m", readName(cursor, MONTHS, code === "B", sql)];
  cursor.take(`${characterClass("\\S")}+`);
  return undefined;
}

function daysOf({ Y, C, y, q = "1", m, d, j, u, w, U, W, G, g, V }: Fields, sql: Writer): string {
  const full = (short?: string, century?: string) =>
    short && `(${short} + 100 * ${century ?? when(`${short} < 70`, "20", "19")})`;
  const newYear = (year: string) => sql.bind(monthStart(`(${year} * 12)`, sql));
  const year = Y ?? full(y, C) ?? "1";
  const weekday = u ?? (w && when(`${w} = 0`, "7", w));
  const isoYear = G ?? full(g);
  if (V && isoYear) {
    const fourth = `(${newYear(isoYear)} + 3)`;
    return `(${fourth} - ${weekdayOf(fourth, sql)} + 7 * (${V} - 1) + ${weekday ?? 1})`;
  }
  if (j) return `(${newYear(year)} + ${j} - 1)`;
  if (d || !(U ?? W))
    return `(${monthStart(`(${year} * 12 + ${m ?? `3 * ${q} - 2`} - 1)`, sql)} + ${d ?? 1} - 1)`;
  const opening = U ? 7 : 1;
  const firstWeek = `${newYear(year)} + (${opening + 7} - ${weekdayOf(newYear(year), sql)}) % 7`;
  return `(${firstWeek} + 7 * (${U ?? W} - 1) + (${weekday ?? opening} + ${7 - opening}) % 7)`;
}

/** The moment that the fields name. It is not read if there is none, or if they contradict each other. */
function momentOf(fields: Fields, conditions: readonly string[], sql: Writer): Parsed {
  const { H, I, M = "0", S = "0", p = "0", f = "0", z = "0", s } = fields;
  if (s) {
    const reading = {
      days: sql.floorDiv(s, 86_400),
      nanos: `(${sql.floorMod(s, 86_400)} * 1000000000 + ${f})`,
      offset: "0",
    };
    return { reading, isRead: joined(conditions, "AND") };
  }
  const nanos = timeOf(H ?? `(${I ?? 0} % 12 + ${p})`, M, S, f, sql, 60);
  const reading = { days: sql.bind(daysOf(fields, sql)), nanos, offset: z };
  const dated = Object.keys(fields).filter((code) => code in NUMBERS && needOf(code) === "date");
  const agreements = dated.map((code) => `${numberOf(code, reading, sql)} = ${fields[code]}`);
  return {
    reading,
    isRead: joined([...conditions, ...agreements, ...(I ? [`${I} BETWEEN 1 AND 12`] : [])], "AND"),
  };
}

export function readFormat(text: string, format: string, sql: Writer): Parsed {
  const cursor = new Cursor(text, sql);
  const fields: Fields = {};
  const agreements: string[] = [];
  for (const token of formatTokens(format)) {
    if (typeof token === "string") {
      // White space in a format stands for any amount of it.
      cursor.take(
        token
          .split(/\s+/)
          .map(literalPattern)
          .join(`${characterClass("\\s")}*`),
      );
      continue;
    }
    const [code, value] = readDirective(token.code, cursor, sql) ?? [];
    if (code === undefined) continue;
    if (fields[code]) agreements.push(`${fields[code]} = ${value}`);
    fields[code] ??= value;
  }
  return momentOf(fields, [`${cursor.rest} = ''`, ...agreements], sql);
}

function guessDate(cursor: Cursor, fields: Fields, conditions: string[], sql: Writer): string {
  const short = "([0-9]{1,2})";
  const forms = [
    `([0-9]{4}|[-+][0-9]{4,6})([-/.])${short}([-/.])${short}`,
    "([0-9]{4})([0-9]{2})([0-9]{2})",
    `${short}([-/.])${short}([-/.])([0-9]{4})`,
  ];
  const match = cursor.take(`(?:${forms.join("|")})`, 13);
  const number = (...groups: number[]) => `(${groups.map((group) => match.number(group)).join(" + ")})`;
  const [a, b] = [match.number(9), match.number(11)];
  const isAmbiguous = `(${a} <> ${b} AND least(${a}, ${b}) >= 1 AND greatest(${a}, ${b}) <= 12)`;
  fields.Y = sql.bind(number(1, 6, 13));
  fields.m = sql.bind(`(${number(3, 7)} + least(${a}, ${b}))`);
  fields.d = sql.bind(`(${number(5, 8)} + greatest(${a}, ${b}))`);
  const endsThere = `(${match.group(6)} <> '' OR NOT ${sql.fn.matches(cursor.rest, sql.text("\\A[0-9]"))})`;
  conditions.push(
    `${match.group(2)} = ${match.group(4)}`,
    `${match.group(10)} = ${match.group(12)}`,
    endsThere,
    `NOT ${isAmbiguous}`,
  );
  return isAmbiguous;
}

function guessTime(cursor: Cursor, fields: Fields, conditions: string[]): void {
  const match = cursor.take(
    "([0-9]{1,2})(:?)([0-9]{2})(?:(:?)([0-9]{2})(?:[.,]([0-9]+))?)?(?: ?(?i:([ap])m))?",
    7,
  );
  const [hour, half] = [match.number(1), `lower(${match.group(7)})`];
  fields.H = when(
    `${half} = ''`,
    hour,
    `${hour} BETWEEN 1 AND 12`,
    `${hour} % 12 + ${when(`${half} = 'p'`, "12", "0")}`,
  );
  [fields.M, fields.S, fields.f] = [match.number(3), match.number(5), match.nanos(6)];
  const colon = match.group(2);
  conditions.push(
    `(${colon} <> '' OR length(${match.group(1)}) = 2)`,
    `(${match.group(5)} = '' OR ${match.group(4)} = ${colon})`,
  );
}

/**
 * Parses text without a format. The format is guessed for each value separately, so that no row's result depends on
 * another row.
 */
export function guessed(text: string, { kind }: DType, sql: Writer): Parsed {
  const cursor = new Cursor(text, sql);
  const fields: Fields = {};
  const conditions: string[] = [];
  const isAmbiguous = kind === "Time" ? undefined : guessDate(cursor, fields, conditions, sql);
  if (kind === "Datetime") {
    cursor.rest = sql.bind(when(`${cursor.rest} = ''`, "'00:00'", cursor.rest));
    cursor.take("[T ]?");
  }
  if (kind !== "Date") guessTime(cursor, fields, conditions);
  if (kind === "Datetime") fields.z = offsetOf(cursor.take(`(?:${offsetPattern()})?`, 4));
  return { ...momentOf(fields, [`${cursor.rest} = ''`, ...conditions], sql), isAmbiguous };
}
