// An agnostic function is typed once, against a frame that stands for the caller's. Each call then fills that in.
import type { CallersColumns, Finished, IsCallers, NullIf, Resolved, SameAs, StoredAs } from "./cells.ts";
import type {
  AnyColumns,
  Carried,
  DroppedIn,
  Flat,
  IsUnknown,
  ListedNames,
  Merged,
  MoreColumns,
  Stored,
  UnknownColumns,
  Without,
} from "./columns.ts";
import type { Computed, NoOptions } from "./expr.ts";
import type { Framed, FrameHost, NoSuchColumn, Option } from "./frame.ts";
import type {
  CallersNative,
  CellsOfSchema,
  ColumnsOfNative,
  FrameOf,
  KindIn,
  LazyOf,
  NativeOf,
  NativeSeries,
  SeriesOf,
  ShapeOf,
} from "./native.ts";
import type { FrameIn } from "./wrappers.ts";

type IsList<Schema> = Schema extends readonly (readonly [string, unknown])[]
  ? false
  : Schema extends readonly unknown[]
    ? true
    : false;

/** The schema of each frame, as far as the options give one. */
type SchemasIn<Options, Schema = Option<Options, "schema", undefined>> =
  IsList<Schema> extends true ? Schema : readonly [Schema];

type SchemaAt<Options, Index> = Index extends keyof SchemasIn<Options>
  ? SchemasIn<Options>[Index]
  : undefined;

/** The first frame inside the function. With a schema, only its names are accepted. */
export type FirstFrame<E, Options, Cells = CellsOfSchema<SchemaAt<Options, "0">>> = FrameIn<
  E,
  "eager",
  CallersNative,
  CallersColumns &
    (string extends keyof Cells
      ? UnknownColumns
      : {
          [Name in keyof Cells]: (Finished<Cells[Name]> & StoredAs<Cells[Name], SameAs<Name>>) | NullIf<Name>;
        })
>;

type LaterFrame<E, Cells> = FrameIn<
  E,
  "eager",
  unknown,
  string extends keyof Cells
    ? UnknownColumns
    : { [Name in keyof Cells]: Finished<Cells[Name]> | null } & CallersExtras
>;

/** A later frame has further columns, whose names are not accepted. */
type CallersExtras = MoreColumns;

type FrameCount<Options> = Option<
  Options,
  "frames",
  SchemasIn<Options> extends { readonly length: infer Count } ? Count : 1
>;

/** The frames after the first, inside a function whose options say how many there are. */
export type LaterFrames<
  E,
  Options,
  Frames extends unknown[] = [],
  Position = [unknown, ...Frames]["length"],
> = Position extends FrameCount<Options> | 16
  ? Frames
  : LaterFrames<
      E,
      Options,
      [...Frames, LaterFrame<E, CellsOfSchema<SchemaAt<Options, `${Position & number}`>>>]
    >;

/** A column of the result, against the caller's columns. One that is carried along keeps its exact type. */
type CallersCell<Cell, Theirs> =
  Cell extends StoredAs<infer Read, SameAs<infer Name>>
    ? Resolved<SameAs<Name>, Theirs> extends infer Own
      ? [Own] extends [Read]
        ? Own
        : Finished<Read> & StoredAs<Read, Own>
      : never
    : Resolved<Cell, Theirs>;

type Listed<Inner, Theirs> = {
  [Name in ListedNames<Inner>]: [Inner[Name & keyof Inner]] extends [SameAs<infer From> | NullIf<infer From>]
    ? NullIf<From> extends Inner[Name & keyof Inner]
      ? Carried<Theirs, From>
      : Stored<CallersCell<Inner[Name & keyof Inner], Theirs>, Theirs>
    : Stored<CallersCell<Inner[Name & keyof Inner], Theirs>, Theirs>;
};

type Unlisted<Inner> = Inner extends { readonly "~more"?: infer More }
  ? unknown extends More
    ? unknown
    : AnyColumns
  : unknown;

/** The columns of the result, given those that the function's body ends with and those of the caller. */
export type Applied<Inner, Theirs> =
  IsCallers<Inner> extends true
    ? IsUnknown<Theirs> extends true
      ? [ListedNames<Inner> | DroppedIn<Inner>] extends [never]
        ? Theirs
        : Listed<Inner, Theirs> & Theirs
      : Merged<Without<Theirs, DroppedIn<Inner>>, Listed<Inner, Theirs>> & Unlisted<Inner>
    : IsUnknown<Inner> extends true
      ? Theirs
      : Listed<Inner, Theirs> & Unlisted<Inner>;

/** Whether the body's frame is "given" like the caller's, or has been made "lazy" or "eager". */
type KindOf<H extends FrameHost, First> = [KindIn<H["native"]>] extends [never]
  ? First extends Framed<infer Own>
    ? [Own["kind"], H["kind"]] extends [H["kind"], Own["kind"]] | [unknown, never]
      ? "given"
      : "eager" | "lazy" extends H["kind"]
        ? "given"
        : H["kind"]
    : "eager"
  : KindIn<H["native"]>;

type InKind<Native, Kind> = Kind extends "lazy"
  ? LazyOf<Native>
  : Kind extends "eager"
    ? FrameOf<Native>
    : Native extends NativeSeries
      ? FrameOf<Native>
      : Native;

type ReturnedFrame<Native, Inner, Kind> =
  Native extends Framed<infer H>
    ? FrameIn<
        H["edition"],
        Kind extends "given" ? H["kind"] : Kind,
        InKind<H["native"], Kind>,
        Applied<Inner, H["columns"]>
      >
    : NativeOf<InKind<Native, Kind>, Flat<Applied<Inner, ColumnsOfNative<Native>>>>;

type IsUnchanged<Inner> =
  IsUnknown<Inner> extends true
    ? true
    : [IsCallers<Inner>, ListedNames<Inner> | DroppedIn<Inner>, Unlisted<Inner>] extends [
          true,
          never,
          infer More,
        ]
      ? unknown extends More
        ? true
        : false
      : false;

type KeepsType<Native, Inner> = unknown extends Native
  ? "same"
  : Native extends Framed | NativeSeries
    ? "other"
    : ShapeOf<Native> extends "library"
      ? string extends keyof ColumnsOfNative<Native>
        ? "same"
        : "other"
      : IsUnchanged<Inner> extends true
        ? Native extends (infer Row)[]
          ? Row extends Required<Row>
            ? "same"
            : "other"
          : "other"
        : "other";

/**
 * The frame that a caller gets. It is a lookup, not a condition, so that for a caller who is generic in the frame it is
 * still assignable to the type parameter.
 */
export type CallersFrame<Native, Inner, Kind> = Kind extends "given"
  ? { same: Native; other: ReturnedFrame<Native, Inner, Kind> }[KeepsType<Native, Inner>]
  : ReturnedFrame<Native, Inner, Kind>;

/** What an agnostic function gives a caller who passed `Native`, where its body returned `Result`. */
export type Returned<Result, Native, First, Deep> =
  Result extends Promise<infer Awaited>
    ? Promise<Returned<Awaited, Native, First, Deep>>
    : Result extends Framed<infer H>
      ? CallersFrame<Native, H["columns"], KindOf<H, First>>
      : Result extends Computed
        ? Native extends NativeSeries | Computed
          ? Native
          : Native extends Framed
            ? Result
            : ShapeOf<Native> extends "library"
              ? SeriesOf<Native>
              : Result extends Computed<infer H>
                ? (H["value"] | null)[]
                : never
        : [Deep, Result] extends [true, readonly unknown[] | { readonly [key: string]: unknown }]
          ? { [Key in keyof Result]: Returned<Result[Key], Native, First, Deep> }
          : [Deep, Extract<Result[keyof Result], Framed | Computed>] extends [false, unknown] | [true, never]
            ? Result
            : { [Key in keyof Result]: Returned<Result[Key], Native, First, Deep> };

/** The arguments of an agnostic function: any native object, where its body takes a frame or a series. */
export type Accepted<Args extends readonly unknown[]> = {
  [Index in keyof Args]: Args[Index] extends Framed | Computed | undefined
    ? object | Extract<Args[Index], undefined>
    : Args[Index];
};

type ColumnsOfArgument<Native> = Native extends Framed<infer H> ? H["columns"] : ColumnsOfNative<Native>;

/** Holds for a frame with these columns, or whose type does not say. */
export type Providing<Native, Needs> = [Needs] extends [never]
  ? unknown
  : object &
      (
        | readonly { readonly [Name in Needs & string]: unknown }[]
        | ([Exclude<Needs, keyof ColumnsOfArgument<Native>>] extends [never]
            ? object
            : NoSuchColumn<Exclude<Needs, keyof ColumnsOfArgument<Native>>>)
      );

/** The names that a function needs from its first frame. */
export type NeedsOf<Options, Cells = CellsOfSchema<SchemaAt<Options, "0">>> = string extends keyof Cells
  ? never
  : keyof Cells;

/**
 * What `agnostic` makes of a function that takes a frame and `Args`, and returns `Result`.
 * @typeParam First - The type of the function's first parameter.
 * @typeParam Needs - The columns that its schema names.
 * @typeParam Deep - Whether it unwraps the frames inside its result.
 */
export type Agnostic<
  Args extends readonly unknown[],
  Result,
  First = Framed<FrameHost<"eager">>,
  Needs = never,
  Deep = false,
> = <Native>(
  first: Native & NoInfer<Providing<Native, Needs>>,
  ...args: Accepted<Args>
) => Returned<Result, Native, First, Deep>;

/** `Agnostic`, from the options. */
export type AgnosticWith<Args extends readonly unknown[], Result, First, Options = NoOptions> = Agnostic<
  Args,
  Result,
  First extends Framed<infer H> ? Framed<FrameHost<H["kind"]>> : First,
  NeedsOf<Options>,
  Options extends { readonly unwrap: "deep" } ? true : false
>;
