// A frame of 200 columns keeps its names and values through a chain of 30 steps.
import * as af from "anyframe";
import { expectTypeOf } from "vitest";

const { col } = af;
type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
declare const rows: (Record<`n${Digit}${Digit}`, number> & Record<`s${Digit}${Digit}`, string>)[];

const wide = af.fromDicts(rows);
const result = wide
  .withColumns({ a: col("n00").add(col("n01")) })
  .filter(col("a").gt(0))
  .drop("n02")
  .rename({ s00: "label" })
  .sort("label", "n03")
  .withColumns({ b: col("label").str.lenChars() })
  .withRowIndex("row")
  .unique({ subset: ["row"] })
  .dropNulls(["b"])
  .join(wide.select("n04", { extra: "s01" }), { on: "n04" })
  .withColumns({ c: col("b").sum().over("extra") })
  .drop("n05", "s05")
  .rename({ c: "total" })
  .filter(col("total").isNotNull())
  .withColumns(col("n06").gt(1).alias("flag"))
  .sort("flag", { descending: true })
  .head(100)
  .withColumns({ d: af.when(col("flag")).then("n07").otherwise("n08") })
  .drop("a")
  .join(wide.select("n09", "s09"), { on: "n09", how: "left" })
  .filter({ s09_right: "x" })
  .withColumns({ e: col("d").cast(af.String) })
  .rename({ e: "text" })
  .tail(50)
  .withColumns(col("n10").abs().name.suffix("_abs"))
  .drop("n10")
  .topK(10, { by: "n10_abs" })
  .withColumns({ f: af.lit(1) })
  .reverse()
  .select("text", "flag", "f", "n99", "s99");

expectTypeOf(result.rows({ named: true })).toEqualTypeOf<
  { text: string | null; flag: boolean | null; f: number | null; n99: number | null; s99: string | null }[]
>();
// @ts-expect-error: there is no such column
wide.select("n100");
