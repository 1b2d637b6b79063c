// The dates, timestamps and intervals of pg and PGlite, as values that go into a column.
import {
  ComputeError,
  type DType,
  daysFromCivil,
  formatDecimal,
  isDate,
  MS_PER_DAY,
  parseDecimal,
  show,
} from "../../src/backend/index.ts";
import { intervalMicros } from "./columns.ts";
import { DATE, INTERVAL, TIMESTAMP } from "./postgres-types.ts";

/** `inUtc` says that the client read a timestamp without a zone as UTC, and not as local time. */
export function postgresValue(cell: unknown, type: number, dtype: DType, inUtc: boolean): unknown {
  if (cell === null) return null;
  if (Array.isArray(cell) && "inner" in dtype)
    return cell.map((item) => postgresValue(item, type, dtype.inner, inUtc));
  if (type === INTERVAL && dtype.kind === "Duration") return intervalMs(cell);
  if (dtype.isTemporal() && (cell === Infinity || cell === -Infinity))
    throw new ComputeError(`${dtype} has no infinity; replace it in the query`);
  if (!isDate(cell)) return cell;
  // The database had a value here, so it must not become null as other invalid Dates do.
  if (Number.isNaN(cell.getTime()))
    throw new ComputeError(
      "the client could not read a date, such as one before year 1; cast it to text in the query",
    );
  // For a date, pg gives local midnight and PGlite gives midnight UTC.
  if (type === DATE) return cell.getTime() % MS_PER_DAY === 0 ? cell : new Date(localDays(cell) * MS_PER_DAY);
  if (type !== TIMESTAMP) return cell;
  const reading = inUtc ? cell : localReading(cell);
  // Under a declared zone, text without an offset is a clock reading there, whereas a Date is an instant.
  return dtype.kind === "Datetime" && dtype.timeZone !== null ? reading.toISOString().slice(0, -1) : reading;
}

function localDays(date: Date): number {
  return daysFromCivil(date.getFullYear(), date.getMonth() + 1, date.getDate());
}

/** The Date that shows in UTC what this one shows in the process's zone. */
function localReading(date: Date): Date {
  const seconds = (date.getHours() * 60 + date.getMinutes()) * 60 + date.getSeconds();
  return new Date(localDays(date) * MS_PER_DAY + seconds * 1000 + date.getMilliseconds());
}

/** What pg makes of an interval. It leaves out the parts that are 0. */
type IntervalParts = Partial<
  Record<"years" | "months" | "days" | "hours" | "minutes" | "seconds" | "milliseconds", number>
>;

/** PostgreSQL's default IntervalStyle, which PGlite passes on: "1 year 2 mons -3 days +04:05:06.7". */
const INTERVAL_TEXT =
  /^(?:([+-]?\d+) years? ?)?(?:([+-]?\d+) mons? ?)?(?:([+-]?\d+) days? ?)?(?:([+-]?)(\d+):(\d\d):(\d\d(?:\.\d+)?))?$/;

function intervalParts(cell: unknown): IntervalParts {
  if (typeof cell === "object" && "toPostgres" in (cell as object)) return cell as IntervalParts;
  const match = typeof cell === "string" ? INTERVAL_TEXT.exec(cell) : null;
  if (match === null)
    throw new ComputeError(
      `${show(cell)} is not a finite interval in the "postgres" style; extract its epoch in the query`,
    );
  const [years, months, days] = match.slice(1, 4).map((part) => Number(part ?? 0));
  const [hours, minutes, seconds] = match.slice(5).map((part) => Number(`${match[4] ?? ""}${part ?? 0}`));
  return { years, months, days, hours, minutes, seconds };
}

function intervalMs(cell: unknown): number {
  const {
    years = 0,
    months = 0,
    days = 0,
    hours = 0,
    minutes = 0,
    seconds = 0,
    milliseconds = 0,
  } = intervalParts(cell);
  const ofClock =
    BigInt(hours * 60 + minutes) * 60_000_000n + BigInt(Math.round(seconds * 1e6 + milliseconds * 1e3));
  const micros = intervalMicros(years * 12 + months, days, ofClock);
  const ms = Number(formatDecimal(micros, 3));
  if (parseDecimal(String(ms), 3)?.digits === micros) return ms;
  throw new ComputeError("an interval is too long to keep its microseconds; round it in the query");
}
