// JavaScript's regular expressions in the syntax that RE2 and Java share, with the same meaning.
import { once } from "../../src/backend/index.ts";
import { refuse } from "./fragments.ts";

/** RE2 refuses a longer repetition. */
const MOST_REPEATS = 1000;
const MOST_CACHED = 1000;
const [SHORTEST_REQUIRED, MOST_REQUIRED] = [3, 3];

const QUANTIFIER = /^(?:[*+?]|\{(\d+)(?:,(\d*))?\})\??$/;
const ESCAPE = String.raw`\\(?:[pPu]\{[^}]*\}|u[dD][89abAB]..\\u[dD][c-fC-F]..|u....|x..|c.|.)`;
const TOKEN = new RegExp(
  String.raw`${ESCAPE}|\[(?:\\.|[^\]])*\]|\((?:\?(?:<[=!]|<[^>]*>|.))?|(?:[*+?]|\{[\d,]+\})\??|.`,
  "gsu",
);

const everyCharacter = once(() => {
  const blocks = Array.from({ length: 0x220 }, (_, block) => block << 11).filter((start) => start !== 0xd800);
  return blocks
    .map((start) => String.fromCodePoint(...Array.from({ length: 0x800 }, (_, at) => start + at)))
    .join("");
});

const escaped = (code: number) => {
  const character = String.fromCodePoint(code);
  return /\w/.test(character) ? character : `\\x{${code.toString(16)}}`;
};

/** A pattern that matches just this text. */
export function literalPattern(text: string): string {
  return Array.from(text, (character) => escaped(character.codePointAt(0) as number)).join("");
}

const classes = new Map<string, string>();

/** The characters that one atom matches, listed: engines disagree on classes, properties and letter case. */
export function characterClass(atom: string, flags = ""): string {
  const key = `${flags}/${atom}`;
  if (!classes.has(key)) {
    if (classes.size >= MOST_CACHED) classes.clear();
    // Match at most 4096 characters at a time, since a longer match would overflow the stack. Adjacent ranges are
    // merged again below.
    const ranges: [number, number][] = [];
    for (const [run] of everyCharacter().matchAll(new RegExp(`${atom}{1,4096}`, `${flags}gu`))) {
      const [first, last] = [run.codePointAt(0), [...run.slice(-2)].at(-1)?.codePointAt(0)] as [
        number,
        number,
      ];
      const previous = ranges.at(-1);
      if (previous?.[1] === first - 1) previous[1] = last;
      else ranges.push([first, last]);
    }
    const listed = ranges.map(([first, last]) => escaped(first) + (last > first ? `-${escaped(last)}` : ""));
    classes.set(key, `[${listed.join("") || "^\\x{0}-\\x{10ffff}"}]`);
  }
  return classes.get(key) as string;
}

export interface Pattern {
  readonly source: string;
  /** The name of each capturing group, from the first. */
  readonly groups: readonly (string | undefined)[];
  /** Whether a group lies in a repetition, where JavaScript forgets what it held in earlier rounds and others do not. */
  readonly repeatsGroups: boolean;
  /** Whether a match can be empty. */
  readonly mayBeEmpty: boolean;
  /** Whether it is more than anchors. Between empty and other matches, engines advance differently. */
  readonly hasAtoms: boolean;
  /** Plain texts that every match holds, which are quicker to look for. */
  readonly required: readonly string[];
}

function requiredTexts({ source, ignoreCase }: RegExp): string[] {
  // No text is required if case is ignored or there are alternatives. An anchored pattern needs none, since it fails
  // faster than a substring search would.
  if (ignoreCase || source.includes("|") || source[0] === "^") return [];
  const texts = [""];
  let depth = 0;
  for (const [token] of source.matchAll(TOKEN)) {
    if (depth === 0 && /^[\w ]$/.test(token)) texts[0] += token;
    else {
      if (QUANTIFIER.test(token)) texts[0] = texts[0].slice(0, -1);
      if (texts[0] !== "") texts.unshift("");
    }
    depth += token[0] === "(" ? 1 : token === ")" ? -1 : 0;
  }
  return texts.filter((text) => text.length >= SHORTEST_REQUIRED).slice(-MOST_REQUIRED);
}

function assertion(token: string, { multiline }: RegExp): string | undefined {
  if (token === "\\b") return token;
  if (token !== "^" && token !== "$") return undefined;
  if (multiline) refuse("SQL patterns end lines at other characters than the m flag does");
  return token === "^" ? "\\A" : "\\z";
}

export function translatePattern(pattern: RegExp): Pattern {
  if (pattern.flags.includes("v")) refuse("SQL patterns have no v flag");
  const flags = pattern.flags.replace(/[^is]/g, "");
  const groups: (string | undefined)[] = [];
  const opened: number[] = [];
  let [source, unanchored, repeatsGroups, closedGroups, hasAtoms] = ["", "", false, false, false];
  for (const [token] of pattern.source.matchAll(TOKEN)) {
    if (/^(?:\(\?<?[=!]|\\[1-9kB]|\(\?[^:<])/.test(token))
      refuse(`SQL patterns have no look-around and no backreferences, so not ${token}`);
    const [repeat, least, most] = QUANTIFIER.exec(token) ?? [];
    if (Math.max(Number(least || 0), Number(most || 0)) > MOST_REPEATS)
      refuse(`SQL patterns repeat at most ${MOST_REPEATS} times`);
    repeatsGroups ||= closedGroups && repeat !== undefined && token[0] !== "?";
    closedGroups = token === ")" && (opened.pop() as number) < groups.length;
    const anchor = assertion(token, pattern);
    unanchored += anchor ? "" : token;
    if (token[0] === "(") {
      if (token !== "(?:") groups.push(token.slice(3, -1) || undefined);
      opened.push(groups.length);
      source += token === "(?:" ? token : "(";
    } else if (anchor || repeat || token === ")" || token === "|") {
      source += anchor ?? token;
    } else {
      hasAtoms = true;
      const isPlain = !pattern.ignoreCase && !/^[\\[.]/.test(token);
      source += isPlain ? literalPattern(token) : characterClass(token, flags);
    }
  }
  return {
    source,
    groups,
    required: requiredTexts(pattern),
    repeatsGroups,
    mayBeEmpty: new RegExp(unanchored, "u").test(""),
    hasAtoms,
  };
}

/** A replacement as plain texts and the numbers of groups, with 0 for the whole match. */
export function replacementParts(replacement: string, { groups }: Pattern): (string | number)[] {
  const forms = groups.some(Boolean) ? /(\$(?:[$&`']|\d\d?|<[^>]*>))/ : /(\$(?:[$&`']|\d\d?))/;
  return replacement.split(forms).flatMap((part, index): (string | number)[] => {
    if (index % 2 === 0) return [part];
    if (part === "$$" || part === "$&") return [part === "$$" ? "$" : 0];
    if (part[1] === "<") return [groups.indexOf(part.slice(2, -1)) + 1 || ""];
    if (!/\d/.test(part)) refuse(`a replacement in SQL cannot hold ${part}`);
    const digits = Number(part.slice(1)) <= groups.length ? part.slice(1) : part[1];
    const isGroup = Number(digits) >= 1 && Number(digits) <= groups.length;
    return isGroup ? [Number(digits), part.slice(digits.length + 1)] : [part];
  });
}
