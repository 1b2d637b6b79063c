// Searching and replacing. A pattern has JavaScript's meaning in Unicode mode, whatever the library's own is.
import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, frameCase, outputsCase, raises } from "../../kit/case.ts";
import { bool, cat, i32, str } from "../../kit/data.ts";

const { col, InvalidOperationError } = af;
const x = col("x").str;
const y = col("y");
const words = { x: str("a.b", "AxB", "", null) };
const pairs = { x: str("abc", "abc", "abc", "abc", null), y: str("a", "bc", ".", null, "a") };
const repeats = { x: str("a1 b2 c3", "none", null) };

const badArguments: Record<string, [() => af.Expr, RegExp]> = {
  "contains: a malformed pattern": [() => x.contains("a("), /"a\("/],
  "contains: a literal RegExp": [() => x.contains(/a/, { literal: true }), /literal pattern/],
  "contains: an unknown option": [() => x.contains("a", { litteral: true } as never), /"literal"/],
  "contains: no pattern": [() => x.contains(undefined as never), /pattern/],
  "startsWith: a number": [() => x.startsWith(1 as never), /prefix/],
  "endsWith: an expression that is not text": [() => x.endsWith(af.lit(1, af.Int32)), /Int32/],
  "extract: a negative group": [() => x.extract("(a)", { groupIndex: -1 }), /groupIndex/],
  "replace: a malformed pattern": [() => x.replace("[", ""), /"\["/],
  "replace: a fractional n": [() => x.replace("a", "b", { n: 1.5 }), /n must/],
  "replace: a function as the value": [() => x.replace("a", String as never), /value/],
  "replaceAll: n is not its option": [() => x.replaceAll("a", "b", { n: 1 } as never), /unknown option "n"/],
};

export const patternCases: Case[] = [
  outputsCase(
    "str.startsWith: plain text",
    words,
    [x.startsWith("a."), bool(true, false, false, null)],
    [x.startsWith("."), bool(false, false, false, null)],
    [x.startsWith(""), bool(true, true, true, null)],
  ),
  outputsCase(
    "str.endsWith: plain text",
    words,
    [x.endsWith(".b"), bool(true, false, false, null)],
    [x.endsWith("%"), bool(false, false, false, null)],
    [x.endsWith(""), bool(true, true, true, null)],
  ),
  exprCase("str.startsWith: each row's own", pairs, x.startsWith(y), bool(true, false, false, null, null)),
  exprCase("str.endsWith: each row's own", pairs, x.endsWith(y), bool(false, true, false, null, null)),
  exprCase(
    "str.startsWith: a constant against a column",
    pairs,
    af.lit("ab").str.startsWith(y),
    bool(true, false, false, null, true),
  ),
  exprCase("str.startsWith: a null prefix", words, x.startsWith(af.lit(null)), bool(null, null, null, null)),
  exprCase(
    "str.startsWith: each partition's own",
    { g: i32(1, 2, 1, 2), x: cat("a", "b", "ab", "ab") },
    x.startsWith(col("x").first()).over("g"),
    bool(true, true, true, false),
  ),
  outputsCase(
    "str.contains: a pattern or plain text",
    words,
    [x.contains("^..[bB]$"), bool(true, true, false, null)],
    [x.contains(".", { literal: true }), bool(true, false, false, null)],
    [x.contains("(", { literal: true }), bool(false, false, false, null)],
    [x.contains(""), bool(true, true, true, null)],
  ),
  outputsCase(
    "str.contains: ignoring case",
    words,
    [x.contains("(?i)a.b"), bool(true, true, false, null)],
    [x.contains(/xb/i), bool(false, true, false, null)],
  ),
  exprCase(
    "str.contains: a global RegExp keeps no state",
    { x: str("a", "ab", "ba") },
    x.contains(/a/gy),
    bool(true, true, true),
  ),
  outputsCase(
    "str.contains: the classes are JavaScript's",
    { x: str("7", "٣", "é", "😀", "\r") },
    [x.contains("\\d"), bool(true, false, false, false, false)],
    [x.contains("\\w"), bool(true, false, false, false, false)],
    [x.contains("^.$"), bool(true, true, true, true, false)],
    [x.contains("\\p{L}"), bool(false, false, true, false, false)],
  ),
  outputsCase(
    "str.contains: flags for line breaks",
    { x: str("a\nb", "b\n") },
    [x.contains(/^b$/), bool(false, false)],
    [x.contains(/^b$/m), bool(true, true)],
    [x.contains(/a.b/s), bool(true, false)],
  ),
  outputsCase(
    "str.contains: look-around and backreferences",
    { x: str("aab", "ac") },
    [x.contains("(?<=a)b"), bool(true, false)],
    [x.contains("(.)\\1"), bool(true, false)],
  ),
  exprCase("str.contains: each row's own pattern", pairs, x.contains(y), bool(true, true, true, null, null)),
  exprCase(
    "str.contains: each row's own plain text",
    pairs,
    x.contains(y, { literal: true }),
    bool(true, true, false, null, null),
  ),
  exprCase(
    "str.contains: a malformed pattern in the data",
    { x: str("a", "b"), y: str("a", "(") },
    x.contains(y),
    raises(af.ComputeError, /"\("/),
  ),
  frameCase(
    "str.contains: a malformed pattern that is filtered out",
    { x: str("a", "b", "c"), y: str("a", "(", "a") },
    (df) => df.filter(y.ne("(")).select(x.contains(y)),
    { x: bool(true, false) },
  ),
  outputsCase(
    "str.extract: a group of the first match",
    repeats,
    [x.extract("([a-z])([0-9])"), str("a", null, null)],
    [x.extract(/([a-z])([0-9])/, { groupIndex: 2 }), str("1", null, null)],
    [x.extract("(?i)B.", { groupIndex: 0 }), str("b2", null, null)],
  ),
  outputsCase(
    "str.extract: a group that is empty, unused or absent",
    { x: str("ab", "b") },
    [x.extract("(a?)b"), str("a", "")],
    [x.extract("(a)?b"), str("a", null)],
    [x.extract("(a)b", { groupIndex: 2 }), str(null, null)],
  ),
  exprCase(
    "str.extract: each row's own pattern",
    pairs,
    x.extract(y, { groupIndex: 0 }),
    str("a", "bc", "a", null, null),
  ),
  outputsCase(
    "str.replace: the first match",
    repeats,
    [x.replace("[0-9]", "#"), str("a# b2 c3", "none", null)],
    [x.replace(/[0-9]/g, ""), str("a b2 c3", "none", null)],
    [x.replace("(?i)([A-C])([0-9])", "$2-$1"), str("1-a b2 c3", "none", null)],
  ),
  outputsCase(
    "str.replace: n matches of a pattern",
    { x: str("a1 b2 c3", "d4 e5 f6", null) },
    [x.replace("([a-z])[0-9]", "$1", { n: 2 }), str("a b c3", "d e f6", null)],
    [x.replace("[0-9]", "", { n: 0 }), str("a1 b2 c3", "d4 e5 f6", null)],
    [x.replace("[0-9]", "", { n: -1 }), str("a b c", "d e f", null)],
  ),
  outputsCase(
    "str.replace: plain text",
    { x: str("a.b.c.", "abc") },
    [x.replace(".", "$&$1$$", { literal: true }), str("a$&$1$$b.c.", "abc")],
    [x.replace(".", "", { literal: true, n: 2 }), str("abc.", "abc")],
  ),
  outputsCase(
    "str.replace: the $ forms are JavaScript's",
    { x: str("ab") },
    [x.replace("(a)", "$1x"), str("axb")],
    [x.replace("(a)", "[$&|$$|$0|$2]"), str("[a|$|$0|$2]b")],
    [x.replace("(?<first>a)", "$<first>\\1"), str("a\\1b")],
  ),
  outputsCase(
    "str.replace: each row's own value, where null changes nothing",
    { x: str("aba", "aba", "aba", null), y: str("1", "22", null, "3") },
    [x.replace("a", y), str("1ba", "22ba", "aba", null)],
    [x.replaceAll("a", y, { literal: true }), str("1b1", "22b22", "aba", null)],
  ),
  outputsCase(
    "str.replaceAll: every match",
    repeats,
    [x.replaceAll("[0-9]", "#"), str("a# b# c#", "none", null)],
    [x.replaceAll(/([a-z])([0-9])/, "$2$1"), str("1a 2b 3c", "none", null)],
  ),
  exprCase(
    "str.replaceAll: plain text with every special character",
    { x: str("1^$.*+?()[]{}|\\/-2^$.*+?()[]{}|\\/-") },
    x.replaceAll("^$.*+?()[]{}|\\/-", "$1", { literal: true }),
    str("1$12$1"),
  ),
  outputsCase(
    "str.replaceAll: an empty pattern matches between code points",
    { x: str("a😀", "") },
    [x.replaceAll("", "-"), str("-a-😀-", "-")],
    [x.replaceAll("", "-", { literal: true }), str("-a-😀-", "-")],
  ),
  exprCase(
    "str.replaceAll: an empty match right after another",
    { x: str("baac") },
    x.replaceAll("a*", "-"),
    str("-b--c-"),
  ),
  outputsCase(
    "str.contains: plain text in a pattern may be optional, repeated or out of order",
    { x: str("color red", "colour", "red color", "colorrr", "red", null) },
    [x.contains("color.*red"), bool(true, false, false, false, false, null)],
    [x.contains("colou?r"), bool(true, true, true, true, false, null)],
    [x.contains("colou{0}r+$"), bool(false, false, true, true, false, null)],
    [x.contains("(color )?red"), bool(true, false, true, false, true, null)],
    [x.contains("(?:a(b) red)*olo"), bool(true, true, true, true, false, null)],
    [x.contains("[color]ed"), bool(true, false, true, false, true, null)],
    [x.contains("\\x72ed\\scol"), bool(false, false, true, false, false, null)],
  ),
  ...Object.entries(badArguments).map(([name, [expr, message]]) =>
    exprCase(`str.${name}`, words, expr, raises(InvalidOperationError, message)),
  ),
];
