// Picks rows buffer by buffer, so that a column which a query only carries keeps its exact Arrow type.
import { copyBytes, makeChunk, packBits, runningOffsets, widen } from "./buffers.ts";
import {
  type ArrowType,
  byteWidth,
  type Chunk,
  hasNulls,
  isSet,
  offsetReader,
  TypeId,
  viewAs,
} from "./format.ts";

/** Row `rows[i]` of chunk `parts[i]`. A row of -1 is null. */
export interface Picks {
  readonly parts: Int32Array;
  readonly rows: Int32Array;
}

/** Gathers the buffers of a union. `anyframe/core` has none, and builds such a column anew from its values. */
export type UnionGatherer = (type: ArrowType, chunks: readonly Chunk[], picks: Picks) => Partial<Chunk>;

/** Runs, list views and dictionaries that differ by chunk have to be decoded instead. */
export function canGather(type: ArrowType, chunks: readonly Chunk[], unions?: UnionGatherer): boolean {
  if (type.typeId === TypeId.Union && !unions) return false;
  if (type.typeId === TypeId.RunEndEncoded || chunks.length === 0 || chunks[0].sizes) return false;
  if (type.typeId === TypeId.Dictionary)
    return chunks.every((chunk) => chunk.dictionary === chunks[0].dictionary);
  return (type.children ?? []).every((child, index) =>
    canGather(child.type, childrenAt(chunks, index), unions),
  );
}

export function childrenAt(chunks: readonly Chunk[], index: number): Chunk[] {
  return chunks.map((chunk) => chunk.children[index]);
}

/** One chunk with the given rows of a column, where -1 gives a null. */
export function gatherRows(
  type: ArrowType,
  chunks: readonly Chunk[],
  rows: Int32Array,
  unions?: UnionGatherer,
): Chunk {
  const parts = new Int32Array(rows.length);
  if (chunks.length === 1) return gather(type, chunks, { parts, rows }, unions);
  const starts = runningOffsets(chunks.length, (part) => chunks[part].length);
  const local = rows.map((row, i) => {
    if (row < 0) return -1;
    let [low, high] = [0, chunks.length - 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (starts[middle + 1] > row) high = middle;
      else low = middle + 1;
    }
    parts[i] = low;
    return row - starts[low];
  });
  return gather(type, chunks, { parts, rows: local }, unions);
}

export function gather(
  type: ArrowType,
  chunks: readonly Chunk[],
  { parts, rows }: Picks,
  unions?: UnionGatherer,
): Chunk {
  const { length } = rows;
  const [{ source, dictionary }] = chunks;
  if (type.typeId === TypeId.Null) return makeChunk(length, null, { source, nullCount: length });
  if (type.typeId === TypeId.Union)
    return makeChunk(length, null, { source, ...unions?.(type, chunks, { parts, rows }) });
  const bitmaps = chunks.map((chunk) => (hasNulls(chunk) ? chunk.validity : undefined));
  const validity = new Uint8Array(length);
  const present = new Int32Array(length);
  for (let i = 0; i < length; i++) {
    const bitmap = bitmaps[parts[i]];
    validity[i] = rows[i] < 0 ? 0 : bitmap ? isSet(bitmap, chunks[parts[i]].firstBit + rows[i]) : 1;
    present[i] = validity[i] ? rows[i] : -1;
  }
  return makeChunk(length, validity, {
    source,
    dictionary,
    ...gatherBuffers(type, chunks, { parts, rows: present }, unions),
  });
}

function gatherBuffers(
  type: ArrowType,
  chunks: readonly Chunk[],
  picks: Picks,
  unions?: UnionGatherer,
): Partial<Chunk> {
  const { parts, rows } = picks;
  const gatherChild = (index: number, childPicks: Picks) =>
    gather(type.children[index].type, childrenAt(chunks, index), childPicks, unions);
  switch (type.typeId) {
    case TypeId.Bool: {
      const bitmaps = bytesOf(chunks);
      return {
        values: packBits(
          rows.map((row, i) => (row < 0 ? 0 : isSet(bitmaps[parts[i]], chunks[parts[i]].firstBit + row))),
        ),
      };
    }
    case TypeId.Struct:
      return { children: type.children.map((_, index) => gatherChild(index, picks)) };
    case TypeId.FixedSizeList: {
      const offsets = runningOffsets(rows.length, () => type.stride);
      return {
        children: [
          gatherChild(
            0,
            itemPicks(picks, offsets, (i) => rows[i] * type.stride),
          ),
        ],
      };
    }
    case TypeId.List:
    case TypeId.LargeList:
    case TypeId.Map: {
      const { offsets, first, stored } = gatherOffsets(chunks, picks, type.typeId === TypeId.LargeList);
      return { offsets: stored, children: [gatherChild(0, itemPicks(picks, offsets, first))] };
    }
    case TypeId.Utf8:
    case TypeId.Binary:
    case TypeId.LargeUtf8:
    case TypeId.LargeBinary: {
      const { offsets, first, stored } = gatherOffsets(chunks, picks, type.typeId >= TypeId.LargeBinary);
      const [sources, values] = [bytesOf(chunks), new Uint8Array(offsets[rows.length])];
      for (let i = 0; i < rows.length; i++) {
        if (rows[i] >= 0)
          copyBytes(sources[parts[i]], first(i), offsets[i + 1] - offsets[i], values, offsets[i]);
      }
      return { offsets: stored, values };
    }
    case TypeId.Utf8View:
    case TypeId.BinaryView: {
      const views = viewAs(Int32Array, gatherFixed(chunks, picks, 16));
      const firstBuffer = runningOffsets(chunks.length, (part) => chunks[part].data.length);
      for (let i = 0; i < rows.length; i++) if (views[4 * i] > 12) views[4 * i + 2] += firstBuffer[parts[i]];
      return { values: views, data: chunks.flatMap((chunk) => chunk.data) };
    }
    default:
      return { values: gatherFixed(chunks, picks, byteWidth(type)) };
  }
}

function bytesOf(chunks: readonly Chunk[]): Uint8Array[] {
  return chunks.map((chunk) => viewAs(Uint8Array, chunk.values ?? new Uint8Array()));
}

function gatherFixed(chunks: readonly Chunk[], { parts, rows }: Picks, width: number): ArrayBufferView {
  const bytes = bytesOf(chunks);
  const target = new Uint8Array(rows.length * width);
  if (width % 4 !== 0) {
    for (let i = 0; i < rows.length; i++)
      if (rows[i] >= 0) copyBytes(bytes[parts[i]], rows[i] * width, width, target, i * width);
    return target;
  }
  const [sources, words, size] = [
    bytes.map((part) => viewAs(Int32Array, part)),
    viewAs(Int32Array, target),
    width / 4,
  ];
  for (let i = 0; i < rows.length; i++) {
    if (rows[i] < 0) continue;
    const source = sources[parts[i]];
    for (let word = 0; word < size; word++) words[i * size + word] = source[rows[i] * size + word];
  }
  return target;
}

function gatherOffsets(chunks: readonly Chunk[], { parts, rows }: Picks, large: boolean) {
  const readers = chunks.map((chunk) => offsetReader(chunk.offsets ?? new Int32Array()));
  const first = (i: number) => readers[parts[i]](rows[i]);
  const offsets = runningOffsets(rows.length, (i) =>
    rows[i] < 0 ? 0 : readers[parts[i]](rows[i] + 1) - first(i),
  );
  return { offsets, first, stored: large ? viewAs(BigInt64Array, widen(offsets, 2)) : offsets };
}

/** The items of the picked lists, each of which starts at `first` in its own chunk. */
function itemPicks({ parts, rows }: Picks, offsets: Int32Array, first: (i: number) => number): Picks {
  const items = {
    parts: new Int32Array(offsets[rows.length]),
    rows: new Int32Array(offsets[rows.length]).fill(-1),
  };
  for (let i = 0; i < rows.length; i++) {
    if (rows[i] < 0) continue;
    const shift = first(i) - offsets[i];
    for (let j = offsets[i]; j < offsets[i + 1]; j++) {
      items.parts[j] = parts[i];
      items.rows[j] = j + shift;
    }
  }
  return items;
}
