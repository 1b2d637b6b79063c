// Reads a column of text as bytes, and makes no strings.
import {
  type Column,
  ComputeError,
  copyText,
  type DType,
  MAX_TEXT_BYTES,
  type Packed,
  range,
  type TextBuffer,
  textBuffer,
  textOfBytes,
  trimValidity,
  type Validity,
} from "../../src/backend/index.ts";
import { decodeChunks } from "./decode.ts";
import { unpackBits } from "./decode-flat.ts";
import { type ArrowType, type Chunk, hasNulls, offsetReader, TypeId, viewAs } from "./format.ts";

/** A view is four words: the size, and then either the text itself, or a prefix, a buffer and a position in it. */
const LONGEST_INLINE = 12;

/** Like `decodeChunks`, but a column of Utf8, LargeUtf8 or Utf8View stays bytes if one array can hold them. */
export function decodeKeepingBytes(type: ArrowType, chunks: readonly Chunk[], dtype: DType): Column {
  const isView = type.typeId === TypeId.Utf8View;
  const isText = isView || type.typeId === TypeId.Utf8 || type.typeId === TypeId.LargeUtf8;
  // apache-arrow leaves out the other buffers of a chunk that it fills with nulls.
  if (!isText || !chunks.every((chunk) => (isView ? chunk.values : chunk.offsets)))
    return decodeChunks(type, chunks, dtype);
  const validity = validityOf(chunks);
  const rows = (isView ? packViews : packOffsets)(chunks, validity);
  return rows ? textOfBytes(dtype, rows, validity) : decodeChunks(type, chunks, dtype);
}

function countRows(chunks: readonly Chunk[]): number {
  return chunks.reduce((count, chunk) => count + chunk.length, 0);
}

function forEachChunk(chunks: readonly Chunk[], visit: (chunk: Chunk, firstRow: number) => void): void {
  let firstRow = 0;
  for (const chunk of chunks) {
    visit(chunk, firstRow);
    firstRow += chunk.length;
  }
}

function validityOf(chunks: readonly Chunk[]): Validity {
  if (!chunks.some(hasNulls)) return null;
  const validity = new Uint8Array(countRows(chunks)).fill(1);
  forEachChunk(chunks, (chunk, firstRow) => {
    if (hasNulls(chunk)) validity.set(unpackBits(chunk.validity, chunk.firstBit, chunk.length), firstRow);
  });
  return trimValidity(validity);
}

function bufferOf(values: ArrayBufferView | undefined): TextBuffer {
  return textBuffer(viewAs(Uint8Array, values ?? new Uint8Array()));
}

function outsideBuffer(row: number): ComputeError {
  return new ComputeError(`the text in row ${row} lies outside its buffer`);
}

/** Turns the size of each row, which stands one place after it, into offsets. Undefined if they do not fit. */
function allocateRows(sizes: Int32Array): Packed | undefined {
  let total = 0;
  for (let i = 1; i < sizes.length; i++) {
    total += sizes[i];
    sizes[i] = total;
  }
  return total > MAX_TEXT_BYTES ? undefined : { bytes: new Uint8Array(total), offsets: sizes };
}

function packOffsets(chunks: readonly Chunk[], validity: Validity): Packed | undefined {
  if (chunks.some((chunk) => chunk.values?.byteLength > MAX_TEXT_BYTES)) return undefined;
  const sizes = new Int32Array(countRows(chunks) + 1);
  const starts = new Int32Array(sizes.length);
  forEachChunk(chunks, ({ length, offsets, values }, firstRow) => {
    const own = offsets instanceof Int32Array ? offsets : range(0, length + 1).map(offsetReader(offsets));
    const available = values?.byteLength ?? 0;
    for (let i = 0, row = firstRow; i < length; i++, row++) {
      starts[row] = own[i];
      if (validity !== null && !validity[row]) continue;
      if (!(own[i] >= 0 && own[i] <= own[i + 1] && own[i + 1] <= available)) throw outsideBuffer(row);
      sizes[row + 1] = own[i + 1] - own[i];
    }
  });
  const rows = allocateRows(sizes);
  if (!rows) return undefined;
  const [target, { offsets }] = [textBuffer(rows.bytes), rows];
  forEachChunk(chunks, ({ length, values }, firstRow) => {
    const source = bufferOf(values);
    // Only a null row that takes up bytes interrupts the copying.
    for (let first = firstRow, end = firstRow + length; first < end; ) {
      const shift = starts[first] - offsets[first];
      let next = first + 1;
      while (next < end && starts[next] - offsets[next] === shift) next++;
      copyText(source, starts[first], offsets[next] + shift, target, offsets[first]);
      first = next;
    }
  });
  return rows;
}

function packViews(chunks: readonly Chunk[], validity: Validity): Packed | undefined {
  const sizes = new Int32Array(countRows(chunks) + 1);
  forEachChunk(chunks, ({ length, values }, firstRow) => {
    const views = viewAs(Int32Array, values);
    for (let i = 0, row = firstRow; i < length; i++, row++) {
      if (validity !== null && !validity[row]) continue;
      if (!(views[4 * i] >= 0)) throw outsideBuffer(row);
      sizes[row + 1] = views[4 * i];
    }
  });
  const rows = allocateRows(sizes);
  if (!rows) return undefined;
  const [target, { offsets }] = [textBuffer(rows.bytes), rows];
  forEachChunk(chunks, ({ length, values, data = [] }, firstRow) => {
    const [views, inline, buffers] = [viewAs(Int32Array, values), bufferOf(values), data.map(bufferOf)];
    for (let i = 0, row = firstRow; i < length; i++, row++) {
      const size = offsets[row + 1] - offsets[row];
      const source = size <= LONGEST_INLINE ? inline : buffers[views[4 * i + 2]];
      const from = size <= LONGEST_INLINE ? 16 * i + 4 : views[4 * i + 3];
      if (size > 0 && !(from >= 0 && from + size <= source?.bytes.length)) throw outsideBuffer(row);
      copyText(source, from, from + size, target, offsets[row]);
    }
  });
  return rows;
}
