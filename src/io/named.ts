import { inContext } from "../types/errors.ts";

/** Runs a read or a write, and names the function in any error. */
export async function named<T>(
  owner: string,
  signal: AbortSignal | undefined,
  work: () => Promise<T>,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    // A decoder may have wrapped the signal's reason.
    signal?.throwIfAborted();
    throw inContext(error, owner);
  }
}
