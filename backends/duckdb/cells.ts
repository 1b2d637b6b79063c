// The client's values as columns, and back.
import {
  allocateNumbers,
  bigColumn,
  type Column,
  ComputeError,
  type DType,
  dt,
  encodeText,
  isValid,
  listColumn,
  nullColumn,
  numberColumn,
  objectColumn,
  preferringBytes,
  structColumn,
  textColumn,
  trimValidity,
} from "../../src/backend/index.ts";
import type { Writer } from "../sql/writer.ts";
import type { DuckDBAppender } from "./client.ts";
import { checkWritable, TEXT_MARK } from "./dialect.ts";

/** The client's wrappers of DATE, TIMESTAMP, DECIMAL, BLOB, LIST and STRUCT values. */
interface Wrapper {
  readonly days?: number;
  readonly micros?: bigint;
  readonly value?: bigint;
  readonly isFinite?: boolean;
  readonly bytes: Uint8Array;
  readonly items: readonly unknown[];
  readonly entries: Readonly<Record<string, unknown>>;
}

function storedOf(cell: unknown, dtype: DType): number | bigint {
  if (typeof cell !== "object") return cell as number | bigint;
  if (cell === null) return 0;
  const { days, micros, value, isFinite: finite } = cell as Wrapper;
  if (finite === false) throw new ComputeError(`${dtype} has no infinity; replace it in the relation's SQL`);
  return days ?? micros ?? (value as bigint);
}

/** One batch of a column, from values in the type in which the dialect holds the dtype. */
export function columnOf(cells: readonly unknown[], dtype: DType): Column {
  const { length } = cells;
  const marks = new Uint8Array(length);
  for (let row = 0; row < length; row++) marks[row] = +(cells[row] !== null);
  const validity = trimValidity(marks);
  const wrappers = cells as readonly (Wrapper | null)[];
  switch (dtype.kind) {
    case "Null":
      return nullColumn(dtype, length);
    case "String":
    case "Categorical": {
      const texts = (cells as (string | null)[]).map((text) =>
        text?.[0] === TEXT_MARK ? text.slice(1) : (text ?? ""),
      );
      const column = encodeText(dtype, texts, validity);
      // The client gives only strings. Those that hardly repeat become bytes, so that a result's text is off the heap.
      return 2 * column.dictionary.length > length ? preferringBytes(column) : column;
    }
    case "Enum":
      return textColumn(dtype, Int32Array.from(cells as number[]), dtype.categories, true, validity);
    case "Binary":
      return objectColumn(
        dtype,
        wrappers.map((cell) => cell && new Uint8Array(cell.bytes)),
        validity,
      );
    case "List":
    case "Array": {
      const offsets = new Int32Array(length + 1);
      for (let row = 0; row < length; row++)
        offsets[row + 1] = offsets[row] + (wrappers[row]?.items.length ?? 0);
      return listColumn(
        dtype,
        offsets,
        columnOf(
          wrappers.flatMap((cell) => cell?.items ?? []),
          dtype.inner,
        ),
        validity,
      );
    }
    case "Struct": {
      const children = dtype.fields.map((field, at) =>
        columnOf(
          wrappers.map((cell) => cell?.entries[`f${at}`] ?? null),
          field.dtype,
        ),
      );
      return structColumn(dtype, length, children, validity);
    }
    default: {
      const values = allocateNumbers(dtype, length);
      for (let row = 0; row < length; row++) {
        const stored = storedOf(cells[row], dtype);
        values[row] = Number(stored);
        if (typeof stored === "bigint" && !Number.isSafeInteger(values[row]))
          return bigColumn(
            dtype,
            cells.map((cell) => BigInt(storedOf(cell, dtype))),
            validity,
          );
      }
      return numberColumn(dtype, values, validity);
    }
  }
}

/** How a column that is not nested goes into a table: the type there, the way back to its own, and each row. */
export interface Loader {
  readonly type: string;
  read(value: string, sql: Writer): string;
  append(appender: DuckDBAppender, row: number): void;
}

export function loaderOf(column: Column): Loader | undefined {
  const { dtype } = column;
  const loader = (type: string, append: Loader["append"]): Loader => ({
    type,
    read: (value, sql) => sql.restored(value, dtype),
    append: (appender, row) => (isValid(column, row) ? append(appender, row) : appender.appendNull()),
  });
  switch (column.layout) {
    case "text":
      if (dtype.kind === "Enum") return loaderOf(numberColumn(dt.Int32, column.codes, column.validity));
      return loader("VARCHAR", (appender, row) =>
        appender.appendVarchar(checkWritable(column.dictionary[column.codes[row]])),
      );
    case "object":
      return loader("BLOB", (appender, row) => appender.appendBlob(column.values[row] as Uint8Array));
    case "big":
      return loader("HUGEINT", (appender, row) => appender.appendHugeInt(column.values[row]));
    case "number":
      // A double holds every value of this layout exactly.
      return loader(dtype.isFloat() ? "DOUBLE" : "BIGINT", (appender, row) =>
        appender.appendDouble(column.values[row]),
      );
    default:
      return undefined;
  }
}
