// Knows files by their first bytes, so that an error can say what a file is instead of calling it malformed.
import { ParseError } from "../types/errors.ts";
import { type Input, malformed } from "./input.ts";

const UNPACK = "decompress it first, or pass the decompressed stream";

const SIGNATURES: readonly (readonly [start: string, format: string, remedy: string])[] = [
  ["PAR1", "Parquet", "use readParquet"],
  ["PARE", "encrypted Parquet", "decrypt it first"],
  ["ARROW1", "Arrow", "use readIpc"],
  ["FEA1", "Feather version 1", "save it again as version 2, which is Arrow IPC"],
  ["PK\x03\x04", "a ZIP archive or Excel workbook", "extract the file, or save the sheet as CSV"],
  ["\xd0\xcf\x11\xe0", "an Excel 97 workbook or another Office file", "save the sheet as CSV"],
  ["SQLite format 3", "an SQLite database", "query it and pass the rows to fromDicts"],
  ["\x1f\x8b", "compressed with gzip", UNPACK],
  ["\x28\xb5\x2f\xfd", "compressed with Zstandard", UNPACK],
  ["\xfd7zXZ", "compressed with xz", UNPACK],
  ["\x04\x22\x4d\x18", "compressed with LZ4", UNPACK],
  ["7z\xbc\xaf", "a 7-Zip archive", "extract the file"],
  ...Array.from("123456789", (level) => [`BZh${level}1AY&SY`, "compressed with bzip2", UNPACK] as const),
];

/** The error for a file whose first 256 bytes show another format than the `wanted` one. */
export function otherFormat(file: string, head: Uint8Array, wanted: string): ParseError | undefined {
  const text = String.fromCharCode(...head.subarray(0, 256));
  // A header may well start with "PARENT", but it holds no zero byte.
  const found = SIGNATURES.find(
    ([start]) =>
      text.startsWith(start) && (!/^[A-Z1]+$/.test(start) || text.includes("\0") || wanted !== "text"),
  );
  if (!found || found[1] === wanted) return undefined;
  const contrast = /^(Parquet|Arrow|a )/.test(found[1]) ? `, not ${wanted}` : "";
  return new ParseError(`${file} is ${found[1]}${contrast}; ${found[2]}`);
}

/** The error for a binary file that failed to open. */
export async function openingError(error: unknown, input: Input, wanted: string, part: string) {
  const explained = malformed(error, `${input.name}: ${part}`);
  if (explained === error) return error;
  return otherFormat(input.name, await input.slice(0, 256), wanted) ?? explained;
}
