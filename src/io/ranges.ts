// Reads many ranges of an input in order. From a disk or a network, where each request waits, it merges and overlaps them.
import type { Input } from "./input.ts";

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Fetching `gap` unwanted bytes takes less time than another request. */
const NETWORK = { gap: 1 << 16, largest: 1 << 23, atOnce: 6 };
const DISK = { gap: 1 << 10, largest: 1 << 18, atOnce: 4 };

/** Gives a function that returns the bytes of the next of `ranges` each time. */
export function rangeReader(input: Input, ranges: readonly Range[]): () => Promise<Uint8Array> {
  let next = 0;
  if (!input.isRemote && input.path === undefined) {
    return () => {
      const { start, end } = ranges[next++];
      return input.slice(start, end);
    };
  }
  const { gap, largest, atOnce } = input.isRemote ? NETWORK : DISK;
  const requests: { start: number; end: number; bytes?: Promise<Uint8Array> }[] = [];
  const requestOfRange = ranges.map(({ start, end }) => {
    const last = requests.at(-1);
    const merged = last && { start: Math.min(last.start, start), end: Math.max(last.end, end) };
    const isNear = last && start <= last.end + gap && end >= last.start - gap;
    if (merged && isNear && merged.end - merged.start <= largest) Object.assign(last, merged);
    else requests.push({ start, end });
    return requests.length - 1;
  });
  return async () => {
    const { start, end } = ranges[next];
    const index = requestOfRange[next++];
    if (index > 0) requests[index - 1].bytes = undefined;
    for (const request of requests.slice(index, index + atOnce)) {
      request.bytes ??= input.slice(request.start, request.end);
      // Its failure is raised when its bytes are wanted, which may be never.
      request.bytes.catch(() => undefined);
    }
    const request = requests[index];
    const bytes = await (request.bytes as Promise<Uint8Array>);
    // The caller may overwrite its bytes or keep them, so it shares them with no other range.
    const isAlone = requestOfRange[next - 2] !== index && requestOfRange[next] !== index;
    return isAlone ? bytes : bytes.slice(start - request.start, end - request.start);
  };
}
