// One loaded copy of nodejs-polars, worked through its native handles.
import { type NativeKind, UnsupportedError } from "../../src/backend/index.ts";
import { col, type Expr, int } from "./expr.ts";
import { callPolars } from "./failures.ts";
import {
  collect,
  columnsOf,
  kindOf,
  type PolarsLibrary,
  type RawExpr,
  type RawFrame,
  type RawLazy,
  type RawSeries,
} from "./internals.ts";
import { type Dialect, findDialect, serialize } from "./serialize.ts";

interface ExprClass {
  deserialize(json: Uint8Array, format: "json"): RawExpr;
}

type FrameClass = new (columns: RawSeries[]) => RawFrame;

function succeeds(attempt: () => unknown): boolean {
  try {
    attempt();
    return true;
  } catch {
    return false;
  }
}

/** Get one from `probe`, which checks that the library has all that this uses. */
export class Polars {
  private readonly library: PolarsLibrary;
  private readonly exprClass: ExprClass;
  private readonly frameClass: FrameClass;
  private readonly dialect: Dialect;
  /** Whether `sortByExprs` takes an array of directions, and not one for all keys. */
  private readonly sortsPerKey: boolean;
  /** Whether `unique` takes the subset before `maintainOrder`. */
  private readonly takesSubsetFirst: boolean;
  /** Whether `unique` can drop every row whose key is repeated. */
  readonly keepsNone: boolean;
  /** Whether an `over` may stand inside an aggregation or another `over`, as it may from 0.24. */
  readonly nestsWindows: boolean;

  constructor(library: PolarsLibrary) {
    this.library = library;
    this.exprClass = (library.col("") as { _expr: { constructor: ExprClass } })._expr.constructor;
    this.frameClass = (library.DataFrame() as { _df: { constructor: FrameClass } })._df.constructor;
    this.dialect = findDialect((json) => succeeds(() => this.deserialize(json)));
    const lazy = this.constants([int(0).alias("x")]).lazy();
    const x = col("x");
    this.sortsPerKey = succeeds(() => lazy.sortByExprs([this.expr(x)], [false], [false], true, true));
    this.takesSubsetFirst = succeeds(() => lazy.unique(["x"], "first", true));
    this.keepsNone = succeeds(() => this.unique(lazy, ["x"], "none", true));
    const inGroups = this.expr(x.agg("Sum").over([x]).alias("sums"));
    this.nestsWindows = succeeds(() => collect(lazy.groupby([this.expr(x)], true).agg([inGroups])));
  }

  private deserialize(json: string): RawExpr {
    return this.exprClass.deserialize(Buffer.from(json), "json");
  }

  /** Hands an expression to Polars. A node that this version lacks, or too deep a tree, is refused. */
  expr(expr: Expr): RawExpr {
    const json = serialize(expr, this.dialect);
    try {
      return this.deserialize(json);
    } catch (cause) {
      const tooDeep = String(cause).includes("recursion limit");
      const reason = tooDeep ? "is nested too deeply for" : "cannot be loaded by this version of";
      throw new UnsupportedError(`the expression ${reason} nodejs-polars`, { cause });
    }
  }

  frame(columns: RawSeries[]): RawFrame {
    return new this.frameClass(columns);
  }

  /** Picks and renames columns without running a query. */
  pick(frame: RawFrame, columns: readonly { readonly name: string; readonly from: string }[]): RawFrame {
    const picked = columns.map(({ name, from }) => {
      const series = frame.column(from);
      series.rename(name);
      return series;
    });
    return this.frame(picked);
  }

  /** The expressions computed on no input, as a frame. */
  constants(exprs: readonly Expr[]): RawFrame {
    const outputs = exprs.map((expr) => this.expr(expr));
    return collect(this.frame([]).lazy().select(outputs));
  }

  /** A frame of its own that shares the data, so that later changes to the caller's object do not reach it. */
  unwrapFrame(native: unknown): RawFrame {
    const { _df } = native as { _df: RawFrame };
    // With a column named "_df", that property is the column and not the handle.
    if (!kindOf(_df)) return _df.clone();
    return this.frame(columnsOf(native).map((series) => this.unwrapSeries(series)));
  }

  unwrapSeries(native: unknown): RawSeries {
    return (native as { _s: RawSeries })._s;
  }

  unwrapLazy(native: unknown): RawLazy {
    return (native as { _ldf: RawLazy })._ldf;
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

  /** Puts a UInt32 column of row numbers first. Early releases of 0.23 call the method `withRowCount`. */
  withRowIndex(lazy: RawLazy, name: string): RawLazy {
    const method = (lazy.withRowIndex ?? lazy.withRowCount) as NonNullable<RawLazy["withRowIndex"]>;
    return method.call(lazy, name, 0);
  }

  /** A sort with one direction for all keys. */
  sort(lazy: RawLazy, keys: RawExpr[], descending = false, nullsLast = false, stable = true): RawLazy {
    const direction = (setting: boolean) => (this.sortsPerKey ? keys.map(() => setting) : setting);
    return lazy.sortByExprs(keys, direction(descending), direction(nullsLast), stable, true);
  }

  unique(lazy: RawLazy, subset: readonly string[], keep: string, maintainOrder: boolean): RawLazy {
    return this.takesSubsetFirst
      ? lazy.unique(subset, keep, maintainOrder)
      : lazy.unique(maintainOrder, subset, keep);
  }
}
