// Spark's spelling of the building blocks.
import { refuse, when } from "../sql/fragments.ts";
import { type SqlFunctions, usualFunctions } from "../sql/functions.ts";
import { escaped, text } from "./text.ts";
import { WIDE } from "./types.ts";

const INFINITY = "CAST('Infinity' AS DOUBLE)";

/** Spark's `floor` and `ceil` give 64-bit integers. */
const floor = (value: string) => `(rint(${value}) - ${when(`rint(${value}) > ${value}`, "1", "0")})`;
const ceil = (value: string) => `(-${floor(`(-${value})`)})`;

/** A decimal's digits as a wide integer. Scaling by multiplication would overflow the 38 digits. */
export const digitsOf = (decimal: string) => `CAST(replace(CAST(${decimal} AS STRING), '.', '') AS ${WIDE})`;

/**
 * Integer division. `div` returns only 64 bits, and `/` on decimals reserves 6 of its 38 digits for the fraction. So a
 * wider dividend is scaled by 10^-6 to use those digits, and the result is read back as unscaled digits.
 */
function quotient(a: string, b: string): string {
  const wide = digitsOf(`CAST(${a} - ${a} % ${b} AS ${WIDE}) * 0.000001 / CAST(${b} AS ${WIDE})`);
  return when(`${a} BETWEEN -9223372036854775807 AND 9223372036854775807`, `${a} div ${b}`, wide);
}

/** Java 17 may write more digits than are needed, so each count is tried. */
function floatDigits(value: string, type: string): string {
  const written = `format_string('%.' || places || 'e', CAST(${value} AS DOUBLE))`;
  const candidates = `transform(sequence(0, 16), places -> ${written})`;
  return `get(filter(${candidates}, digits -> TRY_CAST(digits AS ${type}) = ${value}), 0)`;
}

/** Java takes every letter for part of a word, and JavaScript only those of ASCII. */
const inJava = (pattern: string) =>
  pattern.replaceAll(escaped("\\b"), escaped(String.raw`(?:(?<=\w)(?!\w)|(?<!\w)(?=\w))`));

const matches = (value: string, pattern: string) => `regexp_like(${value}, ${inJava(pattern)})`;
const extract = (value: string, pattern: string, group: number) =>
  `regexp_extract(${value}, ${inJava(pattern)}, ${group})`;

function extractOrNull(value: string, pattern: string, group: number): string {
  if (group === 0) return when(matches(value, pattern), extract(value, pattern, 0));
  // Spark returns "" both for an empty group and for one that did not take part in the match, which must be null. A
  // backreference tells them apart, since it fails for a group that did not take part.
  const tookPart = `${text("\\A(?>(?s:.*?)(?:")} || ${pattern} || ${text(`))\\${group}`)}`;
  const found = extract(value, pattern, group);
  return when(`${found} <> '' OR ${matches(value, tookPart)}`, found);
}

/** After an empty match, Java looks for the next between the halves of a surrogate pair. */
const WHOLE_CHARACTER = String.raw`(?![\x{DC00}-\x{DFFF}])`;

const replaceMatches: SqlFunctions["replaceMatches"] = (value, pattern, parts, all) => {
  // Spark replaces every match. To get just the first, the pattern is anchored, which adds two groups before its own.
  const sought = all
    ? `${text(`${WHOLE_CHARACTER}(?:`)} || ${pattern} || ')'`
    : `${text("\\A((?s:.*?))(")} || ${pattern} || ')'`;
  const written = parts.map((part) =>
    typeof part === "number" ? `$${all ? part : part + 2}` : part.replace(/[\\$\d]/g, "\\$&"),
  );
  return `regexp_replace(${value}, ${inJava(sought)}, ${text((all ? "" : "$1") + written.join(""))})`;
};

function split(value: string, separator: string): string {
  const inside = `replace(${separator}, ${text("\\E")}, ${text("\\E\\\\E\\Q")})`;
  return `split(${value}, ${text("\\Q")} || ${inside} || ${text("\\E")}, -1)`;
}

function listSort(list: string, descending: boolean, nullsLast: boolean): string {
  if (descending === nullsLast) return `sort_array(${list}, ${descending ? "FALSE" : "TRUE"})`;
  return descending ? `reverse(array_sort(${list}))` : `array_sort(${list})`;
}

const listAt = (list: string, index: string) => `get(${list}, TRY_CAST(${index} AS INT))`;

export const sparkFunctions: SqlFunctions = {
  ...usualFunctions,
  raise: (message) => `raise_error(${message})`,
  opaque: (value) => value,

  // Division by zero raises an error in Spark. `pow(b, -1)` gives an infinity with the sign of the zero instead.
  divide: (a, b) => when(`${b} = 0`, `${a} * pow(${b}, -1)`, `${a} / ${b}`),
  quotient,
  // Spark's own sign changes round a decimal to 34 digits.
  negate: (integer) => `(0 - ${integer})`,
  magnitude: (integer) => when(`${integer} < 0`, `0 - ${integer}`, integer),
  xor: (a, b) => `(${a} ^ ${b})`,
  floor,
  ceil,
  trunc: (value) => when(`${value} < 0`, ceil(value), floor(value)),
  power: (base, exponent) =>
    when(
      `${base} = 1 AND ${exponent} IS NOT NULL OR ${base} = -1 AND abs(${exponent}) = ${INFINITY}`,
      "1",
      `pow(${base}, ${exponent})`,
    ),
  isFinite: (value) => `(abs(${value}) < ${INFINITY})`,
  toFloat32: (value) => `CAST(${value} AS FLOAT)`,
  parseFloat: (value) => `CAST(regexp_replace(${value}, '(?i)^[-+]nan', 'nan') AS DOUBLE)`,
  floatDigits,

  rowId: () => "monotonically_increasing_id()",
  scramble: (integer, seed) => `shiftrightunsigned(xxhash64(CAST(${integer} AS BIGINT), ${seed}), 1)`,
  parseHex: (digits) => `CAST(conv(${digits}, 16, 10) AS BIGINT)`,

  addend: (value) => `CAST(${value} AS DECIMAL(28, 0))`,
  anyValue: (value) => `any_value(${value}, TRUE)`,
  onlyNested: (value, reduce) => reduce(sparkFunctions.anyValue(value)),
  product: (value, reduce) =>
    `aggregate(${reduce(`collect_list(${value})`)}, 1D, (done, factor) -> done * factor)`,
  collect: () => refuse("Spark's aggregates take no order"),
  lastValid: (value) => `last(${value}, TRUE)`,
  // Each value is wrapped in a struct, because `collect_list` drops nulls.
  nth: (value, index, over) => `${listAt(`collect_list(named_struct('f0', ${value})) ${over}`, index)}.f0`,
  sortedFrame: (value, over) => `sort_array(collect_list(${value}) ${over})`,

  startsWith: (value, prefix) => `startswith(${value}, ${prefix})`,
  endsWith: (value, suffix) => `endswith(${value}, ${suffix})`,
  trimStart: (value, characters) => `trim(LEADING ${characters} FROM ${value})`,
  trimEnd: (value, characters) => `trim(TRAILING ${characters} FROM ${value})`,
  split,
  matches,
  extract,
  extractOrNull,
  replaceMatches,
  encode: (value) => `CAST(${value} AS BINARY)`,
  decode: (bytes) => `try_validate_utf8(CAST(${bytes} AS STRING))`,
  bytes: (hex) => `X'${hex}'`,

  zoneOffset: (ms, zone) => `(unix_millis(from_utc_timestamp(timestamp_millis(${ms}), ${zone})) - ${ms})`,

  list: (values) => `array(${values.join(", ")})`,
  range: (count) => when(`${count} > 0`, `sequence(0L, CAST(${count} AS BIGINT) - 1)`),
  unnest: (list) => `explode(${list})`,
  listLength: (list) => `array_size(${list})`,
  listAt,
  listHas: (list, value) => `array_contains(${list}, ${value})`,
  listSort,
  listSlice: (list, start, end) => `slice(${list}, ${start} + 1, greatest(${end} - ${start}, 0))`,
  listUnique: (list) =>
    `filter(${list}, (item, place) -> NOT exists(slice(${list}, 1, place), earlier -> earlier <=> item))`,
  // `get(list, -1)` is a null of the items' type, which serves as the initial value. The first item is added to 0, so
  // that the sum is never -0.
  listSum: (list) =>
    `aggregate(${list}, get(${list}, -1), (done, term) -> coalesce(done + term, done, 0 + term))`,
  listJoin: (list, separator) => `array_join(${list}, ${separator})`,
  listMap: (list, item, body) => `transform(${list}, ${item} -> ${body})`,
  listFilter: (list, item, body) => `filter(${list}, ${item} -> ${body})`,
  struct: (values) => `named_struct(${values.map((value, at) => `'f${at}', ${value}`).join(", ")})`,
};
