import type { OptionsOf } from "../../../src/backend/index.ts";
import { type DatetimeType, dt, MS_PER_DAY, NANOS_PER_DAY } from "../../../src/backend/index.ts";
import { when } from "../fragments.ts";
import type { Call, Lowering, Lowerings } from "../lowering.ts";
import { Writer } from "../writer.ts";
import {
  civilOf,
  civilOfDate,
  offsetAt,
  onlyOffset,
  readingOf,
  unitsPerDay,
  weekdayOf,
  zoneIn,
} from "./calendar.ts";
import { clockPart, textOf } from "./formatting.ts";
import { Timeline } from "./timeline.ts";

function datePart(part: keyof ReturnType<typeof civilOf>): Lowering {
  return ([value], { nodes: [{ dtype }], sql }) =>
    (dtype.kind === "Date" ? civilOfDate(value, sql) : civilOf(readingOf(value, dtype, sql).days, sql))[part];
}

function timePart(size: number, cycle: number): Lowering {
  return ([value], { nodes, sql }) =>
    clockPart(readingOf(value, nodes[0].dtype, sql).nanos, size, cycle, sql);
}

function total(nanos: number): Lowering {
  return ([value], { dtype, nodes, sql }) => {
    const unit = NANOS_PER_DAY / unitsPerDay(nodes[0].dtype);
    return unit < nanos
      ? sql.fn.quotient(value, String(nanos / unit))
      : sql.checked(`(${sql.wide(value)} * ${unit / nanos})`, dtype);
  };
}

/**
 * A Date is converted to its midnight for the computation, and the result is converted back to the day in which it
 * falls.
 */
function onTimeline(
  value: string,
  { dtype, sql }: Call,
  change: (timeline: Timeline, stored: string) => string,
): string {
  const stored = sql.wide(sql.stored(value, dtype));
  if (dtype.kind !== "Date") return sql.checked(change(new Timeline(dtype, sql), stored), dtype);
  const ms = change(new Timeline(dt.Datetime("ms"), sql), `(${stored} * ${MS_PER_DAY})`);
  return sql.checked(sql.floorDiv(ms, MS_PER_DAY), dtype);
}

const replaceTimeZone: Lowering<Partial<OptionsOf<"localize">>> = (
  [value],
  { dtype, nodes: [own], options, sql },
) => {
  if (own.dtype.equals(dtype) && !options.ambiguous) return value;
  const [from, to, perMs] = [zoneIn(own.dtype), zoneIn(dtype), unitsPerDay(dtype) / MS_PER_DAY];
  const stored = sql.wide(sql.stored(value, own.dtype));
  const wall = from
    ? sql.bind(`(${stored} + ${offsetAt(sql.floorDiv(stored, perMs), from, sql)} * ${perMs})`)
    : stored;
  if (!to) return sql.checked(wall, dtype);
  const naive = dt.Datetime((dtype as DatetimeType).timeUnit);
  const shown = textOf(sql.share(sql.restored(wall, naive)), naive, new Writer(sql.dialect));
  const [twice, never] = ["is ambiguous", "does not exist"].map((fault) =>
    sql.fail("ComputeError", `{} ${fault} in ${to}`, shown),
  );
  const { ambiguous = "raise", nonExistent } = options;
  const repeated = { raise: twice, null: "NULL", earliest: "earliest", latest: "latest" }[ambiguous];
  const offset = onlyOffset(
    sql.floorDiv(wall, perMs),
    to,
    sql,
    repeated,
    nonExistent === "null" ? "NULL" : never,
  );
  return sql.checked(when(`${wall} IS NOT NULL`, `${wall} - ${offset} * ${perMs}`), dtype);
};

export const temporalLowerings: Lowerings = {
  year: datePart("year"),
  month: datePart("month"),
  day: datePart("day"),
  ordinalDay: datePart("dayOfYear"),
  weekday: ([value], { nodes, sql }) => weekdayOf(readingOf(value, nodes[0].dtype, sql).days, sql),
  hour: timePart(3600e9, 86_400e9),
  minute: timePart(60e9, 3600e9),
  second: timePart(1e9, 60e9),
  millisecond: timePart(1e6, 1e9),
  microsecond: timePart(1e3, 1e9),
  nanosecond: timePart(1, 1e9),
  date: ([value], { dtype, nodes, sql }) => sql.checked(readingOf(value, nodes[0].dtype, sql).days, dtype),
  totalMinutes: total(60e9),
  totalSeconds: total(1e9),
  totalMilliseconds: total(1e6),
  totalMicroseconds: total(1e3),
  totalNanoseconds: total(1),
  replaceTimeZone,
  localize: replaceTimeZone,
  truncate: ([value], call) =>
    onTimeline(value, call, (timeline, stored) => timeline.truncate(stored, call.options.every)),
  offsetBy: ([value], call) =>
    onTimeline(value, call, (timeline, stored) => timeline.add(stored, call.options.by)),
};
