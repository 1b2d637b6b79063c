import { InvalidOperationError } from "../types/errors.ts";
import { show } from "../types/values.ts";
import { applyToFrames } from "./frame/apply.ts";
import { Functions } from "./functions/base.ts";
import type { AnyColumns } from "./types/columns.ts";
import type { Framed, Same } from "./types/frame.ts";

/** Puts frames together. */
export class ConcatFunctions extends Functions {
  /**
   * Puts frames together. "vertical", the default, stacks frames that have the same columns; "diagonal" stacks any,
   * with nulls for what one lacks; "horizontal" sets them side by side, padding short ones with nulls.
   * "vertical_relaxed" and "diagonal_relaxed" first cast each column to its supertype among the frames.
   * @example
   * af.concat([af.fromDict({ a: [1] }), af.fromDict({ b: [2] })], { how: "diagonal" }).toDict(); // => { a: [1, null], b: [null, 2] }
   */
  concat<F extends Framed>(frames: readonly F[], options?: { readonly how?: "vertical" }): F;
  concat<F extends Framed>(
    frames: readonly F[],
    options?: {
      readonly how?: "vertical" | "horizontal" | "diagonal" | "vertical_relaxed" | "diagonal_relaxed";
    },
  ): Same<F["~frame"], AnyColumns>;
  concat(frames: readonly unknown[], options?: unknown): unknown {
    if (!Array.isArray(frames) || frames.length === 0) {
      throw new InvalidOperationError(`concat: expected an array of one or more frames, got ${show(frames)}`);
    }
    return applyToFrames(this.edition, "concat", frames, options);
  }
}
