// JSON.parse, made to keep what it would lose: long integers, the point of 1.0, and the order of keys such as "2020".
// Such a token is first rewritten as a string that starts with MARK.
import { ParseError } from "../../types/errors.ts";
import { placeIn } from "../input.ts";

const MARK = "\0";
const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;
const NUMBER = String.raw`-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|NaN|-?Infinity`;
const MAY_LOSE = /\d{16}|\.0+\b|\d[eE]|"\d+"\s*:|NaN|Infinity|"\\u0000/;
const STRING_OR_NUMBER = new RegExp(`(${STRING})(\\s*:)?|(?<![\\w.+-])(?:${NUMBER})(?![\\w.]|\\s*:)`, "g");

function protect(token: string, string: string | undefined, colon: string | undefined): string {
  if (string !== undefined) {
    const needsMark = string.startsWith('"\\u0000') || (colon !== undefined && /^"\d+"$/.test(string));
    return needsMark ? `"\\u0000s${token.slice(1)}` : token;
  }
  const value = Number(token);
  const survives =
    token.length < 16 && Number.isFinite(value) && (!Number.isInteger(value) || !/[.eE]/.test(token));
  return survives ? token : `"\\u0000n${token}"`;
}

/** The number as it was written, if a parsed value stands for one that JSON.parse could have changed. */
export function numberToken(value: unknown): string | undefined {
  return typeof value === "string" && value.startsWith(`${MARK}n`) ? value.slice(2) : undefined;
}

/** A parsed string or key as it was written. */
export function plainText(text: string): string {
  return text.startsWith(MARK) ? text.slice(2) : text;
}

/** The key under which a parsed object holds a name. */
export function keyOf(name: string): string {
  return name.startsWith(MARK) || /^\d+$/.test(name) ? `${MARK}s${name}` : name;
}

/** Where the text stops being JSON. JSON.parse does not say on every runtime. */
function faultIn(text: string): number {
  const token = new RegExp(`[ \\t\\r\\n]*(${STRING}|${NUMBER}|true|false|null|[^]|$)`, "y");
  const closers: string[] = [];
  let expected: "value" | "key" | ":" | "more" = "value";
  for (let previous = ""; ; ) {
    const found = token.exec(text)?.[1] ?? "";
    const closer = closers.at(-1);
    const at = token.lastIndex - found.length;
    if (found[0] === '"' && !isString(found)) return at;
    if (found === closer && (expected === "more" || previous === "[" || previous === "{")) {
      closers.pop();
      expected = "more";
    } else if (expected === "more" && found === "," && closer) expected = closer === "}" ? "key" : "value";
    else if (expected === "key" && found[0] === '"') expected = ":";
    else if (expected === ":" && found === ":") expected = "value";
    else if (expected === "value" && (found === "[" || found === "{")) {
      closers.push(found === "[" ? "]" : "}");
      expected = found === "[" ? "value" : "key";
    } else if (expected === "value" && (found.length > 1 || /\d/.test(found))) expected = "more";
    else return at;
    previous = found;
  }
}

function isString(token: string): boolean {
  try {
    return typeof JSON.parse(token) === "string";
  } catch {
    return false;
  }
}

export function parseJson(text: string, file: string, firstLine: number): unknown {
  try {
    return JSON.parse(MAY_LOSE.test(text) ? text.replace(STRING_OR_NUMBER, protect) : text);
  } catch (cause) {
    const at = faultIn(text);
    const lines = text.slice(0, at).split(/\r\n?|\n/);
    const place = placeIn(file, firstLine + lines.length - 1, lines[lines.length - 1].length + 1);
    const problem =
      at >= text.length
        ? "the JSON ends too soon"
        : `invalid JSON at ${JSON.stringify(text.slice(at, at + 20))}`;
    const hint = lines.length > 1 && text[at] === "{" ? "; for one record a line, use readNdjson" : "";
    throw new ParseError(`${place}: ${problem}${hint}`, { cause });
  }
}
