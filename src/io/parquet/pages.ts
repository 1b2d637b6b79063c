// hyparquet decodes the pages; this makes columns of them without going through rows or rounding anything.
import type { ColumnMetaData, Compressors, DecodedArray, Encoding, SchemaElement } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { DEFAULT_PARSERS, parseFloat16 } from "hyparquet/src/convert.js";
import { decompressPage, readDataPage } from "hyparquet/src/datapage.js";
import { readPlain } from "hyparquet/src/plain.js";
import {
  allocateNumbers,
  bigColumn,
  type Column,
  listColumn,
  nullColumn,
  numberColumn,
  objectColumn,
  structColumn,
} from "../../column/column.ts";
import { concatColumns } from "../../column/concat.ts";
import { formatDecimal } from "../../column/decimal.ts";
import { columnFromValues } from "../../column/from-values.ts";
import { narrowWords } from "../../column/integers.ts";
import { take, takeOrNull } from "../../column/take.ts";
import { pack, Utf8 } from "../../column/utf8.ts";
import { textOfBytes } from "../../column/utf8-columns.ts";
import { trimValidity } from "../../column/validity.ts";
import type { DatetimeType, DType } from "../../types/dtypes.ts";
import { ComputeError } from "../../types/errors.ts";
import { checkRowCount } from "../../types/limits.ts";
import { isTextual, UNITS_PER_MS } from "../../types/traits.ts";
import { viewOf } from "../input.ts";
import { fitsInt64, int96Column, readInt96 } from "./int96.ts";
import { readRuns, splitSized } from "./runs.ts";
import { elementOf, leavesOf, type Node, unitOf } from "./schema.ts";

const strictUtf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

function fromBigEndian(bytes: Uint8Array): bigint {
  return BigInt.asIntN(
    8 * bytes.length,
    bytes.reduce((value, byte) => (value << 8n) | BigInt(byte), 0n),
  );
}

function fromBytes(cells: Uint8Array[], element: SchemaElement, dtype: DType): Column {
  if (dtype.kind === "Binary") return objectColumn(dtype, cells);
  if (dtype.isFloat())
    return numberColumn(
      dtype,
      Float64Array.from(cells, (cell) => parseFloat16(cell) ?? 0),
    );
  if (!isTextual(dtype)) {
    // Polars stores Int128 as plain bytes, lowest first.
    const isPlain = !element.logical_type && !element.converted_type;
    return bigColumn(
      dtype,
      cells.map((cell) => fromBigEndian(isPlain ? cell.toReversed() : cell)),
    );
  }
  let decode: (cell: Uint8Array) => unknown = (cell) => strictUtf8.decode(cell);
  if (element.logical_type?.type === "UUID") decode = DEFAULT_PARSERS.uuidFromBytes;
  else if (element.precision) decode = (cell) => formatDecimal(fromBigEndian(cell), element.scale ?? 0);
  return columnFromValues(cells.map(decode), dtype);
}

/** Text in the PLAIN encoding, where each value follows its size. It stays bytes. */
function fromPlainText(bytes: Uint8Array, count: number, dtype: DType): Column {
  const view = viewOf(bytes);
  const [starts, ends] = [new Int32Array(count), new Int32Array(count)];
  for (let i = 0, at = 0; i < count; i++) {
    starts[i] = at + 4;
    at += 4 + view.getUint32(at, true);
    if (at > bytes.length) throw new RangeError("a text runs past its page");
    ends[i] = at;
  }
  return textOfBytes(dtype, pack([new Utf8(bytes, starts, ends)]));
}

function fromInt64(values: BigInt64Array, dtype: DType): Column {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const narrow = dtype.kind === "Int64" && narrowWords(words);
  if (narrow) return numberColumn(dtype, narrow);
  const numbers = new Float64Array(values.length);
  const lowest = dtype.kind === "UInt64" ? 0 : Number.MIN_SAFE_INTEGER;
  for (let i = 0; i < numbers.length; i++) {
    const value = words[2 * i + 1] * 2 ** 32 + (words[2 * i] >>> 0);
    if (value < lowest || value > Number.MAX_SAFE_INTEGER)
      return bigColumn(dtype, lowest === 0 ? new BigUint64Array(values) : values);
    numbers[i] = value;
  }
  return numberColumn(dtype, numbers);
}

function secondsAsMilliseconds(seconds: bigint): bigint {
  if (fitsInt64(seconds * 1000n)) return seconds * 1000n;
  throw new ComputeError(`${seconds} seconds are beyond the range of Duration(ms)`);
}

/** The values of one page, none of them null. */
function pageColumn(values: DecodedArray, element: SchemaElement, dtype: DType): Column {
  if (values.length === 0 || dtype.kind === "Null") return nullColumn(dtype, values.length);
  if (element.type?.endsWith("BYTE_ARRAY")) return fromBytes(values as Uint8Array[], element, dtype);
  if (element.type === "INT96") return int96Column(values as bigint[], dtype as DatetimeType);
  if (dtype.kind === "Time") {
    const scale = 1e6 / UNITS_PER_MS[unitOf(element)];
    return numberColumn(
      dtype,
      Float64Array.from(values as ArrayLike<number>, (value) => Number(value) * scale),
    );
  }
  if (values instanceof BigInt64Array) return fromInt64(values, dtype);
  const numbers = allocateNumbers(dtype, values.length);
  numbers.set(
    dtype.kind === "UInt32" ? new Uint32Array(values as ArrayLike<number>) : (values as ArrayLike<number>),
  );
  return numberColumn(dtype, numbers);
}

/** The values of a data page, which follow its levels. */
function readValues(
  bytes: Uint8Array,
  encoding: Encoding,
  count: number,
  { type, codec }: ColumnMetaData,
  element: SchemaElement,
): DecodedArray {
  if (type === "INT96" && encoding === "PLAIN") return readInt96(viewOf(bytes), count);
  if (encoding === "RLE") {
    const flags = new Uint8Array(count);
    readRuns(splitSized(bytes)[0], 1, flags);
    return flags;
  }
  const header = {
    num_values: count,
    encoding,
    definition_level_encoding: encoding,
    repetition_level_encoding: encoding,
  };
  // With an empty path, the decoder expects no levels.
  return readDataPage(bytes, header, {
    type,
    codec,
    element,
    schemaPath: [],
    pathInSchema: [],
    parsers: DEFAULT_PARSERS,
  }).dataPage;
}

/** A leaf's entries: the levels of each, and where in `pool` its value is, or -1. */
export interface Entries {
  readonly definition: Uint8Array;
  readonly repetition: Uint8Array;
  readonly indices: Int32Array;
  readonly pool: Column;
}

export function readEntries(
  bytes: Uint8Array,
  leaf: Node,
  chunk: ColumnMetaData,
  compressors: Compressors | undefined,
): Entries {
  const element = elementOf(leaf);
  const { type, codec } = chunk;
  const count = checkRowCount(Number(chunk.num_values));
  const [definition, repetition, indices] = [
    new Uint8Array(count),
    new Uint8Array(count),
    new Int32Array(count),
  ];
  const parts: Column[] = [];
  const reader = { view: viewOf(bytes), offset: 0 };
  let [at, pooled, dictionarySize] = [0, 0, 0];
  const isText = type === "BYTE_ARRAY" && leaf.dtype.kind === "String" && !element.precision;
  const pool = (values: DecodedArray) => {
    const scaled = leaf.inSeconds ? (values as BigInt64Array).map(secondsAsMilliseconds) : values;
    if (values.length > 0) parts.push(pageColumn(scaled, element, leaf.dtype));
    pooled += values.length;
  };
  const poolText = (page: Uint8Array, size: number) => {
    parts.push(fromPlainText(page, size, leaf.dtype));
    pooled += size;
  };
  while (at < count) {
    const header = parquetHeader(reader);
    const { dictionary_page_header: dictionary, data_page_header: v1, data_page_header_v2: v2 } = header;
    const end = reader.offset + header.compressed_page_size;
    if (!(end >= reader.offset && end <= bytes.length)) throw new RangeError("a page runs past its column");
    const stored = bytes.subarray(reader.offset, end);
    const inflate = () => decompressPage(stored, header.uncompressed_page_size, codec, compressors);
    reader.offset = end;
    if (dictionary) {
      if (dictionary.num_values > 8 * header.uncompressed_page_size)
        throw new RangeError("a page has too many values");
      if (isText) poolText(inflate(), dictionary.num_values);
      else if (type === "INT96") pool(readInt96(viewOf(inflate()), dictionary.num_values));
      else
        pool(
          readPlain({ view: viewOf(inflate()), offset: 0 }, type, dictionary.num_values, element.type_length),
        );
      dictionarySize = pooled;
    }
    const data = v1 ?? v2;
    if (!data) continue;
    if (!(data.num_values >= 0 && at + data.num_values <= count))
      throw new RangeError("a page has too many values");
    const last = at + data.num_values;
    let body = v1 ? inflate() : stored;
    const readLevels = (levels: Uint8Array, highest: number, length: number | undefined) => {
      if (length === undefined && highest === 0) return;
      const [runs, rest] =
        length === undefined ? splitSized(body) : [body.subarray(0, length), body.subarray(length)];
      readRuns(runs, 32 - Math.clz32(highest), levels.subarray(at, last));
      body = rest;
    };
    readLevels(repetition, leaf.depth, v2?.repetition_levels_byte_length);
    readLevels(definition, leaf.defined, v2?.definition_levels_byte_length);
    const size = header.uncompressed_page_size - (stored.length - body.length);
    if (v2?.is_compressed && size > 0) body = decompressPage(body, size, codec, compressors);
    let present = 0;
    for (let i = at; i < last; i++) if (definition[i] >= leaf.defined) present++;
    const codes = data.encoding.endsWith("_DICTIONARY") ? new Int32Array(present) : undefined;
    if (codes) readRuns(body.subarray(1), body[0], codes);
    for (let next = 0; at < last; at++) {
      if (definition[at] < leaf.defined) indices[at] = -1;
      else if (!codes) indices[at] = pooled + next++;
      else if (codes[next] >>> 0 < dictionarySize) indices[at] = codes[next++];
      else throw new RangeError("a value is not in the dictionary");
    }
    if (codes || present === 0) continue;
    if (isText && data.encoding === "PLAIN") poolText(body, present);
    else pool(readValues(body, data.encoding, present, chunk, element));
  }
  return {
    definition,
    repetition,
    indices,
    pool: parts.length > 0 ? concatColumns(parts) : nullColumn(leaf.dtype, 0),
  };
}

/** Puts a column together from the entries of its leaves. */
export function assemble(node: Node, entriesOf: (leaf: Node) => Entries): Column {
  const { definition, repetition, indices, pool } = entriesOf(leavesOf(node)[0]);
  const isRowOf = ({ depth, exists }: Node, at: number) =>
    repetition[at] <= depth && definition[at] >= exists;
  if (node.children.length === 0) {
    const rows = node.depth === 0 ? indices : indices.filter((_, at) => isRowOf(node, at));
    return (rows.includes(-1) ? takeOrNull : take)(pool, rows);
  }
  const children = node.children.map((child) => assemble(child, entriesOf));
  const offsets = new Int32Array(indices.length + 1);
  const valid = new Uint8Array(indices.length);
  let [rows, items] = [0, 0];
  for (let at = 0; at < indices.length; at++) {
    if (isRowOf(node, at)) valid[rows++] = definition[at] >= node.defined ? 1 : 0;
    if (isRowOf(node.children[0], at)) items++;
    offsets[rows] = items;
  }
  if (children.some((child) => child.length !== items))
    throw new RangeError("the fields of a struct differ in length");
  const validity = trimValidity(valid.slice(0, rows));
  if (node.dtype.kind === "Struct") return structColumn(node.dtype, rows, children, validity);
  return listColumn(node.dtype, offsets.slice(0, rows + 1), children[0], validity);
}
