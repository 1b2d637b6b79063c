import { flag, parseOptions, string } from "../../plan/options.ts";
import type { DType } from "../../types/dtypes.ts";
import { escapePattern } from "../../types/patterns.ts";
import { Namespace } from "../methods/base.ts";
import type { CellOfType, Host, Mapped, Receiver } from "../types/expr.ts";
import type { PatternOptions } from "./text.ts";

/** Methods of `.str` that take parts out of text. */
export abstract class ExtractionMethods<H extends Host> extends Namespace<H> {
  /**
   * The text without a prefix, if it starts with it.
   * @example
   * af.newSeries("a", ["id-7", "8"]).str.stripPrefix("id-").toList(); // => ["7", "8"]
   */
  stripPrefix<Self extends Receiver>(this: Self, prefix: string): Mapped<Self, string> {
    return this.call("strStripPrefix", [], { affix: string(prefix, "stripPrefix: the prefix") });
  }

  /**
   * The text without a suffix, if it ends with it.
   * @example
   * af.newSeries("a", ["5 kg", "6"]).str.stripSuffix(" kg").toList(); // => ["5", "6"]
   */
  stripSuffix<Self extends Receiver>(this: Self, suffix: string): Mapped<Self, string> {
    return this.call("strStripSuffix", [], { affix: string(suffix, "stripSuffix: the suffix") });
  }

  /**
   * How often a pattern matches, without overlaps.
   * @example
   * af.newSeries("a", ["1.2.3"]).str.countMatches(".", { literal: true }).toList(); // => [2]
   */
  countMatches<Self extends Receiver>(
    this: Self,
    pattern: string | RegExp,
    options?: PatternOptions,
  ): Mapped<Self, number> {
    const { literal } = parseOptions("countMatches", { literal: flag(false) }, options);
    return this.call("strCountMatches", [], {
      pattern: literal ? escapePattern(string(pattern, "countMatches: a literal pattern")) : pattern,
    });
  }

  /**
   * All matches of a pattern, as a List.
   * @example
   * af.newSeries("a", ["3 by 12", "none"]).str.extractAll(/\d+/).toList(); // => [["3", "12"], []]
   */
  extractAll<Self extends Receiver>(this: Self, pattern: string | RegExp): Mapped<Self, string[]> {
    return this.call("strExtractAll", [], { pattern });
  }

  /**
   * Reads JSON as values of a dtype. A missing member is null, and one that the dtype does not name is left out. Text
   * that is not JSON, a value of another type and an integer beyond 2^53 are each a ComputeError.
   * @example
   * const events = af.newSeries("a", ['{"id": 1, "note": "x"}', "{}"]);
   * events.str.jsonDecode(af.Struct({ id: af.Int32 })).toList(); // => [{ id: 1 }, { id: null }]
   */
  jsonDecode<Type extends DType, Self extends Receiver>(
    this: Self,
    dtype: Type,
  ): Mapped<Self, CellOfType<Type> | null> {
    return this.call("strJsonDecode", [], { dtype });
  }
}
