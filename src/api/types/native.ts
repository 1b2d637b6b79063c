// Tells native objects apart by their shape, as the backends do at run time.

import type { DType } from "../../types/dtypes.ts";
import type { CellOf, Finished, NullsIn, Plain, Present, StoredAs } from "./cells.ts";
import type { AnyColumns, Flat, IsUnknown, Marker, Merged, UnknownColumns } from "./columns.ts";
import type { CellOfType, Computed } from "./expr.ts";
import type { Framed, Seen } from "./frame.ts";
import type { ColumnsOfLibrary, UntypedFrame } from "./libraries.ts";
import type { FrameIn, SeriesIn } from "./wrappers.ts";

/** A lazy frame of nodejs-polars, or a relation of a SQL backend. */
export type NativeLazyFrame = { collectSync: unknown } | { readonly anyframe: "lazy" };

/** A series of nodejs-polars, Danfo, Arrow, Flechette or the typedarray engine. */
export type NativeSeries =
  | { valueCounts: unknown }
  | { readonly type: unknown; readonly nullCount: number }
  | { readonly anyframe: "series" };

/** What pg, PGlite or DuckDB's Node client gives for a query. */
type QueryResult =
  | { readonly rows: unknown; readonly fields: readonly { readonly dataTypeID: number }[] }
  | { columnNames(): string[]; columnTypes(): unknown };

type RowSource<Row = unknown> = readonly Row[] | ReadonlySet<Row> | (Iterable<Row> & { next: unknown });

/** A key that is missing or undefined reads as null. */
type OrNull<Value> = undefined extends Value ? Exclude<Value, undefined> | null : Value;

/** The type of a column that is copied from an array. */
export type CellsOf<Values> = Values extends ArrayLike<infer Cell> ? OrNull<Cell> : unknown;

/** The columns of an object of arrays or Series that are copied. */
export type ColumnsOfArrays<Data> = string extends keyof Data
  ? UnknownColumns
  : Flat<{
      -readonly [Name in keyof Data]: Data[Name] extends Computed<infer H>
        ? H["value"] | null
        : CellsOf<Data[Name]>;
    }>;

/** A typed array stays one for as long as nothing is computed from it. */
type ColumnOfArray<Values> = Values extends ArrayBufferView
  ? CellsOf<Values> & StoredAs<CellsOf<Values>, Values>
  : CellsOf<Values>;

type KeysOfAny<Row> = Row extends unknown ? keyof Row : never;
type ValueInAny<Row, Name> = Row extends unknown
  ? Name extends keyof Row
    ? OrNull<Row[Name]>
    : null
  : never;

/** Only a class with private members tells its methods from columns that hold functions. */
type MethodsOf<Row> = { [Name in keyof Row]: Row[Name] } extends Row
  ? never
  : { [Name in keyof Row]: Row[Name] extends (...args: never) => unknown ? Name : never }[keyof Row];

/** The columns of an array of objects. Every row that comes out has every key, even if the rows are a union. */
export type ColumnsOfRows<Row> = [Row] extends [never]
  ? UnknownColumns
  : [Row] extends [ReadonlyMap<unknown, unknown>]
    ? AnyColumns
    : string extends keyof Row
      ? UnknownColumns
      : [KeysOfAny<Row>] extends [never]
        ? UnknownColumns
        : Flat<{ [Name in Exclude<KeysOfAny<Row>, MethodsOf<Row>>]: ValueInAny<Row, Name> }>;

type IsColumns<Native> = [keyof Native] extends [never]
  ? false
  : unknown extends Native[keyof Native]
    ? false
    : [Native[keyof Native]] extends [readonly unknown[] | ArrayBufferView]
      ? true
      : false;

/** Which of the shapes of plain data a native type has, if any. */
export type ShapeOf<Native> = Native extends RowSource | QueryResult
  ? "rows"
  : IsColumns<Native> extends true
    ? "columns"
    : "library";

export type ColumnsOfNative<Native> =
  Native extends RowSource<infer Row>
    ? ColumnsOfRows<Row>
    : Native extends QueryResult
      ? AnyColumns
      : IsColumns<Native> extends true
        ? string extends keyof Native
          ? UnknownColumns
          : Flat<{ -readonly [Name in keyof Native]: ColumnOfArray<Native[Name]> }>
        : ColumnsOfLibrary<Native>;

/** The cell type of each dtype of a schema. */
export type CellsOfSchema<Schema> = Schema extends { readonly [name: string]: DType }
  ? { -readonly [Name in keyof Schema]: CellOfType<Schema[Name]> }
  : UnknownColumns;

/** A declared column. Plain data gets its own cells back for as long as nothing is computed from them. */
type Redeclared<Read, Own, Cells = Present<CellOf<Own>>> = unknown extends Own
  ? Finished<Read> | null
  :
      | ([Cells] extends [Read]
          ? Cells
          : [Read] extends [Cells]
            ? Read
            : Finished<Read> & StoredAs<Read, Cells>)
      | NullsIn<CellOf<Own>>;

/** The columns, with those that a schema declares. */
export type Declared<Columns, Schema, Cells = CellsOfSchema<Schema>> = [Schema] extends [undefined]
  ? Columns
  : IsUnknown<Columns> extends true
    ? Columns
    : Flat<
        Merged<
          Columns,
          {
            [Name in keyof Cells]: Redeclared<
              Cells[Name],
              Name extends keyof Columns ? Columns[Name] : unknown
            >;
          }
        >
      >;

/** The same for values that are copied, which are then only what their dtypes say. */
export type Converted<Columns, Schema, Cells = CellsOfSchema<Schema>> = [Schema] extends [undefined]
  ? Columns
  : IsUnknown<Columns> extends true
    ? Columns
    : Flat<
        Merged<
          Columns,
          {
            [Name in keyof Cells]:
              | Plain<Cells[Name]>
              | NullsIn<CellOf<Name extends keyof Columns ? Columns[Name] : unknown>>;
          }
        >
      >;

/** What `fromNative` gives. A value of unknown type is taken for a DataFrame. */
export type Wrapped<E, Native, Schema = undefined> = unknown extends Native
  ? FrameIn<E, "eager", Native, UnknownColumns>
  : Native extends Framed<infer H>
    ? FrameIn<E & H["edition"], H["kind"], H["native"], H["columns"]>
    : Native extends Computed<infer H>
      ? SeriesIn<E & H["edition"], H["native"], H["value"]>
      : Native extends NativeSeries
        ? SeriesIn<E, Native>
        : FrameIn<
            E,
            Native extends NativeLazyFrame ? "lazy" : "eager",
            Native,
            Declared<ColumnsOfNative<Native>, Schema>
          >;

/** Holds for a type that can be worked out. One that waits for a type parameter goes on to the next overload. */
export type IfConcrete<Type> = Type extends infer _ ? unknown : never;

type CellOut<Value> =
  Value extends StoredAs<infer Read, infer Stored>
    ? Stored extends ArrayBufferView
      ? Read
      : Finished<Read> | Stored
    : Finished<Value>;
type ArrayOut<Value> = [Value] extends [StoredAs<number | bigint, infer Stored extends ArrayBufferView>]
  ? Stored
  : CellOut<Value>[];

type HasMarkers<Known> = string extends keyof Known
  ? true
  : [Extract<Known[keyof Known], StoredAs<unknown, unknown>>] extends [never]
    ? false
    : true;

/** Plain rows with these columns. */
export type RowsOf<Columns, Known = Columns> =
  HasMarkers<Known> extends true
    ? Flat<{ [Name in keyof Known as Exclude<Name, Marker>]: CellOut<Known[Name]> }>[]
    : Flat<Columns>[];

/** The native object of a frame that came from `Native` and now has these columns. */
export type NativeOf<Native, Columns, Known = Columns> = unknown extends Native
  ? Native
  : ShapeOf<Native> extends "rows"
    ? [IsUnknown<Known>, Native] extends [true, readonly unknown[]]
      ? Native
      : RowsOf<Columns, Known>
    : IsUnknown<Known> extends true
      ? Native
      : ShapeOf<Native> extends "columns"
        ? Flat<{ [Name in keyof Known as Exclude<Name, Marker>]: ArrayOut<Known[Name]> }>
        : [Known, ColumnsOfNative<Native>] extends [ColumnsOfNative<Native>, Known]
          ? Native
          : UntypedFrame<Native>;

/** A frame whose native type is known well enough for `NativeOf`. */
export type Unwrapping<Native, Columns, Known> = { readonly "~frame": { readonly native: Native } } & Seen<
  Columns,
  Known
> &
  NoInfer<IfConcrete<ShapeOf<Native>>>;

/** What `toNative` gives. */
export type Unwrapped<Value> =
  Value extends Framed<infer H>
    ? NativeOf<H["native"], H["columns"]>
    : Value extends Computed<infer H>
      ? H["native"]
      : Value;

/** Says whether the frame inside an agnostic function is as the caller gave it, or has been made "lazy" or "eager". */
export interface CallersKind<Kind> {
  readonly "~kind": Kind;
}

/** The native type inside an agnostic function. Like `unknown`, it takes every value. */
export type CallersNative<Kind = "given"> = CallersKind<Kind> | NonNullable<unknown> | null | undefined;

export type KindIn<Native> = Native extends CallersKind<infer Kind> ? Kind : never;

/** The series of a frame's library, where its type tells. */
export type SeriesOf<Native> = Native extends { getColumn(name: string): infer Column }
  ? Column
  : Native extends { readonly anyframe: "frame" | "series" }
    ? { readonly anyframe: "series" }
    : unknown;

type EagerOf<Native> = Native extends { collectSync(): infer Frame } | { toFrame(): infer Frame }
  ? Frame
  : Native extends NativeLazyFrame | NativeSeries
    ? unknown
    : Native;

/** The eager frame of a lazy frame's or a series' library, where its type tells. */
export type FrameOf<Native> = [KindIn<Native>] extends [never]
  ? EagerOf<Native>
  : 0 extends 1 & Native
    ? unknown
    : CallersNative<"eager">;

type LazierOf<Native> = Native extends { lazy(): infer Lazy } ? Lazy : Native;

/** The lazy frame of a frame's library, or the frame itself if the library has none. */
export type LazyOf<Native> = [KindIn<Native>] extends [never]
  ? LazierOf<Native>
  : 0 extends 1 & Native
    ? unknown
    : CallersNative<"lazy">;
