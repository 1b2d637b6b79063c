import { escapePattern } from "../../types/patterns.ts";
import { callsOf, coerce, literal } from "../bind.ts";
import { extractionOperations } from "../operations/extraction.ts";
import { nestedOperations } from "../operations/nested.ts";
import { textOperations } from "../operations/text.ts";
import * as option from "../options.ts";
import { rewrite } from "../rewrite.ts";
import { text } from "../rules.ts";
import type { Typed } from "../typed.ts";
import { textHead } from "./text.ts";

const call = callsOf({ ...extractionOperations, ...nestedOperations, ...textOperations });

function stripping(test: "strStartsWith" | "strEndsWith", cut: (value: Typed, length: number) => Typed) {
  return rewrite({
    options: { affix: option.string },
    expand: ([given], { affix }) => {
      const value = coerce(given, text(given));
      if (affix === "") return value;
      return call("when", [call(test, [value, literal(affix)]), cut(value, [...affix].length), value]);
    },
  });
}

export const extractionRewrites = {
  strStripPrefix: stripping("strStartsWith", (value, offset) => call("strSlice", [value], { offset })),
  strStripSuffix: stripping("strEndsWith", (value, length) => textHead(value, -length)),
  strCountMatches: rewrite({
    options: extractionOperations.strExtractAll.options,
    expand: (args, options) => call("listLen", [call("strExtractAll", args, options)]),
  }),
  strSplitInclusive: rewrite({
    options: { by: option.string },
    expand: (args, { by }) =>
      call("strExtractAll", args, { pattern: new RegExp(by ? `.*?${escapePattern(by)}|.+` : ".", "su") }),
  }),
};
