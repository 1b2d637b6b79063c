// The proleptic Gregorian calendar, in days since 1970-01-01. Years are counted from March here, so that the
// leap day falls last.

const DAYS_PER_400_YEARS = 146_097;
const DAYS_FROM_MARCH_0000_TO_EPOCH = 719_468;

export interface CivilDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

function daysBeforeMarchOf(year: number): number {
  return 365 * year + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
}

function daysBeforeMonth(monthsSinceMarch: number): number {
  return Math.floor(30.6 * monthsSinceMarch + 0.5);
}

export function daysFromCivil(year: number, month: number, day: number): number {
  const beforeYear = daysBeforeMarchOf(month <= 2 ? year - 1 : year);
  return beforeYear + daysBeforeMonth((month + 9) % 12) + day - 1 - DAYS_FROM_MARCH_0000_TO_EPOCH;
}

export function civilFromDays(days: number): CivilDate {
  const sinceOrigin = days + DAYS_FROM_MARCH_0000_TO_EPOCH;
  let year = Math.floor(((sinceOrigin + 2) * 400) / DAYS_PER_400_YEARS);
  if (daysBeforeMarchOf(year) > sinceOrigin) year--;
  const dayOfYear = sinceOrigin - daysBeforeMarchOf(year);
  const monthsSinceMarch = Math.floor((dayOfYear + 0.5) / 30.6);
  const month = ((monthsSinceMarch + 2) % 12) + 1;
  return {
    year: month <= 2 ? year + 1 : year,
    month,
    day: dayOfYear - daysBeforeMonth(monthsSinceMarch) + 1,
  };
}

export function daysInMonth(year: number, month: number): number {
  const next = month === 12 ? daysFromCivil(year + 1, 1, 1) : daysFromCivil(year, month + 1, 1);
  return next - daysFromCivil(year, month, 1);
}

/** Monday is 1 and Sunday 7. */
export function weekdayOf(days: number): number {
  return days + 4 - Math.floor((days + 3) / 7) * 7;
}

/** The same day of a later or earlier month, or the last day of that month if it is too short. */
export function addMonths(days: number, months: number): number {
  const { year, month, day } = civilFromDays(days);
  const years = Math.floor((month - 1 + months) / 12);
  const target = month + months - 12 * years;
  return daysFromCivil(year + years, target, Math.min(day, daysInMonth(year + years, target)));
}
