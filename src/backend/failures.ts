// Tells three things apart: a library's failure, its rejection of bad data, and a bug in anyframe or a backend.
import { AnyframeError, ComputeError } from "../types/errors.ts";
import type { Executor } from "./contract.ts";

/** What a library threw. */
export interface Failure {
  /** "rejection" is the library's own report of a mistake in the data. With "unknown", it could be either. */
  readonly kind: "failure" | "rejection" | "unknown";
  readonly error: unknown;
}

/** A registered symbol, since a backend may come from another copy of anyframe than the plan that it runs. */
const kindKey: unique symbol = Symbol.for("anyframe.failure");

/** Callers see a ComputeError if nothing can take over, as when a column is read long after its query ran. */
class LibraryFailure extends ComputeError {
  get [kindKey](): Failure["kind"] {
    return "failure";
  }
}

class LibraryRejection extends LibraryFailure {
  override get [kindKey](): Failure["kind"] {
    return "rejection";
  }
}

/**
 * Runs one call into a library, and marks what it throws as the library's, so that the engine may take the step
 * over. Keep your own code outside `call`, so that a bug in it reaches the caller. `isRejection` picks out the errors
 * with which the library reports a mistake in the data, such as a failed strict cast.
 * @example
 * import { callLibrary } from "anyframe/backend";
 *
 * callLibrary("JSON", () => JSON.parse("[1]")); // => [1]
 */
export function callLibrary<T>(library: string, call: () => T, isRejection?: (error: unknown) => boolean): T {
  try {
    return call();
  } catch (cause) {
    // The library may call back into a backend, which refuses a value or reads a column.
    if (cause instanceof AnyframeError) throw cause;
    const Marked = isRejection?.(cause) ? LibraryRejection : LibraryFailure;
    throw new Marked(`${library} failed: ${messageOf(cause)}`, { cause });
  }
}

function messageOf(error: unknown): string {
  return String((error as Error | undefined)?.message ?? error);
}

export function describeFailure({ error }: Failure): string {
  return `the library failed: ${messageOf(error)}`;
}

/** The failure behind an error that `callLibrary` threw, or undefined for any other error. */
function markedFailure(error: unknown): Failure | undefined {
  const kind = (error as LibraryFailure | undefined)?.[kindKey];
  return kind && { kind, error: (error as Error).cause };
}

/** The library's failure behind an error that came out of an executor, or undefined if the error is for the caller. */
export function failureIn(error: unknown, executor: Executor | undefined): Failure | undefined {
  // The engine cannot take over data that lives outside this process.
  if (!executor || executor.fetch) return undefined;
  const marked = markedFailure(error);
  if (marked || executor.marksFailures || error instanceof AnyframeError) return marked;
  return { kind: "unknown", error };
}
