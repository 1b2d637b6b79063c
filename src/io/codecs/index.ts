// The compression codecs of Parquet and Arrow. All but Snappy are large, and are loaded when a file first needs them.
import type { CompressionCodec } from "hyparquet";
import { ParseError } from "../../types/errors.ts";
import { chunksOf, joinBytes } from "../input.ts";
import { asBytes, nodeZlib } from "./node.ts";
import { compressSnappy, decompressSnappy } from "./snappy.ts";

/** Gives the bytes in a new buffer, which the caller may change. `length` is what the file says that they will be. */
export type Decompress = (input: Uint8Array, length: number) => Uint8Array;
export type Compress = (input: Uint8Array) => Uint8Array | Promise<Uint8Array>;

/** The most that each format can expand its input by. A damaged length is refused before it is allocated. */
const HIGHEST_RATIO: Partial<Record<CompressionCodec, number>> = {
  SNAPPY: 22,
  LZ4: 256,
  LZ4_RAW: 256,
  GZIP: 1032,
  ZSTD: 32_768,
};

async function load(codec: CompressionCodec, expectedBytes: number): Promise<Decompress> {
  const zlib = nodeZlib();
  switch (codec) {
    case "UNCOMPRESSED":
      return (input) => input.slice();
    case "SNAPPY":
      return decompressSnappy;
    case "ZSTD":
      return (await import("./zstd.ts")).zstdDecompressor(expectedBytes);
    case "GZIP":
    case "BROTLI": {
      const inflate = codec === "GZIP" ? zlib?.gunzipSync : zlib?.brotliDecompressSync;
      if (inflate) return (input, length) => asBytes(inflate(input, { maxOutputLength: length + 1 }));
      return (await import("./plain.ts")).decompressors[codec];
    }
    case "LZ4":
    case "LZ4_RAW":
      return (await import("./plain.ts")).decompressors[codec];
    default:
      throw new ParseError(`the compression ${codec} is not supported`);
  }
}

/** `expectedBytes` is about how much compressed data there is in all, which tells whether a fast start matters most. */
export async function decompressorOf(codec: CompressionCodec, expectedBytes: number): Promise<Decompress> {
  const decompress = await load(codec, expectedBytes);
  return (input, length) => {
    const isPossible = length >= 0 && !(length > input.length * (HIGHEST_RATIO[codec] ?? Infinity));
    const output = isPossible ? decompress(input, length) : undefined;
    if (output?.length === length) return output;
    throw new RangeError("compressed data does not have its stated length");
  };
}

async function gzip(input: Uint8Array): Promise<Uint8Array> {
  const stream = new Blob([input as Uint8Array<ArrayBuffer>]).stream();
  const parts: Uint8Array[] = [];
  for await (const part of chunksOf(stream.pipeThrough(new CompressionStream("gzip")))) parts.push(part);
  return joinBytes(parts);
}

export async function compressorOf(codec: "UNCOMPRESSED" | "SNAPPY" | "GZIP" | "ZSTD"): Promise<Compress> {
  if (codec === "ZSTD") return (await import("./zstd.ts")).zstdCompressor();
  if (codec === "GZIP") return nodeZlib()?.gzipSync ?? gzip;
  return codec === "SNAPPY" ? compressSnappy : (input) => input;
}
