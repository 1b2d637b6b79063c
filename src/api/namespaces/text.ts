import type { ExprNode } from "../../plan/nodes.ts";
import { flag, optional, parseOptions, string, whole, withPositional } from "../../plan/options.ts";
import { isRegExp, regExpOf } from "../../types/patterns.ts";
import { Namespace } from "../methods/base.ts";
import { hasNode, valueNode } from "../operands.ts";
import type { Computed, Host, Mapped, ReadsOf, Receiver, Steering, ValueInput } from "../types/expr.ts";

/** Text, or an expression or Series that gives each row its own. */
export type Text = string | Computed;

/** Says how a pattern is read. */
export interface PatternOptions {
  /** Takes the pattern, and any replacement, as plain text. */
  readonly literal?: boolean;
}

const literal = flag(false);

/** A `Text` argument. A string is a value, and a forgotten argument is an error instead of a null. */
export function textNode(text: unknown, name: string): ExprNode {
  return valueNode(hasNode(text) ? text : string(text, name));
}

function match<Result>(
  receiver: Receiver,
  op: "strMatches" | "strExtract",
  pattern: unknown,
  options?: unknown,
): Result {
  if (hasNode(pattern))
    return receiver.call(op, [valueNode(pattern)], withPositional(op, options, { pattern: null }));
  return receiver.call(
    op,
    [],
    withPositional(op, options, { pattern: regExpOf(pattern, `${op}: the pattern`) }),
  );
}

function substitute<Result>(
  receiver: Receiver,
  pattern: unknown,
  value: unknown,
  how: { literal: boolean; n?: number },
): Result {
  const op = how.literal ? "strReplaceLiteral" : "strReplace";
  return receiver.call(op, [textNode(value, `${op}: the value`)], { pattern, n: how.n });
}

function strip<Result>(receiver: Receiver, side: "both" | "start" | "end", characters: unknown): Result {
  const args =
    characters === undefined || characters === null
      ? []
      : [textNode(characters, "stripChars: the characters")];
  return receiver.call("strStripChars", args, { side });
}

/**
 * Methods on text. They take String, Categorical and Enum, count by code point and know no locale. A pattern is
 * a RegExp, or a string with JavaScript's meaning in Unicode mode in which a leading `(?i)` ignores case.
 */
export abstract class TextMethods<H extends Host> extends Namespace<H> {
  /**
   * The number of characters.
   * @example
   * af.newSeries("a", ["a😀é", null]).str.lenChars().toList(); // => [3, null]
   */
  lenChars<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("strLenChars");
  }

  /**
   * The text in lower case.
   * @example
   * af.newSeries("a", ["ÉCOLE"]).str.toLowercase().toList(); // => ["école"]
   */
  toLowercase<Self extends Receiver>(this: Self): Mapped<Self, string> {
    return this.call("strToLowercase");
  }

  /**
   * The text in upper case, which may be longer.
   * @example
   * af.newSeries("a", ["straße"]).str.toUppercase().toList(); // => ["STRASSE"]
   */
  toUppercase<Self extends Receiver>(this: Self): Mapped<Self, string> {
    return this.call("strToUppercase");
  }

  /**
   * Starts each run of letters with a capital, and puts the rest in lower case.
   * @example
   * af.newSeries("a", ["jean-luc o'NEIL"]).str.toTitlecase().toList(); // => ["Jean-Luc O'Neil"]
   */
  toTitlecase<Self extends Receiver>(this: Self): Mapped<Self, string> {
    return this.call("strToTitlecase");
  }

  /**
   * Whether the text starts with some plain text.
   * @example
   * af.newSeries("a", ["undo", "redo"]).str.startsWith("un").toList(); // => [true, false]
   */
  startsWith<Prefix extends Text, Self extends Receiver>(
    this: Self,
    prefix: Prefix,
  ): Mapped<Self, boolean, ValueInput<Prefix>> {
    return this.call("strStartsWith", [textNode(prefix, "startsWith: the prefix")]);
  }

  /**
   * Whether the text ends with some plain text.
   * @example
   * af.newSeries("a", ["a.csv", "acsv"]).str.endsWith(".csv").toList(); // => [true, false]
   */
  endsWith<Suffix extends Text, Self extends Receiver>(
    this: Self,
    suffix: Suffix,
  ): Mapped<Self, boolean, ValueInput<Suffix>> {
    return this.call("strEndsWith", [textNode(suffix, "endsWith: the suffix")]);
  }

  /**
   * Whether a pattern matches anywhere in the text.
   * @example
   * const names = af.newSeries("a", ["A.b", "acb"]);
   * names.str.contains(/^a.b$/i).toList(); // => [true, true]
   * names.str.contains(".", { literal: true }).toList(); // => [true, false]
   */
  contains<Pattern extends Text | RegExp, Self extends Receiver>(
    this: Self,
    pattern: Pattern,
    options?: PatternOptions,
  ): Mapped<Self, boolean, ValueInput<Pattern>> {
    if (!parseOptions("contains", { literal }, options).literal) return match(this, "strMatches", pattern);
    return this.call("strContains", [textNode(pattern, "contains: a literal pattern")]);
  }

  /**
   * What a group of the first match holds, or null. `groupIndex` is 1 by default, and 0 is the whole match.
   * @example
   * const versions = af.newSeries("a", ["v1.25", "none"]);
   * versions.str.extract(/(\d+)\.(\d+)/, { groupIndex: 2 }).toList(); // => ["25", null]
   */
  extract<Pattern extends Text | RegExp, Self extends Receiver>(
    this: Self,
    pattern: Pattern,
    options?: { readonly groupIndex?: number },
  ): Mapped<Self, string | null, ValueInput<Pattern>> {
    return match(this, "strExtract", pattern, options);
  }

  /**
   * Replaces the first `n` matches: one by default, and all if `n` is negative. The value may hold `$1` and
   * JavaScript's other `$` forms. Where it is null, the text stays as it is.
   * @example
   * af.newSeries("a", ["a1 b2 c3"]).str.replace(/(\w)(\d)/, "$2$1", { n: 2 }).toList(); // => ["1a 2b c3"]
   */
  replace<Value extends Text, Self extends Receiver>(
    this: Self,
    pattern: string | RegExp,
    value: Value,
    options?: PatternOptions & { readonly n?: number },
  ): Mapped<Self, string, Steering<ReadsOf<Value>>> {
    return substitute(
      this,
      pattern,
      value,
      parseOptions("replace", { literal, n: optional(whole) }, options),
    );
  }

  /**
   * Replaces every match, in the way of `replace`.
   * @example
   * af.newSeries("a", ["1.000.000"]).str.replaceAll(".", "", { literal: true }).toList(); // => ["1000000"]
   */
  replaceAll<Value extends Text, Self extends Receiver>(
    this: Self,
    pattern: string | RegExp,
    value: Value,
    options?: PatternOptions,
  ): Mapped<Self, string, Steering<ReadsOf<Value>>> {
    return substitute(this, pattern, value, { ...parseOptions("replaceAll", { literal }, options), n: -1 });
  }

  /**
   * Takes any of the characters off both ends; by default white space.
   * @example
   * af.newSeries("a", ["-_a-b_"]).str.stripChars("_-").toList(); // => ["a-b"]
   */
  stripChars<Characters extends Text = string, Self extends Receiver = Receiver>(
    this: Self,
    characters?: Characters | null,
  ): Mapped<Self, string, Steering<ReadsOf<Characters>>> {
    return strip(this, "both", characters);
  }

  /**
   * Takes any of the characters off the start; by default white space.
   * @example
   * af.newSeries("a", ["0070"]).str.stripCharsStart("0").toList(); // => ["70"]
   */
  stripCharsStart<Characters extends Text = string, Self extends Receiver = Receiver>(
    this: Self,
    characters?: Characters | null,
  ): Mapped<Self, string, Steering<ReadsOf<Characters>>> {
    return strip(this, "start", characters);
  }

  /**
   * Takes any of the characters off the end; by default white space.
   * @example
   * af.newSeries("a", [" a\n"]).str.stripCharsEnd().toList(); // => [" a"]
   */
  stripCharsEnd<Characters extends Text = string, Self extends Receiver = Receiver>(
    this: Self,
    characters?: Characters | null,
  ): Mapped<Self, string, Steering<ReadsOf<Characters>>> {
    return strip(this, "end", characters);
  }

  /**
   * `length` characters from `offset`, or all the rest. A negative offset counts from the end.
   * @example
   * af.newSeries("a", ["abcdef"]).str.slice(-4, 2).toList(); // => ["cd"]
   */
  slice<Self extends Receiver>(this: Self, offset: number, length?: number | null): Mapped<Self, string> {
    return this.call("strSlice", [], { offset, length });
  }

  /**
   * The first `n` characters, 5 by default. A negative `n` gives all but the last `-n`.
   * @example
   * af.newSeries("a", ["abc"]).str.head(-1).toList(); // => ["ab"]
   */
  head<Self extends Receiver>(this: Self, n?: number): Mapped<Self, string> {
    return this.call("strHead", [], { n });
  }

  /**
   * The last `n` characters, 5 by default. A negative `n` gives all but the first ones.
   * @example
   * af.newSeries("a", ["abcdef"]).str.tail(2).toList(); // => ["ef"]
   */
  tail<Self extends Receiver>(this: Self, n?: number): Mapped<Self, string> {
    return this.call("strTail", [], { n });
  }

  /**
   * Fills up to a length from the start, with one character: by default a space.
   * @example
   * af.newSeries("a", ["ab", "abcde"]).str.padStart(4, ".").toList(); // => ["..ab", "abcde"]
   */
  padStart<Self extends Receiver>(this: Self, length: number, fill?: string): Mapped<Self, string> {
    return this.call("strPad", [], { side: "start", length, fill });
  }

  /**
   * Fills up to a length at the end, with one character: by default a space.
   * @example
   * af.newSeries("a", ["ab"]).str.padEnd(4).toList(); // => ["ab  "]
   */
  padEnd<Self extends Receiver>(this: Self, length: number, fill?: string): Mapped<Self, string> {
    return this.call("strPad", [], { side: "end", length, fill });
  }

  /**
   * Fills up to a width with zeros, which go after a leading sign.
   * @example
   * af.newSeries("a", ["7", "-7"]).str.zfill(3).toList(); // => ["007", "-07"]
   */
  zfill<Self extends Receiver>(this: Self, width: number): Mapped<Self, string> {
    return this.call("strZfill", [], { width });
  }

  /**
   * The parts between separators, as a List. `by` is plain text, and "" splits into characters. It is a pattern if it is
   * a RegExp, or with `literal: false`. With `inclusive`, each part keeps the separator that ends it. `anyframe/core`
   * splits only by plain text, and without `inclusive`.
   * @example
   * af.newSeries("a", ["x,y"]).str.split(",").toList(); // => [["x", "y"]]
   */
  split<Self extends Receiver>(
    this: Self,
    by: string | RegExp,
    options?: { readonly literal?: boolean; readonly inclusive?: boolean },
  ): Mapped<Self, (string | null)[]> {
    const how = parseOptions("split", { literal: flag(!isRegExp(by)), inclusive: flag(false) }, options);
    if (!how.literal) return this.call("strSplitByPattern", [], { pattern: by, inclusive: how.inclusive });
    return this.call(how.inclusive ? "strSplitInclusive" : "strSplit", [], { by });
  }
}
