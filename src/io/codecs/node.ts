// Node's own codecs. They are looked up instead of imported, so that the same code bundles for browsers.
import type * as zlib from "node:zlib";

/** Node has ZSTD from version 22.15. */
type Zlib = typeof zlib & {
  zstdCompressSync?(input: Uint8Array): Uint8Array;
  zstdDecompressSync?(input: Uint8Array, options: { maxOutputLength: number }): Uint8Array;
};

export function nodeZlib(): Zlib | undefined {
  return globalThis.process?.getBuiltinModule?.("node:zlib");
}

/** A Buffer as a plain array, whose `slice` copies. A small one is copied out of the pool that it shares with others. */
export function asBytes(buffer: Uint8Array): Uint8Array {
  const isWhole = buffer.length === buffer.buffer.byteLength;
  return isWhole ? new Uint8Array(buffer.buffer) : new Uint8Array(buffer);
}
