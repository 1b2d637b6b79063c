// Flechette trusts the lengths and offsets in a file. A damaged one must fail here, before it sizes an array.
import { Type } from "@uwdata/flechette";

type Integers = ArrayLike<number | bigint>;

/** One of Flechette's batches, by the members that are checked. */
export interface Batch {
  readonly length: number;
  readonly nullCount: number;
  readonly type: { readonly typeId: number; readonly stride?: number; readonly bitWidth?: number };
  readonly validity?: Uint8Array;
  readonly values?: Integers & { readonly byteLength: number; readonly BYTES_PER_ELEMENT: number };
  readonly offsets?: Integers;
  readonly sizes?: Integers;
  readonly children?: readonly Batch[];
  readonly dictionary?: { readonly length: number; readonly data: readonly Batch[] };
}

function offsetsFit({ length, offsets = [], sizes, values, children }: Batch): boolean {
  const end = children?.[0].length ?? values?.length ?? 0;
  for (let row = 0; row < length; row++) {
    const to = sizes ? Number(offsets[row]) + Number(sizes[row]) : offsets[row + 1];
    if (!(offsets[row] >= 0 && offsets[row] <= to && to <= end)) return false;
  }
  return true;
}

function codesFit(
  { length, nullCount, validity = Uint8Array.of(), values = Uint8Array.of() }: Batch,
  entries: number,
): boolean {
  for (let row = 0; row < length; row++) {
    const isNull = nullCount > 0 && !(validity[row >> 3] & (1 << (row & 7)));
    if (!isNull && !(values[row] >= 0 && values[row] < entries)) return false;
  }
  return true;
}

function buffersFit(batch: Batch): boolean {
  const { length, nullCount, type, validity, values, children = [], dictionary } = batch;
  const { typeId, stride } = type;
  if (!(nullCount >= 0 && nullCount <= length)) return false;
  if (typeId === Type.Null || typeId === Type.Union || typeId === Type.RunEndEncoded) return true;
  if (nullCount > 0 && 8 * (validity?.length ?? 0) < length) return false;
  if (batch.offsets) return offsetsFit(batch);
  if (!values) return children.every((child) => child.length >= length * (stride ?? 1));
  const isView = typeId === Type.Utf8View || typeId === Type.BinaryView;
  const bits =
    typeId === Type.Bool ? 1 : isView ? 128 : (type.bitWidth ?? 8 * (stride ?? values.BYTES_PER_ELEMENT));
  return length * bits <= 8 * values.byteLength && (!dictionary || codesFit(batch, dictionary.length));
}

export function isSound(batch: Batch): boolean {
  return buffersFit(batch) && [...(batch.children ?? []), ...(batch.dictionary?.data ?? [])].every(isSound);
}
