// How cases write down columns: a dtype, then values as they go in to anyframe.
import * as af from "../../src/entries/index.ts";

export interface TestColumn {
  readonly dtype: af.DType;
  readonly values: readonly unknown[];
}

export type Entries = readonly (readonly [name: string, column: TestColumn])[];

/** A frame's columns. Pairs keep the order of names such as "0", and allow "__proto__". */
export type Data = Readonly<Record<string, TestColumn>> | Entries;

export function entriesOf(data: Data): Entries {
  return Array.isArray(data) ? data : Object.entries(data);
}

/** Writes columns of a dtype: `of(af.Int8)(1, null)`. */
export function of(dtype: af.DType): (...values: unknown[]) => TestColumn {
  return (...values) => ({ dtype, values });
}

export const i8 = of(af.Int8);
export const i16 = of(af.Int16);
export const i32 = of(af.Int32);
export const i64 = of(af.Int64);
export const i128 = of(af.Int128);
export const u8 = of(af.UInt8);
export const u16 = of(af.UInt16);
export const u32 = of(af.UInt32);
export const u64 = of(af.UInt64);
export const f32 = of(af.Float32);
export const f64 = of(af.Float64);
export const bool = of(af.Boolean);
export const str = of(af.String);
export const cat = of(af.Categorical);
export const date = of(af.Date);
export const time = of(af.Time);
export const nulls = of(af.Null);
