// The parts of dates and times in blocks.
import {
  civilFromDays,
  type DType,
  daysFromCivil,
  dt,
  NANOS_PER_DAY,
  nanosPerUnit,
  weekdayOf,
  zoneOf,
} from "../../../src/backend/index.ts";
import { FIRST_MONDAY, monthsFloor, Timeline } from "../time/timeline.ts";
import { floorDivided, flooredTo } from "./arithmetic.ts";
import type { Register } from "./machine.ts";
import type { Program } from "./program.ts";
import type { Rule, Rules } from "./rule.ts";
import { floatTerm, INT32_MAGNITUDE, type Term, wholeTerm, withoutNegativeZero } from "./terms.ts";

/** About eleven years of days. */
const REMEMBERED_DAYS = 4096;

const zoneIn = (dtype: DType) => (dtype.kind === "Datetime" ? zoneOf(dtype.timeZone) : undefined);
const unitsPerDay = (dtype: DType) => NANOS_PER_DAY / nanosPerUnit(dtype);

/** The values as the clocks of their zone show them. */
function onLocalClock(program: Program, term: Term, dtype: DType): Term {
  const zone = zoneIn(dtype);
  if (!zone) return term;
  const perMs = 1e6 / nanosPerUnit(dtype);
  const shifted = program.loop(term.floats(), (out, values, rows) => {
    for (let i = 0; i < rows; i++) out[i] = values[i] + zone.offsetAt(Math.floor(values[i] / perMs)) * perMs;
  });
  return wholeTerm(program, shifted, term.valid, dtype);
}

function localDays(program: Program, term: Term, dtype: DType): Register {
  if (dtype.kind === "Date") return term.floats();
  return floorDivided(
    program,
    onLocalClock(program, term, dtype).floats(),
    program.constant(unitsPerDay(dtype)),
  );
}

/** A function of the day. Rows mostly share their days, so the calendar is worked out once for each. */
function byDay(program: Program, days: Register, compute: (day: number) => number): Register {
  const known = new Float64Array(REMEMBERED_DAYS).fill(NaN);
  const results = new Float64Array(REMEMBERED_DAYS);
  return program.loop(days, (out, values, rows) => lookUpDays(out, values, rows, known, results, compute));
}

function lookUpDays(
  out: Float64Array,
  days: Float64Array,
  rows: number,
  known: Float64Array,
  results: Float64Array,
  compute: (day: number) => number,
): void {
  for (let i = 0; i < rows; i++) {
    const day = days[i];
    const place = day & (REMEMBERED_DAYS - 1);
    if (known[place] !== day) {
      known[place] = day;
      results[place] = compute(day);
    }
    out[i] = results[place];
  }
}

function datePart(partOf: (day: number) => number): Rule {
  return ({ args: [{ dtype }] }) =>
    (program, [term]) =>
      floatTerm(byDay(program, localDays(program, term, dtype), partOf), term.valid, INT32_MAGNITUDE - 1);
}

/** The whole units of `size` nanoseconds since the last multiple of `cycle`. */
function timePart(size: number, cycle: number): Rule {
  return ({ args: [{ dtype }] }) => {
    const unit = nanosPerUnit(dtype);
    if (unit > size) return undefined;
    return (program, [term]) => {
      const local = onLocalClock(program, term, dtype);
      const rest = program.arithmetic(
        "sub",
        local.floats(),
        flooredTo(program, local, cycle / unit).floats(),
      );
      return floatTerm(floorDivided(program, rest, program.constant(size / unit)), term.valid, cycle / size);
    };
  };
}

function total(nanos: number): Rule {
  return ({ dtype, args }) => {
    const unit = nanosPerUnit(args[0].dtype);
    return (program, [{ floats, valid, magnitude }]) => {
      if (unit >= nanos) return wholeTerm(program, program.by("mul", floats(), unit / nanos), valid, dtype);
      const whole = program.unary("trunc", program.by("div", floats(), nanos / unit));
      return floatTerm(withoutNegativeZero(program, whole), valid, magnitude);
    };
  };
}

const truncate: Rule<"truncate"> = ({ dtype, options: { every } }) => {
  if (dtype.kind === "Time" || zoneIn(dtype)) return undefined;
  const perDay = unitsPerDay(dtype);
  if (every.months) {
    return (program, [term]) => {
      const days = byDay(program, localDays(program, term, dtype), (day) => monthsFloor(day, every.months));
      return wholeTerm(program, program.by("mul", days, perDay), term.valid, dtype);
    };
  }
  if (dtype.kind === "Date") return undefined;
  const size = new Timeline(dtype).stride(every).units;
  if (typeof size !== "number" || size <= 0) return undefined;
  if (!every.weeks) return (program, [term]) => flooredTo(program, term, size);
  const origin = FIRST_MONDAY * perDay;
  return (program, [{ floats, valid }]) => {
    const sinceOrigin = wholeTerm(program, program.by("sub", floats(), origin), valid, dt.Int64);
    return wholeTerm(
      program,
      program.by("add", flooredTo(program, sinceOrigin, size).floats(), origin),
      valid,
      dtype,
    );
  };
};

export const temporalRules = {
  year: datePart((day) => civilFromDays(day).year),
  month: datePart((day) => civilFromDays(day).month),
  day: datePart((day) => civilFromDays(day).day),
  ordinalDay: datePart((day) => day - daysFromCivil(civilFromDays(day).year, 1, 0)),
  weekday: datePart(weekdayOf),
  hour: timePart(3600e9, 86_400e9),
  minute: timePart(60e9, 3600e9),
  second: timePart(1e9, 60e9),
  millisecond: timePart(1e6, 1e9),
  date:
    ({ dtype, args }) =>
    (program, [term]) =>
      wholeTerm(program, localDays(program, term, args[0].dtype), term.valid, dtype),
  totalMinutes: total(60e9),
  totalSeconds: total(1e9),
  totalMilliseconds: total(1e6),
  truncate,
  offsetBy: ({ dtype, options }) => {
    if (dtype.kind !== "Datetime") return undefined;
    const { months, days, units } = new Timeline(dtype).stride(options.by);
    if (months !== 0 || days !== 0 || typeof units !== "number") return undefined;
    return (program, [{ floats, valid }]) =>
      wholeTerm(program, program.by("add", floats(), units), valid, dtype);
  },
} satisfies Rules;
