// JavaScript's regular expressions in the syntax of Polars, where the two mean the same.
import { refuse } from "./lowering.ts";

const SPACES =
  "\\t-\\r \\x{a0}\\x{1680}\\x{2000}-\\x{200a}\\x{2028}\\x{2029}\\x{202f}\\x{205f}\\x{3000}\\x{feff}";

/** JavaScript's \d, \w and \s written out, since those of Polars cover all of Unicode. */
const CLASSES: Readonly<Record<string, string>> = { d: "0-9", w: "0-9A-Za-z_", s: SPACES };

const ESCAPE = String.raw`\\(?:[pPu]\{[^}]*\}|u[\dA-Fa-f]{4}|x[\dA-Fa-f]{2}|.)`;
const TOKEN = new RegExp(
  String.raw`${ESCAPE}|\[(?:\\.|[^\]\\])*\]|\((?:\?(?:<[=!]|<[^>]*>|.))?|(?:[*+?]|\{[\d,]+\})\??|.`,
  "gsu",
);
const MEMBER = new RegExp(`(${ESCAPE}|.)(?:-(${ESCAPE}|.))?`, "gsu");

const unsupported = (token: string) => refuse(`Polars' regular expressions differ on ${token}`);

function character(point: number): string {
  return point >= 0xd800 && point <= 0xdfff ? unsupported("surrogates") : `\\x{${point.toString(16)}}`;
}

/** One character or class of characters. */
function atom(token: string, ignoreCase: boolean): string {
  if (token[0] !== "\\")
    return /^[\dA-Za-z]$/.test(token) ? token : character(token.codePointAt(0) as number);
  const letter = token[1];
  const members = CLASSES[letter.toLowerCase()];
  if (members) return letter in CLASSES ? `[${members}]` : `[^${members}]`;
  if ("fnrtv".includes(letter)) return token;
  if (letter === "u" || letter === "x")
    return character(Number.parseInt(token.slice(2).replace("{", ""), 16));
  if (/^\\[pP]\{(?:[LMNPSZ][a-z]?|Script=\w+)\}$/.test(token) && !ignoreCase) return token;
  return /\w/.test(letter) ? unsupported(token) : character(letter.charCodeAt(0));
}

function characterClass(token: string, ignoreCase: boolean): string {
  const opening = token[1] === "^" ? "[^" : "[";
  const members = Array.from(token.slice(opening.length, -1).matchAll(MEMBER), ([, first, last]) =>
    last === undefined ? atom(first, ignoreCase) : `${atom(first, ignoreCase)}-${atom(last, ignoreCase)}`,
  );
  return members.length === 0 ? unsupported(token) : `${opening}${members.join("")}]`;
}

const tokensOf = (pattern: RegExp) => pattern.source.match(TOKEN) ?? [];
const isQuantifier = (token = "") => /^[*+?{]/.test(token);

/** A pattern that matches the same texts. */
export function translatePattern(pattern: RegExp): string {
  const { ignoreCase, dotAll, flags } = pattern;
  if (/[mv]/.test(flags)) return unsupported(`the flags ${flags}`);
  const parts = tokensOf(pattern).map((token) => {
    if (isQuantifier(token) || /^(?:[()|^$]|\(\?:)$/.test(token)) return token;
    if (token[0] === "(") return /^\(\?<[^=!]/.test(token) ? "(" : unsupported(token);
    if (token[0] === "[") return characterClass(token, ignoreCase);
    if (token === ".") return dotAll ? "(?s:.)" : "[^\\n\\r\\x{2028}\\x{2029}]";
    return token === "\\b" && !ignoreCase ? "(?-u:\\b)" : atom(token, ignoreCase);
  });
  // Quirk "plain-pattern": for a pattern like "a", Polars takes the replacement "$0" literally. A group around it
  // prevents that.
  return `(?${ignoreCase ? "i" : ""}:${parts.join("")})`;
}

/**
 * A pattern that also captures the same text. A repeated group, as in /((a)|b)+/, is refused: JavaScript resets its
 * captures in each round and stops at an empty one, and Polars does neither.
 */
export function translateSearch(pattern: RegExp): string {
  const [translated, tokens] = [translatePattern(pattern), tokensOf(pattern)];
  const opened: number[] = [];
  for (const [at, token] of tokens.entries()) {
    if (token[0] === "(") opened.push(at);
    if (token !== ")") continue;
    const inside = tokens.slice((opened.pop() as number) + 1, at);
    const captures = inside.some((each) => each[0] === "(" && each !== "(?:");
    if (isQuantifier(tokens[at + 1]) && (captures || matchesNothing(inside))) unsupported("a repeated group");
  }
  return translated;
}

function matchesNothing(tokens: readonly string[]): boolean {
  return new RegExp(tokens.filter((token) => !/^(?:[$^]|\\b)$/.test(token)).join(""), "u").test("");
}

/**
 * Whether a match may be empty. Quirk "empty-match": Polars skips an empty match right after another, as of `a*` in
 * "ab".
 */
export function mayMatchNothing(pattern: RegExp): boolean {
  return matchesNothing(tokensOf(pattern));
}

/** The name of each group that captures, or undefined for one without. */
export function groupsOf(pattern: RegExp): (string | undefined)[] {
  const openings = tokensOf(pattern).filter((token) => /^\((?:\?<[^=!].*)?$/.test(token));
  return openings.map((token) => token.slice(3, -1) || undefined);
}

/** A replacement with JavaScript's `$` forms in those of Polars. */
export function translateReplacement(replacement: string, pattern: RegExp): string {
  const groups = groupsOf(pattern);
  const exists = (group: number) => group >= 1 && group <= groups.length;
  return replacement.replace(/\$(?:[$&`']|\d\d?|<[^>]*>)?/g, (form) => {
    const rest = form.slice(1);
    if (rest === "" || rest === "$") return "$$";
    if (rest === "&") return `\${${0}}`;
    if (rest[0] === "<" && groups.includes(rest.slice(1, -1)))
      return `\${${groups.indexOf(rest.slice(1, -1)) + 1}}`;
    if (!/\d/.test(rest[0])) return unsupported(form);
    if (exists(Number(rest))) return `\${${Number(rest)}}`;
    return exists(Number(rest[0])) ? `\${${rest[0]}}${rest[1]}` : `$$${rest}`;
  });
}
