// What `#platform` is under Node.
import { builtInPolarsBackend } from "../../../backends/polars/backend.ts";
import type { Backend } from "../../backend/contract.ts";

/** The built-in backends that only this platform can run. */
export function platformBackends(): Backend[] {
  return [builtInPolarsBackend()];
}
