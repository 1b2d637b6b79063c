// What the compiler knows of an expression: its output name, the columns that it reads, and its values.

import type { DType, EnumType } from "../../types/dtypes.ts";
import type { Call } from "../methods/base.ts";
import type {
  Anything,
  Apply,
  CellOf,
  CellOfLiteral,
  LengthIn,
  Like,
  MayBeEmpty,
  NullIf,
  NullWithoutValues,
  PerRow,
  Plain,
  PlainValue,
  Present,
  SameAs,
  Trait,
  TraitsIn,
} from "./cells.ts";
import type { EditionName, ExprOf, SeriesIn } from "./wrappers.ts";

/** Describes the receiver of a method that Expr and Series share. */
export interface Host {
  readonly edition: EditionName;
  readonly kind: "expr" | "series";
  readonly name: string;
  readonly reads: string;
  readonly value: unknown;
  readonly native: unknown;
  /** An Expr's `Typing`. */
  readonly typing: unknown;
}

export interface ExprHost<
  Name extends string,
  Reads extends string,
  Value,
  E extends EditionName = "full",
  Typing = unknown,
> extends Host {
  readonly edition: E;
  readonly kind: "expr";
  readonly name: Name;
  readonly reads: Reads;
  readonly value: Value;
  readonly typing: Typing;
}

export interface SeriesHost<Native, Value, E extends EditionName = "full"> extends Host {
  readonly edition: E;
  readonly kind: "series";
  readonly reads: never;
  readonly value: Value;
  readonly native: Native;
}

/** An Expr or a Series. */
export interface Computed<H extends Host = Host> {
  /** Exists only for the compiler. */
  readonly "~host": H;
}

/**
 * An Expr, a Series or one of their namespaces. A method infers it from its `this`, so that every receiver has the
 * very same signature, and the method can be called on a union of them.
 */
export interface Receiver {
  /** Exists only for the compiler. */
  readonly "~self": Host;
  /** @internal */
  readonly call: Call;
}

/** Carries an expression's cell type. */
export interface Gives<Cell> {
  "~cell"(): Cell;
}

/**
 * Lets a variable that holds one expression be given another, as in `total = total.add(1)`. When overloads are
 * compared, a type parameter counts as assignable to every type but as a subtype of none. So this is assignable to
 * any `Gives`, while `flag ? a : b` still keeps the cell types of both.
 */
export interface Reassignable {
  "~cell"<Cell>(): Cell;
  "~cell"<Cell>(unused: never): Cell;
}

/** An expression of a cell type. The condition only keeps the intersection from being compared by an alias. */
export type Giving<E, Name extends string, Reads extends string, Cell> = ExprOf<
  E,
  Name,
  Reads,
  PlainValue<Cell>,
  [Cell] extends [unknown] ? Reassignable & Gives<Cell> : never
>;

type CellOfValue<Value> = [Value] extends [NonNullable<unknown> | null] ? Value : Anything;

/** The cell type of an Expr or a Series. One whose type is written out, as `af.Expr`, tells only its values. */
export type CellIn<H extends Host> = H extends { readonly typing: Gives<infer Cell> }
  ? Cell
  : CellOfValue<H["value"]> | null | (H["kind"] extends "series" ? PerRow : Trait<"any length">);

/** The cell type of `col(name)`. */
export type ColumnOf<Name> = SameAs<Name> | NullIf<Name> | PerRow;

/** A JavaScript value that stands for itself. */
export type Literal =
  | string
  | number
  | bigint
  | boolean
  | Date
  | Uint8Array
  | null
  | undefined
  | readonly unknown[]
  | { readonly [field: string]: unknown };

/** An expression, a Series or a literal. Each method says whether a string is a column or text. */
export type Operand = Computed | Literal;

/** The one or more columns that an option names. */
export type Names<Name extends string = string> = Name | readonly Name[];

/** A name that is only known at run time is not checked. */
export type Checkable<Name> = Name extends string ? (string extends Name ? never : Name) : never;

/** The columns that an operand reads, where a string is text. */
export type ReadsOf<Arg> = Arg extends Computed<infer H> ? Checkable<H["reads"]> : never;

/** The columns that arguments read, where a string is a column. Arrays and named outputs count too. */
export type ColumnsIn<Arg> = Arg extends readonly (infer Item)[]
  ? Checkable<Item> | ReadsOf<Item>
  : Arg extends string | Computed
    ? Checkable<Arg> | ReadsOf<Arg>
    : Arg extends { readonly [name: string]: unknown }
      ? { [Name in keyof Arg]: Checkable<Arg[Name]> | ReadsOf<Arg[Name]> }[keyof Arg]
      : never;

/** The cell type of an operand in which a string is text. */
export type CellOfOperand<Arg> = Arg extends Computed<infer H> ? CellIn<H> : CellOfLiteral<Arg>;

/** The cell type of operands in which a string is a column. They may come in an array. */
export type CellOfColumns<Arg> = Arg extends readonly (infer Item)[]
  ? Item extends string
    ? ColumnOf<Item>
    : CellOfOperand<Item>
  : Arg extends string
    ? ColumnOf<Arg>
    : CellOfOperand<Arg>;

/** What a method's arguments add to its result: the columns that they read, and their nulls and length. */
export interface Input<Reads extends string = string, Cell = unknown> {
  readonly reads: Reads;
  readonly cell: Cell;
}

export type NoInput = Input<never, never>;
/** Operands in which a string is text. */
export type ValueInput<Arg> = Input<ReadsOf<Arg>, CellOfOperand<Arg>>;
/** Operands in which a string is a column. */
export type ColumnInput<Arg> = Input<ColumnsIn<Arg>, CellOfColumns<Arg>>;
/** Arguments that only steer, such as sort keys and counts. */
export type Steering<Reads extends string> = Input<Reads, never>;

/** The JavaScript values of a dtype. */
export type ValueOf<Type extends DType> =
  Type extends EnumType<infer Category>
    ? Category
    : Type["kind"] extends "String" | "Categorical" | "Decimal" | "Time"
      ? string
      : Type["kind"] extends "Boolean"
        ? boolean
        : Type["kind"] extends "Date" | "Datetime"
          ? Date
          : Type["kind"] extends "Binary"
            ? Uint8Array
            : Type["kind"] extends "List" | "Array"
              ? unknown[]
              : Type["kind"] extends "Struct" | "Object" | "Unknown" | "Null"
                ? unknown
                : number;

/** The cell type of a dtype. Plain data gets bigints for a column of wide integers that has one beyond 2^53. */
export type CellOfType<Type extends DType> =
  CellOf<ValueOf<Type>> | (Type extends { readonly kind: "Int64" | "UInt64" | "Int128" } ? bigint : never);

/** The receiver's JavaScript values, apart from null. */
export type ValuesOf<Self extends Receiver> = Self["~self"]["value"];
/** The receiver's cell type. */
export type OwnCell<Self extends Receiver> = CellIn<Self["~self"]>;
/** The receiver's own values. */
export type Own<Self extends Receiver> = Present<OwnCell<Self>>;
/** Other values of the receiver's dtype. */
export type Changed<Self extends Receiver> = Like<Own<Self>>;
/** An operation of `Apply` on the receiver's values. */
export type OnOwn<Operation, Self extends Receiver> = Apply<Operation, Own<Self>>;

/** What a method gives, with exactly this cell type: an Expr from an Expr, and a Series from a Series. */
export type Exactly<
  Self extends Receiver,
  Cell,
  Reads extends string = never,
> = Self["~self"]["kind"] extends "series"
  ? SeriesIn<Self["~self"]["edition"], Self["~self"]["native"], PlainValue<Cell>>
  : Giving<Self["~self"]["edition"], Self["~self"]["name"], Self["~self"]["reads"] | Reads, Cell>;

/** The receiver under another name. */
export type Called<
  Self extends Pick<Receiver, "~self">,
  Name extends string,
> = Self["~self"] extends infer H extends Host
  ? H extends unknown
    ? ExprOf<H["edition"], Name, H["reads"], H["value"], H["typing"]>
    : never
  : never;

/** What a method gives that is null wherever its receiver or an argument is. */
export type Mapped<Self extends Receiver, Value = Own<Self>, In extends Input = NoInput> = Exactly<
  Self,
  Value | TraitsIn<OwnCell<Self> | In["cell"]>,
  In["reads"]
>;

/** What a method gives that is null only where `Value` says so. */
export type Filled<Self extends Receiver, Value, In extends Input = NoInput> = Exactly<
  Self,
  Value | LengthIn<OwnCell<Self> | In["cell"]>,
  In["reads"]
>;

/** What a method gives that may leave no values. */
export type Fewer<Self extends Receiver, Value = Own<Self>, In extends Input = NoInput> = Mapped<
  Self,
  Value | MayBeEmpty,
  In
>;

/** What an arithmetic operator gives. */
export type Operated<Self extends Receiver, Operation, Other, Extra = never> = Mapped<
  Self,
  Apply<Operation, Own<Self>, Present<CellOfOperand<Other>>> | Extra,
  ValueInput<Other>
>;

/** What an aggregation gives: an Expr from an Expr, and a plain value from a Series. */
export type Reduced<
  Self extends Receiver,
  Cell,
  Options = NoOptions,
  Reads extends string = never,
> = Self["~self"]["kind"] extends "series"
  ? Given<Plain<Cell>, Options>
  : Giving<Self["~self"]["edition"], Self["~self"]["name"], Self["~self"]["reads"] | Reads, Cell>;

/** What an aggregation gives that is null only if there are no values. */
export type Picked<
  Self extends Receiver,
  Value = Own<Self>,
  Options = NoOptions,
  Reads extends string = never,
> = Reduced<Self, Value | NullWithoutValues<OwnCell<Self>>, Options, Reads>;

/** How values come out. */
export interface ValueOptions {
  /** Gives Int64, UInt64 and Int128 values as bigints. Without it, one beyond 2^53 is an error. */
  readonly bigint?: boolean;
}

/** The values that come out under some options. */
export type Given<Value, Options> = Options extends { readonly bigint: false | undefined }
  ? Value
  : "bigint" extends keyof Options
    ? Value | (Value extends number ? bigint : never)
    : Value;

export type NoOptions = Record<never, never>;

/** Null, unless the options are sure to leave the flag `Name` at `Safe`. */
export type NullUnless<Options, Name extends string, Safe> = Name extends keyof Options
  ? Options[Name] extends Safe | undefined
    ? never
    : null
  : never;

export type FirstName<First> = First extends string
  ? First
  : First extends Computed<infer H>
    ? H["name"]
    : string;

/** What a function across columns gives: it is named after its first argument. Options are not looked into. */
export type Across<E, Args extends readonly unknown[], Cell> = Giving<
  E,
  FirstName<Args[0]>,
  ColumnsIn<Extract<Args[number], string | Computed | readonly unknown[]>>,
  Cell
>;

/** The cell type of the arguments of such a function. */
export type CellAcross<Args extends readonly unknown[]> = CellOfColumns<
  Extract<Args[number], Exclude<Operand, Readonly<Record<string, unknown>>> | Computed>
>;
