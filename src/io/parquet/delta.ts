// Reads Parquet's delta encodings. A 64-bit integer is held as two 32-bit words, lowest first, so that no value is a bigint.
import { readVarInt, readZigZagBigInt } from "hyparquet/src/thrift.js";
import { copyText, textBuffer } from "../../column/bytes.ts";
import { MAX_TEXT_BYTES, type Packed } from "../../column/utf8.ts";
import { viewOf } from "../input.ts";
import { bitsAt, packedView } from "./runs.ts";

interface Reader {
  readonly view: DataView;
  offset: number;
}

function readWords(reader: Reader): [low: number, high: number] {
  const value = readZigZagBigInt(reader);
  return [Number(BigInt.asIntN(32, value)), Number(BigInt.asIntN(32, value >> 32n))];
}

/** `count` integers in DELTA_BINARY_PACKED, of one or two words each. Sums wrap around, as the format says. */
function readDeltas(reader: Reader, count: number, wordsEach: 1 | 2): Int32Array {
  const [blockSize, miniblocks, stored] = [readVarInt(reader), readVarInt(reader), readVarInt(reader)];
  const miniblockSize = blockSize / miniblocks;
  if (!(miniblocks > 0 && miniblockSize > 0 && miniblockSize % 8 === 0) || stored < count)
    throw new RangeError("the header of a delta page is invalid");
  const words = new Int32Array(count * wordsEach);
  let [low, high] = readWords(reader);
  words.set([low, high].slice(0, Math.min(wordsEach, words.length)));
  for (let index = 1; index < count; ) {
    const [leastLow, leastHigh] = readWords(reader);
    const widthsAt = reader.offset;
    reader.offset += miniblocks;
    for (let miniblock = 0; miniblock < miniblocks && index < count; miniblock++) {
      const width = reader.view.getUint8(widthsAt + miniblock);
      if (width > 64) throw new RangeError("a delta has more than 64 bits");
      const size = Math.min(miniblockSize, count - index);
      const [view, start] = packedView(reader.view, reader.offset, Math.ceil((size * width) / 8));
      for (let i = 0; i < size; i++, index++) {
        const sum =
          (low >>> 0) + (leastLow >>> 0) + (bitsAt(view, start, i * width, Math.min(width, 32)) >>> 0);
        low = sum | 0;
        words[index * wordsEach] = low;
        if (wordsEach === 1) continue;
        const deltaHigh = width > 32 ? bitsAt(view, start, i * width + 32, width - 32) : 0;
        high = (high + leastHigh + deltaHigh + Math.floor(sum / 2 ** 32)) | 0;
        words[2 * index + 1] = high;
      }
      reader.offset += (miniblockSize * width) / 8;
    }
  }
  return words;
}

/** Integers in DELTA_BINARY_PACKED, as the bytes of the PLAIN encoding. */
export function deltaIntegers(bytes: Uint8Array, count: number, wordsEach: 1 | 2): Uint8Array {
  return new Uint8Array(readDeltas({ view: viewOf(bytes), offset: 0 }, count, wordsEach).buffer);
}

function offsetsOf(lengths: Int32Array, most: number): Int32Array {
  const offsets = new Int32Array(lengths.length + 1);
  for (let i = 0; i < lengths.length; i++) {
    if (lengths[i] < 0 || offsets[i] + lengths[i] > most) throw new RangeError("a value runs past its page");
    offsets[i + 1] = offsets[i] + lengths[i];
  }
  return offsets;
}

/** DELTA_LENGTH_BYTE_ARRAY: all the lengths, then all the bytes. */
export function deltaLengthArrays(page: Uint8Array, count: number): Packed {
  const reader = { view: viewOf(page), offset: 0 };
  const lengths = readDeltas(reader, count, 1);
  const bytes = page.subarray(reader.offset);
  return { bytes, offsets: offsetsOf(lengths, bytes.length) };
}

/** DELTA_BYTE_ARRAY: how many bytes each value shares with the one before it, then the rest of each. */
export function deltaArrays(page: Uint8Array, count: number): Packed {
  const reader = { view: viewOf(page), offset: 0 };
  const shared = readDeltas(reader, count, 1);
  const rests = deltaLengthArrays(page.subarray(reader.offset), count);
  const lengths = new Int32Array(count);
  for (let i = 0, previous = 0; i < count; previous = lengths[i++]) {
    if (shared[i] < 0 || shared[i] > previous)
      throw new RangeError("a prefix is longer than the value before it");
    lengths[i] = shared[i] + rests.offsets[i + 1] - rests.offsets[i];
  }
  const offsets = offsetsOf(lengths, MAX_TEXT_BYTES);
  const [source, target] = [textBuffer(rests.bytes), textBuffer(new Uint8Array(offsets[count]))];
  for (let i = 0; i < count; i++) {
    if (i > 0) copyText(target, offsets[i - 1], offsets[i - 1] + shared[i], target, offsets[i]);
    copyText(source, rests.offsets[i], rests.offsets[i + 1], target, offsets[i] + shared[i]);
  }
  return { bytes: target.bytes, offsets };
}
