/**
 * Plain data: an array of row objects, or an object of column arrays. Each comes back in its own shape, and
 * other iterables of rows come back as arrays.
 * @module anyframe/backends/rows
 */
import type { Backend } from "../../src/backend/index.ts";
import { rowsFrames } from "./frames.ts";
import { copyRows, slotOfKey } from "./shortcuts.ts";

/**
 * The backend for plain data. It needs no library. New frames are arrays of rows.
 * @example
 * af.fromNative([{ a: 2 }, { a: 1 }]).sort("a").toNative(); // => [{ a: 1 }, { a: 2 }]
 * af.fromNative({ a: [2, 1] }).sort("a").toNative(); // => { a: [1, 2] }
 */
export function rowsBackend(): Backend {
  return rowsFrames({ slotOfKey, copyRows });
}
