// Objects of two copies of apache-arrow do not work together, so a result is made by the copy that made the input.
import { loadLibrary, UnsupportedError } from "../../src/backend/index.ts";
import { baseClassOf } from "../arrow-format/classes.ts";
import type { ArrowTable, Data, DataType, Field, Vector, VectorClass } from "./native.ts";

/** One copy of the library. Its classes of types are looked up by name. */
export interface Copy {
  readonly DataType: abstract new () => DataType;
  readonly Data: new (
    type: DataType,
    offset: number,
    length: number,
    nullCount: number,
    buffers: unknown[],
    children: readonly Data[],
    dictionary?: Vector,
    variadicBuffers?: readonly Uint8Array[],
  ) => Data;
  readonly Vector: VectorClass;
  readonly Field: new (
    name: string,
    type: DataType,
    nullable: boolean,
    metadata: Map<string, string>,
  ) => Field;
  readonly Schema: new (fields: readonly Field[], metadata: Map<string, string>) => object;
  readonly RecordBatch: new (schema: object, data: Data) => object;
  readonly Table: new (schema: object, batches: readonly object[]) => ArrowTable;
}

function load(esm: boolean): Copy {
  return loadLibrary("apache-arrow", "arrow", esm);
}

function tryLoad(esm: boolean): Copy | undefined {
  try {
    return load(esm);
  } catch (error) {
    if (error instanceof UnsupportedError) return undefined;
    throw error;
  }
}

/** Whoever imports anyframe most likely imports apache-arrow too, and does not require it. */
export function defaultCopy(library: Copy | undefined): Copy {
  return library ?? tryLoad(true) ?? load(false);
}

const modules = new WeakMap<object, Copy | undefined>();

/** The module that an object came from, if that is the registered one or can be loaded. */
export function moduleOf(like: ArrowTable | Vector, library: Copy | undefined): Copy | undefined {
  const matching = (copy: Copy | undefined) =>
    copy &&
    [copy.Table, copy.Vector].some(({ prototype }) => Object.prototype.isPrototypeOf.call(prototype, like))
      ? copy
      : undefined;
  if (matching(library)) return library;
  if (!modules.has(like.constructor))
    modules.set(like.constructor, matching(tryLoad(true)) ?? matching(tryLoad(false)));
  return modules.get(like.constructor);
}

/** The classes that an object itself leads to, if they are enough to build a frame, or a series of flat values. */
export function classesOf(like: ArrowTable | Vector, needsTable: boolean): Copy | undefined {
  const table =
    "schema" in like && like.batches.length > 0 && like.schema.fields.length > 0 ? like : undefined;
  if (!table && (needsTable || "schema" in like)) return undefined;
  const vector = table?.getChildAt(0) ?? (like as Vector);
  const classes: Partial<Record<keyof Copy, unknown>> = {
    DataType: baseClassOf(vector.type),
    Data: vector.data[0].constructor,
    Vector: baseClassOf(vector),
    Field: table?.schema.fields[0].constructor,
    Schema: table?.schema.constructor,
    RecordBatch: table && baseClassOf(table.batches[0]),
    Table: table?.constructor,
  };
  return classes as Copy;
}
