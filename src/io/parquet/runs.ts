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

/** Where decoded numbers go. Each must be below `limit`, and is stored with `base` added. */
interface Target {
  readonly output: Int32Array;
  readonly limit: number;
  readonly base: number;
}

/**
 * Unpacks eight values of up to 25 bits a round, which are `width` whole bytes. The result is negative if a value is
 * out of range.
 */
function unpackEights(
  view: DataView,
  start: number,
  width: number,
  target: Target,
  from: number,
  to: number,
): number {
  const { output, base } = target;
  const last = (target.limit - 1) | 0;
  const mask = (1 << width) - 1;
  let signs = 0;
  for (let i = from, at = start; i < to; i += 8, at += width) {
    const a = view.getInt32(at, true) & mask;
    const b = (view.getInt32(at + (width >> 3), true) >> (width & 7)) & mask;
    const c = (view.getInt32(at + ((2 * width) >> 3), true) >> ((2 * width) & 7)) & mask;
    const d = (view.getInt32(at + ((3 * width) >> 3), true) >> ((3 * width) & 7)) & mask;
    const e = (view.getInt32(at + ((4 * width) >> 3), true) >> ((4 * width) & 7)) & mask;
    const f = (view.getInt32(at + ((5 * width) >> 3), true) >> ((5 * width) & 7)) & mask;
    const g = (view.getInt32(at + ((6 * width) >> 3), true) >> ((6 * width) & 7)) & mask;
    const h = (view.getInt32(at + ((7 * width) >> 3), true) >> ((7 * width) & 7)) & mask;
    signs |=
      (last - a) | (last - b) | (last - c) | (last - d) | (last - e) | (last - f) | (last - g) | (last - h);
    output[i] = a + base;
    output[i + 1] = b + base;
    output[i + 2] = c + base;
    output[i + 3] = d + base;
    output[i + 4] = e + base;
    output[i + 5] = f + base;
    output[i + 6] = g + base;
    output[i + 7] = h + base;
  }
  return signs;
}

const outOfRange = () => new RangeError("a level or a dictionary code is out of range");

/** Fills the target from `from` up to `to` with values of `width` bits that start at byte `offset`. */
export function unpack(
  page: DataView,
  offset: number,
  width: number,
  target: Target,
  from: number,
  to: number,
): void {
  const [view, start] = packedView(page, offset, Math.ceil(((to - from) * width) / 8));
  const rounds = width <= 25 ? to - ((to - from) & 7) : from;
  if (unpackEights(view, start, width, target, from, rounds) < 0) throw outOfRange();
  for (let i = rounds; i < to; i++) {
    const value = bitsAt(view, start, (i - from) * width, width) >>> 0;
    if (value >= target.limit) throw outOfRange();
    target.output[i] = value + target.base;
  }
}

/** Fills `output` with numbers of `width` bits plus `base`. Each must be below `limit`. */
export function readRuns(
  bytes: Uint8Array,
  width: number,
  output: Int32Array,
  limit: number,
  base = 0,
): void {
  if (!(width <= 32)) throw new RangeError("a run has values of more than 32 bits");
  if (limit === 0) throw outOfRange();
  if (width === 0) output.fill(base);
  const target = { output, limit, base };
  const reader = { view: viewOf(bytes), offset: 0 };
  for (let at = 0; at < output.length && width > 0; ) {
    const header = readVarInt(reader);
    const count = header >>> 1;
    // Writers pad the last run.
    const end = Math.min(at + (header & 1 ? 8 * count : count), output.length);
    if (header & 1) {
      unpack(reader.view, reader.offset, width, target, at, end);
      reader.offset += count * width;
    } else {
      let value = 0;
      for (let bit = 0; bit < width; bit += 8) value |= reader.view.getUint8(reader.offset++) << bit;
      if (value >>> 0 >= limit) throw outOfRange();
      // Most runs are short, and a call of `fill` costs as much as many rounds.
      for (let i = at; i < end; i++) output[i] = value + base;
    }
    at = end;
  }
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
