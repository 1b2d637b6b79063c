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
import { Positions } from "./positions.ts";
import { type Needle, Scanner } from "./search.ts";

/** The length of the longest string, so that any result can be decoded. */
const MOST_BYTES = 2 ** 29 - 24;

/** Each list of pieces as one text. */
export function joinPieces({ pieces, offsets }: Pieces, separator: Utf8): Utf8 | undefined {
  const [count, gap] = [offsets.length - 1, separator.bytes.length];
  let size = countBytes([pieces]);
  for (let i = 0; i < count; i++) size += gap * Math.max(offsets[i + 1] - offsets[i] - 1, 0);
  if (size > MOST_BYTES) return undefined;
  const joined = utf8OfPacked({ bytes: new Uint8Array(size), offsets: new Int32Array(count + 1) });
  for (let i = 0, at = 0; i < count; i++) {
    for (let piece = offsets[i]; piece < offsets[i + 1]; piece++) {
      if (piece > offsets[i]) at = copyText(separator, 0, gap, joined, at);
      at = copyText(pieces, pieces.starts[piece], pieces.ends[piece], joined, at);
    }
    joined.ends[i] = at;
  }
  return joined;
}

/** Replaces the first `most` matches in each text, or with -1 all. The pattern must not be empty. */
export function replace(texts: Utf8, pattern: Needle, replacement: Utf8, most: number): Utf8 | undefined {
  const [{ starts, ends, length }, scanner, inserted] = [
    texts,
    new Scanner(texts, pattern),
    replacement.bytes.length,
  ];
  const offsets = new Int32Array(length + 1);
  const matches = new Positions(length);
  const matchCounts = new Int32Array(length);
  for (let i = 0; i < length; i++) {
    let count = 0;
    for (let from = starts[i]; count !== most; count++) {
      const match = scanner.find(from, ends[i]);
      if (match < 0) break;
      matches.push(match);
      from = match + pattern.size;
    }
    const end = offsets[i] + (ends[i] - starts[i]) + count * (inserted - pattern.size);
    if (end > MOST_BYTES) return undefined;
    offsets[i + 1] = end;
    matchCounts[i] = count;
  }
  const replaced = utf8OfPacked({ bytes: new Uint8Array(offsets[length]), offsets });
  // What lies between two matches is copied at once, also across entries that are neighbours.
  for (let i = 0, next = 0, from = starts[0], at = 0; i < length; i++) {
    for (const last = next + matchCounts[i]; next < last; next++) {
      at = copyText(texts, from, matches.values[next], replaced, at);
      at = copyText(replacement, 0, inserted, replaced, at);
      from = matches.values[next] + pattern.size;
    }
    if (i + 1 < length && starts[i + 1] === ends[i]) continue;
    at = copyText(texts, from, ends[i], replaced, at);
    if (i + 1 < length) from = starts[i + 1];
  }
  return replaced;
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
  // A row's size is counted with a separator after each text, and so the last is taken off again.
  const sizes = new Float64Array(length);
  for (const column of columns) addSizes(column, gap, sizes);
  const offsets = new Int32Array(length + 1);
  for (let row = 0; row < length; row++) {
    const end = offsets[row] + Math.max(sizes[row] - gap, 0);
    if (end > MOST_BYTES) return undefined;
    offsets[row + 1] = end;
  }
  const joined = utf8OfPacked({ bytes: new Uint8Array(offsets[length]), offsets });
  const cursors = joined.starts.slice();
  for (const column of columns) append(column, separator, joined, cursors);
  return joined;
}

function addSizes(
  { texts: { starts, ends }, codes, validity }: CodedBytes,
  gap: number,
  sizes: Float64Array,
): void {
  for (let row = 0, mask = rowMask(codes); row < sizes.length; row++) {
    const entry = codes[row & mask];
    if (validity === null || validity[row & mask]) sizes[row] += ends[entry] - starts[entry] + gap;
  }
}

/** Writes a column's text at each row's cursor, and then a separator unless the row is full. */
function append(
  { texts, codes, validity }: CodedBytes,
  separator: Utf8,
  joined: Utf8,
  cursors: Int32Array,
): void {
  const [{ starts, ends }, rowEnds, gap] = [texts, joined.ends, separator.bytes.length];
  for (let row = 0, mask = rowMask(codes); row < cursors.length; row++) {
    if (validity !== null && !validity[row & mask]) continue;
    const entry = codes[row & mask];
    const at = copyText(texts, starts[entry], ends[entry], joined, cursors[row]);
    cursors[row] = at < rowEnds[row] ? copyText(separator, 0, gap, joined, at) : at;
  }
}
