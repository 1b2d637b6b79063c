// Settles the dtypes that a Parquet footer leaves open, by looking at the values.
import { type BigColumn, bigValues, type Column, type NumberColumn } from "../../column/column.ts";
import { columnToValues } from "../../column/to-values.ts";
import * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";
import { SchemaError } from "../../types/errors.ts";
import { lacksCategories } from "../ipc/read.ts";
import { fitsInt64 } from "./int96.ts";
import { elementOf, type Node } from "./schema.ts";

/** The values of a leaf in each row group, those of its dictionary first. */
type Pools = (leaf: Node) => AsyncIterable<Column>;

/** An ordered categorical keeps its categories, in their order, in its dictionary pages only. */
async function storedEnum(leaf: Node, pools: Pools): Promise<DType> {
  const categories = new Set<string>();
  for await (const pool of pools({ ...leaf, dtype: dt.String }))
    for (const category of columnToValues(pool, "bigint")) categories.add(category as string);
  return dt.Enum(categories);
}

/** Nanoseconds reach only from 1677 to 2262, and warehouses often write 9999-12-31 for "no end". */
async function int96Unit(leaf: Node, pools: Pools): Promise<"us" | "ns"> {
  let [isFar, isFine] = [false, false];
  for await (const pool of pools(leaf)) {
    for (const nanos of bigValues(pool as NumberColumn | BigColumn)) {
      isFar ||= !fitsInt64(nanos);
      isFine ||= nanos % 1000n !== 0n;
    }
  }
  if (!isFar || !isFine) return isFar ? "us" : "ns";
  throw new SchemaError(
    'its timestamps have both nanoseconds and years beyond 1677 to 2262; declare it Datetime("us") in schemaOverrides to drop the nanoseconds',
  );
}

const leafTypes = (dtype: DType): DType[] =>
  "inner" in dtype
    ? leafTypes(dtype.inner)
    : dtype.kind === "Struct"
      ? dtype.fields.flatMap((field) => leafTypes(field.dtype))
      : [dtype];

/** The leaf's dtype. `declared` is the caller's for the column, in which this leaf is number `index`. */
export async function settledType(
  leaf: Node,
  pools: Pools,
  declared: DType | undefined,
  index: number,
): Promise<DType> {
  const { dtype } = leaf;
  if (lacksCategories(dtype)) return storedEnum(leaf, pools);
  if (elementOf(leaf).type !== "INT96" || dtype.kind !== "Datetime") return dtype;
  const wanted = declared && leafTypes(declared)[index];
  const isCoarse = wanted?.kind === "Datetime" && wanted.timeUnit !== "ns";
  return dt.Datetime(isCoarse ? wanted.timeUnit : await int96Unit(leaf, pools), dtype.timeZone);
}
