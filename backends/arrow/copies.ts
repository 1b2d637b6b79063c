// Objects of two copies of apache-arrow do not work together, so a result is made by the copy that made the input.
import { importedModule, loadedModules, loadLibrary } from "../../src/backend/index.ts";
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

type Native = ArrowTable | Vector;

/**
 * The copy of apache-arrow to use when there is no input to follow. A program that imports anyframe most likely imports
 * apache-arrow too, so the ESM build is preferred, and `require` is the fallback.
 */
export function defaultCopy(library: Copy | undefined): Copy {
  return library ?? importedModule("apache-arrow") ?? loadLibrary("apache-arrow", "arrow");
}

/** `instanceof` cannot be used here, because apache-arrow makes it true across copies of the library. */
export function isMadeBy(made: object, Class: { readonly prototype: object } | undefined): boolean {
  return Class !== undefined && Object.prototype.isPrototypeOf.call(Class.prototype, made);
}

function owns(copy: Copy | undefined, like: Native): boolean {
  return isMadeBy(like, "schema" in like ? copy?.Table : copy?.Vector);
}

/**
 * Loading a copy that the program has not loaded takes hundreds of milliseconds, and it could not be the right one.
 * So CommonJS copies are taken from Node's cache, which also finds one that is nested in another package. ESM has no
 * such cache, so one small file of the installed copy is tried first.
 */
function findModule(like: Native): Copy | undefined {
  const required = loadedModules(/[\\/]Arrow\.\w+\.js$/) as Copy[];
  const found = required.find((copy) => owns(copy, like));
  if (found) return found;
  const isInstalledCopy =
    "schema" in like
      ? isMadeBy(like.schema, importedModule<Copy>("apache-arrow/schema")?.Schema)
      : isMadeBy(like.type, importedModule<Copy>("apache-arrow/type")?.DataType);
  const imported = isInstalledCopy ? importedModule<Copy>("apache-arrow") : undefined;
  return owns(imported, like) ? imported : undefined;
}

const modules = new WeakMap<object, Copy | undefined>();

/** The module that an object came from, if that is the registered one or can be found. */
export function moduleOf(like: Native, library: Copy | undefined): Copy | undefined {
  if (owns(library, like)) return library;
  if (!modules.has(like.constructor)) modules.set(like.constructor, findModule(like));
  return modules.get(like.constructor);
}

interface Batch {
  readonly schema: ArrowTable["schema"];
  readonly data: Data;
  getChildAt(index: number): Vector;
}

/**
 * Finds the library's classes from a table. It builds a small sample with a batch, a field and a vector, because the
 * given table may have none of these.
 */
function classesOfTable(like: ArrowTable): Partial<Record<keyof Copy, unknown>> {
  const Table = baseClassOf(like) as new (columns: object) => ArrowTable;
  const [empty] = new Table({}).batches;
  const RecordBatch = baseClassOf(empty) as new (columns: Record<string, Data>) => Batch;
  const sample = new RecordBatch({ column: empty.data });
  return {
    ...classesOfVector(sample.getChildAt(0)),
    Field: sample.schema.fields[0].constructor,
    Schema: sample.schema.constructor,
    RecordBatch,
    Table,
  };
}

function classesOfVector(like: Vector): Partial<Record<keyof Copy, unknown>> {
  return { DataType: baseClassOf(like.type), Data: like.data[0].constructor, Vector: baseClassOf(like) };
}

/**
 * The library's classes, found from an instance when the module is not available. A vector gives only enough of them to
 * build a series that is not nested.
 */
export function classesOf(like: Native, needsTable: boolean): Copy | undefined {
  if ("schema" in like) return classesOfTable(like) as Copy;
  return needsTable ? undefined : (classesOfVector(like) as Copy);
}
