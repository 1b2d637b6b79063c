// Marks what Polars throws, so that the engine may take over from it and from nothing else.
import { callLibrary } from "../../src/backend/index.ts";

/** How Polars words a mistake in the data. The backend's own checks raise the first, by a cast that must fail. */
const REJECTIONS = [
  /^conversion from `.*` to `.*` failed/s,
  /^(gather indices are|get index is) out of bounds/,
  /^datetime '.*' is (non-existent|ambiguous) in time zone/,
  /^cannot reshape /,
  /^invalid utf8/,
  /^overflow in decimal/,
];

function isRejection(error: unknown): boolean {
  return REJECTIONS.some((pattern) => pattern.test((error as Error).message));
}

/** Runs one call into Polars. */
export function callPolars<T>(call: () => T): T {
  return callLibrary("Polars", call, isRejection);
}

/** The statuses with which Node-API reports an error or a panic in Rust, or an argument that it cannot convert. */
const ADDON_STATUS = /^(GenericFailure|InvalidArg|[A-Z][A-Za-z]+Expected)$/;

/** Runs code of ours that makes many small calls into Polars. Only what its native addon throws is marked. */
export function withPolars<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!ADDON_STATUS.test(String((error as { code?: unknown }).code))) throw error;
    return callPolars(() => {
      throw error;
    });
  }
}
