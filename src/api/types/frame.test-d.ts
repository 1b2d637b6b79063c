// The compiler runs these: `npm run typecheck` fails if one does not hold.
import * as af from "anyframe";
import type { ColumnTable } from "arquero";
import type pl from "nodejs-polars";
import { expectTypeOf } from "vitest";

const { col } = af;
declare const table: ColumnTable;
declare const polars: pl.DataFrame;
declare const dynamic: string;
type ColumnsOf<Frame extends { "~frame": { columns: unknown } }> = Frame["~frame"]["columns"];
const columnsOf = <Frame extends { "~frame": { columns: unknown } }>(_: Frame) =>
  undefined as ColumnsOf<Frame>;
const namesOf = <Frame extends { "~frame": { columns: unknown } }>(_: Frame) => "" as keyof ColumnsOf<Frame>;

const df = af.fromDict({ id: [1], name: ["x"], at: [new Date()] });
expectTypeOf(columnsOf(df)).toEqualTypeOf<{ id: number; name: string; at: Date }>();
expectTypeOf(df.getColumn("name").toList()).toEqualTypeOf<(string | null)[]>();
expectTypeOf(df.getColumn("id").sum()).toEqualTypeOf<number>();
expectTypeOf(df.rows({ named: true })[0].at).toEqualTypeOf<Date | null>();
expectTypeOf(af.fromDicts([{ on: true }]).toDict().on).toEqualTypeOf<(boolean | null)[]>();
expectTypeOf(af.fromDict({ d: ["2024-01-01"] }, { schema: { d: af.Date } }).toDict().d).toEqualTypeOf<
  (Date | null)[]
>();

expectTypeOf(namesOf(df.select("id", col("name").alias("label"), { n: af.len() }))).toEqualTypeOf<
  "id" | "label" | "n"
>();
expectTypeOf(columnsOf(df.withColumns({ id: col("id").gt(1) })).id).toEqualTypeOf<boolean>();
expectTypeOf(namesOf(df.drop("id", "at"))).toEqualTypeOf<"name">();
expectTypeOf(namesOf(df.rename({ id: "key" }))).toEqualTypeOf<"key" | "name" | "at">();
expectTypeOf(namesOf(df.groupBy("name").agg(af.len(), col("id").sum().name.suffix("_sum")))).toEqualTypeOf<
  "name" | "len" | "id_sum"
>();
expectTypeOf(namesOf(df.join(df.drop("at"), { on: "id" }))).toEqualTypeOf<
  "id" | "name" | "at" | "name_right"
>();
expectTypeOf(namesOf(df.join(df, { on: "id", how: "semi" }))).toEqualTypeOf<"id" | "name" | "at">();
expectTypeOf(namesOf(df.select(af.selectors.numeric()))).toEqualTypeOf<string>();
expectTypeOf(namesOf(df.select(dynamic, col(dynamic)))).toEqualTypeOf<string>();

// @ts-expect-error: misspelt
df.select("nmae");
// @ts-expect-error: misspelt
df.withColumns({ x: col("id").add(col("idd")) });
// @ts-expect-error: misspelt
df.filter({ nmae: "x" });
// @ts-expect-error: misspelt
df.sort("id", "nmae", { descending: true });
// @ts-expect-error: misspelt
df.groupBy("name").agg(af.sum("idd"));
// @ts-expect-error: misspelt
df.select(col("id").sum().over("nmae"));
// @ts-expect-error: dropped before
df.drop("id").getColumn("id");
// @ts-expect-error: only the left frame has it
df.join(df.drop("id"), { on: "id" });
// @ts-expect-error: no such option
df.join(df, { on: "id", kind: "left" });

expectTypeOf(af.fromNative(table).select("any").sort("any").toNative()).toEqualTypeOf<ColumnTable>();
expectTypeOf(af.fromNative(polars).head(1).toNative()).toEqualTypeOf<pl.DataFrame>();
expectTypeOf(af.agnostic((frame) => frame.head(1))(table)).toEqualTypeOf<ColumnTable>();
expectTypeOf(af.agnostic(async (frame, n: number) => frame.head(n))(polars, 1)).toEqualTypeOf<
  Promise<pl.DataFrame>
>();
expectTypeOf(af.agnostic((frame) => frame.columns)(table)).toEqualTypeOf<string[]>();

expectTypeOf(df).toExtend<af.DataFrame>();
expectTypeOf(df.lazy()).toExtend<af.LazyFrame>();
expectTypeOf(col("id").gt(1)).toExtend<af.Expr>();
expectTypeOf(df.getColumn("id")).toExtend<af.Series>();
