// Reads a chunk of text as bytes, and makes no strings.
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
  utf8OfPacked,
} from "../../src/backend/index.ts";
import { decodeStrings, type Span } from "./decode-flat.ts";
import { offsetReader, TypeId, viewAs } from "./format.ts";

/** A view is four words: the size, and then either the text itself, or a prefix, a buffer and a position in it. */
const LONGEST_INLINE = 12;

/** Text that one array cannot hold becomes strings. */
export function decodeBytes(span: Span, dtype: DType): Column {
  const rows = span.type.typeId === TypeId.Utf8View ? packViews(span) : packOffsets(span);
  return rows ? textOfBytes(dtype, rows, span.validity) : decodeStrings(span, dtype);
}

function bufferOf(values: ArrayBufferView | undefined): TextBuffer {
  return textBuffer(viewAs(Uint8Array, values ?? new Uint8Array()));
}

function outsideBuffer(row: number): ComputeError {
  return new ComputeError(`the text in row ${row} lies outside its buffer`);
}

function packOffsets({ chunk, start, end, validity }: Span): Packed | undefined {
  const { bytes } = bufferOf(chunk.values);
  if (bytes.length > MAX_TEXT_BYTES) return undefined;
  const offsets =
    chunk.offsets instanceof Int32Array
      ? chunk.offsets.subarray(start, end + 1)
      : range(start, end + 1).map(offsetReader(chunk.offsets));
  for (let i = 0; i < end - start; i++) {
    const fits = offsets[i] >= 0 && offsets[i] <= offsets[i + 1] && offsets[i + 1] <= bytes.length;
    if (!fits && (validity === null || validity[i])) throw outsideBuffer(start + i);
  }
  return utf8OfPacked({ bytes, offsets }).pack(validity);
}

function packViews({ chunk, start, end, validity }: Span): Packed | undefined {
  const views = viewAs(Int32Array, chunk.values).subarray(4 * start, 4 * end);
  const offsets = new Int32Array(end - start + 1);
  for (let i = 0; i < end - start; i++) {
    const size = validity === null || validity[i] ? views[4 * i] : 0;
    if (!(size >= 0)) throw outsideBuffer(start + i);
    if (offsets[i] + size > MAX_TEXT_BYTES) return undefined;
    offsets[i + 1] = offsets[i] + size;
  }
  const target = textBuffer(new Uint8Array(offsets[end - start]));
  const [inline, buffers] = [bufferOf(views), (chunk.data ?? []).map(bufferOf)];
  for (let i = 0; i < end - start; i++) {
    const size = offsets[i + 1] - offsets[i];
    const source = size <= LONGEST_INLINE ? inline : buffers[views[4 * i + 2]];
    const from = size <= LONGEST_INLINE ? 16 * i + 4 : views[4 * i + 3];
    if (size > 0 && !(from >= 0 && from + size <= source?.bytes.length)) throw outsideBuffer(start + i);
    copyText(source, from, from + size, target, offsets[i]);
  }
  return { bytes: target.bytes, offsets };
}
