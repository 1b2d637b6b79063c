// An agnostic function is typed once, against a frame that stands for the caller's. Each call then fills that in.
import type { DType } from "../../types/dtypes.ts";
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

/** A frame after the first. With a schema, only its names are accepted, though the frame may have more columns. */
export type LaterFrame<E, Options, Index, Cells = CellsOfSchema<SchemaAt<Options, Index>>> = FrameIn<
  E,
  "eager",
  unknown,
  string extends keyof Cells
    ? UnknownColumns
    : { [Name in keyof Cells]: Finished<Cells[Name]> | null } & MoreColumns
>;

export type OneSchema = Readonly<Record<string, DType>> | undefined;

/** Options that make as many arguments frames as there are `Schemas`. */
export type WithFrames<Schemas extends unknown[]> =
  | { readonly frames: Schemas["length"] }
  | { readonly frames?: undefined; readonly schema: Readonly<Schemas> };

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
export type CallersFrame<Native, Known, Inner, Kind> = Kind extends "given"
  ? { same: Native; other: ReturnedFrame<Native, Inner, Kind> }[unknown extends Known
      ? "same"
      : KeepsType<Native, Inner>]
  : ReturnedFrame<Native, Inner, Kind>;

/** An interface may describe a class, which is not looked into. It counts only if one of its members is a frame. */
type MayHoldFrames<Value> = Value extends readonly unknown[] | { readonly [key: string]: unknown }
  ? true
  : [Extract<Value[keyof Value], Framed | Computed | readonly Framed[]>] extends [never]
    ? false
    : true;

/** What an agnostic function gives a caller who passed `Native`, where its body returned `Result`. */
export type Returned<Result, Native, Known, First, Deep> =
  Result extends Promise<infer Awaited>
    ? Promise<Returned<Awaited, Native, Known, First, Deep>>
    : Result extends Framed<infer H>
      ? CallersFrame<Native, Known, H["columns"], KindOf<H, First>>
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
        : [Deep, MayHoldFrames<Result>] extends [true, true]
          ? { [Key in keyof Result]: Returned<Result[Key], Native, Known, First, Deep> }
          : Result;

/** The arguments of an agnostic function: any native object, where its body takes a frame or a series. */
export type Accepted<Args extends readonly unknown[]> = {
  [Index in keyof Args]: Args[Index] extends Framed | Computed | undefined
    ? object | Extract<Args[Index], undefined>
    : Args[Index];
};

type ColumnsOfArgument<Native> = Native extends Framed<infer H> ? H["columns"] : ColumnsOfNative<Native>;

type Lacking<Known, Needs> = Exclude<Needs, keyof ColumnsOfArgument<Known>>;

/** Holds for a frame with these columns, or whose type does not say. */
export type Providing<Known, Needs> = [Needs] extends [never]
  ? unknown
  :
      | readonly { readonly [Name in Needs & string]: unknown }[]
      | ([Lacking<Known, Needs>] extends [never] ? object : NoSuchColumn<Lacking<Known, Needs>>);

/** Infers the type of an argument, and what is `Known` of it: of a type parameter, only its constraint. */
export type Argument<Native, Known> = Native | { [Name in keyof Known]: Known[Name] };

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
> = <Native, Known = unknown>(
  first: Argument<Native, Known> & NoInfer<Providing<Known, Needs>>,
  ...args: Accepted<Args>
) => Returned<Result, Native, Known, First, Deep>;

/** `Agnostic`, from the options. */
export type AgnosticWith<Args extends readonly unknown[], Result, First, Options = NoOptions> = Agnostic<
  Args,
  Result,
  First extends Framed<infer H> ? Framed<FrameHost<H["kind"]>> : First,
  NeedsOf<Options>,
  Options extends { readonly unwrap: "deep" } ? true : false
>;
