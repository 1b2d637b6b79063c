// Reads dates and times from text, by a strftime format or by their look.
import { once } from "../types/values.ts";
import { daysFromCivil, weekdayOf } from "./calendar.ts";
import { formatTokens, MONTHS, type Moment, momentOf, NUMBERS, needOf, WEEKDAYS } from "./strftime.ts";

/** What was read, under the codes of the directives. "f" is in nanoseconds, "z" in seconds and "p" in hours. */
type Fields = Record<string, number | undefined>;

/** Reads one token at a position into the fields, and gives the next position or -1. */
type Reader = (text: string, at: number, fields: Fields) => number;

const OFFSET = /\s*(?:Z|([+-])([01]\d|2[0-3])(?::?([0-5]\d)(?::([0-5]\d))?)?)/iy;

const nanosOf = (digits = "") => Number(digits.slice(0, 9).padEnd(9, "0"));

function offsetOf([, sign, hours = "0", minutes = "0", seconds = "0"]: readonly string[]): number {
  return (sign === "-" ? -1 : 1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

/** A field may be read twice only if both agree. */
function record(fields: Fields, code: string, value: number): boolean {
  fields[code] ??= value;
  return fields[code] === value;
}

function patternReader(pattern: RegExp, code?: string, value?: (match: readonly string[]) => number): Reader {
  return (text, at, fields) => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    return match && (!code || !value || record(fields, code, value(match))) ? pattern.lastIndex : -1;
  };
}

function numberReader(code: string): Reader {
  const [width] = NUMBERS[code];
  return (text, from, fields) => {
    let start = from;
    while (text[start] === " ") start++;
    const sign = width === 4 || code === "s" ? text[start] : "";
    const signed = sign === "-" || sign === "+";
    if (signed) start++;
    const last = Math.min(text.length, start + (code === "s" ? 13 : signed ? 6 : width));
    let value = 0;
    let at = start;
    for (; at < last; at++) {
      const digit = text.charCodeAt(at) - 48;
      if (digit < 0 || digit > 9) break;
      value = value * 10 + digit;
    }
    return at > start && record(fields, code, sign === "-" ? -value : value) ? at : -1;
  };
}

function nameReader(code: string, names: readonly string[], takesFull: boolean): Reader {
  const short = names.map((name) => name.slice(0, 3).toLowerCase());
  const pattern = new RegExp([...(takesFull ? names : []), ...short].join("|"), "iy");
  return patternReader(pattern, code, ([name]) => short.indexOf(name.slice(0, 3).toLowerCase()) + 1);
}

function directiveReader(code: string): Reader {
  if (code in NUMBERS) return numberReader(code);
  if (code.endsWith("f")) {
    const digits = `(\\d{${code.replace(/\D/g, "") || "1,"}})`;
    const pattern = new RegExp(code.startsWith(".") ? `(?:\\.${digits})?` : digits, "y");
    return patternReader(pattern, "f", (match) => nanosOf(match[1]));
  }
  if (code.endsWith("z")) return patternReader(OFFSET, "z", offsetOf);
  if (code === "Z") return patternReader(/\S+/y);
  if (code === "p" || code === "P") return patternReader(/(?:am|(pm))/iy, "p", ([, pm]) => (pm ? 12 : 0));
  return code === "a" || code === "A"
    ? nameReader("u", WEEKDAYS, code === "A")
    : nameReader("m", MONTHS, code === "B");
}

/** White space in a format stands for any amount of it. */
function textReaders(literal: string): Reader[] {
  return (literal.match(/\s+|\S+/g) ?? []).map((part) =>
    part.trim() === ""
      ? patternReader(/\s*/y)
      : (text, at) => (text.startsWith(part, at) ? at + part.length : -1),
  );
}

function fullYear(short: number | undefined, century?: number): number | undefined {
  return short === undefined ? undefined : short + 100 * (century ?? (short < 70 ? 20 : 19));
}

function daysOf(fields: Fields): number {
  const { Y, C, y, q = 1, m, d, j, u, w, U, W, G, g, V } = fields;
  const year = Y ?? fullYear(y, C) ?? 1;
  const weekday = u ?? (w === 0 ? 7 : w);
  const isoYear = G ?? fullYear(g);
  if (V !== undefined && isoYear !== undefined) {
    const fourth = daysFromCivil(isoYear, 1, 4);
    return fourth - weekdayOf(fourth) + 7 * (V - 1) + (weekday ?? 1);
  }
  if (j === undefined && (d !== undefined || (U ?? W) === undefined)) {
    return daysFromCivil(year, m ?? 3 * q - 2, d ?? 1);
  }
  const first = daysFromCivil(year, 1, 1);
  if (j !== undefined) return first + j - 1;
  const opening = U === undefined ? 1 : 7;
  const firstWeek = first + ((opening + 7 - weekdayOf(first)) % 7);
  return firstWeek + 7 * (Number(U ?? W) - 1) + (((weekday ?? opening) + 7 - opening) % 7);
}

/** The moment that the fields name, unless there is none or they contradict each other. */
function momentFrom(fields: Fields): Moment | undefined {
  const { H, I, M = 0, S = 0, p = 0, f = 0, z = 0, s } = fields;
  if (s !== undefined) {
    const days = Math.floor(s / 86_400);
    return momentOf(days, (s - days * 86_400) * 1e9 + f);
  }
  const hour = H ?? ((I ?? 0) % 12) + p;
  if (hour > 23 || M > 59 || S > 60 || I === 0 || Number(I) > 12) return undefined;
  const moment = momentOf(daysOf(fields), (hour * 3600 + M * 60 + S) * 1e9 + f, z);
  for (const code in fields) {
    if (DATE_CODES.has(code) && NUMBERS[code][1](moment) !== fields[code]) return undefined;
  }
  return moment;
}

const DATE_CODES = new Set(Object.keys(NUMBERS).filter((code) => needOf(code) === "date"));

/** Reads text that is wholly in a format. */
export function momentReader(format: string): (text: string) => Moment | undefined {
  const readers = formatTokens(format).flatMap((token) =>
    typeof token === "string" ? textReaders(token) : directiveReader(token.code),
  );
  return (text) => {
    const fields: Fields = {};
    let at = 0;
    for (let next = 0; next < readers.length && at >= 0; next++) at = readers[next](text, at, fields);
    return at === text.length ? momentFrom(fields) : undefined;
  };
}

const YEAR_FIRST = /^(\d{4}|[+-]\d{4,6})([-/.])(\d\d?)\2(\d\d?)(?!\d)|^(\d{4})(\d\d)(\d\d)/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})(?!\d)/;
const CLOCK = /^(\d\d?)(:?)(\d\d)(?:\2(\d\d)(?:[.,](\d+))?)?(?: ?([ap])m)?/i;

/** Whether the text starts with a date, such as "01/02/2020", whose day and month could be either way round. */
export function hasAmbiguousDate(text: string): boolean {
  const [, first, , second] = (YEAR_LAST.exec(text) ?? []).map(Number);
  return first !== second && Math.min(first, second) >= 1 && Math.max(first, second) <= 12;
}

function guessDate(text: string, fields: Fields): number {
  const leading = YEAR_FIRST.exec(text);
  const match = leading ?? YEAR_LAST.exec(text);
  if (!match || (!leading && hasAmbiguousDate(text))) return -1;
  const [a, b, c] = (match[1] ? [match[1], match[3], match[4]] : match.slice(5)).map(Number);
  [fields.Y, fields.m, fields.d] = leading ? [a, b, c] : [c, Math.min(a, b), Math.max(a, b)];
  return match[0].length;
}

function guessTime(text: string, at: number, fields: Fields): number {
  const [matched, hour, colon, minute, second = "0", fraction, half] = CLOCK.exec(text.slice(at)) ?? [];
  if (matched === undefined || (!colon && hour.length < 2)) return -1;
  fields[half ? "I" : "H"] = Number(hour);
  fields.M = Number(minute);
  fields.S = Number(second);
  fields.f = nanosOf(fraction);
  fields.p = half === "p" || half === "P" ? 12 : 0;
  return at + matched.length;
}

const readOffset = patternReader(OFFSET, "z", offsetOf);

const isoReaders = once(() => ({ T: momentReader("%FT%T%.f"), space: momentReader("%F %T%.f") }));

/** The commonest spellings, which a format reads several times faster than the patterns above. */
function readIso(text: string): Moment | undefined {
  if (text[4] !== "-" || text[7] !== "-" || text[13] !== ":") return undefined;
  return isoReaders()[text[10] === "T" ? "T" : "space"](text);
}

/** Reads text by its own look, so that no row's result depends on another row. */
export function guessMoment(text: string, kind: string): Moment | undefined {
  const iso = kind === "Datetime" && readIso(text);
  if (iso) return iso;
  const fields: Fields = {};
  let at = kind === "Time" ? guessTime(text, 0, fields) : guessDate(text, fields);
  const goesOn = () => kind === "Datetime" && at >= 0 && at < text.length;
  if (goesOn()) at = guessTime(text, text[at] === "T" || text[at] === " " ? at + 1 : at, fields);
  if (goesOn()) at = readOffset(text, at, fields);
  return at === text.length ? momentFrom(fields) : undefined;
}
