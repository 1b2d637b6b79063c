// Reads the pages of a leaf in one or more row groups: the levels that place its values, and the values.
import type { ColumnMetaData, PageHeader } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { type Column, nullColumn, range } from "../../column/column.ts";
import { checkRowCount } from "../../types/limits.ts";
import type { Decompress } from "../codecs/index.ts";
import { viewOf } from "../input.ts";
import { joinColumns } from "../join.ts";
import { isOneRun, readRuns, splitSized } from "./runs.ts";
import { elementOf, type Node } from "./schema.ts";
import { readValues } from "./values.ts";

/** A leaf's entries. Each is a value, a null, or an empty or null list further out. */
export interface Entries {
  readonly count: number;
  /** Undefined if every entry is a value. */
  readonly definition: Uint8Array | undefined;
  /** Undefined outside lists. */
  readonly repetition: Uint8Array | undefined;
  /** The dictionaries, and the values that are stored without one, in the order of the file. */
  readonly pool: Column;
  /** Where in `pool` each value is. Undefined if there is no dictionary, and so `pool` is the values. */
  readonly indices: Int32Array | undefined;
}

/** One leaf of one row group. */
export interface StoredChunk {
  readonly bytes: Uint8Array;
  readonly metadata: ColumnMetaData;
  readonly decompress: Decompress;
  /** Turns a failure to read it into the error for the caller. */
  blame(error: unknown): unknown;
}

interface Page {
  readonly header: PageHeader;
  readonly stored: Uint8Array;
}

/** The pages that hold `count` entries. Nothing is allocated for those until the footer and the pages agree on it. */
function pagesOf(bytes: Uint8Array, count: number): Page[] {
  const reader = { view: viewOf(bytes), offset: 0 };
  const pages: Page[] = [];
  for (let left = count; left > 0; ) {
    const header = parquetHeader(reader);
    const end = reader.offset + header.compressed_page_size;
    if (!(end >= reader.offset && end <= bytes.length)) throw new RangeError("a page runs past its column");
    pages.push({ header, stored: bytes.subarray(reader.offset, end) });
    reader.offset = end;
    const { num_values: size } = header.data_page_header ?? header.data_page_header_v2 ?? { num_values: 0 };
    if (!(Number.isInteger(size) && size >= 0 && size <= left))
      throw new RangeError("a page has too many values");
    left -= size;
  }
  return pages;
}

/** The runs of a data page's two kinds of levels, and its values. Version 2 leaves the levels uncompressed. */
function sectionsOf({ header, stored }: Page, leaf: Node, decompress: Decompress) {
  const { data_page_header: v1, data_page_header_v2: v2, uncompressed_page_size: size } = header;
  if (v2) {
    const middle = v2.repetition_levels_byte_length;
    const end = middle + v2.definition_levels_byte_length;
    if (!(middle >= 0 && end >= middle && end <= stored.length))
      throw new RangeError("levels run past their page");
    const rest = stored.subarray(end);
    const values = v2.is_compressed && size > end ? decompress(rest, size - end) : rest.slice();
    return { repetitions: stored.subarray(0, middle), definitions: stored.subarray(middle, end), values };
  }
  let values = decompress(stored, size);
  const cutLevels = (highest: number, encoding: string | undefined) => {
    if (highest === 0) return values.subarray(0, 0);
    if (encoding === "BIT_PACKED") throw new RangeError("its levels have the obsolete encoding BIT_PACKED");
    const [runs, rest] = splitSized(values);
    values = rest;
    return runs;
  };
  const repetitions = cutLevels(leaf.depth, v1?.repetition_level_encoding);
  const definitions = cutLevels(leaf.defined, v1?.definition_level_encoding);
  return { repetitions, definitions, values };
}

function readLevels(runs: Uint8Array, highest: number, count: number): Int32Array {
  const levels = new Int32Array(count);
  readRuns(runs, 32 - Math.clz32(highest), levels, highest + 1);
  return levels;
}

function countEqual(levels: Int32Array, level: number): number {
  let count = 0;
  for (let i = 0; i < levels.length; i++) count += +(levels[i] === level);
  return count;
}

/** Gathers the entries of consecutive chunks in one set of arrays, so that they need no joining afterwards. */
class EntryReader {
  private readonly leaf: Node;
  private readonly count: number;
  private readonly repetition: Uint8Array | undefined;
  private readonly indices: Int32Array | undefined;
  private definition: Uint8Array | undefined;
  private readonly parts: Column[] = [];
  private entriesRead = 0;
  private valuesRead = 0;
  private pooled = 0;

  constructor(leaf: Node, count: number, hasDictionary: boolean) {
    this.leaf = leaf;
    this.count = count;
    this.repetition = leaf.depth > 0 ? new Uint8Array(count) : undefined;
    this.indices = hasDictionary ? new Int32Array(count) : undefined;
  }

  readChunk(pages: readonly Page[], decompress: Decompress): void {
    const dictionary = { start: 0, size: 0 };
    for (const page of pages) {
      const { dictionary_page_header: words, data_page_header: v1, data_page_header_v2: v2 } = page.header;
      if (words) {
        const values = decompress(page.stored, page.header.uncompressed_page_size);
        const size = words.num_values;
        if (!(Number.isInteger(size) && size >= 0 && size <= 8 * values.length))
          throw new RangeError("a page has too many values");
        Object.assign(dictionary, { start: this.pooled, size });
        this.addToPool(readValues(values, "PLAIN", size, this.leaf, true));
      }
      const data = v1 ?? v2;
      if (!data) continue;
      const { repetitions, definitions, values } = sectionsOf(page, this.leaf, decompress);
      const present = this.readAllLevels(repetitions, definitions, data.num_values);
      if (present === 0) continue;
      const indices = this.indices?.subarray(this.valuesRead, this.valuesRead + present);
      this.valuesRead += present;
      if (!data.encoding.endsWith("_DICTIONARY")) {
        indices?.set(range(this.pooled, this.pooled + present));
        this.addToPool(readValues(values, data.encoding, present, this.leaf));
      } else if (indices) readRuns(values.subarray(1), values[0], indices, dictionary.size, dictionary.start);
      else throw new RangeError("the dictionary is missing");
    }
  }

  entries(): Entries {
    const { count, definition, repetition, parts, leaf } = this;
    const pool = parts.length > 0 ? joinColumns(parts) : nullColumn(leaf.dtype, 0);
    return { count, definition, repetition, pool, indices: this.indices?.subarray(0, this.valuesRead) };
  }

  private addToPool(values: Column): void {
    if (values.length > 0) this.parts.push(values);
    this.pooled += values.length;
  }

  /** Reads the levels of a page, and gives the number of its entries that are values. */
  private readAllLevels(repetitions: Uint8Array, definitions: Uint8Array, count: number): number {
    const { depth, defined } = this.leaf;
    const at = this.entriesRead;
    this.entriesRead += count;
    this.repetition?.set(readLevels(repetitions, depth, count), at);
    if (defined === 0 || isOneRun(definitions, defined, count)) return count;
    const levels = readLevels(definitions, defined, count);
    const present = countEqual(levels, defined);
    if (present < count) this.definition ??= new Uint8Array(this.count).fill(defined);
    this.definition?.set(levels, at);
    return present;
  }
}

function blaming<T>(chunk: StoredChunk, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw chunk.blame(error);
  }
}

export function readEntries(chunks: readonly StoredChunk[], leaf: Node): Entries {
  const sizes = chunks.map(({ metadata }) => Number(metadata.num_values));
  const pages = chunks.map((chunk, index) =>
    blaming(chunk, () => {
      if (chunk.metadata.type !== elementOf(leaf).type)
        throw new RangeError("its type is not that of the schema");
      if (!(sizes[index] >= 0)) throw new RangeError("it has no count of values");
      return pagesOf(chunk.bytes, sizes[index]);
    }),
  );
  const count = checkRowCount(sizes.reduce((sum, size) => sum + size, 0));
  const hasDictionary = pages.flat().some(({ header }) => header.dictionary_page_header);
  const reader = new EntryReader(leaf, count, hasDictionary);
  for (const [index, chunk] of chunks.entries())
    blaming(chunk, () => reader.readChunk(pages[index], chunk.decompress));
  return reader.entries();
}
