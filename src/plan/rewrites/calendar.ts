import * as dt from "../../types/dt.ts";
import { MS_PER_DAY } from "../../types/traits.ts";
import { callsOf, coerce, literal } from "../bind.ts";
import { calendarOperations } from "../operations/calendar.ts";
import { dated, temporalOperations } from "../operations/temporal.ts";
import { rewrite } from "../rewrite.ts";
import type { Typed } from "../typed.ts";

const call = callsOf({ ...calendarOperations, ...temporalOperations });

const plus = (value: Typed, amount: number) => call("add", [value, literal(amount)]);
const minus = (amount: number, value: Typed) => call("sub", [literal(amount), value]);

/** The local date of a value, moved by a number of days. */
function movedDate(value: Typed, days: Typed): Typed {
  const stored = call("add", [coerce(call("date", [value]), dt.Int32), coerce(days, dt.Int32)]);
  return coerce(stored, dt.Date);
}

/** An ISO week belongs to the year that has its Thursday. */
const thursday = (value: Typed) => movedDate(value, minus(4, call("weekday", [value])));

/** Day 32 of a month is day 1 to 4 of the next. */
function daysInMonth(value: Typed): Typed {
  return minus(32, call("day", [movedDate(value, minus(32, call("day", [value])))]));
}

/** The number, from 1, of the run of `size` in which a count from 1 falls. */
function runOf(count: Typed, size: number): Typed {
  return coerce(call("floorDiv", [plus(count, size - 1), literal(size)]), dt.Int8);
}

/** Moves to another day of the same month, and keeps the local time of day. */
function onDay(value: Typed, day: Typed): Typed {
  const days = call("sub", [day, call("day", [value])]);
  const dtype = dated(value);
  if (dtype.kind !== "Datetime") return movedDate(value, days);
  const span = call("mul", [literal(MS_PER_DAY, dt.Duration("ms")), days]);
  const moved = call("add", [call("replaceTimeZone", [value], { timeZone: null }), span]);
  return call("replaceTimeZone", [moved], { timeZone: dtype.timeZone });
}

const ofValue = (expand: (value: Typed) => Typed) => rewrite({ expand: ([value]) => expand(value) });

export const calendarRewrites = {
  quarter: ofValue((value) => runOf(call("month", [value]), 3)),
  week: ofValue((value) => runOf(call("ordinalDay", [thursday(value)]), 7)),
  isoYear: ofValue((value) => call("year", [thursday(value)])),
  daysInMonth: ofValue(daysInMonth),
  monthStart: ofValue((value) => onDay(value, literal(1))),
  monthEnd: ofValue((value) => onDay(value, daysInMonth(value))),
};
