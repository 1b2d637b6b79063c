import { InvalidOperationError } from "./errors.ts";
import { show, tagOf } from "./values.ts";

export function isRegExp(value: unknown): value is RegExp {
  return tagOf(value) === "RegExp";
}

/** A pattern in Unicode mode, without the flags that keep state. A leading `(?i)` in a string ignores case. */
export function regExpOf(pattern: unknown, name: string): RegExp {
  if (typeof pattern !== "string" && !isRegExp(pattern)) {
    throw new InvalidOperationError(`${name} must be a string or a RegExp, got ${show(pattern)}`);
  }
  const [source, flags] = isRegExp(pattern)
    ? [pattern.source, pattern.flags.replace(/[dguy]/g, "")]
    : [pattern.replace(/^\(\?i\)/, ""), pattern.startsWith("(?i)") ? "i" : ""];
  try {
    return new RegExp(source, flags.includes("v") ? flags : `${flags}u`);
  } catch (cause) {
    throw new InvalidOperationError(`${name} ${show(source)} is not a regular expression in Unicode mode`, {
      cause,
    });
  }
}

/** The source of a pattern that matches exactly this text. */
export function escapePattern(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
}
