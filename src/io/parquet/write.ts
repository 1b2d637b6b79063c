import { ByteWriter, ParquetWriter } from "hyparquet-writer";
import type { Column } from "../../column/column.ts";
import { namingColumn } from "../../column/slot.ts";
import { concatTables, sliceRows, type Table } from "../../column/table.ts";
import { rowObject } from "../../column/to-values.ts";
import * as option from "../../plan/options.ts";
import type { DType, StructType } from "../../types/dtypes.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { integerTraits, isTextual } from "../../types/traits.ts";
import type { Encoder } from "../format.ts";
import { holds, schemaMessageOf } from "../ipc/write.ts";
import { toBase64 } from "../json/write.ts";
import { type WriteOptions, writeSpec } from "../options.ts";
import { ARROW_SCHEMA_KEY } from "./read.ts";
import { UNIT_NAMES } from "./schema.ts";

/** Options of `writeParquet` and `sinkParquet`. */
export interface ParquetWriteOptions extends WriteOptions {
  /** "snappy" by default. */
  readonly compression?: "snappy" | "uncompressed";
  /** The most rows in a row group; 100,000 by default. */
  readonly rowGroupSize?: number;
}

export const parquetWriteSpec = {
  ...writeSpec,
  compression: option.withDefault(option.oneOf("snappy", "uncompressed"), "snappy"),
  rowGroupSize: option.withDefault(option.wholeFrom(1), 100_000),
};

type SchemaElement = ConstructorParameters<typeof ParquetWriter>[0]["schema"][number];
type LeafType = Omit<SchemaElement, "name">;

function decimalType(precision: number, scale: number): LeafType {
  const storage: LeafType =
    precision <= 18
      ? { type: precision <= 9 ? "INT32" : "INT64" }
      : { type: "FIXED_LEN_BYTE_ARRAY", type_length: 16 };
  return {
    ...storage,
    converted_type: "DECIMAL",
    precision,
    scale,
    logical_type: { type: "DECIMAL", precision, scale },
  };
}

function leafType(dtype: DType): LeafType {
  if (isTextual(dtype))
    return { type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } };
  switch (dtype.kind) {
    case "Null":
      return { type: "INT32", logical_type: { type: "NULL" } };
    case "Boolean":
      return { type: "BOOLEAN" };
    case "Float32":
      return { type: "FLOAT" };
    case "Float64":
      return { type: "DOUBLE" };
    case "Binary":
      return { type: "BYTE_ARRAY" };
    case "Int128":
      return decimalType(38, 0);
    case "Decimal":
      return decimalType(dtype.precision, dtype.scale);
    case "Date":
      return { type: "INT32", converted_type: "DATE", logical_type: { type: "DATE" } };
    case "Time":
      return { type: "INT64", logical_type: { type: "TIME", isAdjustedToUTC: false, unit: "NANOS" } };
    case "Datetime":
      return {
        type: "INT64",
        logical_type: {
          type: "TIMESTAMP",
          isAdjustedToUTC: dtype.timeZone !== null,
          unit: UNIT_NAMES[dtype.timeUnit],
        },
      };
    case "Duration":
      return { type: "INT64" };
    default: {
      const { bits, signed } = integerTraits(dtype);
      const converted = `${signed ? "" : "U"}INT_${bits}` as SchemaElement["converted_type"];
      // The writer encodes the logical type INTEGER in a way that other readers refuse.
      return { type: bits > 32 ? "INT64" : "INT32", converted_type: converted };
    }
  }
}

function elementsOf(name: string, dtype: DType): SchemaElement[] {
  const field = { name, repetition_type: "OPTIONAL" } as const;
  if ("inner" in dtype) {
    return [
      { ...field, converted_type: "LIST", logical_type: { type: "LIST" }, num_children: 1 },
      { name: "list", repetition_type: "REPEATED", num_children: 1 },
      ...elementsOf("element", dtype.inner),
    ];
  }
  if (dtype.kind !== "Struct") return [{ ...field, ...leafType(dtype) }];
  if (dtype.fields.length === 0)
    throw new InvalidOperationError("Parquet cannot hold a struct without fields");
  return [
    { ...field, num_children: dtype.fields.length },
    ...dtype.fields.flatMap((child) => elementsOf(child.name, child.dtype)),
  ];
}

function cellReader(column: Column): (row: number) => unknown {
  switch (column.layout) {
    case "text":
      return (row) => column.dictionary[column.codes[row]];
    case "object":
      return (row) => column.values[row];
    case "list": {
      const items = storedValues(column.child);
      return (row) => items.slice(column.offsets[row], column.offsets[row + 1]);
    }
    case "struct": {
      const names = (column.dtype as StructType).fields.map((field) => field.name);
      const children = column.children.map(storedValues);
      return (row) => rowObject(names, children, row);
    }
    default: {
      const { type, converted_type: converted } = leafType(column.dtype);
      const convert =
        type === "BOOLEAN" ? Boolean : type === "INT64" || converted === "DECIMAL" ? BigInt : Number;
      return (row) => convert(column.values[row]);
    }
  }
}

/** The values as the writer stores them without rounding: unscaled decimals, and times as counts of their unit. */
function storedValues(column: Column): unknown[] {
  const read = cellReader(column);
  const values = new Array<unknown>(column.length);
  for (let row = 0; row < values.length; row++) values[row] = column.validity?.[row] === 0 ? null : read(row);
  return values;
}

/** The same rows in tables of `size`, and one of the rest. */
async function* regroup(batches: AsyncIterable<Table>, size: number): AsyncGenerator<Table> {
  let held: Table[] = [];
  let rows = 0;
  for await (const batch of batches) {
    for (let start = 0; start < batch.height; ) {
      const end = Math.min(batch.height, start + size - rows);
      held.push(sliceRows(batch, start, end));
      rows += end - start;
      start = end;
      if (rows < size) continue;
      yield concatTables(held);
      [held, rows] = [[], 0];
    }
  }
  if (rows > 0) yield concatTables(held);
}

export const encodeParquet: Encoder<Uint8Array, option.Parsed<typeof parquetWriteSpec>> = async function* (
  batches,
  fields,
  { compression, rowGroupSize },
) {
  const elements = [...fields].flatMap(([name, { dtype }]) =>
    namingColumn(name, () => elementsOf(name, dtype)),
  );
  const bytes = new ByteWriter();
  const writer = new ParquetWriter({
    writer: bytes,
    schema: [{ name: "schema", num_children: fields.size }, ...elements],
    codec: compression === "snappy" ? "SNAPPY" : "UNCOMPRESSED",
    kvMetadata: [{ key: ARROW_SCHEMA_KEY, value: toBase64(schemaMessageOf(fields)) }],
  });
  const drain = () => {
    const part = bytes.getBytes().slice();
    bytes.index = 0;
    return part;
  };
  for await (const { slots } of regroup(batches, rowGroupSize)) {
    const columnData = Array.from(slots, ([name, slot]) => ({
      name,
      data: storedValues(slot.read()),
      // Some releases of Polars read categories from dictionary pages only.
      encoding:
        holds(slot.dtype, "Categorical") || holds(slot.dtype, "Enum")
          ? ("RLE_DICTIONARY" as const)
          : undefined,
    }));
    await writer.write({ columnData, rowGroupSize });
    yield drain();
  }
  await writer.finish();
  yield drain();
};
