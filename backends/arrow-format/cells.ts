// Arrow buffers as JavaScript values, a row at a time. It is slower than decoding a Column and a third of the size,
// which is what `anyframe/read` needs.
import {
  type BigColumn,
  columnToValues,
  type DType,
  decodeUtf8,
  type Integral,
  isTextual,
  once,
  type ViewedColumn,
  type ViewedFrame,
  type ViewIntegers as Wide,
} from "../../src/backend/index.ts";
import { columnDType, dtypeOf } from "./dtypes.ts";
import {
  type ArrowColumn,
  type ArrowType,
  byteWidth,
  type Chunk,
  integerArray,
  isSet,
  isValidRow,
  TypeId,
  viewAs,
} from "./format.ts";
import type { NamedArrowColumns } from "./table.ts";
import { bytesReader, floatsOf, isSigned, joinWords, listBounds, unitFactor } from "./values.ts";

type Reader<Cell = unknown> = (row: number) => Cell;

export function viewOfArrowColumns(height: number, columns: NamedArrowColumns): ViewedFrame {
  return { height, columns: columns.map(([name, describe]) => [name, viewOfArrow(describe)]) };
}

/** A column, or only the given rows of it. */
export function viewOfArrow(describe: () => ArrowColumn, getRows?: () => Int32Array): ViewedColumn {
  const column = once(describe);
  const dtype = once(() => columnDType(column()));
  return {
    dtype,
    values(wide) {
      const { field, chunks } = column();
      if (!getRows) return cellsOfChunks(field.type, chunks, dtype(), wide);
      // The other rows are not converted, since one of them may hold a value that cannot be.
      const wanted = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
      for (const row of getRows()) wanted[row] = 1;
      const cells = cellsOfChunks(field.type, chunks, dtype(), wide, wanted);
      return Array.from(getRows(), (row) => cells[row]);
    },
  };
}

function cellsOfChunks(
  type: ArrowType,
  chunks: readonly Chunk[],
  dtype: DType,
  wide: Wide,
  wanted?: Uint8Array,
): unknown[] {
  const cells: unknown[] = [];
  for (const chunk of chunks) {
    const read = cellReader(type, chunk, dtype, wide);
    for (let row = 0; row < chunk.length; row++) cells.push(wanted?.[cells.length] === 0 ? null : read(row));
  }
  return cells;
}

function cellReader(type: ArrowType, chunk: Chunk, dtype: DType, wide: Wide): Reader {
  if (dtype.kind === "Unknown") return chunk.cell;
  if (dtype.kind === "Null" || chunk.length === 0) return () => null;
  const read = valueReader(type, chunk, dtype, wide);
  return (row) => (isValidRow(chunk, row) ? read(row) : null);
}

function valueReader(type: ArrowType, chunk: Chunk, dtype: DType, wide: Wide): Reader {
  const { typeId, children } = type;
  const members = children?.map((child, i) =>
    cellReader(child.type, chunk.children[i], dtypeOf(child), typeId === TypeId.Union ? "bigint" : wide),
  );
  switch (typeId) {
    case TypeId.Dictionary: {
      const entries = cellsOfChunks(type.dictionary, chunk.dictionary, dtype, wide);
      const code = integerReader(type.indices, chunk);
      return (row) => entries[Number(code(row))];
    }
    case TypeId.RunEndEncoded:
      return (row) => {
        let [low, high] = [0, chunk.children[0].length];
        while (low < high) {
          const middle = (low + high) >>> 1;
          if ((members[0](middle) as number) > row) high = middle;
          else low = middle + 1;
        }
        return members[1](low);
      };
    case TypeId.Union: {
      const typeIds = Array.from(type.typeIds);
      return (row) =>
        members[typeIds.indexOf(chunk.typeIds[row])](type.mode ? Number(chunk.offsets[row]) : row);
    }
    case TypeId.Struct:
      return (row) => Object.fromEntries(children.map(({ name }, i) => [name ?? "", members[i](row)]));
    case TypeId.Bool:
      return (row) => isSet(chunk.values as Uint8Array, chunk.firstBit + row) === 1;
    case TypeId.Float: {
      const floats = floatsOf(type, chunk.values);
      return (row) => floats[row];
    }
  }
  if (dtype.isNested()) {
    const [first, size] = listBounds(type, chunk);
    return (row) => Array.from({ length: size(row) }, (_, i) => members[0](first(row) + i));
  }
  if (dtype.kind === "Binary") return bytesReader(type, chunk, (bytes, from, to) => bytes.slice(from, to));
  if (isTextual(dtype)) return bytesReader(type, chunk, decodeUtf8);
  const read = integerReader(type, chunk);
  if (typeId === TypeId.Int && type.bitWidth < 64) return read;
  const cell = { layout: "big", dtype, length: 1, validity: null, values: [0n] } satisfies BigColumn;
  return (row) => {
    cell.values[0] = BigInt(read(row));
    return columnToValues(cell, wide)[0];
  };
}

function integerReader(type: ArrowType, { values }: Chunk): Reader<Integral> {
  const [width, factor] = [byteWidth(type), unitFactor(type)];
  const words = viewAs(integerArray(Math.min(width, 8), isSigned(type)), values);
  if (width < 8) return (row) => (words[row] as number) * factor;
  return (row) => joinWords(words as BigInt64Array, width / 8, row) * BigInt(factor);
}
