// Puts UTF-8 texts together. Where the result would be very large these give undefined, and leave it to the kernels
// for strings, which know the limits of JavaScript.
import {
  copyText,
  countBytes,
  type Utf8,
  utf8OfPacked,
  type Validity,
} from "../../../../src/backend/index.ts";
import { rowMask } from "../../kernel.ts";
import type { Pieces } from "./cuts.ts";

/** The length of the longest string, so that any result can be decoded. */
const MOST_BYTES = 2 ** 29 - 24;

function allocate(count: number, size: number): Utf8 | undefined {
  if (size > MOST_BYTES) return undefined;
  return utf8OfPacked({ bytes: new Uint8Array(size), offsets: new Int32Array(count + 1) });
}

/** Each list of pieces as one text. */
export function joinPieces({ pieces, offsets }: Pieces, separator: Utf8): Utf8 | undefined {
  const [count, gap] = [offsets.length - 1, separator.bytes.length];
  let size = countBytes([pieces]);
  for (let i = 0; i < count; i++) size += gap * Math.max(offsets[i + 1] - offsets[i] - 1, 0);
  const joined = allocate(count, size);
  if (!joined) return undefined;
  for (let i = 0, at = 0; i < count; i++) {
    for (let piece = offsets[i]; piece < offsets[i + 1]; piece++) {
      if (piece > offsets[i]) at = copyText(separator, 0, gap, joined, at);
      at = copyText(pieces, pieces.starts[piece], pieces.ends[piece], joined, at);
    }
    joined.ends[i] = at;
  }
  return joined;
}

/** The rows of a column or a constant, over a dictionary of bytes. */
export interface CodedBytes {
  readonly texts: Utf8;
  readonly codes: Int32Array;
  readonly validity: Validity;
}

/** For each row, the texts of the columns that are not null there, as one. */
export function joinColumns(
  columns: readonly CodedBytes[],
  length: number,
  separator: Utf8,
): Utf8 | undefined {
  const gap = separator.bytes.length;
  let size = gap * (columns.length - 1) * length;
  for (const { texts, codes, validity } of columns) {
    for (let row = 0, mask = rowMask(codes); row < length; row++) {
      const entry = codes[row & mask];
      if (validity === null || validity[row & mask]) size += texts.ends[entry] - texts.starts[entry];
    }
  }
  const joined = allocate(length, size);
  if (!joined) return undefined;
  for (let row = 0, at = 0; row < length; row++) {
    for (let index = 0, parts = 0; index < columns.length; index++) {
      const { texts, codes, validity } = columns[index];
      const own = row & rowMask(codes);
      if (validity !== null && !validity[own]) continue;
      if (parts++ > 0) at = copyText(separator, 0, gap, joined, at);
      at = copyText(texts, texts.starts[codes[own]], texts.ends[codes[own]], joined, at);
    }
    joined.ends[row] = at;
  }
  return joined;
}
