// Counting, slicing, padding, stripping and case.
import * as af from "../../../src/entries/index.ts";
import { type Case, eagerCase, exprCase, frameCase, outputsCase, raises, series } from "../../kit/case.ts";
import { i64, of, str } from "../../kit/data.ts";

const { col, InvalidOperationError } = af;
const x = col("x").str;
const lists = of(af.List(af.String));
const ascii = { x: str("abcdef", "", null, "xyz") };
const astral = { x: str("a😀é", "😀😁😂🤣", "e\u0301") };

const badArguments: Record<string, [() => af.Expr, RegExp]> = {
  "slice: a negative length": [() => x.slice(0, -1), /length.*-1/],
  "slice: a fractional offset": [() => x.slice(0.5), /offset.*0\.5/],
  "tail: n is not a number": [() => x.tail("2" as never), /n must/],
  "padStart: a fill of two characters": [() => x.padStart(3, "ab"), /fill.*"ab"/],
  "padEnd: an empty fill": [() => x.padEnd(3, ""), /fill/],
  "padEnd: a negative length": [() => x.padEnd(-1), /length/],
  "zfill: a negative width": [() => x.zfill(-1), /width/],
  "stripChars: characters that are not text": [() => x.stripChars(0 as never), /characters/],
};

const a = af.col("a");

export const characterCases: Case[] = [
  exprCase("str.lenChars: counts code points", astral, x.lenChars(), i64(3, 4, 2)),
  outputsCase(
    "str.slice: from either end",
    ascii,
    [x.slice(2), str("cdef", "", null, "z")],
    [x.slice(1, 3), str("bcd", "", null, "yz")],
    [x.slice(-2), str("ef", "", null, "yz")],
    [x.slice(-3, 2), str("de", "", null, "xy")],
    [x.slice(1, 0), str("", "", null, "")],
  ),
  outputsCase(
    "str.slice: a range outside the text is dropped",
    ascii,
    [x.slice(10), str("", "", null, "")],
    [x.slice(-5), str("bcdef", "", null, "xyz")],
    [x.slice(-5, 3), str("bcd", "", null, "x")],
    [x.slice(-10, 2), str("", "", null, "")],
    [x.slice(1, 2 ** 40), str("bcdef", "", null, "yz")],
  ),
  outputsCase(
    "str.slice: by code point",
    astral,
    [x.slice(1, 1), str("😀", "😁", "\u0301")],
    [x.slice(-2), str("😀é", "😂🤣", "e\u0301")],
  ),
  outputsCase(
    "str.head: by code point, and of nothing",
    astral,
    [x.head(2), str("a😀", "😀😁", "e\u0301")],
    [x.head(0), str("", "", "")],
  ),
  outputsCase(
    "str.tail: by code point, of nothing, and all but the first",
    astral,
    [x.tail(1), str("é", "🤣", "\u0301")],
    [x.tail(0), str("", "", "")],
    [x.tail(-2), str("é", "😂🤣", "")],
  ),
  exprCase("str.padStart: never cuts", ascii, x.padStart(4, "*"), str("abcdef", "****", null, "*xyz")),
  exprCase("str.padEnd: never cuts", ascii, x.padEnd(4, "*"), str("abcdef", "****", null, "xyz*")),
  exprCase(
    "str.padStart: by code point",
    astral,
    x.padStart(4, "🙂"),
    str("🙂a😀é", "😀😁😂🤣", "🙂🙂e\u0301"),
  ),
  exprCase("str.padEnd: by code point", astral, x.padEnd(4, "🙂"), str("a😀é🙂", "😀😁😂🤣", "e\u0301🙂🙂")),
  exprCase("str.padStart: a length that no string can have", ascii, x.padStart(2 ** 40), af.LimitError),
  exprCase(
    "str.zfill: zeros go after a sign",
    { x: str("1", "-1", "+1", "-", "", "12345", "--1", null) },
    x.zfill(4),
    str("0001", "-001", "+001", "-000", "0000", "12345", "-0-1", null),
  ),
  exprCase("str.zfill: by code point", { x: str("é", "-😀") }, x.zfill(3), str("00é", "-0😀")),
  exprCase(
    "str.stripChars: white space is Unicode's",
    { x: str("\t a b\r\n", "\u00a0a\u3000", "\u0085a", "\ufeffa\u001c", "  ") },
    x.stripChars(),
    str("a b", "a", "a", "\ufeffa\u001c", ""),
  ),
  outputsCase(
    "str.stripChars: a set of characters, not a pattern",
    { x: str("^-a]b\\-", " c^", "]]", "") },
    [x.stripChars("]^\\-"), str("a]b", " c", "", "")],
    [x.stripCharsStart("]^\\-"), str("a]b\\-", " c^", "", "")],
    [x.stripCharsEnd("]^\\-"), str("^-a]b", " c", "", "")],
    [x.stripChars(""), str("^-a]b\\-", " c^", "]]", "")],
  ),
  exprCase(
    "str.stripChars: by code point",
    { x: str("😀😁😀", "😀", "😁") },
    x.stripChars("😀"),
    str("😁", "", "😁"),
  ),
  outputsCase(
    "str.stripCharsStart: each row's own characters, with null for white space",
    { x: str("aba", "aba", " a ", null), y: str("a", "ab", null, "a") },
    [x.stripCharsStart(col("y")), str("ba", "", "a ", null)],
    [x.stripCharsEnd(col("y")), str("ab", "", " a", null)],
  ),
  exprCase(
    "str.split: keeps empty parts",
    { x: str("a.b", ".a..", "", "ab", null) },
    x.split("."),
    lists(["a", "b"], ["", "a", "", ""], [""], ["ab"], null),
  ),
  exprCase(
    "str.split: by several characters",
    { x: str("a::b:::c") },
    x.split("::"),
    lists(["a", "b", ":c"]),
  ),
  exprCase(
    "str.split: into characters",
    { x: str("a😀", "", null) },
    x.split(""),
    lists(["a", "😀"], [], null),
  ),
  exprCase(
    "str.toUppercase: beyond ASCII",
    { x: str("straße", "éi", "ﬁ", "𐐨") },
    x.toUppercase(),
    str("STRASSE", "ÉI", "FI", "𐐀"),
  ),
  exprCase(
    "str.toLowercase: beyond ASCII",
    { x: str("ΟΔΟΣ", "ÉI", "İ", "𐐀") },
    x.toLowercase(),
    str("οδος", "éi", "i\u0307", "𐐨"),
  ),
  exprCase(
    "str.toTitlecase: a word is a run of letters",
    { x: str("o'neil_x", "a1b", "TO BE,or not", "") },
    x.toTitlecase(),
    str("O'Neil_X", "A1B", "To Be,Or Not", ""),
  ),
  exprCase(
    "str.toTitlecase: beyond ASCII",
    { x: str("éA", "ßa", "ǆa", "ﬁx", "ΑΣ", "中a", "İa") },
    x.toTitlecase(),
    str("Éa", "Ssa", "ǅa", "Fix", "Ας", "中a", "İa"),
  ),
  frameCase(
    "str.toLowercase: texts that become equal are one group",
    { x: str("Ab", "c", "aB", null) },
    (df) => df.groupBy(x.toLowercase()).agg(af.len()),
    { x: str("ab", "c", null), len: i64(2, 1, 1) },
  ),
  frameCase(
    "str.lenChars: inside agg and around an aggregate",
    { g: str("u", "v", "u"), x: str("ab", "c", "def") },
    (df) => df.groupBy("g").agg({ total: x.lenChars().sum(), top: col("x").max().str.toUppercase() }),
    { g: str("u", "v"), total: i64(5, 1), top: str("DEF", "C") },
  ),
  eagerCase(
    "str.head: on a Series",
    ascii,
    (df) => df.getColumn("x").str.head(1),
    series("x", str("a", "", null, "x")),
  ),
  ...Object.entries(badArguments).map(([name, [expr, message]]) =>
    exprCase(`str.${name}`, ascii, expr, raises(InvalidOperationError, message)),
  ),
  exprCase(
    "str.toLowercase: a sigma beside ASCII letters",
    { a: str("ΑΣab", "aΣ", "aΣa", "aΣ. aΣ'b", "Σ", "ΣΣΣ", null) },
    a.str.toLowercase(),
    str("ασab", "aς", "aσa", "aς. aσ'b", "σ", "σσς", null),
  ),
];
