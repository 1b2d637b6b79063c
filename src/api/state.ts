import type { Frame, Home } from "../backend/frame.ts";
import type { Query } from "../plan/query.ts";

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
