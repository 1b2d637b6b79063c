import { CompressionType, getCompressionCodec, setCompressionCodec } from "@uwdata/flechette";
import { joinBytes, viewOf } from "../input.ts";

/** The head of an LZ4 block that is nothing but `length` literal bytes. */
function literalsHead(length: number): Uint8Array {
  if (length < 15) return Uint8Array.of(length << 4);
  const head = new Uint8Array(2 + Math.floor((length - 15) / 255)).fill(255);
  head[0] = 0xf0;
  head[head.length - 1] = (length - 15) % 255;
  return head;
}

/** Arrow's LZ4 frame as the Hadoop framing of the same blocks, which is what the decompressor reads. */
function hadoopFraming(frame: Uint8Array, length: number): Uint8Array {
  const view = viewOf(frame);
  if (view.getUint32(0, true) !== 0x184d2204) throw new RangeError("a buffer is not an LZ4 frame");
  const flags = frame[4];
  const fullBlock = 1 << (8 + 2 * ((frame[5] >> 4) & 7));
  const parts: Uint8Array[] = [];
  let at = 7 + (flags & 8) + (flags & 1 ? 4 : 0);
  for (let left = length; left > 0; ) {
    const size = view.getUint32(at, true) & 0x7fffffff;
    if (size === 0) throw new RangeError("an LZ4 frame ends too soon");
    const stored = view.getInt32(at, true) < 0;
    const head = stored ? literalsHead(size) : new Uint8Array(0);
    const sizes = new Uint8Array(8);
    const inflated = stored ? size : Math.min(fullBlock, left);
    viewOf(sizes).setUint32(0, inflated);
    viewOf(sizes).setUint32(4, head.length + size);
    parts.push(sizes, head, frame.subarray(at + 4, at + 4 + size));
    at += 4 + size + (flags & 16 ? 4 : 0);
    left -= inflated;
  }
  return joinBytes(parts);
}

/** Runs `decode` with LZ4 and ZSTD known to Flechette, and leaves its registry, which the caller shares, as it was. */
export async function withCodecs<T>(decode: () => T): Promise<T> {
  try {
    return decode();
  } catch (error) {
    if (!String(error).includes("compression codec")) throw error;
  }
  const { LZ4, ZSTD } = (await import("../codecs.ts")).compressors;
  const lz4 = (frame: Uint8Array, length: number) => LZ4(hadoopFraming(frame, length), length);
  const zstd = (bytes: Uint8Array, length: number) => new Uint8Array(ZSTD(bytes, length));
  const types = [CompressionType.LZ4_FRAME, CompressionType.ZSTD];
  const earlier = types.map(getCompressionCodec);
  type Codec = Parameters<typeof setCompressionCodec>[1];
  const use = (codecs: unknown[]) => {
    for (const [index, type] of types.entries()) setCompressionCodec(type, codecs[index] as Codec);
  };
  use([earlier[0] ?? { decode: lz4 }, earlier[1] ?? { decode: zstd }]);
  try {
    return decode();
  } finally {
    use(earlier);
  }
}
