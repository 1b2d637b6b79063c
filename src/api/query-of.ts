// Apart from state.ts, which `anyframe/read` imports: the package's chunks hold whole files, and this one needs the planner.
import { type Query, sourceQuery } from "../plan/query.ts";
import { InvalidOperationError } from "../types/errors.ts";
import { show } from "../types/values.ts";
import { findState } from "./state.ts";

/** The query behind a frame that is an argument of `owner`. */
export function queryOf(owner: string, frame: unknown): Query {
  const state = findState(frame);
  if (state === undefined || state.kind === "series") {
    throw new InvalidOperationError(
      `${owner}: expected a DataFrame or LazyFrame, got ${show(frame)}; wrap it with fromNative`,
    );
  }
  return state.kind === "lazy" ? state.query : sourceQuery(state.frame.asSource(), state.home.open);
}
