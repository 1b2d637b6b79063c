import { InvalidOperationError } from "../../types/errors.ts";
import { show } from "../../types/values.ts";
import { findState, type State } from "../state.ts";
import type { DataFrame, LazyFrame, Series } from "../types/wrappers.ts";

/** A DataFrame, a LazyFrame or a Series. */
export type Wrapper = DataFrame<unknown, unknown> | LazyFrame<unknown, unknown> | Series;

/** The state of a wrapper that is an argument of `owner`. */
export function stateOf(owner: string, wrapper: unknown): State {
  const state = findState(wrapper);
  if (state) return state;
  throw new InvalidOperationError(
    `${owner}: expected a DataFrame, LazyFrame or Series, got ${show(wrapper)}; wrap it with fromNative`,
  );
}
