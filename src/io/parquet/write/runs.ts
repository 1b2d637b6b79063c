// Writes Parquet's hybrid of run lengths and bit-packing.
import { viewOf } from "../../input.ts";

/** A shorter run of one value is packed with its neighbours. */
const SHORTEST_RUN = 16;

export const widthOf = (highest: number) => Math.max(32 - Math.clz32(highest), 1);

function writeVarInt(view: DataView, start: number, value: number): number {
  let at = start;
  let rest = value;
  for (; rest >= 0x80; rest >>>= 7) view.setUint8(at++, rest | 0x80);
  view.setUint8(at, rest);
  return at + 1;
}

/** Packs values from the lowest bit up. It may write zeros to the four bytes after them. */
export function packBits(
  values: Int32Array,
  from: number,
  to: number,
  width: number,
  view: DataView,
  start: number,
): void {
  let at = start;
  let word = 0;
  let bits = 0;
  for (let i = from; i < to; i++) {
    const value = values[i];
    word |= value << bits;
    bits += width;
    if (bits < 32) continue;
    view.setInt32(at, word, true);
    at += 4;
    bits -= 32;
    word = bits === 0 ? 0 : value >>> (width - bits);
  }
  view.setInt32(at, word, true);
}

/** The first position from `from` on, in steps of eight, at which a long run starts. */
function nextRun(values: Int32Array, from: number): number {
  for (let start = from; start + SHORTEST_RUN <= values.length; start += 8) {
    let size = 1;
    while (size < SHORTEST_RUN && values[start + size] === values[start]) size++;
    if (size === SHORTEST_RUN) return start;
  }
  return values.length;
}

/** One run of `count` times a value of up to eight bits. */
export function oneRun(value: number, count: number): Uint8Array {
  const bytes = new Uint8Array(6);
  const at = writeVarInt(viewOf(bytes), 0, 2 * count);
  bytes[at] = value;
  return bytes.subarray(0, at + 1);
}

export function encodeRuns(values: Int32Array, width: number): Uint8Array {
  const { length } = values;
  // At worst, each long run brings its own header and value, and the header of the packed values after it.
  const bytes = new Uint8Array(Math.ceil(length / 8) * width + Math.ceil(length / SHORTEST_RUN) * 14 + 16);
  const view = viewOf(bytes);
  let at = 0;
  for (let from = 0; from < length; ) {
    const start = nextRun(values, from);
    if (start > from) {
      // Packed values come in eights. Only the last can fall short, and are padded with zeros.
      const eights = Math.ceil((start - from) / 8);
      at = writeVarInt(view, at, 2 * eights + 1);
      packBits(values, from, start, width, view, at);
      at += eights * width;
    }
    if (start === length) break;
    from = start + SHORTEST_RUN;
    while (from < length && values[from] === values[start]) from++;
    at = writeVarInt(view, at, 2 * (from - start));
    view.setInt32(at, values[start], true);
    at += Math.ceil(width / 8);
  }
  return bytes.subarray(0, at);
}
