// Opens every kind of source as an input.
import { fileSystem } from "#file-system";
import { InvalidOperationError } from "../types/errors.ts";
import { show, tagOf } from "../types/values.ts";
import { bytesInput, chunksOf, type Input, joinBytes, seekable } from "./input.ts";
import { urlInput } from "./remote.ts";

/** Where a file comes from. A string is a path, never a URL or the content. */
export type Source =
  | string
  | URL
  | ArrayBuffer
  | ArrayBufferView
  | Blob
  | ReadableStream<Uint8Array>
  | AsyncIterable<Uint8Array | string>;

async function allBytes(
  chunks: AsyncIterable<unknown>,
  signal: AbortSignal | undefined,
): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  const encoder = new TextEncoder();
  // The first half of a surrogate pair, whose second half is in the next chunk.
  let half = "";
  for await (const chunk of chunks) {
    signal?.throwIfAborted();
    if (typeof chunk === "string") {
      const text = half + chunk;
      half = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
      parts.push(encoder.encode(text.slice(0, text.length - half.length)));
    } else if (tagOf(chunk) === "Uint8Array") {
      // It is copied, since the producer may fill the same buffer again.
      parts.push(new Uint8Array(chunk as Uint8Array));
    } else throw new InvalidOperationError(`a stream must give bytes or text, got ${show(chunk)}`);
  }
  return joinBytes([...parts, encoder.encode(half)]);
}

/** A stream can be read only once, and a plan any number of times, so it is held whole. */
function streamInput(chunks: AsyncIterable<unknown>, signal: AbortSignal | undefined): Promise<Input> {
  return new Promise((resolve, reject) => {
    // A stream that has stalled gives no chunk at which to notice the abort.
    const abort = () => reject(signal?.reason);
    signal?.addEventListener("abort", abort);
    allBytes(chunks, signal)
      .then((bytes) => resolve(bytesInput("the stream", bytes)), reject)
      .finally(() => signal?.removeEventListener("abort", abort));
  });
}

export async function openSource(source: Source, signal: AbortSignal | undefined): Promise<Input> {
  signal?.throwIfAborted();
  if (typeof source === "string") return fileSystem().open(source);
  if (source instanceof URL)
    return source.protocol === "file:" ? fileSystem().open(source) : urlInput(source);
  if (ArrayBuffer.isView(source))
    return bytesInput("the bytes", new Uint8Array(source.buffer, source.byteOffset, source.byteLength));
  if (tagOf(source) === "ArrayBuffer") return bytesInput("the bytes", new Uint8Array(source as ArrayBuffer));
  if (source instanceof Blob) {
    return seekable(
      (source as File).name ?? "the Blob",
      async () => source.size,
      async (start, end) => new Uint8Array(await source.slice(start, end).arrayBuffer()),
    );
  }
  if (source instanceof ReadableStream) return streamInput(chunksOf(source), signal);
  if (Symbol.asyncIterator in Object(source)) return streamInput(source as AsyncIterable<unknown>, signal);
  throw new InvalidOperationError(`expected a path, URL, bytes, Blob or stream, got ${show(source)}`);
}
