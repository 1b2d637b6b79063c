// Opens every kind of source as an input.
import { fileSystem } from "#file-system";
import { InvalidOperationError } from "../types/errors.ts";
import { show, tagOf } from "../types/values.ts";
import { bytesInput, chunksOf, type Input, joinBytes, seekable } from "./input.ts";
import { meterOf } from "./progress.ts";
import { bodySize, nameOfUrl, urlInput } from "./remote.ts";

/** Where a file comes from. A string is a path, never a URL or the content. */
export type Source =
  | string
  | URL
  | ArrayBuffer
  | ArrayBufferView
  | Blob
  | Response
  | ReadableStream<Uint8Array>
  | AsyncIterable<Uint8Array | string>;

async function allBytes(
  chunks: AsyncIterable<unknown>,
  signal: AbortSignal | undefined,
  onBytes: (count: number) => void,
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
    onBytes(parts[parts.length - 1].length);
  }
  return joinBytes([...parts, encoder.encode(half)]);
}

/** A stream can be read only once, and a plan any number of times, so it is held whole. */
function streamInput(
  source: Source,
  chunks: AsyncIterable<unknown>,
  signal: AbortSignal | undefined,
  name = "the stream",
  size?: number,
): Promise<Input> {
  return new Promise((resolve, reject) => {
    // A stream that has stalled gives no chunk at which to notice the abort.
    const abort = () => reject(signal?.reason);
    signal?.addEventListener("abort", abort);
    allBytes(chunks, signal, (count) => meterOf(signal)?.addBytes(source, count, size))
      .then((bytes) => resolve(bytesInput(name, bytes)), reject)
      .finally(() => signal?.removeEventListener("abort", abort));
  });
}

async function responseInput(response: Response, signal: AbortSignal | undefined): Promise<Input> {
  const { ok, status, body, bodyUsed, url } = response;
  const name = url ? nameOfUrl(new URL(url)) : "the Response";
  if (!ok) throw new InvalidOperationError(`cannot read ${name}: status ${status}`);
  if (bodyUsed || body?.locked) throw new InvalidOperationError(`the body of ${name} has been read already`);
  async function* chunks() {
    try {
      if (body) yield* chunksOf(body);
    } catch (cause) {
      // The signal that was given to `fetch` ends the body with its own reason.
      if (!(cause instanceof TypeError)) throw cause;
      throw new InvalidOperationError(`cannot read ${name}: the response was cut short`, { cause });
    }
  }
  return streamInput(response, chunks(), signal, name, bodySize(response));
}

export async function openSource(
  source: Source,
  signal: AbortSignal | undefined,
  headers?: Readonly<Record<string, string>>,
): Promise<Input> {
  signal?.throwIfAborted();
  if (typeof source === "string") return fileSystem().open(source);
  if (source instanceof URL)
    return source.protocol === "file:" ? fileSystem().open(source) : urlInput(source, headers);
  if (tagOf(source) === "Response") return responseInput(source as Response, signal);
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
  if (source instanceof ReadableStream) return streamInput(source, chunksOf(source), signal);
  if (Symbol.asyncIterator in Object(source))
    return streamInput(source, source as AsyncIterable<unknown>, signal);
  throw new InvalidOperationError(
    `expected a path, URL, bytes, Blob, Response or stream, got ${show(source)}`,
  );
}
