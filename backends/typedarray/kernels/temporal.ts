import {
  type Column,
  ComputeError,
  civilFromDays,
  countNulls,
  type DType,
  daysFromCivil,
  type Integral,
  isValid,
  nanosPerUnit,
  numberColumn,
  weekdayOf,
} from "../../../src/backend/index.ts";
import type { Kernel, Kernels } from "../kernel.ts";
import { integralColumn, integralsOf } from "../numbers.ts";
import { localReadings } from "../time/clock.ts";
import { plus, quotient } from "../time/timeline.ts";

/** Maps the stored values that are not null. A result that the dtype cannot hold is an error. */
export function mapValues(
  column: Column,
  dtype: DType,
  change: (value: Integral, row: number) => Integral,
): Column {
  const values = integralsOf(column);
  const result = integralColumn(dtype, column.length, column.validity, (row) => change(values[row], row));
  if (countNulls(result) === countNulls(column)) return result;
  const lost = result.validity?.findIndex((valid, row) => !valid && isValid(column, row));
  throw new ComputeError(`the result in row ${lost} is out of the range of ${dtype}`);
}

function datePart(partOf: (days: number) => number): Kernel {
  return ([column], { dtype }) => {
    const { days } = localReadings(column);
    const parts = new Int32Array(days.length);
    let [first, last] = [days[0], days[0]];
    for (let i = 1; i < days.length; i++) {
      if (days[i] < first) first = days[i];
      if (days[i] > last) last = days[i];
    }
    if (last - first < days.length) {
      // Rows mostly share their days, so the calendar is worked out once for each.
      const known = new Int32Array(last - first + 1).map((_, day) => partOf(first + day));
      for (let i = 0; i < days.length; i++) parts[i] = known[days[i] - first];
    } else {
      for (let i = 0; i < days.length; i++) parts[i] = partOf(days[i]);
    }
    return numberColumn(dtype, parts, column.validity);
  };
}

/** The whole units of `size` nanoseconds since the last multiple of `cycle`. */
function timePart(size: number, cycle: number): Kernel {
  return ([column], { dtype }) => {
    const { nanos } = localReadings(column);
    const parts = new Int32Array(nanos.length);
    for (let i = 0; i < nanos.length; i++)
      parts[i] = (nanos[i] - Math.floor(nanos[i] / cycle) * cycle) / size;
    return numberColumn(dtype, parts, column.validity);
  };
}

function total(nanos: number): Kernel {
  return ([column], { dtype }) => {
    const unit = nanosPerUnit(column.dtype);
    const size = nanos / unit;
    if (unit >= nanos) return mapValues(column, dtype, (value) => plus(0, value, unit / nanos));
    return mapValues(column, dtype, (value) => (value < 0 ? -quotient(-value, size) : quotient(value, size)));
  };
}

export const temporalKernels = {
  year: datePart((days) => civilFromDays(days).year),
  month: datePart((days) => civilFromDays(days).month),
  day: datePart((days) => civilFromDays(days).day),
  ordinalDay: datePart((days) => days - daysFromCivil(civilFromDays(days).year, 1, 0)),
  weekday: datePart(weekdayOf),
  hour: timePart(3600e9, 86_400e9),
  minute: timePart(60e9, 3600e9),
  second: timePart(1e9, 60e9),
  millisecond: timePart(1e6, 1e9),
  microsecond: timePart(1e3, 1e9),
  nanosecond: timePart(1, 1e9),
  date: ([column], { dtype }) => {
    const { days } = localReadings(column);
    return mapValues(column, dtype, (_, row) => days[row]);
  },
  totalMinutes: total(60e9),
  totalSeconds: total(1e9),
  totalMilliseconds: total(1e6),
  totalMicroseconds: total(1e3),
  totalNanoseconds: total(1),
} satisfies Partial<Kernels>;
