// Reads Parquet's hybrid of run lengths and bit-packing, which holds levels, dictionary codes and Booleans.
import { readVarInt } from "hyparquet/src/thrift.js";
import { viewOf } from "../input.ts";

/** Unpacking loads whole words, and so reads up to this many bytes past the last value. */
const OVERREAD = 8;

/** The value of `width` bits, from 0 to 32, that starts at a bit. Values are packed from the lowest bit up. */
export function bitsAt(view: DataView, start: number, bit: number, width: number): number {
  const [at, shift] = [start + Math.floor(bit / 8), bit & 7];
  const spill = shift === 0 ? 0 : view.getUint8(at + 4) << (32 - shift);
  const word = (view.getUint32(at, true) >>> shift) | spill;
  return width === 32 ? word : word & ((1 << width) - 1);
}

/** A view of `size` bytes from `start` that is safe to unpack, and where they start in it. */
export function packedView(view: DataView, start: number, size: number): [view: DataView, start: number] {
  if (start + size + OVERREAD <= view.byteLength) return [view, start];
  if (start + size > view.byteLength) throw new RangeError("a run is longer than its page");
  const padded = new Uint8Array(size + OVERREAD);
  padded.set(new Uint8Array(view.buffer, view.byteOffset + start, size));
  return [viewOf(padded), 0];
}

// These take eight values a round, which are `width` whole bytes, and as many from each load as it holds.
function unpackUpTo7(
  view: DataView,
  start: number,
  width: number,
  output: Int32Array,
  from: number,
  to: number,
) {
  const mask = (1 << width) - 1;
  for (let i = from, at = start; i < to; i += 8, at += width) {
    const low = view.getInt32(at, true);
    const high = view.getInt32(at + (width >> 1), true) >> (4 * (width & 1));
    output[i] = low & mask;
    output[i + 1] = (low >> width) & mask;
    output[i + 2] = (low >> (2 * width)) & mask;
    output[i + 3] = (low >> (3 * width)) & mask;
    output[i + 4] = high & mask;
    output[i + 5] = (high >> width) & mask;
    output[i + 6] = (high >> (2 * width)) & mask;
    output[i + 7] = (high >> (3 * width)) & mask;
  }
}

function unpackUpTo25(
  view: DataView,
  start: number,
  width: number,
  output: Int32Array,
  from: number,
  to: number,
) {
  const mask = (1 << width) - 1;
  for (let i = from, at = start; i < to; i += 8, at += width) {
    output[i] = view.getInt32(at, true) & mask;
    output[i + 1] = (view.getInt32(at + (width >> 3), true) >> (width & 7)) & mask;
    output[i + 2] = (view.getInt32(at + ((2 * width) >> 3), true) >> ((2 * width) & 7)) & mask;
    output[i + 3] = (view.getInt32(at + ((3 * width) >> 3), true) >> ((3 * width) & 7)) & mask;
    output[i + 4] = (view.getInt32(at + ((4 * width) >> 3), true) >> ((4 * width) & 7)) & mask;
    output[i + 5] = (view.getInt32(at + ((5 * width) >> 3), true) >> ((5 * width) & 7)) & mask;
    output[i + 6] = (view.getInt32(at + ((6 * width) >> 3), true) >> ((6 * width) & 7)) & mask;
    output[i + 7] = (view.getInt32(at + ((7 * width) >> 3), true) >> ((7 * width) & 7)) & mask;
  }
}

/** Fills `output` from `from` up to `to` with values of `width` bits that start at byte `offset`. */
export function unpack(
  page: DataView,
  offset: number,
  width: number,
  output: Int32Array,
  from: number,
  to: number,
): void {
  const [view, start] = packedView(page, offset, Math.ceil(((to - from) * width) / 8));
  const rounds = width <= 25 ? to - ((to - from) & 7) : from;
  (width <= 7 ? unpackUpTo7 : unpackUpTo25)(view, start, width, output, from, rounds);
  for (let i = rounds; i < to; i++) output[i] = bitsAt(view, start, (i - from) * width, width);
}

/**
 * Adds `base` to each value, and says whether all were from 0 up to `limit`. A value outside makes itself or its distance
 * to the last one negative.
 */
function shiftIfBelow(values: Int32Array, limit: number, base: number): boolean {
  const { length } = values;
  const last = limit - 1;
  let signs = 0;
  let i = 0;
  for (; i < length % 4; i++) {
    signs |= values[i] | (last - values[i]);
    values[i] += base;
  }
  for (; i < length; i += 4) {
    const a = values[i];
    const b = values[i + 1];
    const c = values[i + 2];
    const d = values[i + 3];
    signs |= a | b | c | d | (last - a) | (last - b) | (last - c) | (last - d);
    values[i] = a + base;
    values[i + 1] = b + base;
    values[i + 2] = c + base;
    values[i + 3] = d + base;
  }
  return signs >= 0;
}

/** Fills `output`, which must hold zeros, with numbers of `width` bits plus `base`. Each must be below `limit`. */
export function readRuns(
  bytes: Uint8Array,
  width: number,
  output: Int32Array,
  limit: number,
  base = 0,
): void {
  if (!(width <= 32)) throw new RangeError("a run has values of more than 32 bits");
  const reader = { view: viewOf(bytes), offset: 0 };
  for (let at = 0; at < output.length && width > 0; ) {
    const header = readVarInt(reader);
    const count = header >>> 1;
    // Writers pad the last run.
    const end = Math.min(at + (header & 1 ? 8 * count : count), output.length);
    if (header & 1) {
      unpack(reader.view, reader.offset, width, output, at, end);
      reader.offset += count * width;
    } else {
      let value = 0;
      for (let bit = 0; bit < width; bit += 8) value |= reader.view.getUint8(reader.offset++) << bit;
      // Most runs are short, and a call of `fill` costs as much as many rounds.
      for (let i = at; i < end; i++) output[i] = value;
    }
    at = end;
  }
  if (!shiftIfBelow(output, limit, base))
    throw new RangeError("a level or a dictionary code is out of range");
}

/** Whether the first `count` levels are one run of `level`, as in a page without nulls. */
export function isOneRun(bytes: Uint8Array, level: number, count: number): boolean {
  if (count === 0) return true;
  const reader = { view: viewOf(bytes), offset: 0 };
  const header = readVarInt(reader);
  return !(header & 1) && header >>> 1 >= count && bytes[reader.offset] === level;
}

/** Splits off the part at the front whose length is given before it. */
export function splitSized(bytes: Uint8Array): [part: Uint8Array, rest: Uint8Array] {
  const end = 4 + viewOf(bytes).getUint32(0, true);
  return [bytes.subarray(4, end), bytes.subarray(end)];
}
