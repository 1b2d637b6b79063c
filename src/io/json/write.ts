import { gatherBatches } from "../../backend/scans.ts";
import type { Column } from "../../column/column.ts";
import { formatDecimal } from "../../column/decimal.ts";
import type { Table } from "../../column/table.ts";
import * as option from "../../plan/options.ts";
import type { StructType } from "../../types/dtypes.ts";
import { UNITS_PER_MS } from "../../types/traits.ts";
import { type CellWriter, inPieces, scalarWriter, textWriter, withNulls } from "../cells.ts";
import type { Encoder } from "../format.ts";
import { type WriteOptions, writeSpec } from "../options.ts";

/** Options of `writeJson`. */
export interface JsonWriteOptions extends WriteOptions {
  /** An array of records, which is the default, or an object of columns. */
  readonly orient?: "records" | "columns";
}

export const jsonWriteSpec = {
  ...writeSpec,
  orient: option.withDefault(option.oneOf("records", "columns"), "records"),
};

export function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

function objectWriter(names: readonly string[], columns: readonly Column[]): CellWriter {
  const keys = names.map((name, index) => `${index > 0 ? "," : ""}${JSON.stringify(name)}:`);
  const writers = columns.map(jsonWriter);
  return (row) => {
    let text = "{";
    for (let index = 0; index < keys.length; index++) text += keys[index] + writers[index](row);
    return `${text}}`;
  };
}

function valueWriter(column: Column): CellWriter {
  const { dtype } = column;
  switch (column.layout) {
    case "text":
      return textWriter(column, JSON.stringify);
    case "object":
      return (row) => `"${toBase64(column.values[row] as Uint8Array)}"`;
    case "struct":
      return objectWriter(
        (dtype as StructType).fields.map((field) => field.name),
        column.children,
      );
    case "list": {
      const { offsets } = column;
      const item = jsonWriter(column.child);
      return (row) =>
        `[${Array.from({ length: offsets[row + 1] - offsets[row] }, (_, at) => item(offsets[row] + at))}]`;
    }
    default: {
      const { values } = column;
      if (dtype.kind === "Duration")
        return (row) => formatDecimal(values[row], Math.log10(UNITS_PER_MS[dtype.timeUnit]));
      const write = scalarWriter(column);
      if (dtype.isFloat()) return (row) => (Number.isFinite(values[row]) ? write(row) : "null");
      return dtype.isTemporal() || dtype.kind === "Decimal" ? (row) => `"${write(row)}"` : write;
    }
  }
}

function jsonWriter(column: Column): CellWriter {
  return withNulls(column, "null", valueWriter(column));
}

function recordWriter({ slots }: Table): CellWriter {
  return objectWriter(
    [...slots.keys()],
    Array.from(slots.values(), (slot) => slot.read()),
  );
}

export const encodeNdjson: Encoder<string, unknown> = async function* (batches) {
  for await (const batch of batches) {
    const record = recordWriter(batch);
    yield* inPieces(batch.height, (row) => `${record(row)}\n`);
  }
};

export const encodeJson: Encoder<string, option.Parsed<typeof jsonWriteSpec>> = async function* (
  batches,
  fields,
  { orient },
) {
  const table = await gatherBatches(batches, fields);
  function* array(write: CellWriter) {
    yield "[";
    yield* inPieces(table.height, (row) => (row > 0 ? `,${write(row)}` : write(row)));
    yield "]";
  }
  if (orient === "records") return yield* array(recordWriter(table));
  yield "{";
  for (const [index, [name, slot]] of [...table.slots].entries()) {
    yield `${index > 0 ? "," : ""}${JSON.stringify(name)}:`;
    yield* array(jsonWriter(slot.read()));
  }
  yield "}";
};
