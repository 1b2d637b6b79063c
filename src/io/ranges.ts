// Reads many ranges of an input in order. Over a network, where each request waits, it merges and overlaps them.
import type { Input } from "./input.ts";

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Fetching this many unwanted bytes takes less time than another request. */
const LARGEST_GAP = 1 << 16;
const LARGEST_REQUEST = 1 << 23;
const REQUESTS_AT_ONCE = 6;

/** Gives a function that returns the bytes of the next of `ranges` each time. */
export function rangeReader(input: Input, ranges: readonly Range[]): () => Promise<Uint8Array> {
  let next = 0;
  if (!input.isRemote) {
    return () => {
      const { start, end } = ranges[next++];
      return input.slice(start, end);
    };
  }
  const requests: { start: number; end: number; bytes?: Promise<Uint8Array> }[] = [];
  const requestOfRange = ranges.map(({ start, end }) => {
    const last = requests.at(-1);
    const merged = last && { start: Math.min(last.start, start), end: Math.max(last.end, end) };
    const isNear = last && start <= last.end + LARGEST_GAP && end >= last.start - LARGEST_GAP;
    if (merged && isNear && merged.end - merged.start <= LARGEST_REQUEST) Object.assign(last, merged);
    else requests.push({ start, end });
    return requests.length - 1;
  });
  return async () => {
    const { start, end } = ranges[next];
    const index = requestOfRange[next++];
    if (index > 0) requests[index - 1].bytes = undefined;
    for (const request of requests.slice(index, index + REQUESTS_AT_ONCE)) {
      request.bytes ??= input.slice(request.start, request.end);
      // Its failure is raised when its bytes are wanted, which may be never.
      request.bytes.catch(() => undefined);
    }
    const request = requests[index];
    return (await (request.bytes as Promise<Uint8Array>)).slice(start - request.start, end - request.start);
  };
}
