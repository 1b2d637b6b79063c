// The DuckDBResultReader of @duckdb/node-api.
import {
  ComputeError,
  columnOfStored,
  type DType,
  NANOS_PER_DAY,
  namingColumn,
  once,
  Slot,
  type Table,
  UnsupportedError,
} from "../../src/backend/index.ts";
import type { DuckDBType } from "../duckdb/client.ts";
import { readerOf } from "../duckdb/types.ts";
import { convertRows, intervalMicros, tableOfResult } from "./columns.ts";

interface DuckDBReader {
  /** Whether every row has been fetched. The result of `connection.run` fetches none, and lacks this. */
  readonly done?: boolean;
  readonly currentRowCount: number;
  columnNames(): string[];
  columnTypes(): DuckDBType[];
  getColumns(): unknown[][];
}

/** The client's wrappers of values. Each has only the members of its own type. */
interface Wrapper {
  readonly isFinite?: boolean;
  readonly months: number;
  readonly days: number;
  readonly seconds?: bigint;
  readonly millis?: bigint;
  readonly micros: bigint;
  readonly nanos?: bigint;
  readonly value: bigint;
  readonly bytes: Uint8Array;
  readonly items: readonly unknown[];
  readonly entries: Readonly<Record<string, unknown>>;
}

export function isDuckDBResult(value: unknown): value is DuckDBReader {
  const methods = ["columnNames", "columnTypes", "columnTypeId", "getColumns"];
  return methods.every((method) => typeof (value as Record<string, unknown>)[method] === "function");
}

/** A cell with times and decimals as the integers that their dtypes store, so that no digit is lost. */
function storedValue(cell: unknown, dtype: DType): unknown {
  if (typeof cell !== "object" || cell === null || dtype.kind === "Unknown") return cell;
  const wrapper = cell as Wrapper;
  if (wrapper.isFinite === false) throw new ComputeError(`${dtype} has no infinity; replace it in the query`);
  switch (dtype.kind) {
    case "Date":
      return wrapper.days;
    case "Datetime":
      if (wrapper.seconds !== undefined) return wrapper.seconds * 1000n;
      return wrapper.millis ?? wrapper.nanos ?? wrapper.micros;
    case "Time": {
      const nanos = wrapper.nanos ?? wrapper.micros * 1000n;
      if (nanos >= NANOS_PER_DAY) throw new ComputeError("Time has no 24:00:00; replace it in the query");
      return nanos;
    }
    case "Duration":
      return intervalMicros(wrapper.months, wrapper.days, wrapper.micros);
    case "Decimal":
      return wrapper.value;
    case "Binary":
      return wrapper.bytes;
    case "List":
    case "Array":
      return wrapper.items.map((item) => storedValue(item, dtype.inner));
    case "Struct":
      return Object.fromEntries(
        dtype.fields.map((field) => [field.name, storedValue(wrapper.entries[field.name], field.dtype)]),
      );
    default:
      // A UUID.
      return String(cell);
  }
}

export function readDuckDB(reader: DuckDBReader): Table {
  if (!reader.done)
    throw new UnsupportedError(
      "DuckDB has not fetched every row of this result; use `await connection.runAndReadAll(sql)` or `await reader.readAll()`",
    );
  const types = reader.columnTypes();
  const columns = once(() => reader.getColumns());
  return tableOfResult(reader.currentRowCount, reader.columnNames(), (name, position) => {
    // The dtypes are those that a DuckDB relation has.
    const { dtype } = readerOf(types[position]);
    // Without rows the client gives no columns.
    const stored = () => convertRows(columns()[position] ?? [], (cell) => storedValue(cell, dtype));
    return Slot.deferred(
      { dtype },
      { read: () => namingColumn(name, () => columnOfStored(stored(), dtype)) },
    );
  });
}
