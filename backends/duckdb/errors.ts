// DuckDB's errors as ours. Each pattern is anchored, since the rest of a message may quote the statement or the data.
import { AnyframeError, ComputeError, LimitError, UnsupportedError } from "../../src/backend/index.ts";
import { guardError } from "../sql/failures.ts";

/** What DuckDB puts before the text of `error()`. */
const RAISED = "Invalid Input Error: ";

/**
 * Whether DuckDB reported an overflow that would not be an error in memory, where an Int128 wraps around and a Decimal
 * product may fit after rounding.
 */
function overflowsOnlyHere(summary: string): boolean {
  if (!summary.startsWith("Out of Range Error: Overflow")) return false;
  // The SQL that we generate computes in HUGEINT, so an overflow of these types comes from the user's own query.
  if (/ of U?INT(?:8|16|32|64)\b|(?:addition|subtract\w*) of DECIMAL/.test(summary)) return false;
  // This is the wording of the `sum` aggregate, which we let overflow only on Decimals. That fails on every backend.
  return !summary.includes("Overflow in HUGEINT");
}

export function translated(cause: unknown): AnyframeError {
  if (cause instanceof AnyframeError) return cause;
  const message = cause instanceof Error ? cause.message : String(cause);
  const raised = message.startsWith(RAISED) && guardError(message.slice(RAISED.length), cause);
  if (raised) return raised;
  const [summary] = message.split("\n\nLINE ");
  if (/^[^"']*(?:Max expression depth|Maximum recursion depth)/.test(summary))
    return new LimitError("the query is nested too deeply for DuckDB", { cause });
  if (/^(?:Conversion|Out of Range) Error: (?:Timestamp|Date)\b.*out of range/.test(summary))
    return new UnsupportedError(`DuckDB's calendar ends before ours: ${summary}`, { cause });
  if (overflowsOnlyHere(summary))
    return new UnsupportedError("DuckDB cannot compute beyond 128 bits, nor wrap an Int128 around", {
      cause,
    });
  return new ComputeError(`DuckDB failed: ${summary}`, { cause });
}
