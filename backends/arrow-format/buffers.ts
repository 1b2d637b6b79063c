// What encoding and gathering both need to make a chunk.
import { LimitError, type Validity } from "../../src/backend/index.ts";
import type { Chunk } from "./format.ts";

export function packBits(bytes: ArrayLike<number>): Uint8Array {
  const bitmap = new Uint8Array(Math.ceil(bytes.length / 64) * 8);
  for (let i = 0; i < bytes.length; i++) bitmap[i >>> 3] |= bytes[i] << (i & 7);
  return bitmap;
}

export function makeChunk(length: number, validity: Validity, buffers: Partial<Chunk>): Chunk {
  let nullCount = 0;
  if (validity !== null) for (let i = 0; i < length; i++) nullCount += 1 - validity[i];
  const bitmap = validity !== null && nullCount > 0 ? packBits(validity) : new Uint8Array();
  return { length, nullCount, firstBit: 0, validity: bitmap, ...buffers } as Chunk;
}

/** Where each row starts, given its size, and where the last one ends. */
export function runningOffsets(length: number, sizeOf: (row: number) => number): Int32Array {
  const offsets = new Int32Array(length + 1);
  for (let i = 0, total = 0; i < length; i++) {
    total += sizeOf(i);
    if (total >= 2 ** 31) throw new LimitError("an Arrow column holds at most 2^31 − 1 bytes or items");
    offsets[i + 1] = total;
  }
  return offsets;
}

/** Safe integers as little-endian integers of `size` 32-bit words each, without touching BigInt. */
export function widen(numbers: ArrayLike<number>, size: number): Int32Array {
  const words = new Int32Array(numbers.length * size);
  for (let i = 0; i < numbers.length; i++) {
    words[i * size] = numbers[i];
    words[i * size + 1] = Math.floor(numbers[i] / 2 ** 32);
    if (numbers[i] < 0) for (let word = 2; word < size; word++) words[i * size + word] = -1;
  }
  return words;
}

/** Copies a few bytes faster than `set`, which needs a view of them. */
export function copyBytes(
  source: Uint8Array,
  from: number,
  size: number,
  target: Uint8Array,
  to: number,
): void {
  if (size > 48) target.set(source.subarray(from, from + size), to);
  else for (let i = 0; i < size; i++) target[to + i] = source[from + i];
}
