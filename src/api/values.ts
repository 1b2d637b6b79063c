// Hands the values of columns to the caller.
import { namingColumn, type Slot } from "../column/slot.ts";
import { columnToValues, type WideIntegers } from "../column/to-values.ts";
import { flag, parseOptions } from "../plan/options.ts";

export const valueOptions = { bigint: flag(false) };

export function widthFor(bigint: boolean): WideIntegers {
  return bigint ? "bigint" : "number";
}

/** How integers come out under a method's `ValueOptions`. */
export function parseWidth(owner: string, options: unknown): WideIntegers {
  return widthFor(parseOptions(owner, valueOptions, options).bigint);
}

export function slotValues(name: string, slot: Slot, wide: WideIntegers): unknown[] {
  const column = slot.read();
  return namingColumn(name, () => columnToValues(column, wide));
}
