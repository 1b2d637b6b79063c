// What the compiler knows of a frame, and of the outputs of a verb.
import type {
  Anything,
  Apply,
  CellOfLiteral,
  ColumnCell,
  MayBeEmpty,
  NullIf,
  PerRow,
  Resolved,
  Trait,
} from "./cells.ts";
import type { AnyColumns, Carried, Flat, IsUnknown, Stored } from "./columns.ts";
import type { CellIn, Checkable, ColumnsIn, Computed, Operand, ReadsOf } from "./expr.ts";
import type { EditionName, FrameIn } from "./wrappers.ts";

/** Describes a DataFrame or a LazyFrame. */
export interface FrameHost<
  Kind extends "eager" | "lazy" = "eager" | "lazy",
  Native = unknown,
  Columns = unknown,
  E extends EditionName = EditionName,
> {
  readonly kind: Kind;
  readonly native: Native;
  readonly columns: Columns;
  readonly edition: E;
}

/** A DataFrame or a LazyFrame. */
export interface Framed<H extends FrameHost = FrameHost> {
  /** Exists only for the compiler. */
  readonly "~frame": H;
}

/** The same kind of frame, with other columns. */
export type Same<H extends FrameHost, Columns = H["columns"]> = H extends unknown
  ? FrameIn<H["edition"], H["kind"], H["native"], Columns>
  : never;

/** The result of a verb that keeps the columns that it does not name. A frame of unknown columns keeps its type. */
export type Amended<F extends Framed, Known, Columns> =
  IsUnknown<Known> extends true ? F : Same<F["~frame"], Columns>;

/** Infers a frame's `Columns`, and what is `Known` of them. Inference to a mapped type looks through a type parameter. */
export interface Seen<Columns, Known> {
  readonly "~frame": {
    readonly columns: Columns & ({ [Name in keyof Known]: Known[Name] } | NonNullable<unknown>);
  };
}

/** What `HasColumns` is compared with. It is a method's type, so that a precise frame still passes for a wide one. */
export type NameCheck<Columns> = { check(name: keyof Columns): void }["check"];

/** A frame that has the columns of these names. */
export interface HasColumns<Name> {
  readonly "~has": (name: Name) => void;
}

/** Shown by the compiler when a call names a column that the frame lacks. */
export interface NoSuchColumn<Name> {
  readonly "there is no column": Name;
  readonly "~has": unknown;
}

/**
 * As the type of `this`, it refuses a call that reads a name which is not among the columns. Where the names or the
 * columns are type parameters, the compiler cannot choose a branch and checks both, and then `HasColumns` decides.
 */
export type Checked<Receiver, Columns, Reads, Missing = Exclude<Reads, keyof Columns | undefined>> = [
  Missing,
] extends [never]
  ? Receiver
  : HasColumns<NoInfer<Missing>> | NoSuchColumn<NoInfer<Missing>>;

/** The receiver of a verb that reads some names. */
export type Having<F extends Framed, Reads> = Checked<F, F["~frame"]["columns"], Reads>;

/** `Having`, for arguments in which a string is a column. */
export type Reading<F extends Framed, Arg> = Having<F, ColumnsIn<Arg>>;

/** `Having`, for a verb whose result depends on the columns. */
export type Using<F extends Framed, Columns, Known, Reads = never> = Checked<
  F & Seen<Columns, Known>,
  Known,
  Reads
>;

/** The columns that the arguments of `filter` read: the keys of an object are columns there. */
export type ConstraintsIn<Arg> = Arg extends string | Computed | readonly unknown[]
  ? ColumnsIn<Arg>
  : Checkable<keyof Arg> | ReadsOf<Arg[keyof Arg]>;

/** A column name, a selector or an array of them. */
export type IntoColumns = string | Computed | readonly (string | Computed)[];

/** Column names, expressions, literals, arrays of them, or an object of named ones. */
export type IntoOutputs = Operand | readonly Operand[] | { readonly [name: string]: Operand };

/** Where outputs are computed: on a frame that may be empty, beside its rows, on groups, or on windows of time. */
export type Place = "select" | "rows" | "groups" | "windows";

/** In `agg`, what does not aggregate is gathered into a list. */
type Gathered<Cell, Value> = [Extract<Cell, Trait<"any length">>] extends [never]
  ? [Extract<Cell, PerRow | MayBeEmpty>] extends [never]
    ? Value
    : Apply<"list", Value>
  : Anything | null;

type InPlace<Cell, Known, Name, Where> = Where extends "select"
  ? Resolved<Cell, Known, Name>
  : Where extends "rows"
    ? Resolved<Cell, Known, Name, never>
    : Gathered<Cell, Resolved<Cell, Known, Name, Where extends "groups" ? never : null>>;

type ValueIn<Known, Arg, Name, Where> = Arg extends string
  ? Where extends "select" | "rows"
    ? Carried<Known, Arg>
    : Stored<Apply<"list", ColumnCell<Known, Arg>>, Known>
  : Stored<
      Arg extends Computed<infer H> ? InPlace<CellIn<H>, Known, Name, Where> : CellOfLiteral<Arg>,
      Known
    >;

type NameOf<Arg> = Arg extends string ? Arg : Arg extends Computed<infer H> ? H["name"] : "literal";

type Named<Known, Arg, Name, Where> = Name extends unknown ? [Name, ValueIn<Known, Arg, Name, Where>] : never;
type Single<Known, Arg, Where> = Arg extends unknown ? Named<Known, Arg, NameOf<Arg>, Where> : never;

/** A `[name, value]` pair for each output. */
type Pairs<Known, Arg, Where> = Arg extends readonly (infer Item)[]
  ? Single<Known, Item, Where>
  : Arg extends Computed
    ? Single<Known, Arg, Where>
    : Arg extends { readonly [name: string]: unknown }
      ? {
          [Name in keyof Arg]: [`${Name & (string | number)}`, ValueIn<Known, Arg[Name], string, Where>];
        }[keyof Arg]
      : Single<Known, Arg, Where>;

type ByName<Pair> = Flat<{
  [Each in Pair as Each extends [infer Name extends string, unknown]
    ? string extends Name
      ? never
      : Name
    : never]: Each extends [unknown, infer Value] ? Value : never;
}>;

/** Outputs whose names are only known at run time cannot clash with the others, so those keep their types. */
type FromPairs<Pair> = string extends (Pair extends [infer Name, unknown] ? Name : never)
  ? ByName<Pair> & AnyColumns
  : ByName<Pair>;

/** The columns that arguments make. */
export type Outputs<Known, Arg, Where extends Place> = FromPairs<Pairs<Known, Arg, Where>>;

export type NamesIn<Arg> = Arg extends readonly (infer Item)[]
  ? NameOf<Item>
  : Arg extends undefined
    ? never
    : NameOf<Arg>;

/** The type of one option, or a fallback if it is not given. */
export type Option<Options, Name extends string, Fallback = never> = Name extends keyof Options
  ? Exclude<Options[Name], undefined>
  : Fallback;

/** Refuses the names of options that do not exist, which inference would let through. */
export type Only<Options, Allowed> = Options & {
  readonly [Name in Exclude<keyof Options, keyof Allowed>]: never;
};

/** A column's type without null. */
export type NotNull<Value> = unknown extends Value
  ? Value
  : Exclude<Value, null | undefined | NullIf<unknown>>;
