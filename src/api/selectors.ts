// The members of `af.selectors`.

import * as option from "../plan/options.ts";
import * as dt from "../types/dt.ts";
import type { DType, TimeUnit } from "../types/dtypes.ts";
import { regExpOf } from "../types/patterns.ts";
import { checkedZone, ianaName } from "../types/zone-names.ts";
import { choiceNode, Selector } from "./selector.ts";

function ofKinds(...kinds: string[]): Selector {
  return new Selector(choiceNode({ by: "kinds", kinds }));
}

/**
 * Every column.
 * @example
 * af.fromDict({ a: [1], b: ["x"] }).select(af.selectors.all()).columns; // => ["a", "b"]
 */
export function all(): Selector {
  return new Selector(choiceNode({ by: "all" }));
}

/**
 * The Boolean columns.
 * @example
 * af.fromDict({ a: [1], b: [true] }).select(af.selectors.boolean()).columns; // => ["b"]
 */
export function boolean(): Selector {
  return ofKinds("Boolean");
}

/**
 * The integer, float and Decimal columns.
 * @example
 * af.fromDict({ a: [1], b: ["x"] }).select(af.selectors.numeric()).columns; // => ["a"]
 */
export function numeric(): Selector {
  const numbers = Object.values(dt).flatMap((dtype) =>
    "kind" in dtype && dtype.isNumeric() ? [dtype.kind] : [],
  );
  return ofKinds(...numbers, "Decimal");
}

/**
 * The String columns.
 * @example
 * af.fromDict({ a: [1], b: ["x"] }).select(af.selectors.string()).columns; // => ["b"]
 */
export function string(): Selector {
  return ofKinds("String");
}

/**
 * The Categorical columns.
 * @example
 * af.fromDict({ a: ["x"], b: ["x"] }, { schema: { b: af.Categorical } }).select(af.selectors.categorical()).columns; // => ["b"]
 */
export function categorical(): Selector {
  return ofKinds("Categorical");
}

/**
 * The Enum columns, whatever their categories.
 * @example
 * af.fromDict({ a: ["x"], b: ["x"] }, { schema: { b: af.Enum(["x"]) } }).select(af.selectors.enum()).columns; // => ["b"]
 */
function enums(): Selector {
  return ofKinds("Enum");
}

export { enums as enum };

/**
 * The columns of exactly these dtypes.
 * @example
 * af.fromDict({ a: [1], b: [1n] }).select(af.selectors.byDtype(af.Int64, af.String)).columns; // => ["b"]
 */
export function byDtype(...dtypes: (DType | readonly DType[])[]): Selector {
  return new Selector(
    choiceNode({ by: "dtypes", dtypes: option.listOf(option.dtype)(dtypes.flat(), "byDtype: each") }),
  );
}

/**
 * The columns whose name matches a pattern anywhere.
 * @example
 * af.fromDict({ x1: [1], y1: [1] }).select(af.selectors.matches("^x")).columns; // => ["x1"]
 */
export function matches(pattern: string | RegExp): Selector {
  return new Selector(choiceNode({ by: "pattern", pattern: regExpOf(pattern, "matches: the pattern") }));
}

const zone = option.checked<string | null>(
  'a time zone, "*" or null',
  (value) => value === null || typeof value === "string",
);

const datetimeOptions = {
  timeUnit: option.withDefault(option.listOf(option.oneOf("ms", "us", "ns")), ["ms", "us", "ns"]),
  timeZone: option.withDefault(option.listOf(zone), ["*", null]),
};

/**
 * The Datetime columns, or those of some units and zones. The zone "*" is any zone, and null is none.
 * @example
 * af.fromDict({ a: [1], at: [new Date(0)] }).select(af.selectors.datetime({ timeUnit: "ms" })).columns; // => ["at"]
 */
export function datetime(options?: {
  readonly timeUnit?: TimeUnit | readonly TimeUnit[];
  readonly timeZone?: string | null | readonly (string | null)[];
}): Selector {
  const { timeUnit, timeZone } = option.parseOptions("datetime", datetimeOptions, options);
  // A name that is no zone, such as "*", is kept as it is.
  const timeZones = timeZone.map((zone) =>
    zone !== null && ianaName(zone) ? checkedZone("datetime", zone) : zone,
  );
  return new Selector(choiceNode({ by: "datetime", timeUnits: timeUnit, timeZones }));
}
