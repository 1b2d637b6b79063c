// What the compiler knows of an expression: its output name, the columns that it reads, and its values.

import type { DType, EnumType } from "../../types/dtypes.ts";
import type { EditionName, Expr, ExprOf, SeriesIn } from "./wrappers.ts";

/** Describes the receiver of a method that Expr and Series share. */
export interface Host {
  readonly edition: EditionName;
  readonly kind: "expr" | "series";
  readonly name: string;
  readonly reads: string;
  readonly value: unknown;
  readonly native: unknown;
}

export interface ExprHost<Name extends string, Reads extends string, Value, E extends EditionName = "full">
  extends Host {
  readonly edition: E;
  readonly kind: "expr";
  readonly name: Name;
  readonly reads: Reads;
  readonly value: Value;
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

/** Numbers if both are, else anything: times and Decimals have rules of their own. */
export type Arithmetic<Value, Other = number> = [Value] extends [number | boolean]
  ? (Other extends Computed<infer H> ? H["value"] : Other) extends number | bigint | boolean
    ? number
    : unknown
  : unknown;

/** What a method gives that keeps a value for each row: an Expr from an Expr, and a Series from a Series. */
export type Mapped<
  H extends Host,
  Value = H["value"],
  Reads extends string = never,
> = H["kind"] extends "series"
  ? SeriesIn<H["edition"], H["native"], Value>
  : ExprOf<H["edition"], H["name"], H["reads"] | Reads, Value>;

/** What an aggregation gives: an Expr from an Expr, and a plain value from a Series. */
export type Reduced<
  H extends Host,
  Value = H["value"] | null,
  Reads extends string = never,
> = H["kind"] extends "series"
  ? Value
  : ExprOf<H["edition"], H["name"], H["reads"] | Reads, Exclude<Value, null>>;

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

type FirstName<First> = First extends string ? First : First extends Computed<infer H> ? H["name"] : string;

/** What a function across columns gives: it is named after its first argument. Options are not looked into. */
export type Across<Args extends readonly unknown[], Value = unknown> = Expr<
  FirstName<Args[0]>,
  ColumnsIn<Extract<Args[number], string | Computed | readonly unknown[]>>,
  Value
>;
