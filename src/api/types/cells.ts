// A "cell type" says what an expression gives before it meets a frame. It is a union of JavaScript types and of
// markers, which `Resolved` replaces once the frame's columns are known. No marker exists at run time.

/** The values of a column, apart from null. */
export interface SameAs<Name> {
  readonly "~sameAs": Name;
}

/** Null, if a column can hold one. */
export interface NullIf<Name> {
  readonly "~nullIf": Name;
}

/** An operation on cell types that must wait for the frame. `Evaluated` lists them. */
export interface Pending<Operation, A, B = never> {
  readonly "~pending": [Operation, A, B];
}

/** Stands for `unknown`, which would swallow the other members of a union. */
export interface Anything {
  readonly "~anything": true;
}

/**
 * What is known of an expression's length. "per row" makes a list in `agg`, and "any length" may. "may be empty"
 * makes its minimum nullable, and "null if empty" is such a minimum, of a frame or group that may have no rows.
 */
export interface Trait<Name> {
  readonly "~trait": Name;
}

/** A column that reads as `Value`, while an untouched one goes back to plain data as it was `Stored`. */
export interface StoredAs<Value, Stored> {
  readonly "~stored": [Value, Stored];
}

export type PerRow = Trait<"per row">;
export type MayBeEmpty = Trait<"may be empty">;
export type NullIfEmpty = Trait<"null if empty">;

type Nullness = null | NullIf<unknown> | NullIfEmpty;
type Unresolved = SameAs<unknown> | NullIf<unknown> | Pending<unknown, unknown, unknown> | NullIfEmpty;

/** The cell type of a column's own type. */
export type CellOf<Value> = unknown extends Value
  ? Anything | null
  : Value extends undefined
    ? null
    : Value extends StoredAs<infer Read, unknown>
      ? Read
      : Value;

/** The values, without null and without traits. */
export type Present<Cell> = Cell extends Nullness | Trait<unknown> ? never : Cell;
export type NullsIn<Cell> = Cell extends Nullness ? Cell : never;
export type LengthIn<Cell> = Cell extends NullIfEmpty ? never : Cell extends Trait<unknown> ? Cell : never;
export type TraitsIn<Cell> = Cell extends Nullness | Trait<unknown> ? Cell : never;

/** When an aggregation that needs a value, such as `min`, is null. */
export type NullWithoutValues<Cell> =
  NullsIn<Cell> | NullIfEmpty | (Cell extends MayBeEmpty | Trait<"any length"> ? null : never);

/** The type of a literal's column. */
export type Widened<Value> = Value extends string
  ? string
  : Value extends number | bigint
    ? number
    : Value extends boolean
      ? boolean
      : Value extends Date | Uint8Array
        ? Value
        : Value extends null | undefined
          ? never
          : unknown;

/** The cell type of a literal. An integer of 64 bits comes back as a bigint if it is beyond 2^53. */
export type CellOfLiteral<Value> = Value extends null | undefined
  ? null
  : Value extends bigint
    ? number | bigint
    : CellOf<Widened<Value>>;

/** A column of bigints that is computed, not carried along, gives numbers if they are safe. */
export type Recomputed<Cell> = Cell extends bigint
  ? number | bigint
  : Cell extends readonly (infer Item)[]
    ? Recomputed<Item>[]
    : Cell extends Readonly<Record<string, unknown>>
      ? { [Name in keyof Cell]: Recomputed<Cell[Name]> }
      : Cell;

type Numeric = number | bigint | boolean;
type IfNumeric<Cell, Result> = [Cell] extends [Numeric] ? Result : Anything;
type Numbers<Cell> = IfNumeric<Cell, number | (Cell extends bigint ? bigint : never)>;

/** A Duration is a number in JavaScript, and a Decimal is a string. */
type Evaluated<Operation, A, B> = Operation extends "list"
  ? Finished<Recomputed<A>>[]
  : Operation extends "item"
    ? A extends readonly (infer Item)[]
      ? Recomputed<Present<CellOf<Item>>>
      : Anything
    : Operation extends "field"
      ? B extends keyof A
        ? Recomputed<Present<CellOf<A[B]>>>
        : Anything
      : [Operation, A, B] extends ["add", string, string]
        ? string
        : [Operation, A, B] extends ["sub", Date, Date]
          ? number
          : [Operation, A, B] extends ["add" | "sub" | "mean", Date, number] | ["add", number, Date]
            ? Date
            : Operation extends "mean" | "div"
              ? IfNumeric<A | B, number>
              : Numbers<A | B>;

type Arithmetic = "add" | "sub" | "div" | "mean" | "number" | "like";
type PendingArithmetic = Pending<Arithmetic, unknown, unknown>;
type OperandsOf<Cell> = Cell extends Pending<Arithmetic, infer A, infer B> ? A | B : Cell;

/** Other values of the same dtype, so that a union of literals is widened. */
export type Like<Cell> = Cell extends PendingArithmetic
  ? Cell
  : Cell extends Unresolved
    ? Pending<"like", Cell>
    : Cell extends string | Numeric
      ? CellOfLiteral<Cell>
      : Cell;

/**
 * An operation on cell types, worked out now if it can be. Arithmetic on arithmetic is kept flat, and is then only
 * known for numbers, so that a long chain does not reach the compiler's limit on depth.
 */
export type Apply<Operation, A, B = never> = [Extract<A | B, Unresolved>] extends [never]
  ? Evaluated<Operation, A, B>
  : [Operation, Extract<A | B, PendingArithmetic>] extends
        | ["list" | "item" | "field", unknown]
        | [unknown, never]
    ? Pending<Operation, A, B>
    : Pending<"number", OperandsOf<A | B>>;

/** Marks the columns inside an agnostic function: the caller's others are carried along, apart from `Dropped`. */
export interface CallersColumns<Dropped = never> {
  "~rest"?(dropped: Dropped): void;
}

/** Whether the columns are those inside an agnostic function. */
export type IsCallers<Columns> = "~rest" extends keyof Columns
  ? unknown extends Columns["~rest"]
    ? false
    : true
  : false;

/** The cell type of a column. Inside an agnostic function, one that is not known waits for the caller's frame. */
export type ColumnCell<Columns, Name> = string extends Name
  ? Anything | null
  : Name extends keyof Columns
    ? [unknown, IsCallers<Columns>] extends [Columns[Name], true]
      ? SameAs<Name> | NullIf<Name>
      : CellOf<Columns[Name]>
    : Anything | null;

/** Of the columns that `col("a", "b")` reads, each output reads only its own. */
type OwnAmong<Names, Output> = string extends Names ? Names : [Output] extends [Names] ? Output : Names;

/** A cell type against some columns. `IfEmpty` is null where the frame or group may have no rows. */
export type Resolved<Cell, Columns, Output = string, IfEmpty = null> =
  Cell extends SameAs<infer Name>
    ? Recomputed<Present<ColumnCell<Columns, OwnAmong<Name, Output>>>>
    : Cell extends NullIf<infer Name>
      ? NullsIn<ColumnCell<Columns, OwnAmong<Name, Output>>>
      : Cell extends Pending<infer Operation, infer A, infer B>
        ? Operation extends "like"
          ? Like<Resolved<A, Columns, Output, IfEmpty>>
          : Apply<Operation, Resolved<A, Columns, Output, IfEmpty>, Resolved<B, Columns, Output, IfEmpty>>
        : Cell extends Trait<infer Name>
          ? Name extends "null if empty"
            ? IfEmpty
            : never
          : Cell;

/** A resolved cell type as the type of a column. */
export type Finished<Cell> = Cell extends Anything ? unknown : Cell;

/** Objects with methods, such as Temporal's, come out as the values of their dtype. */
type PlainObject<Value> = [Extract<Value[keyof Value], (...args: never) => unknown>] extends [never]
  ? { -readonly [Name in keyof Value]-?: Plain<Value[Name]> }
  : unknown;

/** What `toList` and its kin give for a column or a cell type, where it is not known which frame it will meet. */
export type Plain<Cell> = Cell extends Nullness | undefined
  ? null
  : Cell extends Trait<unknown>
    ? never
    : Cell extends Unresolved | Anything
      ? unknown
      : Cell extends StoredAs<infer Read, unknown>
        ? Plain<Read>
        : Cell extends bigint
          ? number
          : Cell extends string | number | boolean | Date | Uint8Array
            ? Cell
            : Cell extends ArrayLike<infer Item>
              ? Plain<Item>[]
              : Cell extends object
                ? PlainObject<Cell>
                : unknown;

/** `Plain`, apart from null. */
export type PlainValue<Cell> = Plain<Cell extends Nullness | undefined ? never : Cell>;

/** `Plain` for a column as a whole. It is simple enough for the compiler to see that frames stay covariant. */
export type Iterated<Cell> = Cell extends bigint
  ? number
  : Cell extends Unresolved | Anything
    ? unknown
    : Cell;
