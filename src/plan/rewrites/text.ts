import { callsOf } from "../bind.ts";
import { textOperations } from "../operations/text.ts";
import * as option from "../options.ts";
import { rewrite } from "../rewrite.ts";
import type { Typed } from "../typed.ts";

const call = callsOf(textOperations);

/** Longer than any text. */
const FAR = 2 ** 30;

/** The first `n` characters, or all but the last `-n`. Those are a range that starts far before the text. */
export function textHead(value: Typed, n: number): Typed {
  return call(
    "strSlice",
    [value],
    n < 0 ? { offset: -FAR, length: Math.max(FAR + n, 0) } : { offset: 0, length: n },
  );
}

export const textRewrites = {
  strHead: rewrite({
    options: { n: option.withDefault(option.whole, 5) },
    expand: ([value], { n }) => textHead(value, n),
  }),
  strTail: rewrite({
    options: { n: option.withDefault(option.whole, 5) },
    expand: (args, { n }) => call("strSlice", args, n === 0 ? { offset: 0, length: 0 } : { offset: -n }),
  }),
};
