/**
 * The built-in engine: the reference for every answer, and what other backends borrow.
 * @module anyframe/backends/typedarray
 */
import {
  engineBackend,
  type TypedArrayFrame,
  type TypedArraySeries,
} from "../../backends/typedarray/backend.ts";
import type { Backend } from "../backend/contract.ts";
import type { Table } from "../column/table.ts";
import { allFamilies } from "./full/families.ts";

export { buffersOf } from "../../backends/typedarray/transfer.ts";
export type { TypedArrayFrame, TypedArraySeries };

/** The backend for anyframe's own columns. It needs no library. */
export function typedarrayBackend(): Backend<TypedArrayFrame | TypedArraySeries, Table> {
  return engineBackend(allFamilies);
}
