// Text is counted by code point. Categorical and Enum arguments arrive as String.
import * as dt from "../../types/dt.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { regExpOf } from "../../types/patterns.ts";
import { always, elementwise, fixed, MANY, type Operand } from "../operation.ts";
import * as option from "../options.ts";
import { accept, text } from "../rules.ts";

const toText = { inputs: accept(text), returns: fixed(dt.String), neverFails: always };
const recasing = elementwise(toText);
const search = elementwise({ ...toText, arity: 2, returns: fixed(dt.Boolean) });

const pattern: option.Parser<RegExp> = regExpOf;
const character = option.checked<string>(
  "one character",
  (value) => typeof value === "string" && /^.$/su.test(value),
);

/** How many matches are replaced; a negative number stands for all. */
const n = option.withDefault(option.whole, 1);

/** The pattern is the option of that name or, row by row, the second argument. */
const matching = {
  arity: [1, 2],
  inputs: (operands: readonly Operand[], options: { readonly pattern: RegExp | undefined }) => {
    if ((options.pattern === undefined) === (operands.length === 2)) return operands.map(text);
    throw new InvalidOperationError("it takes exactly one pattern");
  },
  neverFails: ({ length }: readonly unknown[]) => length === 1,
} as const;

export const textOperations = {
  strLenChars: elementwise({ ...toText, returns: fixed(dt.Int64) }),
  strToLowercase: recasing,
  strToUppercase: recasing,
  strToTitlecase: recasing,
  strStartsWith: search,
  strEndsWith: search,
  /** Looks for plain text. */
  strContains: search,
  strMatches: elementwise({
    ...matching,
    options: { pattern: option.optional(pattern) },
    returns: fixed(dt.Boolean),
  }),
  strExtract: elementwise({
    ...matching,
    options: { pattern: option.optional(pattern), groupIndex: option.withDefault(option.wholeFrom(0), 1) },
    returns: fixed(dt.String),
  }),
  /** The second argument is the replacement, with JavaScript's `$` forms. Where it is null the text stays. */
  strReplace: elementwise({ ...toText, arity: 2, options: { pattern, n } }),
  /** The same, but both the pattern and the replacement are plain text. */
  strReplaceLiteral: elementwise({ ...toText, arity: 2, options: { pattern: option.string, n } }),
  /** The second argument holds the characters. Where it is null or absent, they are Unicode's White_Space. */
  strStripChars: elementwise({
    ...toText,
    arity: [1, 2],
    options: { side: option.oneOf("both", "start", "end") },
  }),
  /** A negative offset counts from the end. Whatever part of the range lies outside the text is dropped. */
  strSlice: elementwise({
    ...toText,
    options: { offset: option.whole, length: option.optional(option.wholeFrom(0)) },
  }),
  strPad: elementwise({
    ...toText,
    options: {
      side: option.oneOf("start", "end"),
      length: option.wholeFrom(0),
      fill: option.withDefault(character, " "),
    },
  }),
  strZfill: elementwise({ ...toText, options: { width: option.wholeFrom(0) } }),
  /** `by` is plain text; an empty one splits into characters. */
  strSplit: elementwise({ ...toText, options: { by: option.string }, returns: fixed(dt.List(dt.String)) }),
  concatStr: elementwise({
    ...toText,
    arity: [1, MANY],
    horizontal: true,
    options: { separator: option.withDefault(option.string, ""), ignoreNulls: option.flag(false) },
    inputs: accept(fixed(dt.String)),
  }),
};
