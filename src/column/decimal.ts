// Numbers as decimal text, in both directions.
import { type Integral, roundDivide } from "./integers.ts";

const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d{1,3}))?$/;
const FLOAT = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const NOT_FINITE = /^([+-]?)(?:(nan)|inf|infinity)$/i;
export const INTEGER_TEXT = /^[+-]?\d+$/;

export function parseFloatText(text: string): number | undefined {
  if (FLOAT.test(text)) return Number(text);
  const [matched, sign, nan] = NOT_FINITE.exec(text) ?? [];
  return matched === undefined ? undefined : nan ? NaN : Number(`${sign}Infinity`);
}

/** The exact text of a value of decimal.js or a library like it, which are told by their `toFixed` method. */
export function decimalText(cell: unknown): string | undefined {
  const isDecimal =
    typeof cell === "object" && typeof (cell as { toFixed?: unknown })?.toFixed === "function";
  return isDecimal ? String(cell) : undefined;
}

/** The unscaled digits of decimal text at a scale, and whether they hold it without rounding. */
export function parseDecimal(text: string, scale: number): { digits: bigint; exact: boolean } | undefined {
  const [, sign, whole = "", fraction = "", exponent = "0"] = DECIMAL.exec(text) ?? [];
  if (whole === "" && fraction === "") return undefined;
  const digits = BigInt(sign + whole + fraction);
  const shift = scale + Number(exponent) - fraction.length;
  const factor = 10n ** BigInt(Math.abs(shift));
  if (shift >= 0) return { digits: digits * factor, exact: true };
  return { digits: roundDivide(digits, factor), exact: digits % factor === 0n };
}

export function formatDecimal(digits: Integral, scale: number): string {
  const text = String(digits < 0 ? -digits : digits).padStart(scale + 1, "0");
  const point = text.length - scale;
  return `${digits < 0 ? "-" : ""}${text.slice(0, point)}${scale > 0 ? "." : ""}${text.slice(point)}`;
}
