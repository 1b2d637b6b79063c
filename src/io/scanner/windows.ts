// Shows the bytes of a file to a parser a window at a time, however they arrive.
import { joinBytes } from "../input.ts";

/** A window this long stays in the processor's cache, together with the positions of its cells. */
const WINDOW_BYTES = 1 << 17;

export interface Parsed<Result> {
  readonly result: Result;
  /** How many bytes were whole rows. The next window starts after them. */
  readonly used: number;
  /** Whether the rest of the file is not needed. */
  readonly isDone: boolean;
}

/** The results of `parse`, which is called at least once. The first window has `least` bytes, if the file does. */
export async function* inWindows<Result>(
  chunks: AsyncIterable<Uint8Array>,
  least: number,
  parse: (window: Uint8Array, isLast: boolean) => Parsed<Result>,
  usualSize = WINDOW_BYTES,
): AsyncGenerator<Result> {
  const iterator = chunks[Symbol.asyncIterator]();
  const pending: Uint8Array[] = [];
  let [held, hasEnded] = [0, false];
  try {
    for (let size = Math.max(least, usualSize); ; ) {
      while (held <= size && !hasEnded) {
        const next = await iterator.next();
        if (next.done) hasEnded = true;
        else held += pending[pending.push(next.value) - 1].length;
      }
      const isLast = held <= size;
      const { result, used, isDone } = parse(firstBytes(pending, Math.min(size, held)), isLast);
      yield result;
      if (isDone || (isLast && (used === held || used === 0))) return;
      dropBytes(pending, used);
      held -= used;
      // A row longer than a window is tried again at twice the length, which keeps the work linear.
      size = used === 0 ? 2 * size : usualSize;
    }
  } finally {
    await iterator.return?.();
  }
}

function firstBytes(parts: readonly Uint8Array[], size: number): Uint8Array {
  const taken: Uint8Array[] = [];
  for (let left = size; left > 0; left -= taken[taken.length - 1].length)
    taken.push(parts[taken.length].subarray(0, left));
  return taken.length === 1 ? taken[0] : joinBytes(taken);
}

function dropBytes(parts: Uint8Array[], size: number): void {
  let [left, whole] = [size, 0];
  while (whole < parts.length && parts[whole].length <= left) left -= parts[whole++].length;
  parts.splice(0, whole);
  if (left > 0) parts[0] = parts[0].subarray(left);
}
