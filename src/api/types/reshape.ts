// The columns of verbs that change the values of many at once.
import type {
  Anything,
  Apply,
  CellOf,
  ColumnCell,
  IsCallers,
  Like,
  NullsIn,
  Present,
  Recomputed,
} from "./cells.ts";
import type { AnyColumns, Carried, Flat, ListedNames, Merged, Retyped, Stored } from "./columns.ts";
import type { NamesIn, NotNull, Option } from "./frame.ts";

type ValuesIn<Known, Name> = Present<ColumnCell<Known, Name>>;

/** The columns after `dropNulls` of some names, or of all. They are still of the type that they were. */
export type WithoutNulls<
  Columns,
  Known,
  Names,
  Among = [Names] extends [never] ? ListedNames<Known> : Names,
> = string extends Among
  ? Columns
  : Columns & {
      [Name in Among & string as [NullsIn<ColumnCell<Known, Name>>] extends [never] ? never : Name]: NotNull<
        Carried<Known, Name>
      >;
    };

type Fills<Own, Value> = [Value] extends [number | bigint]
  ? [Own] extends [number | bigint]
    ? true
    : false
  : [Value] extends [Date]
    ? [Own] extends [Date]
      ? true
      : false
    : [Own, Value] extends [boolean, boolean] | [string, string]
      ? true
      : false;

/** The columns after `fillNull` with a literal, which goes to those of its kind. */
export type FilledWith<Columns, Known, Value> = Merged<
  Columns,
  {
    [Name in ListedNames<Known> as [
      NullsIn<ColumnCell<Known, Name>> | Extract<ValuesIn<Known, Name>, bigint>,
      Fills<ValuesIn<Known, Name>, Value>,
    ] extends [never, boolean] | [unknown, false]
      ? never
      : Name]: Like<ValuesIn<Known, Name>>;
  },
  Known
>;

/** The columns, of which the numbers may have become null. */
export type NumbersNullable<Known> = Retyped<
  Known,
  {
    [Name in ListedNames<Known>]:
      | Known[Name & keyof Known]
      | ([Extract<Known[Name & keyof Known], number>] extends [never] ? never : null);
  }
>;

/** The columns that `cast` makes, from the cell type of each one's dtype. */
export type Casts<Known, Cells> = {
  -readonly [Name in keyof Cells]: Stored<Cells[Name] | NullsIn<ColumnCell<Known, Name>>, Known>;
};

export type Exploded<Columns, Known, Names> = Merged<
  Columns,
  { [Name in Names & string]: Stored<Apply<"item", ValuesIn<Known, Name>> | null, Known> },
  Known
>;

type Stacked<Known, On, Index> = [On] extends [never]
  ? true extends IsCallers<Known> | (string extends keyof Known ? true : never)
    ? Anything | null
    : ColumnCell<Known, Exclude<keyof Known, Index>>
  : ColumnCell<Known, On>;

export type Unpivoted<Known, On, Options, Index = NamesIn<Option<Options, "index">>> = string extends
  | Index
  | Option<Options, "variableName">
  | Option<Options, "valueName">
  ? AnyColumns
  : Flat<
      { [Name in Index & string]: Carried<Known, Name> } & Record<
        Option<Options, "variableName", "variable"> & string,
        string
      > &
        Record<
          Option<Options, "valueName", "value"> & string,
          Stored<Stacked<Known, NamesIn<On>, Index>, Known>
        >
    >;

/** Columns of their own values or null, as after `min` or `shift`. */
export type OwnOrNull<Known> = Retyped<
  Known,
  { [Name in ListedNames<Known>]: Recomputed<Known[Name & keyof Known]> | null }
>;

/** The row of an aggregation that makes numbers of numbers and Booleans. `Nulls` is null unless it is the sum. */
export type Summarized<Known, Nulls> = Retyped<
  Known,
  {
    [Name in ListedNames<Known>]: [Present<CellOf<Known[Name & keyof Known]>>] extends [number | boolean]
      ? number | Nulls
      : unknown;
  }
>;
