// Arrow buffers as a Column. Float64, Int32, Date and large 64-bit integers share the buffer of a single chunk.
import {
  type Column,
  ComputeError,
  columnToValues,
  concatColumns,
  type DType,
  dt,
  type EnumType,
  type ListType,
  listColumn,
  maskColumn,
  type NumberColumn,
  nullColumn,
  numberColumn,
  objectColumn,
  type StructType,
  show,
  structColumn,
  type TextColumn,
  take,
  takeOrNull,
  textColumn,
  trimValidity,
} from "../../src/backend/index.ts";
import {
  decodeBinary,
  decodeFloats,
  decodeIntegrals,
  decodeStrings,
  type Span,
  unpackBits,
} from "./decode-flat.ts";
import { dtypeOf } from "./dtypes.ts";
import { type ArrowType, type Chunk, hasNulls, TypeId, viewAs } from "./format.ts";
import { listBounds } from "./values.ts";

/** How a chunk of text is read: as strings, or by the faster and larger `decodeBytes`. */
export type TextReader = typeof decodeStrings;

export function decodeChunks(
  type: ArrowType,
  chunks: readonly Chunk[],
  dtype: DType,
  readText = decodeStrings,
): Column {
  const parts = chunks
    .map((chunk) => decode(type, chunk, dtype, 0, chunk.length, readText))
    .filter((part) => part.length > 0);
  return parts.length === 0 ? nullColumn(dtype, 0) : concatColumns(parts);
}

function decode(
  type: ArrowType,
  chunk: Chunk,
  dtype: DType,
  start: number,
  end: number,
  readText: TextReader,
): Column {
  const length = end - start;
  if (length === 0 || dtype.kind === "Null") return nullColumn(dtype, length);
  if (dtype.kind === "Unknown" || type.typeId === TypeId.Union) {
    const cellAt = dtype.kind === "Unknown" ? chunk.cell : unionReader(type, chunk);
    const cells = Array.from({ length }, (_, i) => cellAt(start + i) ?? null);
    return objectColumn(dtype, cells, trimValidity(Uint8Array.from(cells, (cell) => Number(cell !== null))));
  }
  const validity = hasNulls(chunk)
    ? trimValidity(unpackBits(chunk.validity, chunk.firstBit + start, length))
    : null;
  // apache-arrow leaves out the other buffers of a chunk that it fills with nulls.
  if (validity?.includes(1) === false) return nullColumn(dtype, length);
  const span = { type, chunk, start, end, validity };
  if (type.typeId === TypeId.Dictionary) return decodeDictionary(span, dtype, readText);
  if (type.typeId === TypeId.RunEndEncoded) return decodeRuns(span, dtype, readText);
  switch (dtype.kind) {
    case "Boolean":
      return numberColumn(
        dtype,
        unpackBits(viewAs(Uint8Array, chunk.values), chunk.firstBit + start, length),
        validity,
      );
    case "Float32":
    case "Float64":
      return decodeFloats(span, dtype);
    case "String":
    case "Categorical":
    case "Enum":
      return readText(span, dtype);
    case "Binary":
      return decodeBinary(span, dtype);
    case "List":
    case "Array":
      return decodeLists(span, dtype as ListType, readText);
    case "Struct":
      return decodeStructs(span, dtype, readText);
    default:
      return decodeIntegrals(span, dtype);
  }
}

function unionReader(type: ArrowType, { typeIds, offsets, children }: Chunk): (row: number) => unknown {
  const members = new Map(
    type.children.map((member, index) => {
      const column = decodeChunks(member.type, [children[index]], dtypeOf(member));
      return [type.typeIds[index], columnToValues(column, "bigint")];
    }),
  );
  return (row) => members.get(typeIds[row])?.[type.mode === 0 ? row : Number(offsets[row])];
}

function decodeStructs(
  { type, chunk, start, end, validity }: Span,
  dtype: StructType,
  readText: TextReader,
): Column {
  const children = dtype.fields.map((field, index) =>
    maskColumn(
      decode(type.children[index].type, chunk.children[index], field.dtype, start, end, readText),
      validity,
    ),
  );
  return structColumn(dtype, end - start, children, validity);
}

function decodeLists(
  { type, chunk, start, end, validity }: Span,
  dtype: ListType,
  readText: TextReader,
): Column {
  const [first, size] = listBounds(type, chunk);
  const offsets = new Int32Array(end - start + 1);
  const [items] = chunk.children;
  let [from, to, adjacent] = [items.length, 0, true];
  for (let i = 0; i < end - start; i++) {
    const count = validity === null || validity[i] ? size(start + i) : 0;
    offsets[i + 1] = offsets[i] + count;
    if (count === 0) continue;
    const at = first(start + i);
    if (count < 0 || at + count > items.length)
      throw new ComputeError(`the list in row ${start + i} lies outside its items`);
    adjacent &&= offsets[i] === 0 || at === to;
    from = Math.min(from, at);
    to = Math.max(to, at + count);
  }
  const child = decode(type.children[0].type, items, dtype.inner, Math.min(from, to), to, readText);
  if (adjacent) return listColumn(dtype, offsets, child, validity);
  const rows = new Int32Array(offsets[end - start]);
  for (let i = 0; i < end - start; i++) {
    for (let j = offsets[i]; j < offsets[i + 1]; j++) rows[j] = first(start + i) - from + j - offsets[i];
  }
  return listColumn(dtype, offsets, take(child, rows), validity);
}

function integersOf(span: Span): ArrayLike<number> {
  return (
    decodeIntegrals(span, span.type.signed || span.type.bitWidth < 32 ? dt.Int32 : dt.Int64) as NumberColumn
  ).values;
}

/** Each dictionary is decoded once, however many chunks share it. */
const dictionaries = new WeakMap<readonly Chunk[], Column>();

function decodeDictionary(span: Span, dtype: DType, readText: TextReader): Column {
  const { type, chunk, validity } = span;
  let entries = dictionaries.get(chunk.dictionary);
  if (!entries?.dtype.equals(dtype)) {
    entries = decodeChunks(
      type.dictionary,
      chunk.dictionary,
      dtype.kind === "Enum" ? dt.String : dtype,
      readText,
    );
    if (dtype.kind === "Enum") entries = asEnum(entries as TextColumn, dtype);
    dictionaries.set(chunk.dictionary, entries);
  }
  const codes = integersOf({ ...span, type: type.indices });
  const rows = new Int32Array(codes.length);
  for (let i = 0; i < rows.length; i++) {
    if (validity !== null && !validity[i]) rows[i] = -1;
    else if (codes[i] >= 0 && codes[i] < entries.length) rows[i] = Number(codes[i]);
    else throw new ComputeError(`the code ${codes[i]} in row ${span.start + i} is not in its dictionary`);
  }
  return takeOrNull(entries, rows);
}

function asEnum({ codes, dictionary, validity }: TextColumn, dtype: EnumType): Column {
  const known = new Map(dtype.categories.map((category, code) => [category, code]));
  const recoded = dictionary.map((text) => {
    const code = known.get(text);
    if (code === undefined) throw new ComputeError(`${show(text)} is not a category of ${dtype}`);
    return code;
  });
  return textColumn(
    dtype,
    codes.map((code) => recoded[code]),
    dtype.categories,
    true,
    validity,
  );
}

function decodeRuns({ type, chunk, start, end }: Span, dtype: DType, readText: TextReader): Column {
  const [runs, values] = chunk.children;
  const ends = integersOf({
    type: type.children[0].type,
    chunk: runs,
    start: 0,
    end: runs.length,
    validity: null,
  });
  const rows = new Int32Array(end - start);
  for (let i = 0, run = 0; i < rows.length; i++) {
    while (ends[run] <= start + i) run++;
    rows[i] = run;
  }
  return take(decode(type.children[1].type, values, dtype, 0, values.length, readText), rows);
}
