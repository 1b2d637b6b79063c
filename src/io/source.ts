// Every kind of source as bytes that can be read in order or by position, any number of times.
import { fileSystem } from "#file-system";
import { AnyframeError, InvalidOperationError, ParseError } from "../types/errors.ts";
import { once, show, tagOf } from "../types/values.ts";

/** Where a file comes from. A string is a path, never a URL or the content. */
export type Source =
  | string
  | URL
  | ArrayBuffer
  | ArrayBufferView
  | Blob
  | ReadableStream<Uint8Array>
  | AsyncIterable<Uint8Array | string>;

export interface Input {
  /** What errors and `explain` call it. */
  readonly name: string;
  readonly path?: string;
  size(): Promise<number>;
  /** A copy of the range in a buffer of its own. */
  slice(start: number, end: number): Promise<Uint8Array>;
  chunks(): AsyncIterable<Uint8Array>;
}

const CHUNK_BYTES = 1 << 19;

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

export async function allBytes(chunks: AsyncIterable<unknown>): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  for await (const chunk of chunks) {
    if (typeof chunk === "string") parts.push(new TextEncoder().encode(chunk));
    else if (tagOf(chunk) === "Uint8Array") parts.push(chunk as Uint8Array);
    else throw new InvalidOperationError(`a stream must give bytes or text, got ${show(chunk)}`);
  }
  return joinBytes(parts);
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

function urlInput(url: URL): Input {
  // The query is left out of messages, since it may hold a token.
  const name = url.host ? `${url.origin}${url.pathname}` : `a ${url.protocol} URL`;
  const get = async (range?: string) => {
    const response = await fetch(url, { headers: range ? { Range: `bytes=${range}` } : {} }).catch(
      (cause) => {
        throw new InvalidOperationError(`cannot fetch ${name}`, { cause });
      },
    );
    if (response.ok) return response;
    await response.body?.cancel();
    throw new InvalidOperationError(`cannot fetch ${name}: status ${response.status}`);
  };
  const bodyOf = async (response: Response) => new Uint8Array(await response.arrayBuffer());
  const byPosition = once(async () => {
    const probe = await get("0-0");
    const body = await bodyOf(probe);
    if (probe.status !== 206) return bytesInput(name, body);
    const size = Number(probe.headers.get("Content-Range")?.split("/")[1]);
    if (Number.isNaN(size)) return bytesInput(name, await bodyOf(await get()));
    const slice = async (start: number, end: number) => {
      if (end <= start) return new Uint8Array(0);
      const response = await get(`${start}-${end - 1}`);
      return response.status === 206 ? bodyOf(response) : (await bodyOf(response)).slice(start, end);
    };
    return seekable(name, async () => size, slice);
  });
  return {
    name,
    size: async () => (await byPosition()).size(),
    slice: async (start, end) => (await byPosition()).slice(start, end),
    async *chunks() {
      const { body } = await get();
      if (body) yield* chunksOf(body);
    },
  };
}

export async function openSource(source: Source): Promise<Input> {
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
  // A stream can be read only once, and a plan any number of times.
  if (source instanceof ReadableStream) return bytesInput("the stream", await allBytes(chunksOf(source)));
  if (Symbol.asyncIterator in Object(source))
    return bytesInput("the stream", await allBytes(source as AsyncIterable<unknown>));
  throw new InvalidOperationError(`expected a path, URL, bytes, Blob or stream, got ${show(source)}`);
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
