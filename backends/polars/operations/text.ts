import { dt } from "../../../src/backend/index.ts";
import { allOf, call, type Expr, int, NULL, scalar, text, when } from "../expr.ts";
import { type Call, type Lowering, type Lowerings, refuse } from "../lowering.ts";
import { type StringFunction, variant } from "../nodes.ts";
import {
  groupsOf,
  mayMatchNothing,
  translatePattern,
  translateReplacement,
  translateSearch,
} from "../patterns.ts";
import { matches } from "./casts.ts";

/** Polars aborts the process if it cannot allocate what padding asks for. */
const WIDEST_PADDING = 4096;

const STRIPS = { both: "StripChars", start: "StripCharsStart", end: "StripCharsEnd" } as const;

const str = (x: Expr, name: StringFunction, ...others: Expr[]) => x.call({ StringExpr: name }, ...others);

function method(name: StringFunction): Lowering {
  return ([, ...others], { spread }) => str(spread(0), name, ...others);
}

/** Patterns that come from the data cannot be translated, so they must be of those that need no translation. */
function untranslated(patterns: Expr, { refuseIf }: Call): Expr {
  const isPlain = matches(patterns, "^\\^?(?:(?:[0-9A-Za-z |]|\\[[a-z]-[a-z]\\])\\+?)*\\$?$");
  refuseIf(isPlain.test("Not"), "Polars reads some patterns differently");
  return patterns;
}

/** Where the replacement is null, the text stays. */
function replace(
  x: Expr,
  pattern: string,
  value: Expr,
  n: number,
  literal: boolean,
  { operands }: Call,
): Expr {
  if (n === 0) return x;
  const replaced = (by: Expr) => str(x, { Replace: { n: Math.max(n, -1), literal } }, text(pattern), by);
  if (operands[1].kind === "literal") return operands[1].value === null ? x : replaced(value);
  if (n > 1) return refuse("Polars replaces several matches only with a literal");
  return when(value.test("IsNull"), x, replaced(value.fillNull(text(""))));
}

const FINAL_SIGMA = String.raw`([\p{Cased}--\p{CI}]\p{CI}*)Σ(\p{CI}*(?:[^\p{Cased}\p{CI}]|$))`;

function toLowercase(x: Expr): Expr {
  // Quirk "final-sigma": "aΣ" should end in ς, and Polars may give σ. Each Σ is replaced beforehand, in just the texts
  // that have one.
  const greek = x.onlyIf(str(x, { Contains: { literal: true, strict: true } }, text("Σ")));
  const all = (literal: boolean) => ({ Replace: { n: -1, literal } });
  const withFinals = str(greek, all(false), text(FINAL_SIGMA), text("$1ς$2"));
  return str(str(withFinals, all(true), text("Σ"), text("σ")).fillNull(x), "Lowercase");
}

function pad(x: Expr, side: "PadStart" | "PadEnd", length: Expr, fill: string): Expr {
  return str(x, variant(side, { fill_char: fill }), length);
}

function width(length: number): Expr {
  return length > WIDEST_PADDING ? refuse("the padding is very wide") : scalar("UInt64", length);
}

export const textLowerings = {
  strLenChars: ([x]) => str(x, "LenChars").cast(dt.Int64),
  strToLowercase: (_, { spread }) => toLowercase(spread(0)),
  strToUppercase: method("Uppercase"),
  strToTitlecase: ([x], { refuseIf }) => {
    // Quirk "titlecase": "ǆ" should become "ǅ", and Polars gives its upper case.
    refuseIf(matches(x, "[^\\x00-\\x{de}\\x{e0}-\\x{ff}]"), "Polars has no title case beyond Latin-1");
    return str(x, "Titlecase");
  },
  strStartsWith: method("StartsWith"),
  strEndsWith: method("EndsWith"),
  strContains: method({ Contains: { literal: true, strict: true } }),
  strMatches: ([x, patterns], call) => {
    const { pattern } = call.options;
    if (pattern) return matches(x, translatePattern(pattern));
    return str(call.spread(0), { Contains: { literal: false, strict: true } }, untranslated(patterns, call));
  },
  strExtract: ([x], { options: { pattern, groupIndex } }) => {
    if (!pattern) return refuse("Polars reads some patterns differently");
    if (groupIndex > groupsOf(pattern).length) return x.onlyIf(allOf(x.test("IsNull"), x.test("IsNotNull")));
    return str(x, { Extract: groupIndex }, text(translateSearch(pattern)));
  },
  strExtractAll: (_, { options: { pattern }, spread }) =>
    mayMatchNothing(pattern)
      ? refuse("Polars skips some empty matches")
      : str(spread(0), "ExtractAll", text(translateSearch(pattern))),
  strReplace: ([, value], call) => {
    const [{ pattern, n }, given] = [call.options, call.operands[1]];
    if (n > 1) return refuse("Polars replaces one match of a pattern, or all");
    if (n < 0 && mayMatchNothing(pattern)) return refuse("Polars skips some empty matches");
    const search = translateSearch(pattern);
    if (given.kind !== "literal")
      call.refuseIf(matches(value, "\\$"), "Polars reads $ in a replacement differently");
    const isText = given.kind === "literal" && typeof given.value === "string";
    const replacement = isText ? text(translateReplacement(given.value as string, pattern)) : value;
    return replace(call.spread(0), search, replacement, n, false, call);
  },
  strReplaceLiteral: ([, value], call) =>
    replace(call.spread(0), call.options.pattern, value, call.options.n, true, call),
  strStripChars: ([, characters], { options: { side }, spread }) =>
    str(spread(0), STRIPS[side], characters ?? NULL),
  strSlice: ([x], { options: { offset, length } }) => {
    const part = str(x, "Slice", int(offset), length === undefined ? NULL : scalar("UInt64", length));
    // Quirk "sorted-flag-after-slice": ["ab", "ba"] from offset 1 keeps its sorted flag. Appending "" drops the flag.
    return offset === 0 ? part : part.op("Plus", text(""));
  },
  strPad: ([x], { options }) =>
    pad(x, options.side === "start" ? "PadStart" : "PadEnd", width(options.length), options.fill),
  strZfill: ([x], { options }) => {
    // Quirk "zfill-bytes": `zfill` counts "é" as two, so this pads the digits after any sign with `pad_start`.
    const unsigned = pad(
      str(x, "Slice", int(1), NULL),
      "PadStart",
      width(Math.max(options.width - 1, 0)),
      "0",
    );
    const signed = str(x, "Slice", int(0), scalar("UInt64", 1)).op("Plus", unsigned);
    return when(matches(x, "^[+-]"), signed, pad(x, "PadStart", width(options.width), "0"));
  },
  strSplit: ([x], { options: { by } }) =>
    by === "" ? str(x, "ExtractAll", text("(?s:.)")) : str(x, { Split: false }, text(by)),
  concatStr: (args, { options }) =>
    call(
      {
        StringExpr: { ConcatHorizontal: { delimiter: options.separator, ignore_nulls: options.ignoreNulls } },
      },
      args,
    ),
} satisfies Lowerings;
