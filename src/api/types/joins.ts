// The columns that joins give.
import type { IsCallers } from "./cells.ts";
import type { AnyColumns, Flat, ListedNames, Nullable, Omitted } from "./columns.ts";
import type { NamesIn, Option } from "./frame.ts";

export type KeysOf<Options, Side extends string> = NamesIn<Option<Options, "on"> | Option<Options, Side>>;

type IsOpen<Known> = string extends keyof Known ? true : IsCallers<Known>;

type Suffixed<Right, Taken, Suffix> = {
  [Name in keyof Right as Name extends Taken ? `${Name & string}${Suffix & string}` : Name]: Right[Name];
};

/**
 * Both sides' columns, with a suffix on the right names that clash. If either side has columns that are not listed,
 * the right names are not known, but the left ones keep their types.
 */
export type SideBySide<Left, Right, Suffix, Known = Left> = true extends
  | IsOpen<Known>
  | IsOpen<Right>
  | (string extends Suffix ? true : never)
  ? Left & AnyColumns
  : Left & Flat<Suffixed<Right, ListedNames<Known>, Suffix>>;

/** The columns but some keys. */
export type WithoutKeys<Known, Keys> = string extends Keys ? AnyColumns : Omitted<Known, Keys>;

type IsUnion<Each, All = Each> = Each extends unknown ? ([All] extends [Each] ? false : true) : never;

type JoinedAs<How, Left, Known, Right, Options, Suffix = Option<Options, "suffix", "_right">> = How extends
  | "semi"
  | "anti"
  ? Left
  : How extends "inner"
    ? SideBySide<Left, WithoutKeys<Right, KeysOf<Options, "rightOn">>, Suffix, Known>
    : How extends "left"
      ? SideBySide<Left, Nullable<WithoutKeys<Right, KeysOf<Options, "rightOn">>>, Suffix, Known>
      : How extends "right"
        ? SideBySide<Nullable<WithoutKeys<Known, KeysOf<Options, "leftOn">>>, Right, Suffix>
        : How extends "full"
          ? SideBySide<Nullable<Known>, Nullable<Right>, Suffix>
          : SideBySide<Left, Right, Suffix, Known>;

/** The keys that a join drops, as options: with `coalesce: false`, none. */
type Dropping<Options, Coalesce> = [Coalesce] extends [false]
  ? Omit<Options, "on" | "leftOn" | "rightOn">
  : Options;

/** If the kind of join is only known at run time, so are its columns. */
export type Joined<
  Left,
  Known,
  Right,
  Options,
  How = Option<Options, "how", "inner">,
  Coalesce = Option<Options, "coalesce", "default">,
> = true extends IsUnion<How> | IsUnion<Coalesce>
  ? AnyColumns
  : [How, Coalesce] extends ["full", true]
    ? SideBySide<
        Nullable<Known>,
        Nullable<WithoutKeys<Right, KeysOf<Options, "rightOn">>>,
        Option<Options, "suffix", "_right">
      >
    : JoinedAs<How, Left, Known, Right, Dropping<Options, Coalesce>>;
