// Columns as Arrow streams and back, in the types in which the dialect holds them.
import * as flechette from "@uwdata/flechette";
import {
  AnyframeError,
  type Column,
  ComputeError,
  type DType,
  dt,
  type Fields,
  type ListType,
  nullColumn,
  numberColumn,
  type StructType,
  type Table,
  tableOfColumns,
  textColumn,
} from "../../src/backend/index.ts";
import { decodeChunks } from "../arrow-format/decode.ts";
import { decodeBytes } from "../arrow-format/decode-text.ts";
import { flechetteBackend } from "../flechette/index.ts";
import { type FlechetteTable, flechetteColumns } from "../flechette/native.ts";
import type { Batch } from "./protocol.ts";
import { checkWritable } from "./text.ts";
import { heldAs } from "./types.ts";

function toHeld(column: Column): Column {
  const dtype = heldAs(column.dtype);
  if (column.dtype.kind === "Null") return nullColumn(dtype, column.length);
  switch (column.layout) {
    case "list":
      return { ...column, dtype, child: toHeld(column.child) } as Column;
    case "struct":
      return { ...column, dtype, children: column.children.map(toHeld) } as Column;
    case "text":
      if (column.dtype.kind === "Enum") return numberColumn(dtype, column.codes, column.validity);
      column.dictionary.forEach(checkWritable);
  }
  return { ...column, dtype } as Column;
}

/** An Arrow stream of the columns c0, c1, … */
export function arrowOf(columns: readonly Column[]): Uint8Array {
  const table = tableOfColumns(columns.map((column, index) => [`c${index}`, toHeld(column)]));
  const native = flechetteBackend(flechette).build(table, { kind: "frame", like: undefined });
  return flechette.tableToIPC(native as flechette.Table, { format: "stream" }) as Uint8Array;
}

/** The dtype with codes in place of each Enum. Every other dtype can be read straight from its held type. */
function withCodes(dtype: DType): DType {
  if ("inner" in dtype) return dt.List(withCodes(dtype.inner));
  if (dtype.kind === "Struct")
    return dt.Struct(dtype.fields.map((field) => [field.name, withCodes(field.dtype)] as const));
  return dtype.kind === "Enum" ? dt.Int32 : dtype;
}

function withCategories(column: Column, dtype: DType): Column {
  if (column.layout === "list")
    return { ...column, dtype, child: withCategories(column.child, (dtype as ListType).inner) } as Column;
  if (column.layout === "struct") {
    const { fields } = dtype as StructType;
    const children = column.children.map((child, at) => withCategories(child, fields[at].dtype));
    return { ...column, dtype, children } as Column;
  }
  if (dtype.kind !== "Enum" || column.layout !== "number") return column;
  // Arrow does not define the value stored for a null, so it may not be a valid code.
  const { values, validity } = column;
  const codes = Int32Array.from(values, (code, row) => (validity?.[row] === 0 ? 0 : code));
  return textColumn(dtype, codes, dtype.categories, true, validity);
}

/** One batch of a result. */
export function tableOfBatch({ data, rowCount = 0 }: Batch, fields: Fields): Table {
  const wanted = [...fields];
  try {
    // The copy starts at an aligned address, which the bytes inside a message do not.
    const table = flechette.tableFromIPC(new Uint8Array(data)) as unknown as FlechetteTable;
    if (table.numRows !== rowCount || table.children.length !== wanted.length)
      throw new Error(`it does not have ${rowCount} rows of ${wanted.length} columns`);
    return tableOfColumns(
      flechetteColumns(table).map(([, describe], index) => {
        const [{ field, chunks }, [name, { dtype }]] = [describe(), wanted[index]];
        return [name, withCategories(decodeChunks(field.type, chunks, withCodes(dtype), decodeBytes), dtype)];
      }),
    );
  } catch (cause) {
    throw cause instanceof AnyframeError ? cause : new ComputeError("Spark sent a damaged batch", { cause });
  }
}
