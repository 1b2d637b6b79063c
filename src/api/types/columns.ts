// The columns of a frame are typed as one of its rows. These types take such a row type apart and put it together.
//
// `Columns` may be a type parameter of the caller's, on which the compiler decides no condition. So conditions are
// asked of `Known`: the same columns, with such a parameter replaced by its constraint.
import type { CallersColumns, ColumnCell, Finished, IsCallers } from "./cells.ts";

/** The columns of a frame that accepts any name. They are taken to be those of its native type, whatever that says. */
export type UnknownColumns = Record<string, unknown>;

/** Marks columns that a verb has made, and whose names only the data tells. */
export interface MoreColumns {
  readonly "~more"?: true;
}

/** The columns after a selector or a pivot. */
export type AnyColumns = UnknownColumns & MoreColumns;

/** The markers among the keys of a row type. */
export type Marker = keyof CallersColumns | keyof MoreColumns;

/** Whether nothing is known of the columns. Adding or dropping one then leaves it so. */
export type IsUnknown<Known> = string extends keyof Known
  ? [unknown, unknown] extends [Known["~rest" & keyof Known], Known["~more" & keyof Known]]
    ? true
    : false
  : false;

/** The names of the columns that are listed, without an index signature. */
export type ListedNames<Known> = keyof {
  [Name in keyof Known as string extends Name ? never : Exclude<Name, Marker>]: true;
};

/** An intersection as one object type. */
export type Flat<Columns> = { [Name in keyof Columns]: Columns[Name] } & NonNullable<unknown>;

export type Omitted<Columns, Names> = { [Name in keyof Columns as Exclude<Name, Names>]: Columns[Name] };

export type DroppedIn<Known> = Known extends CallersColumns<infer Dropped> ? Dropped : never;

/** A cell type as the type of a column. Inside an agnostic function `unknown` would stand for the caller's column. */
export type Stored<Cell, Known> = IsCallers<Known> extends true ? Cell : Finished<Cell>;

/** The type of a column that is carried along as it is. */
export type Carried<Known, Name> =
  IsCallers<Known> extends true
    ? unknown extends Known[Name & keyof Known]
      ? ColumnCell<Known, Name>
      : Known[Name & keyof Known]
    : Name extends keyof Known
      ? Known[Name]
      : unknown;

/** The columns of both; the later ones win. */
export type Merged<Columns, Later, Known = Columns> = string extends keyof Later
  ? AnyColumns
  : [keyof Later & ListedNames<Known>] extends [never]
    ? Columns & Later
    : Flat<Omitted<Columns, keyof Later> & Later>;

/** The columns but some. If those are not known, neither is the result. */
export type Without<Columns, Dropped, Known = Columns> = string extends Dropped
  ? AnyColumns
  : IsCallers<Known> extends true
    ? Omitted<Columns, Dropped | "~rest"> & CallersColumns<DroppedIn<Known> | Dropped>
    : Flat<Omitted<Columns, Dropped>>;

export type Renamed<Columns, Mapping, Known> = string extends keyof Mapping | Mapping[keyof Mapping]
  ? AnyColumns
  : Flat<
      Without<Columns, keyof Mapping | Mapping[keyof Mapping], Known> & {
        -readonly [Old in keyof Mapping as Mapping[Old] & string]: Carried<Known, Old>;
      }
    >;

/** The listed columns with other types. Those that are not listed may have changed too. */
export type Retyped<Known, Types> = string extends keyof Known
  ? AnyColumns
  : IsCallers<Known> extends true
    ? Types & AnyColumns
    : Types;

/** The columns, all of one type. */
export type AllOf<Known, Value> = Retyped<Known, { [Name in ListedNames<Known>]: Value }>;

/** The columns, in rows that may be all null. */
export type Nullable<Known> = Retyped<
  Known,
  { [Name in ListedNames<Known>]: Known[Name & keyof Known] | null }
>;
