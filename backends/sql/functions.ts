// The building blocks that engines spell differently. Each takes fragments and gives one.
import { type Order, orderBy, refuse } from "./fragments.ts";

/** Writes a call's OVER clause, or nothing where the call stands in a GROUP BY. */
export type Over = string;

/** The usual spelling of each. A dialect replaces those that its engine lacks, or refuses them. */
export const usualFunctions = {
  /** Raises an error with a message, and has the type of whatever it stands beside in a CASE. */
  raise: (message: string) => `error(${message})`,
  /** Null where CAST would raise. */
  tryCast: (value: string, type: string) => `TRY_CAST(${value} AS ${type})`,
  /** The same integer, in a form that an optimizer does not see through. DuckDB 2.0 sees through `least(x, x)`. */
  opaque: (integer: string) => `xor(${integer}, 0)`,

  /** An integer that no two rows share, found without a sort. It follows the order in which the engine meets them. */
  rowId: () => "row_number() OVER ()",
  /** A 64-bit integer that is not negative and looks random, from an integer and a text. */
  scramble: (integer: string, seed: string) =>
    `CAST(hash(xor(hash(${integer}), hash(${seed}))) >> 1 AS BIGINT)`,
  /** At most 15 hexadecimal digits as a 64-bit integer. */
  parseHex: (digits: string) => `CAST('0x' || ${digits} AS BIGINT)`,

  /** Division of doubles as in IEEE 754: by zero it gives an infinity or NaN. */
  divide: (a: string, b: string) => `(${a} / ${b})`,
  /** Division of integers toward zero, for any width. The divisor is not zero. */
  quotient: (a: string, b: string) => `(${a} // ${b})`,
  /** These two take integers of any width. */
  negate: (integer: string) => `(-${integer})`,
  magnitude: (integer: string) => `abs(${integer})`,
  xor: (a: string, b: string) => `xor(${a}, ${b})`,
  /** These three take and give doubles, and leave NaN and the infinities alone. */
  floor: (value: string) => `floor(${value})`,
  ceil: (value: string) => `ceil(${value})`,
  trunc: (value: string) => `trunc(${value})`,
  /** As in IEEE 754. */
  power: (base: string, exponent: string) => `pow(${base}, ${exponent})`,
  isFinite: (value: string) => `isfinite(${value})`,
  /** The nearest 32-bit float of a double, or an infinity beyond their range. */
  toFloat32: (value: string) =>
    `coalesce(TRY_CAST(${value} AS FLOAT), CAST(${value} * CAST('inf' AS DOUBLE) AS FLOAT))`,

  /** Well-formed text as a double: also "nan", "inf" and "infinity" in any case, and numbers beyond the range. */
  parseFloat: (text: string) => `CAST(${text} AS DOUBLE)`,
  /** A finite float of the given type, which is not negative, in the fewest digits that read back as it. */
  floatDigits: (value: string, _type: string) => `CAST(${value} AS VARCHAR)`,

  /** A 64-bit integer in a type whose sum cannot overflow. */
  addend: (value: string) => value,
  /** Aggregate: any value that is not null. */
  anyValue: (value: string) => `any_value(${value})`,
  /** The one list or struct that is not null. `any_value` would turn a -0 in it into 0. */
  onlyNested: (value: string, reduce: (call: string) => string) =>
    `list_extract(${reduce(`list(${value}) FILTER (WHERE ${value} IS NOT NULL)`)}, 1)`,
  /** The product of doubles. `reduce` gives the value of an aggregate call. */
  product: (value: string, reduce: (call: string) => string) => reduce(`product(${value})`),
  /** Aggregate: the values, nulls too, of the rows that `mask` keeps, in order. It may be null for no rows. */
  collect: (value: string, order: Order, mask: string | undefined) =>
    `list(${value}${orderBy(order)})${mask ? ` FILTER (WHERE ${mask})` : ""}`,
  /** Window: the last value of the frame that is not null. */
  lastValid: (value: string) => `last_value(${value} IGNORE NULLS)`,
  /** A whole window expression: the value at a position, from 0, of the frame. */
  nth: (value: string, index: string, over: Over) => `nth_value(${value}, ${index} + 1) ${over}`,
  /** A whole window expression: a sorted list of the frame's values that are not null. */
  sortedFrame: (value: string, over: Over) =>
    `list_sort(list(${value}) FILTER (WHERE ${value} IS NOT NULL) ${over}, 'ASC')`,

  startsWith: (text: string, prefix: string) => `starts_with(${text}, ${prefix})`,
  endsWith: (text: string, suffix: string) => `ends_with(${text}, ${suffix})`,
  /** Takes any of some characters off one end. */
  trimStart: (text: string, characters: string) => `ltrim(${text}, ${characters})`,
  trimEnd: (text: string, characters: string) => `rtrim(${text}, ${characters})`,
  /** A list of the parts between a plain separator, which is not empty. */
  split: (text: string, separator: string) => `string_split(${text}, ${separator})`,
  /** Whether a pattern matches anywhere. */
  matches: (text: string, pattern: string) => `regexp_matches(${text}, ${pattern})`,
  /** A group of the first match; empty if there is no match or the group took no part in it. */
  extract: (text: string, pattern: string, group: number): string =>
    group <= 9
      ? `regexp_extract(${text}, ${pattern}, ${group})`
      : `CASE WHEN ${text} IS NOT NULL THEN coalesce(${usualFunctions.extractOrNull(text, pattern, group)}, '') END`,
  /** The same, but null if there is no match or the group took no part in it. */
  extractOrNull: (text: string, pattern: string, group: number) =>
    `list_extract(regexp_extract_all(${text}, ${pattern}, ${group}), 1)`,
  /** Replaces the first match or all. The replacement is made of plain texts and the numbers of groups. */
  replaceMatches: (
    text: string,
    pattern: string,
    parts: readonly (string | number)[],
    all: boolean,
    quote: (text: string) => string,
  ) => {
    if (parts.some((part) => typeof part === "number" && part > 9))
      refuse("a replacement can name only the first 9 groups");
    const written = parts.map((part) =>
      typeof part === "number" ? `\\${part}` : part.replaceAll("\\", "\\\\"),
    );
    return `regexp_replace(${text}, ${pattern}, ${quote(written.join(""))}${all ? ", 'g'" : ""})`;
  },
  /** With Unicode's full mappings, as in JavaScript. */
  upper: (text: string) => `upper(${text})`,
  lower: (text: string) => `lower(${text})`,
  /** A list of all matches. */
  extractAll: (text: string, pattern: string) => `regexp_extract_all(${text}, ${pattern}, 0)`,
  encode: (text: string) => `encode(${text})`,
  /** Null where the bytes are not UTF-8. */
  decode: (bytes: string) => `try(decode(${bytes}))`,
  bytes: (hex: string) => `unhex('${hex}')`,

  /** The day of the year of a date, from 1. */
  dayOfYear: (date: string) => `dayofyear(${date})`,
  /** The milliseconds by which a zone's clocks are ahead of UTC, at some milliseconds since 1970. */
  zoneOffset: (ms: string, zone: string) =>
    `(epoch_ms(timezone(${zone}, make_timestamptz(${ms} * 1000))) - ${ms})`,

  /** A list of any number of values. */
  list: (values: readonly string[]) => `list_value(${values.join(", ")})`,
  /** The list of the integers from 0 up to, and without, a count. */
  range: (count: string) => `range(${count})`,
  /** In a select list: repeats the row for each item. */
  unnest: (list: string) => `unnest(${list})`,
  listLength: (list: string) => `len(${list})`,
  /** The item at a position from 0, which is not negative; null beyond the end. */
  listAt: (list: string, index: string) => `list_extract(${list}, ${index} + 1)`,
  /** Whether a list holds a value that is not null. It may give null for false. */
  listHas: (list: string, value: string) => `list_contains(${list}, ${value})`,
  listSort: (list: string, descending: boolean, nullsLast: boolean) =>
    `list_sort(${list}, '${descending ? "DESC" : "ASC"}', 'NULLS ${nullsLast ? "LAST" : "FIRST"}')`,
  /** The items from one position up to another, counted from 0. Neither is negative. */
  listSlice: (list: string, start: string, end: string) => `list_slice(${list}, ${start} + 1, ${end})`,
  /** Without the items that repeat an earlier one. Null is an item like any other. */
  listUnique: (list: string) =>
    `list_filter(${list}, lambda item, place: list_position(${list}, item) = place)`,
  /** The sum of the items that are not null, without overflow. It may be null if there are none. */
  listSum: (list: string) => `list_sum(${list})`,
  /** Joins texts, none of which is null. An empty list may give null. */
  listJoin: (list: string, separator: string) =>
    `list_reduce(nullif(${list}, []), lambda done, part: done || ${separator} || part)`,
  /** In these two, `body` is an expression of the variable `item`. */
  listMap: (list: string, item: string, body: string) => `list_transform(${list}, lambda ${item}: ${body})`,
  listFilter: (list: string, item: string, body: string) => `list_filter(${list}, lambda ${item}: ${body})`,

  /** A struct whose fields are named f0, f1, and so on. */
  struct: (values: readonly string[]) =>
    `struct_pack(${values.map((value, index) => `f${index} := ${value}`).join(", ")})`,
  field: (struct: string, index: number) => `(${struct}).f${index}`,
};

export type SqlFunctions = typeof usualFunctions;
