import { computeFrame } from "../backend/run.ts";
import { applyVerb } from "../plan/query.ts";
import { InvalidOperationError } from "../types/errors.ts";
import { show } from "../types/values.ts";
import { DataFrame } from "./data-frame.ts";
import { LazyFrame } from "./lazy-frame.ts";
import { findState, queryOf, type State } from "./state.ts";
import type { Framed, Same, UnknownColumns } from "./types/frame.ts";

/**
 * Puts frames together. "vertical", the default, stacks frames that have the same columns; "diagonal" stacks any,
 * with nulls for what one lacks; "horizontal" sets them side by side, padding short ones with nulls.
 * @example
 * af.concat([af.fromDict({ a: [1] }), af.fromDict({ b: [2] })], { how: "diagonal" }).toDict(); // => { a: [1, null], b: [null, 2] }
 */
export function concat<Item extends Framed>(
  frames: readonly Item[],
  options?: { readonly how?: "vertical" },
): Same<Item["~frame"]>;
export function concat<Item extends Framed>(
  frames: readonly Item[],
  options?: { readonly how?: "vertical" | "horizontal" | "diagonal" },
): Same<Item["~frame"], UnknownColumns>;
export function concat(frames: readonly unknown[], options?: unknown): unknown {
  if (!Array.isArray(frames) || frames.length === 0) {
    throw new InvalidOperationError(`concat: expected an array of one or more frames, got ${show(frames)}`);
  }
  const inputs = frames.map((frame) => queryOf("concat", frame));
  const query = applyVerb("concat", inputs, options);
  const { kind, home } = findState(frames[0]) as State;
  return kind === "lazy" ? new LazyFrame(query, home) : new DataFrame(computeFrame(query.step, home));
}
