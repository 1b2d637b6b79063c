// The caller's native type comes back, from every library and through every kind of function.
import type * as flechette from "@uwdata/flechette";
import * as af from "anyframe";
import type * as arrow from "apache-arrow";
import type { ColumnTable } from "arquero";
import type * as danfo from "danfojs";
import type pl from "nodejs-polars";
import { expectTypeOf } from "vitest";

const { col } = af;
declare const table: ColumnTable;
declare const polars: pl.DataFrame;
declare const polarsLazy: pl.LazyDataFrame;
declare const polarsSeries: pl.Series;
declare const danfoFrame: danfo.DataFrame;
declare const danfoSeries: danfo.Series;
declare const arrowTable: arrow.Table;
declare const arrowVector: arrow.Vector;
declare const flechetteTable: flechette.Table;
declare const rows: { id: number; name: string | null }[];

expectTypeOf(af.fromNative(polarsLazy)).toEqualTypeOf<af.LazyFrame<pl.LazyDataFrame>>();
expectTypeOf(af.fromNative(polarsLazy).sort("a").toNative()).toEqualTypeOf<pl.LazyDataFrame>();
expectTypeOf(af.fromNative(polarsLazy).collectSync().toNative()).toExtend<pl.DataFrame>();
expectTypeOf(af.fromNative(polars).lazy().toNative()).toExtend<pl.LazyDataFrame>();
expectTypeOf(af.fromNative(polarsSeries).cumSum().toNative()).toEqualTypeOf<pl.Series>();
expectTypeOf(af.fromNative(polars).getColumn("a").toNative()).toExtend<pl.Series>();
expectTypeOf(
  af.fromNative(danfoFrame).groupBy("a").agg(af.len()).toNative(),
).toEqualTypeOf<danfo.DataFrame>();
expectTypeOf(af.fromNative(danfoSeries).abs().toNative()).toEqualTypeOf<danfo.Series>();
expectTypeOf(af.fromNative(arrowTable).unique().toNative()).toEqualTypeOf<arrow.Table>();
expectTypeOf(af.fromNative(arrowVector).abs().toNative()).toEqualTypeOf<arrow.Vector>();
expectTypeOf(af.fromNative(flechetteTable).head(1).toNative()).toEqualTypeOf<flechette.Table>();
expectTypeOf(af.toNative(af.fromNative(table).lazy().collectSync())).toEqualTypeOf<ColumnTable>();
expectTypeOf(af.toNative(af.fromNative(danfoSeries))).toEqualTypeOf<danfo.Series>();
expectTypeOf(af.concat([af.fromNative(table), af.fromNative(table)]).toNative()).toEqualTypeOf<ColumnTable>();
expectTypeOf(af.fromNative(table).describe().sample({ n: 1 }).toNative()).toEqualTypeOf<ColumnTable>();

expectTypeOf(af.fromNative(rows).getColumn("name").toList()).toEqualTypeOf<(string | null)[]>();
expectTypeOf(af.fromNative(rows).rows({ named: true })[0].id).toEqualTypeOf<number | null>();
expectTypeOf(
  af
    .fromNative(rows, { schema: { name: af.Enum(["x", "y"]) } })
    .getColumn("name")
    .toList(),
).toEqualTypeOf<("x" | "y" | null)[]>();

const matching = af.agnostic((left, right: af.DataFrame, on: string) =>
  left.join(right, { on, how: "semi" }),
);
expectTypeOf(matching(table, table, "id")).toEqualTypeOf<ColumnTable>();
expectTypeOf(matching(danfoFrame, danfoFrame, "id")).toEqualTypeOf<danfo.DataFrame>();
// @ts-expect-error: the second frame is missing
matching(table, "id");

const totals = (frame: af.EitherFrame) => frame.filter(col("n").gt(0)).groupBy("key").agg(af.sum("n"));
totals(af.fromNative(table));
totals(af.fromNative(polarsLazy));
totals(af.fromDict({ key: ["a"], n: [1] }));
expectTypeOf(af.agnostic(totals)(polarsLazy)).toEqualTypeOf<pl.LazyDataFrame>();
expectTypeOf(af.agnostic(totals)(arrowTable)).toEqualTypeOf<arrow.Table>();
// @ts-expect-error: it may be lazy
totals(af.fromNative(table)).toDict();

const wrapped = af.agnostic((df) => df.head(1))(af.fromNative(table));
expectTypeOf(wrapped.toNative()).toEqualTypeOf<ColumnTable>();

// @ts-expect-error: frames come from functions
new af.DataFrame({});
