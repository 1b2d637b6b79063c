// The strftime language: what its directives mean, and how they write a moment. Names are always English.
import { InvalidOperationError } from "../types/errors.ts";
import { show } from "../types/values.ts";
import { type CivilDate, civilFromDays, daysFromCivil, weekdayOf } from "./calendar.ts";
import { formatIsoTime } from "./iso.ts";

/** What clocks and calendars show at an instant. */
export interface Moment extends CivilDate {
  /** Since 1970. */
  readonly days: number;
  /** Since midnight. */
  readonly nanos: number;
  /** The seconds that the clocks are ahead of UTC. */
  readonly offset: number;
}

export function momentOf(days: number, nanos: number, offset = 0): Moment {
  const { year, month, day } = civilFromDays(days);
  return { year, month, day, days, nanos, offset };
}

/** A directive without its "%", with the padding that a flag asks for; or plain text. */
export type FormatToken = string | { readonly code: string; readonly fill: string | undefined };

const modulo = (value: number, size: number) => value - Math.floor(value / size) * size;
const hourOf = ({ nanos }: Moment) => Math.floor(nanos / 3600e9);
const daysIntoYear = ({ days, year }: Moment) => days - daysFromCivil(year, 1, 1);
/** An ISO week belongs to the year of its Thursday. */
const thursdayOf = ({ days }: Moment) => momentOf(days + 4 - weekdayOf(days), 0);

/** The directives that are numbers: their width and their value. */
export const NUMBERS: Readonly<Record<string, readonly [width: number, of: (moment: Moment) => number]>> = {
  Y: [4, (at) => at.year],
  C: [2, (at) => Math.floor(at.year / 100)],
  y: [2, (at) => modulo(at.year, 100)],
  q: [1, (at) => Math.ceil(at.month / 3)],
  m: [2, (at) => at.month],
  d: [2, (at) => at.day],
  j: [3, (at) => daysIntoYear(at) + 1],
  u: [1, (at) => weekdayOf(at.days)],
  w: [1, (at) => weekdayOf(at.days) % 7],
  U: [2, (at) => Math.floor((daysIntoYear(at) + 7 - (weekdayOf(at.days) % 7)) / 7)],
  W: [2, (at) => Math.floor((daysIntoYear(at) + 8 - weekdayOf(at.days)) / 7)],
  G: [4, (at) => thursdayOf(at).year],
  g: [2, (at) => modulo(thursdayOf(at).year, 100)],
  V: [2, (at) => Math.floor(daysIntoYear(thursdayOf(at)) / 7) + 1],
  H: [2, hourOf],
  I: [2, (at) => hourOf(at) % 12 || 12],
  M: [2, (at) => Math.floor(at.nanos / 60e9) % 60],
  S: [2, (at) => Math.floor(at.nanos / 1e9) % 60],
  s: [1, (at) => at.days * 86_400 + Math.floor(at.nanos / 1e9) - at.offset],
};

export const MONTHS =
  "January February March April May June July August September October November December".split(" ");
export const WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");

const SHORTHANDS: Readonly<Record<string, string>> = {
  h: "%b",
  D: "%m/%d/%y",
  x: "%m/%d/%y",
  F: "%Y-%m-%d",
  v: "%e-%b-%Y",
  R: "%H:%M",
  T: "%H:%M:%S",
  X: "%H:%M:%S",
  r: "%I:%M:%S %p",
  c: "%a %b %e %T %Y",
  "+": "%FT%T%.f%:z",
};
const SPACE_PADDED: Readonly<Record<string, string>> = { e: "d", k: "H", l: "I" };
const FILLS: Readonly<Record<string, string>> = { "-": "", _: " ", 0: "0" };
const ESCAPES: Readonly<Record<string, string>> = { "%": "%", t: "\t", n: "\n" };
const TOKEN = /[^%]+|%([-_0]?)(\.?[369]?f|:{0,3}z|#z|.?)/gs;

/** Splits a format, and spells out shorthands such as "%F". */
export function formatTokens(format: string): FormatToken[] {
  return [...format.matchAll(TOKEN)].flatMap(([text, flag, written]): FormatToken[] => {
    if (written === undefined) return [text];
    const code = SPACE_PADDED[written] ?? written;
    if (code in NUMBERS) return [{ code, fill: FILLS[flag] ?? (code === written ? "0" : " ") }];
    if (!flag && code in ESCAPES) return [ESCAPES[code]];
    if (!flag && code in SHORTHANDS) return formatTokens(SHORTHANDS[code]);
    if (!flag && /[aAbBpPfzZ]$/.test(code)) return [{ code, fill: undefined }];
    throw new InvalidOperationError(`the format ${show(format)} has the unknown directive ${show(text)}`);
  });
}

/** The directives of a format, in order. */
export function formatCodes(format: string): string[] {
  return formatTokens(format).flatMap((token) => (typeof token === "string" ? [] : [token.code]));
}

/** What a value must have for a directive to apply. */
export function needOf(code: string): "date" | "time" | "time zone" {
  return /z/i.test(code) ? "time zone" : /[HIMSpPf]/.test(code) ? "time" : "date";
}

/** "+HH", "+HH:MM" or "+HH:MM:SS", by the number of parts. */
export function formatOffset(seconds: number, parts: number): string {
  const size = parts === 2 ? Math.round(Math.abs(seconds) / 60) * 60 : Math.abs(seconds);
  return (seconds < 0 ? "-" : "+") + formatIsoTime(size * 1e9).slice(0, 3 * parts - 1);
}

type Writer = (moment: Moment) => string;

function numberWriter(code: string, fill = ""): Writer {
  const [width, of] = NUMBERS[code];
  return (moment) => {
    const value = of(moment);
    const sign = value < 0 ? "-" : width === 4 && value > 9999 ? "+" : "";
    return sign + String(Math.abs(value)).padStart(width, fill);
  };
}

function writerOf(token: FormatToken, zoneName: Writer): Writer {
  if (typeof token === "string") return () => token;
  const { code, fill } = token;
  if (code in NUMBERS) return numberWriter(code, fill);
  if (code === ".f") return ({ nanos }) => formatIsoTime(nanos).slice(8);
  if (code.endsWith("f")) {
    const digits = Number(code.replace(/\D/g, "") || 9);
    return ({ nanos }) => formatIsoTime(nanos, digits).slice(code.startsWith(".") ? 8 : 9);
  }
  if (code.endsWith(":z")) return ({ offset }) => formatOffset(offset, [2, 3, 1][code.length - 2]);
  if (code.endsWith("z")) return ({ offset }) => formatOffset(offset, 2).replace(":", "");
  if (code === "Z") return zoneName;
  if (code === "p") return (moment) => (hourOf(moment) < 12 ? "AM" : "PM");
  if (code === "P") return (moment) => (hourOf(moment) < 12 ? "am" : "pm");
  const letters = code === "a" || code === "b" ? 3 : undefined;
  if (code === "a" || code === "A") return ({ days }) => WEEKDAYS[weekdayOf(days) - 1].slice(0, letters);
  return ({ month }) => MONTHS[month - 1].slice(0, letters);
}

/** Writes moments in a format. `zoneName` answers "%Z". */
export function momentWriter(format: string, zoneName: Writer): Writer {
  const writers = formatTokens(format).map((token) => writerOf(token, zoneName));
  return (moment) => writers.map((write) => write(moment)).join("");
}
