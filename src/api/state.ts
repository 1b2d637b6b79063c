import type { Frame, Home } from "../backend/frame.ts";
import { type Query, sourceQuery } from "../plan/query.ts";
import { InvalidOperationError } from "../types/errors.ts";
import { show } from "../types/values.ts";

export const stateKey: unique symbol = Symbol.for("anyframe.state");

export type State =
  | { readonly kind: "frame" | "series"; readonly home: Home; readonly frame: Frame }
  | { readonly kind: "lazy"; readonly home: Home; readonly query: Query };

/** The state of a DataFrame, LazyFrame or Series, or undefined for anything else. */
export function findState(value: unknown): State | undefined {
  return typeof value === "object" && value !== null
    ? (value as { [stateKey]?: State })[stateKey]
    : undefined;
}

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
