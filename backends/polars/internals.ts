// Everything that reaches below the public API of nodejs-polars. Its public Expr and Series objects take about a
// millisecond each to make, and a column hides any member of its frame that has the same name.
import { type NativeKind, UnsupportedError } from "../../src/backend/index.ts";
import { callPolars } from "./failures.ts";

/** The members of the nodejs-polars module that the backend uses. */
export interface PolarsLibrary {
  col(name: string): unknown;
  DataFrame(): unknown;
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
  withRowIndex(name: string, offset: number): RawLazy;
  filter(predicate: RawExpr): RawLazy;
  slice(offset: number, length: number): RawLazy;
  unique(subset: readonly string[], keep: string, maintainOrder: boolean): RawLazy;
  groupby(keys: RawExpr[], maintainOrder: boolean): RawGroups;
  sortByExprs(
    keys: RawExpr[],
    descending: boolean | boolean[],
    nullsLast: boolean | boolean[],
    stable: true,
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
function columnsOf(frame: unknown): unknown[] {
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

interface ExprClass {
  deserialize(json: Uint8Array, format: "json"): RawExpr;
}

/** One loaded copy of the library. */
export class Polars {
  private readonly library: PolarsLibrary;
  private readonly exprClass: ExprClass | undefined;
  private readonly frameClass: new (
    columns: RawSeries[],
  ) => RawFrame;
  private readonly lazyClass: unknown;
  private readonly seriesClass: unknown;
  private readonly known = new Map<string, boolean>();
  private sortsPerKey: boolean | undefined;

  constructor(library: PolarsLibrary) {
    this.library = library;
    this.exprClass = (library.col("") as { _expr?: { constructor: ExprClass } })._expr?.constructor;
    this.frameClass = (library.DataFrame() as { _df: { constructor: never } })._df.constructor;
    const lazy = this.frame([]).lazy();
    this.lazyClass = lazy.constructor;
    this.seriesClass = collect(lazy.withRowIndex("index", 0)).column("index").constructor;
  }

  /** Loads a serialized expression. A node that this version lacks, or too deep a tree, is refused. */
  expr(json: string): RawExpr {
    try {
      return (this.exprClass as ExprClass).deserialize(Buffer.from(json), "json");
    } catch (cause) {
      const tooDeep = String(cause).includes("recursion limit");
      const reason = tooDeep ? "is nested too deeply for" : "cannot be loaded by this version of";
      throw new UnsupportedError(`the expression ${reason} nodejs-polars`, { cause });
    }
  }

  /** Whether this version can load a node, for those that versions spell differently. */
  knows(json: string): boolean {
    if (!this.known.has(json)) {
      try {
        this.known.set(json, Boolean(this.expr(json)));
      } catch {
        this.known.set(json, false);
      }
    }
    return this.known.get(json) as boolean;
  }

  frame(columns: RawSeries[]): RawFrame {
    return new this.frameClass(columns);
  }

  /** A frame of its own that shares the data, so that later changes to the caller's object do not reach it. */
  unwrapFrame(native: unknown): RawFrame {
    const { _df } = native as { _df: RawFrame };
    if (!kindOf(_df)) return this.own(_df, this.frameClass).clone();
    return this.frame(columnsOf(native).map((series) => this.unwrapSeries(series)));
  }

  unwrapSeries(native: unknown): RawSeries {
    const { _s } = native as { _s: RawSeries };
    return this.own(_s, this.seriesClass);
  }

  unwrapLazy(native: unknown): RawLazy {
    return this.own((native as { _ldf: RawLazy })._ldf, this.lazyClass);
  }

  /** Handing one build's object to another could crash the process. */
  private own<Raw extends object>(raw: Raw, ownClass: unknown): Raw {
    if (raw.constructor === ownClass) return raw;
    throw new UnsupportedError(
      "the object comes from another copy of nodejs-polars than the backend has; pass yours in with af.registerBackend(polarsBackend(pl))",
    );
  }

  wrapLazy(lazy: RawLazy): unknown {
    return (this.library.LazyDataFrame as (lazy: RawLazy) => unknown)(lazy);
  }

  wrap(frame: RawFrame, kind: NativeKind): unknown {
    const lazy = this.wrapLazy(frame.lazy()) as { collectSync(): unknown };
    if (kind === "lazy") return lazy;
    return kind === "frame" ? lazy.collectSync() : columnsOf(lazy.collectSync())[0];
  }

  readIpc(bytes: Uint8Array): RawFrame {
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    return this.unwrapFrame(callPolars(() => this.library.readIPCStream(buffer as never)));
  }

  concat(inputs: readonly RawLazy[], how: "vertical" | "horizontal" | "diagonal", parallel = true): RawLazy {
    const frames = inputs.map((input) => this.wrapLazy(input));
    return this.unwrapLazy(
      callPolars(() => this.library.concat(frames as never, { how, parallel, rechunk: false } as never)),
    );
  }

  /** A stable sort, with one direction for all keys. */
  sort(lazy: RawLazy, keys: RawExpr[], descending = false, nullsLast = false): RawLazy {
    const perKey = (setting: boolean) => keys.map(() => setting);
    if (this.sortsPerKey !== false) {
      try {
        return lazy.sortByExprs(keys, perKey(descending), perKey(nullsLast), true, true);
      } catch {
        this.sortsPerKey = false;
      }
    }
    return lazy.sortByExprs(keys, descending, nullsLast, true, true);
  }
}
