// The decompressors of Parquet and Arrow, which are large and so are loaded only when a file needs one. They are
// imported one by one because the package's index compiles WebAssembly, which Cloudflare Workers forbid.
import { decompress } from "fzstd";
import type { Compressors } from "hyparquet";
import { decompressBrotli } from "hyparquet-compressors/src/brotli.js";
import { gunzip } from "hyparquet-compressors/src/gzip.js";
import { decompressLz4, decompressLz4Raw } from "hyparquet-compressors/src/lz4.js";

export const compressors: Required<Pick<Compressors, "GZIP" | "BROTLI" | "ZSTD" | "LZ4" | "LZ4_RAW">> = {
  GZIP: (input, length) => gunzip(input, new Uint8Array(length)),
  BROTLI: decompressBrotli,
  ZSTD: (input) => decompress(input),
  LZ4: decompressLz4,
  LZ4_RAW: decompressLz4Raw,
};
