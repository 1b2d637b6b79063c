import type { DType } from "../types/dtypes.ts";
import { formatDecimal } from "./decimal.ts";
import type { Integral } from "./integers.ts";
import { formatIsoDate, formatIsoDatetime, formatIsoTime } from "./iso.ts";

/** How the values of a number or big column are written as text. */
export function scalarFormatter(dtype: DType): (value: Integral) => string {
  switch (dtype.kind) {
    case "Boolean":
      return (value) => (value ? "true" : "false");
    case "Float64":
      return (value) => formatFloat(Number(value));
    case "Float32":
      return (value) => formatFloat(shortestFloat32(Number(value)));
    case "Decimal":
      return (value) => formatDecimal(value, dtype.scale);
    case "Date":
      return (value) => formatIsoDate(Number(value));
    case "Time":
      return (value) => formatIsoTime(Number(value));
    case "Datetime":
      return (value) => formatIsoDatetime(value, dtype);
    case "Duration":
      return (value) => `${value}${dtype.timeUnit}`;
    default:
      return String;
  }
}

function formatFloat(value: number): string {
  if (Number.isFinite(value)) return Object.is(value, -0) ? "-0" : String(value);
  return Number.isNaN(value) ? "NaN" : value > 0 ? "inf" : "-inf";
}

/** The number with the fewest digits that rounds to the same 32-bit float. */
function shortestFloat32(value: number): number {
  for (let digits = 1; digits <= 9 && value !== 0; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return value;
}
