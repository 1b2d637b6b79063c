import { constant, formula, type Lowerings, nullSafe, type Term } from "../terms.ts";

const SURROGATE_PAIRS = /[\uD800-\uDBFF][\uDC00-\uDFFF]/g;

/**
 * `op.trim` strips a different set of characters than Unicode's White_Space. The look-behind avoids quadratic time on a
 * long run of spaces in the middle of the text.
 */
const PADDING = {
  start: /^\p{White_Space}+/u,
  end: /(?<!\p{White_Space})\p{White_Space}+$/u,
  both: /^\p{White_Space}+|(?<!\p{White_Space})\p{White_Space}+$/gu,
};

function named(name: string) {
  return (args: Term[]) => nullSafe(args, (...names) => `op.${name}(${names.join(", ")})`);
}

const replace = named("replace");

export const textLowerings: Lowerings = {
  strToLowercase: named("lower"),
  strToUppercase: named("upper"),
  strStartsWith: named("startswith"),
  strEndsWith: named("endswith"),
  strContains: named("includes"),
  strLenChars: ([text]) => named("length")([replace([text, constant(SURROGATE_PAIRS), constant("_")])]),
  strMatches: ([text], { options: { pattern } }) =>
    pattern && nullSafe([text, constant(pattern)], (x, regExp) => `op.match(${x}, ${regExp}) !== null`),
  strExtract: ([text], { options: { pattern, groupIndex } }) =>
    pattern &&
    formula(
      [text, constant(pattern), constant(groupIndex)],
      (x, regExp, group) => `op.match(${x}, ${regExp}, ${group}) ?? null`,
    ),
  strReplace([text, replacement], { options: { pattern, n } }) {
    if (n !== 1 && n >= 0) return undefined;
    const matcher = n === 1 ? pattern : new RegExp(pattern, `${pattern.flags}g`);
    return formula([replace([text, constant(matcher), replacement]), text], (done, x) => `${done} ?? ${x}`);
  },
  strStripChars: (args, { options }) =>
    args.length === 1 ? replace([args[0], constant(PADDING[options.side]), constant("")]) : undefined,
  strSlice([text], { options: { offset, length = Infinity } }) {
    const points = nullSafe([text], (x) => `[...${x}]`);
    const start = nullSafe(
      [points, constant(offset)],
      (all, at) => `${at} < 0 ? ${all}.length + ${at} : ${at}`,
    );
    return nullSafe(
      [points, start, constant(length)],
      (all, from, count) =>
        `op.join(op.slice(${all}, op.greatest(${from}, 0), op.greatest(${from} + ${count}, 0)), "")`,
    );
  },
  concatStr(args, { options: { separator, ignoreNulls } }) {
    const between = constant(separator);
    const joined = args.reduce((left, right) =>
      formula(
        [left, between, right],
        (a, gap, b) =>
          `${a} === null || ${b} === null ? ${ignoreNulls ? `${a} ?? ${b}` : null} : ${a} + ${gap} + ${b}`,
      ),
    );
    return ignoreNulls ? formula([joined], (x) => `${x} ?? ""`) : joined;
  },
};
