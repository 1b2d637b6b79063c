// Numbers and dates as people write them, respelled as the plain forms that the cell readers take.
import { formatIsoDate, formatIsoTime } from "../../column/iso.ts";
import { formatCodes, formatOffset, MONTHS, needOf } from "../../column/strftime.ts";
import { momentReader } from "../../column/strptime.ts";
import * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";

/** The plain form of a cell, or undefined if it is not written in this way. */
export type Respell = (text: string) => string | undefined;

/** Whether a number is negative in the way of ledgers: (4) or 4-. */
export const isLedgerNegative = (text: string) => /^\(\d.*\)$|^\d.*-$/.test(text);

/** Spells the sign as "-" in front, and full-width digits as ASCII. */
function withPlainSigns(text: string): string {
  const narrow = text.replace(/[\uff0c-\uff19]/g, (sign) => sign.normalize("NFKC"));
  return isLedgerNegative(narrow) ? `-${narrow.replace(/^\(|.$/g, "")}` : narrow.replace(/^\u2212/, "-");
}

function numberRespeller(mark: "." | ","): Respell {
  const grouper = `[${mark === "." ? "," : "."} '’\u00a0\u202f]`;
  const inThrees = `[1-9]\\d{0,2}(${grouper})\\d{3}(?:\\1\\d{3})*`;
  const inLakhs = mark === "." ? "|[1-9]\\d?(?:,\\d\\d)+,\\d{3}" : "";
  const pattern = new RegExp(`^-?(?:\\d+|${inThrees}${inLakhs})(?:[${mark}]\\d+)?$`);
  const groupers = new RegExp(grouper, "g");
  return (given) => {
    const text = pattern.test(given) ? given : withPlainSigns(given);
    return pattern.test(text) ? text.replace(groupers, "").replace(mark, ".") : undefined;
  };
}

export const withDecimalPoint = numberRespeller(".");
export const withDecimalComma = numberRespeller(",");

/** Takes a stated separator out of a number, if it stands between groups of three or of lakhs. */
export function withoutGrouping(thousands: string, mark: string): Respell {
  // Spreadsheets group with no-break spaces.
  const code = thousands.charCodeAt(0).toString(16).padStart(4, "0");
  const grouper = thousands === " " ? "[ \u00a0\u202f]" : `\\u${code}`;
  const pattern = new RegExp(
    `^[+-]?[1-9]\\d{0,2}(?:${grouper}\\d\\d)*(?:${grouper}\\d{3})+(?:[${mark}]\\d+)?$`,
  );
  const groupers = new RegExp(grouper, "g");
  return (text) => (pattern.test(text) ? text.replace(groupers, "") : text);
}

/** Respells dates in a stated format, and gives the dtypes that a column of them may get. */
export function statedDates(format: string): { respell: Respell; dtypes: DType[] } {
  const read = momentReader(format);
  const codes = formatCodes(format);
  const isZoned = codes.some((code) => needOf(code) === "time zone");
  const hasTime = isZoned || codes.some((code) => code === "s" || needOf(code) === "time");
  const zone = isZoned ? "UTC" : null;
  const respell = (text: string) => {
    const moment = read(text);
    if (!moment || !hasTime) return moment && formatIsoDate(moment.days);
    return `${formatIsoDate(moment.days)}T${formatIsoTime(moment.nanos)}${isZoned ? formatOffset(moment.offset, 2) : ""}`;
  };
  return { respell, dtypes: hasTime ? [dt.Datetime("us", zone), dt.Datetime("ns", zone)] : [dt.Date] };
}

const MONTH_NAMES = MONTHS.map((name) => name.toLowerCase());

function monthNumber(name: string): string {
  const given = name.toLowerCase().replace(/^sept$/, "sep");
  return String(1 + MONTH_NAMES.findIndex((month) => given === month || given === month.slice(0, 3)));
}

function dateParts(text: string, dayFirst: boolean): [year: string, month: string, day: string] | undefined {
  const yearFirst = /^(\d{4})([/.-])(\d\d?)\2(\d\d?)$/.exec(text);
  if (yearFirst) return [yearFirst[1], yearFirst[3], yearFirst[4]];
  const yearLast = /^(\d\d?)([/.-])(\d\d?)\2(\d{4})$/.exec(text);
  if (yearLast) {
    const [, first, mark, second, year] = yearLast;
    // Where dates are written with points, the day comes first.
    return dayFirst || mark === "." ? [year, second, first] : [year, first, second];
  }
  const dayThenName = /^(\d\d?)[ -]([a-z]{3,9})[ -](\d{4})$/i.exec(text);
  if (dayThenName) return [dayThenName[3], monthNumber(dayThenName[2]), dayThenName[1]];
  const nameThenDay = /^([a-z]{3,9}) (\d\d?),? (\d{4})$/i.exec(text);
  return nameThenDay ? [nameThenDay[3], monthNumber(nameThenDay[1]), nameThenDay[2]] : undefined;
}

const LONGEST_DATETIME = 48;
const twoDigits = (value: string | number) => String(value).padStart(2, "0");

function dateRespeller(dayFirst: boolean): Respell {
  return (text) => {
    if (text.length > LONGEST_DATETIME) return undefined;
    const time = /,?[ T](\d\d?)(:\d\d)(:\d\d(?:\.\d+)?)?(?: ?([AP])M)?$/i.exec(text);
    const parts = dateParts(text.slice(0, time?.index), dayFirst);
    const date = parts?.map(twoDigits).join("-");
    if (!date || !time) return date;
    const [, hours, minutes, seconds = ":00", half] = time;
    if (half && Number(hours) > 12) return undefined;
    const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : hours;
    return `${date}T${twoDigits(hour)}${minutes}${seconds}`;
  };
}

export const withDayFirst = dateRespeller(true);
export const withMonthFirst = dateRespeller(false);
