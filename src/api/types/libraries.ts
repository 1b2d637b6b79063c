// The columns in the types of apache-arrow and nodejs-polars, read by shape since neither need be installed.
import type { Flat, UnknownColumns } from "./columns.ts";

/** By the `typeId` of Arrow's specification: Int, Float, Binary, Utf8, Bool, Date, Timestamp and LargeUtf8. */
type ValueOfArrowType<Type> = Type extends { readonly dictionary: infer Values }
  ? ValueOfArrowType<Values>
  : Type extends { readonly typeId: infer Id extends number; readonly TValue: infer Value }
    ? Type extends { readonly precision: unknown; readonly scale: unknown } | { readonly unit: unknown }
      ? `${Id}` extends "8" | "10" | "-13" | "-14" | "-15" | "-16" | "-17" | "-18"
        ? Date
        : unknown
      : [Value] extends [number | bigint | string | boolean | Uint8Array]
        ? Value
        : unknown
    : unknown;

type ValueOfPolarsType<Type> = Type extends { readonly variant: infer Variant }
  ? Variant extends "Int64" | "UInt64"
    ? number | bigint
    : Variant extends `${"Int" | "UInt" | "Float"}${number}`
      ? number
      : Variant extends "String" | "Utf8" | "Categorical"
        ? string
        : Variant extends "Bool"
          ? boolean
          : Variant extends "Date" | "Datetime"
            ? Date
            : unknown
  : unknown;

type PolarsSchemaOf<Native> = Native extends { collectSync(): { readonly schema: infer Schema } }
  ? Schema
  : Native extends { readonly schema: infer Schema; lazy: unknown }
    ? Schema
    : UnknownColumns;

type ArrowSchemaOf<Native> = Native extends {
  readonly TType: { readonly dataTypes: infer Types };
  selectAt: unknown;
}
  ? Types
  : UnknownColumns;

/** The columns of a library's frame, where its type names them. Neither library says which can hold null. */
export type ColumnsOfLibrary<
  Native,
  Arrow = ArrowSchemaOf<Native>,
  Polars = PolarsSchemaOf<Native>,
> = string extends keyof Arrow
  ? string extends keyof Polars
    ? UnknownColumns
    : Flat<{ -readonly [Name in keyof Polars]: ValueOfPolarsType<Polars[Name]> | null }>
  : Flat<{ -readonly [Name in keyof Arrow]: ValueOfArrowType<Arrow[Name]> | null }>;

/** A library's frame without the columns that its type names, taken from a method of its own that forgets them. */
export type UntypedFrame<Native> = string extends keyof ColumnsOfLibrary<Native>
  ? Native
  : Native extends
        | { selectAt(positions: number[]): infer Untyped }
        | { describe(): infer Untyped }
        | { collectSync: unknown; withColumnRenamed(from: string, to: string): infer Untyped }
    ? Untyped
    : unknown;
