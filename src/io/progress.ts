// Counts the bytes and rows of one read or query, for `onProgress`. A scan's files are shared by all its queries, and the
// only thing that each query passes down to them is its signal. So a watched query gets a signal of its own, by which
// its meter is found.
import type { FileProgress } from "../plan/steps.ts";
import type { Input } from "./input.ts";

export type ProgressListener = (progress: FileProgress) => void;

interface Tally {
  bytes: number;
  size: number | undefined;
}

export class Meter {
  private readonly listener: ProgressListener;
  private readonly controller: AbortController;
  private readonly files = new Map<unknown, Tally>();
  private bytes = 0;
  private rows = 0;
  private knownBytes = 0;
  private unknownSizes = 0;

  constructor(listener: ProgressListener, controller: AbortController) {
    this.listener = listener;
    this.controller = controller;
  }

  /** Counts a source towards the total. */
  expect(source: unknown, size: number | undefined): Tally {
    let tally = this.files.get(source);
    if (!tally) {
      tally = { bytes: 0, size: undefined };
      this.files.set(source, tally);
      this.unknownSizes++;
    }
    if (tally.size === undefined && size !== undefined) {
      tally.size = size;
      this.knownBytes += size;
      this.unknownSizes--;
    }
    return tally;
  }

  /** A reader may go over a file twice, so only the furthest position counts. */
  reach(source: unknown, position: number, size: number | undefined): void {
    const tally = this.expect(source, size);
    const reached = Math.min(position, tally.size ?? Infinity);
    if (reached <= tally.bytes) return;
    this.bytes += reached - tally.bytes;
    tally.bytes = reached;
    this.report();
  }

  addBytes(source: unknown, count: number, size: number | undefined): void {
    this.reach(source, this.expect(source, size).bytes + count, size);
  }

  addRows(count: number): void {
    this.rows += count;
    this.report();
  }

  /** Counts what was skipped of some sources as done. `rows` replaces the count so far. */
  finish(sources: Iterable<unknown> = this.files.keys(), rows = this.rows): void {
    for (const source of sources) {
      const tally = this.expect(source, this.files.get(source)?.bytes ?? 0);
      this.bytes += (tally.size as number) - tally.bytes;
      tally.bytes = tally.size as number;
    }
    this.rows = rows;
    this.report();
  }

  private report(): void {
    const { bytes, rows, listener } = this;
    try {
      listener({ bytes, totalBytes: this.unknownSizes === 0 ? this.knownBytes : undefined, rows });
    } catch (error) {
      // As the reason of an abort, the listener's error reaches the caller without being taken for a fault of the file.
      this.controller.abort(error);
      throw error;
    }
  }
}

const meters = new WeakMap<AbortSignal, Meter>();

/** A signal that follows `signal`, and under which reads are reported to the listener. */
export function watch(listener: ProgressListener, signal: AbortSignal | undefined): AbortSignal {
  const controller = new AbortController();
  const watched = signal ? AbortSignal.any([signal, controller.signal]) : controller.signal;
  meters.set(watched, new Meter(listener, controller));
  return watched;
}

export function meterOf(signal: AbortSignal | undefined): Meter | undefined {
  return signal && meters.get(signal);
}

/** The same input, whose reads under a watched signal count towards `source`. */
export function metered(input: Input, source: unknown): Input {
  return {
    ...input,
    async slice(start, end, signal) {
      const bytes = await input.slice(start, end, signal);
      meterOf(signal)?.addBytes(source, bytes.length, await knownSize(input));
      return bytes;
    },
    async *chunks(signal) {
      let position = 0;
      for await (const chunk of input.chunks(signal)) {
        position += chunk.length;
        meterOf(signal)?.reach(source, position, await knownSize(input));
        yield chunk;
      }
    },
  };
}

/** The size, if it takes no request to learn it. */
export async function knownSize(input: Input): Promise<number | undefined> {
  return input.isRemote ? input.announcedSize?.() : input.size();
}
