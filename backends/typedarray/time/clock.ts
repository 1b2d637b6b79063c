// What clocks and calendars show for the rows of a Date, Datetime or Time column.
import {
  type Column,
  MS_PER_DAY,
  NANOS_PER_DAY,
  nanosPerUnit,
  splitIntegral,
  zoneOf,
} from "../../../src/backend/index.ts";
import { floatsOf } from "../numbers.ts";

/** Days since 1970 and nanoseconds since midnight: together they hold any value exactly. */
export interface Readings {
  readonly days: Float64Array;
  readonly nanos: Float64Array;
}

function utcReadings(column: Column): Readings {
  const [days, nanos] = [new Float64Array(column.length), new Float64Array(column.length)];
  const scale = nanosPerUnit(column.dtype);
  const perDay = NANOS_PER_DAY / scale;
  if (column.layout === "big") {
    for (let i = 0; i < days.length; i++) {
      const [whole, rest] = splitIntegral(column.values[i], perDay);
      days[i] = whole;
      nanos[i] = rest * scale;
    }
  } else {
    const values = floatsOf(column);
    for (let i = 0; i < days.length; i++) {
      days[i] = Math.floor(values[i] / perDay);
      nanos[i] = (values[i] - days[i] * perDay) * scale;
    }
  }
  return { days, nanos };
}

function epochMsAt({ days, nanos }: Readings, row: number): number {
  return days[row] * MS_PER_DAY + Math.floor(nanos[row] / 1e6);
}

export function columnZone({ dtype }: Column) {
  return dtype.kind === "Datetime" ? zoneOf(dtype.timeZone) : undefined;
}

/** The readings in the column's own zone. `offsets`, if given, receives the milliseconds ahead of UTC. */
export function localReadings(column: Column, offsets?: Float64Array): Readings {
  const readings = utcReadings(column);
  const { days, nanos } = readings;
  const zone = columnZone(column);
  for (let i = 0; zone && i < days.length; i++) {
    const offset = zone.offsetAt(epochMsAt(readings, i));
    const shifted = nanos[i] + offset * 1e6;
    const carry = Math.floor(shifted / NANOS_PER_DAY);
    days[i] += carry;
    nanos[i] = shifted - carry * NANOS_PER_DAY;
    if (offsets) offsets[i] = offset;
  }
  return readings;
}
