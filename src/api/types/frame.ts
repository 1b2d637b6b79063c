// What the compiler knows of a frame: its native type, and the name and values of each column.

import type { EitherFrame } from "../either-frame.ts";
import type { Checkable, ColumnsIn, Computed, Operand, ReadsOf, Widened } from "./expr.ts";
import type { DataFrame, LazyFrame } from "./wrappers.ts";

/** The columns of a frame that accepts any name. */
export type UnknownColumns = Record<string, unknown>;

/** Describes the receiver of a verb that DataFrame and LazyFrame share. */
export interface FrameHost<
  Kind extends "eager" | "lazy" = "eager" | "lazy",
  Native = unknown,
  Columns = unknown,
> {
  readonly kind: Kind;
  readonly native: Native;
  readonly columns: Columns;
}

/** A DataFrame or a LazyFrame. */
export interface Framed<H extends FrameHost = FrameHost> {
  /** Exists only for the compiler. */
  readonly "~frame": H;
}

/** The same kind of frame, with other columns. */
export type Same<H extends FrameHost, Columns = H["columns"]> = H["kind"] extends "lazy"
  ? LazyFrame<H["native"], Columns>
  : H["kind"] extends "eager"
    ? DataFrame<H["native"], Columns>
    : EitherFrame<H["native"], Columns>;

/** Shown by the compiler when a call names a column that the frame lacks. */
export interface NoSuchColumn<Name> {
  readonly "there is no column": Name;
}

/** As the type of `this`, it refuses a call that reads a name which is not among the columns. */
export type Having<Columns, Reads> = string extends keyof Columns
  ? unknown
  : [Exclude<Reads, keyof Columns>] extends [never]
    ? unknown
    : NoSuchColumn<Exclude<Reads, keyof Columns>>;

/** `Having`, for arguments in which a string is a column. */
export type Reading<H extends FrameHost, Arg> = Having<H["columns"], ColumnsIn<Arg>>;

/** The columns that the arguments of `filter` read: the keys of an object are columns there. */
export type ConstraintsIn<Arg> = Arg extends string | Computed | readonly unknown[]
  ? ColumnsIn<Arg>
  : Checkable<keyof Arg> | ReadsOf<Arg[keyof Arg]>;

/** A column name, a selector or an array of them. */
export type IntoColumns = string | Computed | readonly (string | Computed)[];

/** Column names, expressions, literals, arrays of them, or an object of named ones. */
export type IntoOutputs = Operand | readonly Operand[] | { readonly [name: string]: Operand };

type ValueIn<Columns, Arg> = Arg extends string
  ? Arg extends keyof Columns
    ? Columns[Arg]
    : unknown
  : Arg extends Computed<infer H>
    ? H["value"]
    : Widened<Arg>;

type NameOf<Arg> = Arg extends string ? Arg : Arg extends Computed<infer H> ? H["name"] : "literal";

type Single<Columns, Arg> = Arg extends unknown ? [NameOf<Arg>, ValueIn<Columns, Arg>] : never;

/** A `[name, value]` pair for each output. */
type Pairs<Columns, Arg> = Arg extends readonly (infer Item)[]
  ? Single<Columns, Item>
  : Arg extends Computed
    ? Single<Columns, Arg>
    : Arg extends { readonly [name: string]: unknown }
      ? { [Name in keyof Arg]: [`${Name & (string | number)}`, ValueIn<Columns, Arg[Name]>] }[keyof Arg]
      : Single<Columns, Arg>;

type FromPairs<Pair> = [Pair] extends [[string, unknown]]
  ? string extends Pair[0]
    ? UnknownColumns
    : { [Each in Pair as Each[0]]: Each[1] }
  : UnknownColumns;

/** The columns that arguments make. */
export type Outputs<Columns, Arg> = FromPairs<Pairs<Columns, Arg>>;

/** The columns of both; the later ones win. */
export type Merged<Earlier, Later> = string extends keyof Earlier | keyof Later
  ? UnknownColumns
  : {
      [Name in keyof Earlier | keyof Later]: Name extends keyof Later
        ? Later[Name]
        : Earlier[Name & keyof Earlier];
    };

/** The columns but some. If those are not known, neither is the result. */
export type Without<Columns, Dropped> = string extends Dropped | keyof Columns
  ? UnknownColumns
  : { [Name in Exclude<keyof Columns, Dropped>]: Columns[Name] };

export type NamesIn<Arg> = Arg extends readonly (infer Item)[]
  ? NameOf<Item>
  : Arg extends undefined
    ? never
    : NameOf<Arg>;

export type Renamed<Columns, Mapping> = string extends keyof Columns | keyof Mapping | Mapping[keyof Mapping]
  ? UnknownColumns
  : { [Name in keyof Columns as Name extends keyof Mapping ? Mapping[Name] & string : Name]: Columns[Name] };

/** The type of one option, or a fallback if it is not given. */
export type Option<Options, Name extends string, Fallback = never> = Name extends keyof Options
  ? Exclude<Options[Name], undefined>
  : Fallback;

/** Refuses the names of options that do not exist, which inference would let through. */
export type Only<Options, Allowed> = Options & {
  readonly [Name in Exclude<keyof Options, keyof Allowed>]: never;
};

export type KeysOf<Options, Side extends string> = NamesIn<Option<Options, "on"> | Option<Options, Side>>;

/** Both sides' columns, with a suffix on the right names that clash. */
export type SideBySide<Left, Right, Suffix> = string extends keyof Left | keyof Right | Suffix
  ? UnknownColumns
  : Merged<
      Left,
      {
        [Name in keyof Right as Name extends keyof Left
          ? `${Name & string}${Suffix & string}`
          : Name]: Right[Name];
      }
    >;

type IsUnion<Each, All = Each> = Each extends unknown ? ([All] extends [Each] ? false : true) : never;

type JoinedAs<How, Left, Right, Options, Suffix = Option<Options, "suffix", "_right">> = How extends
  | "semi"
  | "anti"
  ? Left
  : How extends "inner" | "left"
    ? SideBySide<Left, Without<Right, KeysOf<Options, "rightOn">>, Suffix>
    : SideBySide<How extends "right" ? Without<Left, KeysOf<Options, "leftOn">> : Left, Right, Suffix>;

/** If the kind of join is only known at run time, so are its columns. */
export type Joined<Left, Right, Options, How = Option<Options, "how", "inner">> =
  true extends IsUnion<How> ? UnknownColumns : JoinedAs<How, Left, Right, Options>;

/** A column's values, or unknown if the frame's columns are. */
export type ValueAt<Columns, Name> = Name extends keyof Columns ? Columns[Name] : unknown;
