// The nodes of a Polars expression, under the names that Polars' serialized form gives them.
import type { Direction, DType } from "../../src/backend/index.ts";

/** An object with exactly one of the given names as its key, which is how Polars writes a variant with options. */
type Variant<Name extends string, Options> = { [Key in Name]: { readonly [Only in Key]: Options } }[Name];

export function variant<Name extends string, Options>(name: Name, options: Options): Variant<Name, Options> {
  return { [name]: options } as Variant<Name, Options>;
}

export type Comparison = "Eq" | "NotEq" | "NotEqValidity" | "Lt" | "LtEq" | "Gt" | "GtEq";
export type Arithmetic = "Plus" | "Minus" | "Multiply" | "TrueDivide" | "FloorDivide" | "Modulus";
export type Operator = Comparison | Arithmetic | "And" | "Or" | "Xor";

export type PlainAggregate = "Sum" | "Mean" | "Median" | "First" | "FirstNonNull" | "Last" | "NUnique";
export type QuantileMethod = "Nearest" | "Lower" | "Higher" | "Midpoint" | "Linear";
export type RankMethod = "Average" | "Min" | "Max" | "Dense" | "Ordinal";
export type CastMode = "Strict" | "NonStrict" | "Overflowing";
export type Cumulative = "CumSum" | "CumProd" | "CumMin" | "CumMax" | "CumCount";
export type Rolling = "Sum" | "Mean" | "Min" | "Max" | "Var" | "Std" | "Quantile" | "Skew";
export type Trigonometry = `${"" | "Arc"}${"Sin" | "Cos" | "Tan"}${"" | "h"}` | "Cot";

/** A dtype inside the options of a function, as `serializeDType` writes it. */
interface DTypeOption {
  readonly Literal: unknown;
}

export type BooleanFunction =
  | "Not"
  | "IsNull"
  | "IsNotNull"
  | "IsNan"
  | "IsNotNan"
  | "IsFinite"
  | "IsInfinite"
  | "IsDuplicated"
  | "IsFirstDistinct"
  | Variant<"Any" | "All", { ignore_nulls: boolean }>
  | { IsIn: { nulls_equal: boolean } };

export type StringFunction =
  | "LenChars"
  | "Lowercase"
  | "Uppercase"
  | "Titlecase"
  | "ZFill"
  | "StartsWith"
  | "EndsWith"
  | "StripChars"
  | "StripCharsStart"
  | "StripCharsEnd"
  | "StripSuffix"
  | "Slice"
  | "ExtractAll"
  | { Extract: number }
  | { Split: boolean }
  | { Contains: { literal: boolean; strict: boolean } }
  | { Replace: { n: number; literal: boolean } }
  | Variant<"PadStart" | "PadEnd", { fill_char: string }>
  | { ConcatHorizontal: { delimiter: string; ignore_nulls: boolean } }
  | { Strptime: [DTypeOption, { format: string; strict: boolean; exact: boolean; cache: boolean }] };

export type DatePart =
  | "Year"
  | "Month"
  | "Day"
  | "OrdinalDay"
  | "WeekDay"
  | "Hour"
  | "Minute"
  | "Second"
  | "Millisecond"
  | "Microsecond"
  | "Nanosecond";

export type TemporalFunction =
  | DatePart
  | "OffsetBy"
  | "Truncate"
  | { ToString: string }
  | { ReplaceTimeZone: [zone: object | null, nonExistent: "Raise" | "Null"] };

export type ListFunction =
  | "Length"
  | "Concat"
  | "Slice"
  | "Min"
  | "Max"
  | "Sum"
  | "Mean"
  | "Median"
  | { Get: boolean }
  | { Join: boolean }
  | { Contains: { nulls_equal: boolean } };

export type RollingParameters =
  | { Var: { ddof: number } }
  | { Skew: { bias: boolean } }
  | { Quantile: { prob: number; method: QuantileMethod } };

interface RollingOptions {
  window_size: number;
  min_periods: number;
  center: boolean;
  weights?: readonly number[] | undefined;
  fn_params?: RollingParameters | undefined;
}

interface EwmOptions {
  alpha: number;
  adjust: boolean;
  bias: boolean;
  min_periods: number;
  ignore_nulls: boolean;
}

/** A function without options is its name. One with options, or in a namespace, is an object with one key. */
export type PolarsFunction =
  | "Abs"
  | "Negate"
  | "Sign"
  | "Ceil"
  | "Floor"
  | "Exp"
  | "Log"
  | "Log1p"
  | "Product"
  | "NullCount"
  | "FillNull"
  | "DropNulls"
  | "Coalesce"
  | "MinHorizontal"
  | "MaxHorizontal"
  | "Repeat"
  | "RepeatBy"
  | "Reverse"
  | "Rechunk"
  | "Shift"
  | "AsStruct"
  | "ToPhysical"
  | "UniqueCounts"
  | { Boolean: BooleanFunction }
  | { StringExpr: StringFunction }
  | { TemporalExpr: TemporalFunction }
  | { ListExpr: ListFunction }
  | { StructExpr: { FieldByName: string } | { RenameFields: readonly string[] } }
  | { RollingExpr: { function: Rolling; options: RollingOptions } }
  | { Trigonometry: Trigonometry }
  | { Pow: "Generic" | "Sqrt" | "Cbrt" }
  | { Round: { decimals: number; mode: "HalfToEven" } }
  | { RoundSF: { digits: number } }
  | { Clip: { has_min: boolean; has_max: boolean } }
  | { SumHorizontal: { ignore_nulls: boolean } }
  | { Correlation: { method: "Pearson" } }
  | Variant<Cumulative, { reverse: boolean }>
  | Variant<"EwmMean" | "EwmVar", { options: EwmOptions }>
  | { FillNullWithStrategy: Variant<"Forward" | "Backward", number | null> }
  | { Rank: { options: { method: RankMethod; descending: boolean }; seed: null } }
  | { ArgSort: { descending: boolean; nulls_last: boolean } }
  | { RowEncode: { Ordered: { descending: boolean[]; nulls_last: boolean[] } } }
  | { Range: { IntRange: { step: number; dtype: DTypeOption } } }
  | { ReplaceStrict: { return_dtype: DTypeOption } }
  | { Unique: boolean }
  | { GatherEvery: { n: number; offset: number } }
  | { Append: { upcast: boolean } }
  | { Reshape: ("Infer" | { Specified: number })[] };

/** What a node is, apart from its inputs. The comments list the inputs where there are several. */
export type Node =
  | { readonly kind: "Column" | "Alias"; readonly name: string }
  | { readonly kind: "Len" | "Element" | "Implode" | PlainAggregate }
  | { readonly kind: "Scalar"; readonly type: DType["kind"]; readonly value: unknown }
  | { readonly kind: "Series"; readonly ipc: Uint8Array }
  | { readonly kind: "Cast"; readonly dtype: DType; readonly mode: CastMode }
  | { readonly kind: "Function"; readonly function: PolarsFunction }
  | { readonly kind: "Count"; readonly includeNulls: boolean }
  | { readonly kind: "Min" | "Max" }
  | { readonly kind: "Std" | "Var"; readonly ddof: number }
  | { readonly kind: "Sort"; readonly direction: Direction }
  | { readonly kind: "Explode"; readonly emptyAsNull: boolean; readonly keepNulls: boolean }
  // The left side and the right side.
  | { readonly kind: "BinaryExpr"; readonly op: Operator }
  // The predicate, the values where it is true, and the values elsewhere.
  | { readonly kind: "Ternary" }
  // The values and the fraction.
  | { readonly kind: "Quantile"; readonly method: QuantileMethod }
  // The values, then a predicate, indices, or an offset and a length.
  | { readonly kind: "Filter" | "Gather" | "Slice" }
  // The lists, and what to compute on the items of each.
  | { readonly kind: "Eval" }
  // The values, the partition keys and, if there is an `order`, the key to order by.
  | { readonly kind: "Over"; readonly order: Direction | undefined };
