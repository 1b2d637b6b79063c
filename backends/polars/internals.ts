// The native handles below the public API of nodejs-polars. The backend uses them because a public Expr or Series
// takes about a millisecond to make, and because a column hides any member of its frame that has the same name.
import type { NativeKind } from "../../src/backend/index.ts";
import { callPolars } from "./failures.ts";

/** The members of the nodejs-polars module that the backend uses. */
export interface PolarsLibrary {
  readonly version?: unknown;
  col(name: string): unknown;
  DataFrame(data?: never): unknown;
  /** Callable with a native handle, although its declared type does not say so. */
  readonly LazyDataFrame: object;
  concat(frames: never, options: never): unknown;
  readIPCStream(bytes: never): unknown;
}

export interface RawExpr {
  readonly serialize: unknown;
}

export interface RawSeries {
  clone(): RawSeries;
  rename(name: string): void;
  nullCount(): number;
  toTypedArray(): unknown;
}

export interface RawFrame {
  readonly height: number;
  readonly columns: string[];
  clone(): RawFrame;
  nChunks(): number;
  rechunk(): RawFrame;
  column(name: string): RawSeries;
  head(length: number): RawFrame;
  hstack(columns: RawSeries[]): RawFrame;
  takeWithSeries(rows: RawSeries): RawFrame;
  selectAtIdx(index: number): RawSeries;
  lazy(): RawLazy;
  writeIpcStream(sink: { write(chunk: Uint8Array): void }, compression: "uncompressed"): void;
}

export interface RawGroups {
  agg(outputs: RawExpr[]): RawLazy;
}

export interface RawLazy {
  readonly columns: string[];
  collectSync(engine: "auto"): RawFrame;
  serialize(format: "json"): Uint8Array;
  select(outputs: RawExpr[]): RawLazy;
  withColumns(outputs: RawExpr[]): RawLazy;
  withRowIndex?(name: string, offset: number): RawLazy;
  withRowCount?(name: string, offset: number): RawLazy;
  filter(predicate: RawExpr): RawLazy;
  slice(offset: number, length: number): RawLazy;
  unique(subset: readonly string[], keep: string, maintainOrder: boolean): RawLazy;
  unique(maintainOrder: boolean, subset: readonly string[], keep: string): RawLazy;
  groupby(keys: RawExpr[], maintainOrder: boolean): RawGroups;
  sortByExprs(
    keys: RawExpr[],
    descending: boolean | boolean[],
    nullsLast: boolean | boolean[],
    stable: boolean,
    parallel: true,
  ): RawLazy;
  explode(columns: RawExpr[]): RawLazy;
  unpivot(index: string[], on: string[], variableName: string, valueName: string): RawLazy;
  groupbyRolling(index: RawExpr, period: string, offset: string, closed: string, keys: RawExpr[]): RawGroups;
  groupbyDynamic(
    index: RawExpr,
    every: string,
    period: string,
    offset: string,
    label: string,
    includeBoundaries: boolean,
    closed: string,
    keys: RawExpr[],
    startBy: string,
  ): RawGroups;
  joinAsof(
    right: RawLazy,
    leftOn: RawExpr,
    rightOn: RawExpr,
    leftKeys: string[] | undefined,
    rightKeys: string[] | undefined,
    allowParallel: true,
    forceParallel: false,
    suffix: string,
    strategy: string,
    tolerance: undefined,
    toleranceText: undefined,
    checkSortedness: false,
  ): RawLazy;
  join(
    right: RawLazy,
    leftKeys: RawExpr[],
    rightKeys: RawExpr[],
    allowParallel: true,
    forceParallel: false,
    how: string,
    suffix: string,
    coalesce: boolean,
  ): RawLazy;
}

/** The longest slice, since Polars counts rows in 32 bits. */
export const ALL_ROWS = 2 ** 32 - 1;

/** Tells the library's objects by symbols, which no column can hide. */
export function kindOf(value: unknown): NativeKind | undefined {
  const tag = (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag];
  if (tag === "DataFrame") return Symbol.for("Jupyter.display") in (value as object) ? "frame" : undefined;
  if (tag === "LazyDataFrame") return "_ldf" in (value as object) ? "lazy" : undefined;
  return typeof tag === "function" && "_s" in (value as object) ? "series" : undefined;
}

/** A frame's own properties are its Series. Even its iterator goes through members that a column can hide. */
export function columnsOf(frame: unknown): unknown[] {
  return Reflect.ownKeys(frame as object).map((name) => Object.getOwnPropertyDescriptor(frame, name)?.value);
}

export function collect(lazy: RawLazy): RawFrame {
  // Under `collect()` a Rust panic aborts the process; here it throws.
  return callPolars(() => lazy.collectSync("auto"));
}

/** Each column's dtype as Polars serializes it. Its `dtypes` loses units, and panics on an Enum. */
export function serializedSchema(frame: RawFrame): Readonly<Record<string, unknown>> {
  const plan = new TextDecoder().decode(frame.head(0).lazy().serialize("json"));
  return JSON.parse(plan).DataFrameScan.schema.fields;
}

export function writeIpc(frame: RawFrame): Uint8Array {
  const chunks: Uint8Array[] = [];
  callPolars(() => frame.writeIpcStream({ write: (chunk) => chunks.push(chunk) }, "uncompressed"));
  // A copy of its own is aligned, which a pooled Buffer need not be.
  const bytes = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}
