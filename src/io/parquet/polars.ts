// Lets Polars read a file that is meant for it, which spares converting each column. It gets only files on which it
// agrees with our reader, and whatever it fails on is read by ours, so that errors are the same on every backend.
import type { ColumnMetaData } from "hyparquet";
import type { Backend } from "../../backend/contract.ts";
import type { Table } from "../../column/table.ts";
import type { Fields } from "../../types/fields.ts";
import type { Input } from "../input.ts";
import { elementOf, type Node } from "./schema.ts";

const CODECS = ["UNCOMPRESSED", "SNAPPY", "GZIP", "ZSTD"];
const ENCODINGS = ["PLAIN", "PLAIN_DICTIONARY", "RLE_DICTIONARY", "RLE", "BIT_PACKED", "DELTA_BINARY_PACKED"];

/** Polars is given the bytes of the whole file, and a Buffer may hold no more than this. */
const LARGEST_FILE = 2 ** 31 - 1;

function hasPlainType(node: Node): boolean {
  const { type, logical_type: logical, converted_type: converted } = elementOf(node);
  const { dtype } = node;
  if (node.children.length > 0 || type === "FIXED_LEN_BYTE_ARRAY") return false;
  if (dtype.kind === "String") return logical?.type === "STRING" || converted === "UTF8";
  if (dtype.kind === "Datetime") return logical?.type === "TIMESTAMP";
  return dtype.isInteger() || dtype.isFloat() || dtype.kind === "Boolean" || dtype.kind === "Date";
}

/** Whether Polars reads these columns as we do, and they are enough of the file to be worth fetching all of it. */
export function suitsPolars(
  nodes: readonly Node[],
  chunks: readonly ColumnMetaData[],
  fileSize: number,
): boolean {
  const size = chunks.reduce((sum, chunk) => sum + Number(chunk.total_compressed_size), 0);
  return (
    fileSize <= Math.min(LARGEST_FILE, 2 * size) &&
    nodes.every(hasPlainType) &&
    chunks.every(
      ({ codec, encodings }) => CODECS.includes(codec) && encodings.every((name) => ENCODINGS.includes(name)),
    )
  );
}

interface Polars {
  readParquet(bytes: Buffer, options: { columns: string[] }): unknown;
}

/** The columns as Polars holds them, or undefined if it fails or finds other dtypes or rows than the footer gives. */
export async function readInPolars(
  input: Input,
  backend: Backend,
  fields: Fields,
  height: number,
): Promise<Table | undefined> {
  const { buffer, byteOffset, length } = await input.slice(0, await input.size());
  const columns = [...fields.keys()];
  try {
    const polars = backend.library?.(undefined) as Polars;
    const table = backend.read(polars.readParquet(Buffer.from(buffer, byteOffset, length), { columns }));
    const slots = new Map(
      columns.flatMap((name) => {
        const slot = table.slots.get(name);
        return slot && fields.get(name)?.dtype.equals(slot.dtype) ? [[name, slot] as const] : [];
      }),
    );
    return slots.size === fields.size && table.height === height ? { height, slots } : undefined;
  } catch {
    return undefined;
  }
}
