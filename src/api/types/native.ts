// Tells native objects apart by their shape, as the backends do at run time.

import type { DType } from "../../types/dtypes.ts";
import type { Computed, ValueOf, Widened } from "./expr.ts";
import type { Framed, Merged, UnknownColumns } from "./frame.ts";
import type { DataFrame, LazyFrame, Series } from "./wrappers.ts";

/** A lazy frame of nodejs-polars, or a relation of a SQL backend. */
export type NativeLazyFrame = { collectSync: unknown } | { readonly anyframe: "lazy" };

/** A series of nodejs-polars, Danfo, Arrow, Flechette or the typedarray engine. */
export type NativeSeries =
  | { valueCounts: unknown }
  | { readonly type: unknown; readonly nullCount: number }
  | { readonly anyframe: "series" };

/** The values of a plain or typed array. */
export type CellsOf<Values> = Values extends ArrayLike<infer Cell> ? Widened<Cell> : unknown;

/** The columns of an object of arrays. */
export type ColumnsOfArrays<Data> = string extends keyof Data
  ? UnknownColumns
  : {
      -readonly [Name in keyof Data]: Data[Name] extends Computed<infer H> ? H["value"] : CellsOf<Data[Name]>;
    };

/** The columns of an array of objects. */
export type ColumnsOfRows<Row> = [Row] extends [never]
  ? UnknownColumns
  : string extends keyof Row
    ? UnknownColumns
    : [keyof Row] extends [never]
      ? UnknownColumns
      : { -readonly [Name in keyof Row]-?: Widened<Row[Name]> };

export type ColumnsOfSchema<Schema> = Schema extends { readonly [name: string]: DType }
  ? { -readonly [Name in keyof Schema]: ValueOf<Schema[Name]> }
  : UnknownColumns;

/** The columns, with those that a schema declares. */
export type Declared<Columns, Schema> = [Schema] extends [undefined]
  ? Columns
  : Merged<Columns, ColumnsOfSchema<Schema>>;

type ColumnsOfNative<Native> = Native extends readonly (infer Row)[]
  ? ColumnsOfRows<Row>
  : Native extends { readonly [name: string]: ArrayLike<unknown> }
    ? ColumnsOfArrays<Native>
    : UnknownColumns;

/** What `fromNative` gives. A value of unknown type is taken for a DataFrame. */
export type Wrapped<Native, Schema = undefined> = unknown extends Native
  ? DataFrame<Native>
  : Native extends Framed | Computed
    ? Native
    : Native extends NativeLazyFrame
      ? LazyFrame<Native>
      : Native extends NativeSeries
        ? Series<Native>
        : DataFrame<Native, Declared<ColumnsOfNative<Native>, Schema>>;

/** What `toNative` gives. */
export type Unwrapped<Value> =
  Value extends Framed<infer H> ? H["native"] : Value extends Computed<infer H> ? H["native"] : Value;

/** The series of a frame's library, where its type tells. */
export type SeriesOf<Native> = Native extends { getColumn(name: string): infer Column }
  ? Column
  : Native extends { readonly anyframe: "frame" | "series" }
    ? { readonly anyframe: "series" }
    : unknown;

/** The eager frame of a lazy frame's or a series' library, where its type tells. */
export type FrameOf<Native> = Native extends { collectSync(): infer Frame } | { toFrame(): infer Frame }
  ? Frame
  : Native extends NativeLazyFrame | NativeSeries
    ? unknown
    : Native;

/** The lazy frame of a frame's library, or the frame itself if the library has none. */
export type LazyOf<Native> = Native extends { lazy(): infer Lazy } ? Lazy : Native;

/** What an agnostic function gives a caller who passed `Native`, where its body returned `Result`. */
type Returned<Result, Native> =
  Result extends Promise<infer Awaited>
    ? Promise<Returned<Awaited, Native>>
    : Result extends Framed
      ? Native extends NativeSeries
        ? FrameOf<Native>
        : Native
      : Result extends Computed
        ? Native extends NativeSeries
          ? Native
          : SeriesOf<Native>
        : Result;

/** The arguments of an agnostic function: any native object, where its body takes a frame or a series. */
type Accepted<Args extends readonly unknown[]> = {
  [Index in keyof Args]: Args[Index] extends Framed | Computed ? object : Args[Index];
};

/** What `agnostic` makes of a function that takes a frame and `Args`, and returns `Result`. */
export type Agnostic<Args extends readonly unknown[], Result> = <Native>(
  first: Native,
  ...args: Accepted<Args>
) => Returned<Result, Native>;
