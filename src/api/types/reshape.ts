// The columns that reshaping verbs give.
import type { FrameHost, Merged, NamesIn, Option, Same, UnknownColumns, ValueAt } from "./frame.ts";

type ItemOf<List> = List extends readonly (infer Item)[] ? NonNullable<Item> : unknown;

/** The same names, with values that the compiler does not know. */
export type Retyped<Columns, Value = unknown> = string extends keyof Columns
  ? UnknownColumns
  : { [Name in keyof Columns]: Value };

export type Exploded<Columns, Names> = string extends Names
  ? Retyped<Columns>
  : { [Name in keyof Columns]: Name extends Names ? ItemOf<Columns[Name]> : Columns[Name] };

type Named<Name, Value> = { [Each in Name & string]: Value };

type Stacked<Columns, On, Index> = [On] extends [never]
  ? ValueAt<Columns, Exclude<keyof Columns, Index>>
  : ValueAt<Columns, On>;

export type Unpivoted<Columns, On, Options, Index = NamesIn<Option<Options, "index">>> = Merged<
  { [Name in Index & string]: ValueAt<Columns, Name> },
  Named<Option<Options, "variableName", "variable">, string> &
    Named<Option<Options, "valueName", "value">, Stacked<Columns, NamesIn<On>, Index>>
>;

type Numbers<Columns> = {
  [Name in keyof Columns]: Columns[Name] extends number | boolean ? number : unknown;
};

/** The frame of an aggregation that makes numbers of numbers and Booleans. */
export type Summarized<H extends FrameHost> = NoInfer<Same<H, Numbers<H["columns"]>>>;
