import * as option from "../plan/options.ts";
import type { Selector as Choice } from "../plan/selectors.ts";
import * as dt from "../types/dt.ts";
import type { DType, TimeUnit } from "../types/dtypes.ts";
import { regExpOf } from "../types/patterns.ts";
import { checkedZone, ianaName } from "../types/zone-names.ts";
import type { Edition } from "./edition.ts";
import { Functions } from "./functions/base.ts";
import { choiceNode, type SelectorIn } from "./selector.ts";
import type { EditionName } from "./types/wrappers.ts";

export function selectorOf<Result>(edition: Edition, choice: Choice): Result {
  return new edition.Selector(choiceNode(choice)) as Result;
}

export function ofKinds<Result>(edition: Edition, ...kinds: string[]): Result {
  return selectorOf(edition, { by: "kinds", kinds });
}

const zone = option.checked<string | null>(
  'a time zone, "*" or null',
  (value) => value === null || typeof value === "string",
);

const datetimeOptions = {
  timeUnit: option.withDefault(option.listOf(option.oneOf("ms", "us", "ns")), ["ms", "us", "ns"]),
  timeZone: option.withDefault(option.listOf(zone), ["*", null]),
};

/** The members of `af.selectors`. */
export class Selectors<E extends EditionName> extends Functions<E> {
  /**
   * Every column.
   * @example
   * af.fromDict({ a: [1], b: ["x"] }).select(af.selectors.all()).columns; // => ["a", "b"]
   */
  all(): SelectorIn<E> {
    return selectorOf(this.edition, { by: "all" });
  }

  /**
   * The Boolean columns.
   * @example
   * af.fromDict({ a: [1], b: [true] }).select(af.selectors.boolean()).columns; // => ["b"]
   */
  boolean(): SelectorIn<E> {
    return ofKinds(this.edition, "Boolean");
  }

  /**
   * The integer, float and Decimal columns.
   * @example
   * af.fromDict({ a: [1], b: ["x"] }).select(af.selectors.numeric()).columns; // => ["a"]
   */
  numeric(): SelectorIn<E> {
    const numbers = Object.values(dt).flatMap((dtype) =>
      "kind" in dtype && dtype.isNumeric() ? [dtype.kind] : [],
    );
    return ofKinds(this.edition, ...numbers, "Decimal");
  }

  /**
   * The String columns.
   * @example
   * af.fromDict({ a: [1], b: ["x"] }).select(af.selectors.string()).columns; // => ["b"]
   */
  string(): SelectorIn<E> {
    return ofKinds(this.edition, "String");
  }

  /**
   * The Categorical columns.
   * @example
   * af.fromDict({ a: ["x"], b: ["x"] }, { schema: { b: af.Categorical } }).select(af.selectors.categorical()).columns; // => ["b"]
   */
  categorical(): SelectorIn<E> {
    return ofKinds(this.edition, "Categorical");
  }

  /**
   * The Enum columns, whatever their categories.
   * @example
   * af.fromDict({ a: ["x"], b: ["x"] }, { schema: { b: af.Enum(["x"]) } }).select(af.selectors.enum()).columns; // => ["b"]
   */
  enum(): SelectorIn<E> {
    return ofKinds(this.edition, "Enum");
  }

  /**
   * The columns of exactly these dtypes.
   * @example
   * af.fromDict({ a: [1], b: [1n] }).select(af.selectors.byDtype(af.Int64, af.String)).columns; // => ["b"]
   */
  byDtype(...dtypes: (DType | readonly DType[])[]): SelectorIn<E> {
    return selectorOf(this.edition, {
      by: "dtypes",
      dtypes: option.listOf(option.dtype)(dtypes.flat(), "byDtype: each"),
    });
  }

  /**
   * The columns whose name matches a pattern anywhere.
   * @example
   * af.fromDict({ x1: [1], y1: [1] }).select(af.selectors.matches("^x")).columns; // => ["x1"]
   */
  matches(pattern: string | RegExp): SelectorIn<E> {
    return selectorOf(this.edition, { by: "pattern", pattern: regExpOf(pattern, "matches: the pattern") });
  }

  /**
   * The Datetime columns, or those of some units and zones. The zone "*" is any zone, and null is none.
   * @example
   * af.fromDict({ a: [1], at: [new Date(0)] }).select(af.selectors.datetime({ timeUnit: "ms" })).columns; // => ["at"]
   */
  datetime(options?: {
    readonly timeUnit?: TimeUnit | readonly TimeUnit[];
    readonly timeZone?: string | null | readonly (string | null)[];
  }): SelectorIn<E> {
    const { timeUnit, timeZone } = option.parseOptions("datetime", datetimeOptions, options);
    // A name that is no zone, such as "*", is kept as it is.
    const timeZones = timeZone.map((zone) =>
      zone !== null && ianaName(zone) ? checkedZone("datetime", zone) : zone,
    );
    return selectorOf(this.edition, { by: "datetime", timeUnits: timeUnit, timeZones });
  }
}
