// A source as bytes that can be read in order or by position, any number of times.
import { AnyframeError, InvalidOperationError, ParseError } from "../types/errors.ts";

export interface Input {
  /** What errors and `explain` call it. */
  readonly name: string;
  readonly path?: string;
  /** Whether each read waits for a network. */
  readonly isRemote?: boolean;
  /** The size of a remote file, if a response has told it already. */
  announcedSize?(): number | undefined;
  /** Whether the file at `path` is still the one that was opened. */
  isUnchanged?(): boolean;
  size(signal?: AbortSignal): Promise<number>;
  /** A copy of the range in a buffer of its own. All ranges come from one version of the file. */
  slice(start: number, end: number, signal?: AbortSignal): Promise<Uint8Array>;
  /** The whole of one version of the file, which may be newer than that of an earlier call. */
  chunks(signal?: AbortSignal): AsyncIterable<Uint8Array>;
}

export const CHUNK_BYTES = 1 << 19;

export function changedError(file: string): InvalidOperationError {
  return new InvalidOperationError(`${file} has changed since it was opened; read or scan it again`);
}

/** The same input, whose reads stop when the signal that `signalOf` gives at the time is aborted. */
export function abortable(input: Input, signalOf: () => AbortSignal | undefined): Input {
  const live = (own: AbortSignal | undefined) => {
    const signal = own ?? signalOf();
    signal?.throwIfAborted();
    return signal;
  };
  return {
    ...input,
    size: async (own) => input.size(live(own)),
    slice: async (start, end, own) => input.slice(start, end, live(own)),
    async *chunks(own) {
      for await (const chunk of input.chunks(live(own))) {
        live(own);
        yield chunk;
      }
    },
  };
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Not every browser can iterate a stream. */
export async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

/** An input that is read by position. */
export function seekable(name: string, size: Input["size"], slice: Input["slice"]): Input {
  async function* chunks() {
    const end = await size();
    for (let at = 0; at < end; at += CHUNK_BYTES) yield await slice(at, Math.min(at + CHUNK_BYTES, end));
  }
  return { name, size, slice, chunks };
}

export function bytesInput(name: string, bytes: Uint8Array): Input {
  return {
    name,
    size: async () => bytes.length,
    slice: async (start, end) => new Uint8Array(bytes.subarray(start, end)),
    async *chunks() {
      for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
    },
  };
}

/** A decoder's own error as a ParseError. Ours, and an abort, pass unchanged. */
export function malformed(error: unknown, place: string): unknown {
  if (error instanceof AnyframeError || (error as Error)?.name === "AbortError") return error;
  return new ParseError(`${place} is truncated or malformed (${(error as Error)?.message})`, {
    cause: error,
  });
}

export function placeIn(file: string, line: number, column: number): string {
  return `${file}, line ${line}, column ${column}`;
}
