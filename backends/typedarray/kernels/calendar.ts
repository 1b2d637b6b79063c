import type { OptionsOf } from "../../../src/backend/index.ts";
import {
  type Column,
  ComputeError,
  type DatetimeType,
  dt,
  formatIsoDatetime,
  type Integral,
  MS_PER_DAY,
  maskColumn,
  trimValidity,
  UNITS_PER_MS,
  zoneOf,
} from "../../../src/backend/index.ts";
import type { Kernels } from "../kernel.ts";
import { columnZone } from "../time/clock.ts";
import { plus, quotient, Timeline } from "../time/timeline.ts";
import { mapValues } from "./temporal.ts";

/** Changes values on their timeline. A Date goes as its midnight, and comes back as the day that it reaches. */
function onTimeline(column: Column, plan: (timeline: Timeline) => (value: Integral) => Integral): Column {
  const { dtype } = column;
  if (dtype.kind !== "Date") {
    const change = plan(new Timeline(dtype));
    return mapValues(column, dtype, (value) => change(value));
  }
  const change = plan(new Timeline(dt.Datetime("ms")));
  return mapValues(column, dtype, (days) => quotient(change(plus(0, days, MS_PER_DAY)), MS_PER_DAY));
}

function replaceTimeZone(column: Column, dtype: DatetimeType, choices?: OptionsOf<"localize">): Column {
  if (column.dtype.equals(dtype) && !choices) return column;
  const [from, to, perMs] = [columnZone(column), zoneOf(dtype.timeZone), UNITS_PER_MS[dtype.timeUnit]];
  if (!from && !to) return { ...column, dtype };
  const validity = new Uint8Array(column.length).fill(1);
  const moved = mapValues(column, dtype, (value, row) => {
    const ms = Number(quotient(value, perMs));
    const offset = from?.offsetAt(ms) ?? 0;
    const offsets = to?.offsetsOfWallTime(ms + offset) ?? [0];
    const choice =
      offsets.length === 1
        ? "earliest"
        : ((offsets.length ? choices?.ambiguous : choices?.nonExistent) ?? "raise");
    if (choice === "null") validity[row] = 0;
    if (choice !== "raise") return plus(value, offset - (offsets[+(choice === "latest")] ?? 0), perMs);
    const wall = formatIsoDatetime(plus(value, offset, perMs), dt.Datetime(dtype.timeUnit));
    throw new ComputeError(
      `${wall} ${offsets.length ? "is ambiguous" : "does not exist"} in ${dtype.timeZone}`,
    );
  });
  return maskColumn(moved, trimValidity(validity));
}

export const calendarKernels = {
  replaceTimeZone: ([column], { dtype }) => replaceTimeZone(column, dtype as DatetimeType),
  localize: ([column], { dtype, options }) => replaceTimeZone(column, dtype as DatetimeType, options),
  truncate: ([column], { options }) => onTimeline(column, (timeline) => timeline.truncator(options.every)),
  offsetBy: ([column], { options }) =>
    onTimeline(column, (timeline) => {
      const stride = timeline.stride(options.by);
      return (value) => timeline.add(value, stride);
    }),
} satisfies Partial<Kernels>;
