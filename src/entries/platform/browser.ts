// What `#platform` is outside Node, where nodejs-polars cannot run.
import type { Backend } from "../../backend/contract.ts";

/** The built-in backends that only this platform can run. */
export function platformBackends(): Backend[] {
  return [];
}
