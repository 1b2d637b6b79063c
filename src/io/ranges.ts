// Reads many ranges of an input in order. From a disk or a network, where each request waits, it merges and overlaps them.
import type { Input } from "./input.ts";

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Fetching `gap` unwanted bytes takes less time than another request. */
const NETWORK = { gap: 1 << 16, largest: 1 << 23, atOnce: 6 };
const DISK = { gap: 1 << 10, largest: 1 << 20, atOnce: 3 };

interface Request {
  start: number;
  end: number;
  /** How many of its ranges are still to come. */
  left: number;
  bytes?: Promise<Uint8Array>;
}

/** The request that holds each range. Ranges that lie near each other share one, in whatever order they are wanted. */
function requestsFor(ranges: readonly Range[], { gap, largest }: typeof DISK): Request[] {
  const requests = new Array<Request>(ranges.length);
  let last: Request | undefined;
  for (const [index, { start, end }] of [...ranges.entries()].sort(([, a], [, b]) => a.start - b.start)) {
    if (!last || start > last.end + gap || end - last.start > largest) last = { start, end, left: 0 };
    last.end = Math.max(last.end, end);
    last.left++;
    requests[index] = last;
  }
  return requests;
}

/** Gives a function that returns the bytes of the next of `ranges` each time. They may share a buffer with others. */
export function rangeReader(input: Input, ranges: readonly Range[]): () => Promise<Uint8Array> {
  let next = 0;
  if (!input.isRemote && input.path === undefined) {
    return () => {
      const { start, end } = ranges[next++];
      return input.slice(start, end);
    };
  }
  const limits = input.isRemote ? NETWORK : DISK;
  const requestOfRange = requestsFor(ranges, limits);
  const byFirstUse = [...new Set(requestOfRange)];
  let [reached, started] = [0, 0];
  return async () => {
    const { start, end } = ranges[next];
    const request = requestOfRange[next++];
    if (request === byFirstUse[reached]) reached++;
    for (; started < Math.min(reached - 1 + limits.atOnce, byFirstUse.length); started++) {
      const ahead = byFirstUse[started];
      ahead.bytes = input.slice(ahead.start, ahead.end);
      // Its failure is raised when its bytes are wanted, which may be never.
      ahead.bytes.catch(() => undefined);
    }
    const bytes = await (request.bytes as Promise<Uint8Array>);
    if (--request.left === 0) request.bytes = undefined;
    return bytes.subarray(start - request.start, end - request.start);
  };
}
