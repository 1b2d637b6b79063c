import {
  CompressionType,
  getCompressionCodec,
  setCompressionCodec,
  type Table,
  tableToIPC,
} from "@uwdata/flechette";
import { decompressorOf } from "../codecs/index.ts";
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

type Codec = Parameters<typeof setCompressionCodec>[1];

/** Runs `work` with some codecs known to Flechette, and leaves its registry, which the caller shares, as it was. */
function registering<T>(
  codecs: readonly (readonly [type: Parameters<typeof setCompressionCodec>[0], codec: Partial<Codec>])[],
  work: () => T,
): T {
  const earlier = codecs.map(([type]) => getCompressionCodec(type));
  for (const [type, codec] of codecs) setCompressionCodec(type, codec as Codec);
  try {
    return work();
  } finally {
    for (const [index, [type]] of codecs.entries()) setCompressionCodec(type, earlier[index] as Codec);
  }
}

/** Runs `decode`, with LZ4 and ZSTD if it needs them. `size` is that of the file. */
export async function withDecoders<T>(size: number, decode: () => T): Promise<T> {
  let isZstd: boolean;
  try {
    return decode();
  } catch (error) {
    if (!String(error).includes("compression codec")) throw error;
    isZstd = String(error).includes("ZSTD");
  }
  const [lz4, zstd] = await Promise.all([
    decompressorOf("LZ4", size),
    decompressorOf("ZSTD", isZstd ? size : 0),
  ]);
  return registering(
    [
      [CompressionType.LZ4_FRAME, { decode: (frame, length) => lz4(hadoopFraming(frame, length), length) }],
      // Flechette makes typed arrays over the result, which has to start its buffer.
      [CompressionType.ZSTD, { decode: (bytes, length) => new Uint8Array(zstd(bytes, length)) }],
    ],
    decode,
  );
}

/** Gives a function that writes a table as a stream whose buffers are compressed with ZSTD. */
export async function zstdWriter(): Promise<(table: Table) => Uint8Array> {
  const encode = await (await import("../codecs/zstd.ts")).zstdCompressor();
  const codec = CompressionType.ZSTD;
  return (table) =>
    registering([[codec, { encode }]], () => tableToIPC(table, { format: "stream", codec }) as Uint8Array);
}
