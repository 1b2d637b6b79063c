// Dates and floats in the formats that the options of `writeCsv` state.
import type { BigColumn, NumberColumn } from "../../column/column.ts";
import { type Integral, splitIntegral } from "../../column/integers.ts";
import { formatOffset, momentOf, momentWriter } from "../../column/strftime.ts";
import { zoneOf } from "../../column/zones.ts";
import type { DatetimeType } from "../../types/dtypes.ts";
import { MS_PER_DAY, UNITS_PER_MS } from "../../types/traits.ts";
import { type CellWriter, scalarWriter } from "../cells.ts";

export interface Formats {
  readonly dateFormat: string | undefined;
  readonly datetimeFormat: string | undefined;
  readonly floatPrecision: number | undefined;
}

/** A finite number with so many places. Unlike `toFixed`, it rounds a tie to even, keeps -0 and has no exponent. */
function withPlaces(value: number, places: number): string {
  if (value < 0 || Object.is(value, -0)) return `-${withPlaces(-value, places)}`;
  if (value >= 1e21) return `${BigInt(value)}${(0).toFixed(places).slice(1)}`;
  const isTie = (value * 2 ** (places + 1)) % 2 === 1;
  const roundedDown = isTie ? value.toFixed(places + 1).replace(/\.?5$/, "") : "";
  return /[02468]$/.test(roundedDown) ? roundedDown : value.toFixed(places);
}

function datetimeFormatter(
  { timeUnit, timeZone }: DatetimeType,
  format: string,
): (units: Integral) => string {
  const zone = zoneOf(timeZone);
  const perMs = UNITS_PER_MS[timeUnit];
  let instant = 0;
  const write = momentWriter(format, ({ offset }) =>
    zone ? (zone.nameAt(instant) ?? formatOffset(offset, offset % 3600 ? 2 : 1).replace(":", "")) : "UTC",
  );
  return (units) => {
    const [ms, rest] = splitIntegral(units, perMs);
    instant = ms;
    const offset = zone?.offsetAt(ms) ?? 0;
    const [days, msOfDay] = splitIntegral(ms + offset, MS_PER_DAY);
    return write(momentOf(days, msOfDay * 1e6 + rest * (1e6 / perMs), offset / 1000));
  };
}

/** Undefined if no format applies to the column. */
export function formattedWriter(column: NumberColumn | BigColumn, formats: Formats): CellWriter | undefined {
  const { dtype, values } = column;
  const { dateFormat, datetimeFormat, floatPrecision } = formats;
  if (dtype.kind === "Date" && dateFormat !== undefined) {
    const write = momentWriter(dateFormat, () => "");
    return (row) => write(momentOf(Number(values[row]), 0));
  }
  if (dtype.kind === "Datetime" && datetimeFormat !== undefined) {
    const write = datetimeFormatter(dtype, datetimeFormat);
    return (row) => write(values[row]);
  }
  if (!dtype.isFloat() || floatPrecision === undefined) return undefined;
  const plain = scalarWriter(column);
  return (row) =>
    Number.isFinite(values[row]) ? withPlaces(Number(values[row]), floatPrecision) : plain(row);
}
