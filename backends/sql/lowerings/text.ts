import { dt, type Typed } from "../../../src/backend/index.ts";
import { joined, refuse, when, whole } from "../fragments.ts";
import type { Lowerings } from "../lowering.ts";
import { characterClass, type Pattern, replacementParts, translatePattern } from "../patterns.ts";
import type { Writer } from "../writer.ts";

const WHITE_SPACE =
  "\t\n\v\f\r \x85\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000";
/** The letters that are neither upper nor lower case. */
const TITLE_LETTERS = "ǅǈǋǲᾈᾉᾊᾋᾌᾍᾎᾏᾘᾙᾚᾛᾜᾝᾞᾟᾨᾩᾪᾫᾬᾭᾮᾯᾼῌῼ";
/** No engine holds a longer text, and some count in 32 bits. */
const LONGEST = 2 ** 30;

function patternOf(pattern: RegExp | undefined): Pattern {
  return translatePattern(
    pattern ?? refuse("a pattern in a column cannot be translated to the engine's syntax"),
  );
}

function checkGroups({ repeatsGroups }: Pattern): void {
  if (repeatsGroups) refuse("a group inside a repetition holds other text in SQL than in JavaScript");
}

function constantText(node: Typed): string | null {
  if (node.kind === "literal") return node.value as string | null;
  return node.kind === "call" && node.args[0]?.dtype.kind === "Null" && node.op === "cast"
    ? null
    : refuse("the $ forms of a replacement in a column cannot be translated; use { literal: true }");
}

export function joinedList(list: string, separator: string, sql: Writer): string {
  return when(`${sql.fn.listLength(list)} = 0`, "''", sql.fn.listJoin(list, separator));
}

function characters(text: string, sql: Writer): string {
  return sql.fn.extractAll(text, sql.text("(?s:.)"));
}

function padding(text: string, length: number, fill: string, sql: Writer): string {
  if (length > LONGEST) refuse(`text cannot be ${length} characters long`);
  return `repeat(${sql.text(fill)}, greatest(${length} - length(${text}), 0))`;
}

function titleCase(word: string, sql: Writer): string {
  const { fn } = sql;
  const first = `substr(${word}, 1, 1)`;
  const small = `lower(${first})`;
  const [smalls, titles] = [TITLE_LETTERS.toLowerCase(), TITLE_LETTERS].map((letters) => sql.text(letters));
  const upper = fn.upper(first);
  const letter = when(
    ...[`NOT ${fn.matches(first, sql.text(characterClass("\\p{Changes_When_Titlecased}")))}`, first],
    ...[`instr(${smalls}, ${small}) > 0`, `translate(${small}, ${smalls}, ${titles})`],
    `substr(${upper}, 1, 1) || lower(substr(${upper}, 2))`,
  );
  // The word is lowered as a whole, since a sigma's form depends on what comes before it.
  const titled = `${letter} || substr(${fn.lower(word)}, length(${fn.lower(first)}) + 1)`;
  return when(fn.matches(first, sql.text(characterClass("\\p{Alphabetic}"))), titled, word);
}

export const textLowerings: Lowerings = {
  bucket: ([text], { options: { n, seed }, sql }) =>
    `(${sql.fn.parseHex(`substr(md5(${sql.text(`${seed}:`)} || ${text}), 1, 12)`)} % ${n})`,
  strLenChars: ([text]) => `length(${text})`,
  strToLowercase: ([text], { sql }) => sql.fn.lower(text),
  strToUppercase: ([text], { sql }) => sql.fn.upper(text),
  strToTitlecase: ([text], { sql }) => {
    const runs = sql.fn.extractAll(
      text,
      sql.text(["p", "P"].map((p) => `${characterClass(`\\${p}{Alphabetic}`)}+`).join("|")),
    );
    return joinedList(sql.bind(sql.map(runs, titleCase)), "''", sql);
  },
  strStartsWith: ([text, prefix], { sql }) => sql.fn.startsWith(text, prefix),
  strEndsWith: ([text, suffix], { sql }) => sql.fn.endsWith(text, suffix),
  strContains: ([text, part]) => `contains(${text}, ${part})`,
  strMatches: ([text], { options, sql }) => {
    const { source, required } = patternOf(options.pattern);
    const matches = sql.fn.matches(text, sql.text(source));
    return when(
      ...required.flatMap((part) => [`NOT contains(${text}, ${sql.text(part)})`, "FALSE"]),
      matches,
    );
  },
  strExtract: ([text], { dtype, options: { pattern, groupIndex }, sql }) => {
    const translated = patternOf(pattern);
    if (groupIndex > translated.groups.length) return sql.nullOf(dtype);
    if (groupIndex > 0) checkGroups(translated);
    return sql.fn.extractOrNull(text, sql.text(translated.source), groupIndex);
  },
  strExtractAll: ([text], { options, sql }) => {
    const { source, mayBeEmpty } = patternOf(options.pattern);
    if (mayBeEmpty) refuse("in a list of matches, SQL may skip or repeat an empty one");
    return sql.fn.extractAll(text, sql.text(source));
  },
  strReplace: ([text], { nodes, options: { pattern, n }, sql }) => {
    const replacement = constantText(nodes[1]);
    if (replacement === null || n === 0) return text;
    if (n > 1) refuse("SQL replaces the first match of a pattern, or all");
    const translated = patternOf(pattern);
    const parts = replacementParts(replacement, translated);
    if (parts.some((part) => typeof part === "number" && part > 0)) checkGroups(translated);
    if (n < 0 && translated.mayBeEmpty && translated.hasAtoms)
      refuse("after a match, SQL does not look for an empty one");
    return sql.fn.replaceMatches(text, sql.text(translated.source), parts, n < 0, (value) => sql.text(value));
  },
  strReplaceLiteral: ([text, replacement], { options: { pattern, n }, sql }) => {
    const { fn } = sql;
    const sought = sql.text(pattern);
    if (n < 0 && pattern !== "") return `coalesce(replace(${text}, ${sought}, ${replacement}), ${text})`;
    // An empty pattern also matches at the start and the end of the text. A dot added at each end gives the split a
    // part there, and the dots are removed afterwards.
    const dotted = `('.' || ${text} || '.')`;
    const parts = sql.bind(pattern === "" ? characters(dotted, sql) : fn.split(text, sought));
    const [count, cut] = [fn.listLength(parts), whole(n < 0 ? LONGEST : Math.min(n + 1, LONGEST))];
    const head = fn.listJoin(fn.listSlice(parts, "0", cut), replacement);
    const result = sql.bind(
      `(${head} || ${when(`${count} > ${cut}`, `${sought} || ${fn.listJoin(fn.listSlice(parts, cut, count), sought)}`, "''")})`,
    );
    return when(
      `${replacement} IS NULL`,
      text,
      pattern === "" ? `substr(${result}, 2, length(${result}) - 2)` : result,
    );
  },
  strStripChars: ([text, given], { options: { side }, sql }) => {
    const stripped = given ? `coalesce(${given}, ${sql.text(WHITE_SPACE)})` : sql.text(WHITE_SPACE);
    const started = side === "end" ? text : sql.fn.trimStart(text, stripped);
    return side === "start" ? started : sql.fn.trimEnd(started, stripped);
  },
  strSlice: ([text], { options: { offset, length }, sql }) => {
    if (offset >= 0)
      return `substr(${text}, ${Math.min(offset, LONGEST) + 1}${length === undefined ? "" : `, ${Math.min(length, LONGEST)}`})`;
    const first = `(length(${text}) + ${whole(offset)})`;
    const count =
      length === undefined
        ? LONGEST
        : `least(greatest(${whole(length)} + least(${first}, 0), 0), ${LONGEST})`;
    return `substr(${text}, ${sql.cast(`greatest(${first}, 0) + 1`, dt.Int32)}, ${sql.cast(String(count), dt.Int32)})`;
  },
  strPad: ([text], { options: { side, length, fill }, sql }) =>
    side === "start"
      ? `(${padding(text, length, fill, sql)} || ${text})`
      : `(${text} || ${padding(text, length, fill, sql)})`,
  strZfill: ([text], { options, sql }) => {
    const [zeros, first] = [padding(text, options.width, "0", sql), `substr(${text}, 1, 1)`];
    return when(
      `${first} IN ('-', '+')`,
      `${first} || ${zeros} || substr(${text}, 2)`,
      `${zeros} || ${text}`,
    );
  },
  strSplit: ([text], { options: { by }, sql }) =>
    by === "" ? characters(text, sql) : sql.fn.split(text, sql.text(by)),
  concatStr: (args, { options: { separator, ignoreNulls }, sql }) => {
    if (ignoreNulls) return `concat_ws(${sql.text(separator)}, ${args.join(", ")})`;
    return joined(
      args.flatMap((arg, index) => (index > 0 && separator !== "" ? [sql.text(separator), arg] : [arg])),
      "||",
    );
  },
};
