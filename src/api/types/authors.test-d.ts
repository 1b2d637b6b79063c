// What a library author can write with no cast. The compiler runs these: `npm run typecheck` fails if one does not hold.
import * as af from "anyframe";
import * as core from "anyframe/core";
import type * as arrow from "apache-arrow";
import type { ColumnTable } from "arquero";
import pl from "nodejs-polars";
import { expectTypeOf } from "vitest";

const { col, lit } = af;
interface Order {
  size: "S" | "L";
  price: number;
  labels: string[];
  remark: string | null;
  at: Date;
}
declare const orders: Order[];
declare const table: ColumnTable;
declare const lazy: pl.LazyDataFrame;
declare const flag: boolean;
const df = af.fromNative(orders);

// Rows and columns come out typed as the result.
expectTypeOf(df.sort("price").filter(col("price").gt(0)).toNative()).toExtend<Order[]>();
expectTypeOf(df.select("size", "labels").toNative()).toEqualTypeOf<{ size: "S" | "L"; labels: string[] }[]>();
expectTypeOf(df.drop("labels", "at", "remark").rename({ price: "cost" }).toNative()).toEqualTypeOf<
  { size: "S" | "L"; cost: number }[]
>();
expectTypeOf(
  af
    .fromNative({ a: [1], b: ["x"] })
    .select({ c: col("a").add(1) }, "b")
    .toNative(),
).toEqualTypeOf<{
  c: number[];
  b: string[];
}>();
expectTypeOf(
  af
    .fromNative({ a: new Float64Array(1) })
    .head(1)
    .toNative().a,
).toExtend<Float64Array>();
expectTypeOf(df.dropNulls(["remark"]).toNative()[0].remark).toEqualTypeOf<string>();

// A computed column has its values' type, with null where it can occur.
expectTypeOf(
  df
    .select({
      doubled: col("price").mul(2),
      loud: col("remark").str.toUppercase(),
      filled: col("remark").fillNull("none"),
      missing: col("remark").isNull(),
      before: col("price").shift(),
      year: col("at").dt.year(),
      waited: col("at").sub(col("at")),
      count: col("labels").list.len(),
      band: af.when(col("price").gt(1)).then(lit("dear")),
      either: af.when(col("price").gt(1)).then("price").otherwise(0),
      first: af.coalesce("remark", "size"),
      parsed: col("size").cast(af.Int32, { strict: false }),
    })
    .toNative()[0],
).toEqualTypeOf<{
  doubled: number;
  loud: string | null;
  filled: string;
  missing: boolean;
  before: number | null;
  year: number;
  waited: number;
  count: number;
  band: string | null;
  either: number;
  first: string;
  parsed: number | null;
}>();
expectTypeOf(
  df
    .groupBy("size")
    .agg(
      { n: af.len(), mean: af.mean("price"), spread: col("price").std(), last: col("remark").last() },
      "at",
    )
    .toNative()[0],
).toEqualTypeOf<{
  size: "S" | "L";
  n: number;
  mean: number;
  spread: number | null;
  last: string | null;
  at: Date[];
}>();
// A frame may have no rows, while a group has at least one.
expectTypeOf(df.select(af.max("price")).toNative()[0].price).toEqualTypeOf<number | null>();

const sizes = af.fromNative([{ size: "S", weight: 1 }]);
expectTypeOf(df.join(sizes, { on: "size" }).toNative()[0].weight).toEqualTypeOf<number>();
expectTypeOf(df.join(sizes, { on: "size", how: "left" }).toNative()[0].weight).toEqualTypeOf<number | null>();
expectTypeOf(df.join(sizes, { on: "size", how: "full" }).toNative()[0].price).toEqualTypeOf<number | null>();
expectTypeOf(af.concat([df, df]).toNative()).toExtend<Order[]>();

// Functions can be generic in the native frame, the row, a column's name, and eager or lazy.
export function centred<Native extends object>(data: Native, name: string): Native {
  return af
    .fromNative(data)
    .withColumns(col(name).sub(col(name).mean()))
    .toNative();
}
export function dearest<Row extends { price: number }>(rows: Row[]): Row[] {
  return af.fromNative(rows).sort("price", { descending: true }).head(3).toNative();
}
export function withTax<Row extends { price: number }>(rows: Row[]) {
  return af
    .fromNative(rows)
    .withColumns({ tax: col("price").mul(0.2) })
    .toNative();
}
expectTypeOf(withTax(orders)[0].tax).toEqualTypeOf<number>();
expectTypeOf(withTax(orders)[0].size).toEqualTypeOf<"S" | "L">();

export function sortedBy<Row extends object, Name extends keyof Row & string>(
  rows: Row[],
  name: Name,
): Row[] {
  return af.fromNative(rows).sort(name).toNative();
}
const share = <Name extends string>(name: Name) => col(name).div(col(name).sum());
expectTypeOf(df.select(share("price")).toNative()).toEqualTypeOf<{ price: number }[]>();
// @ts-expect-error: misspelt
df.select(share("prize"));

const present = <Frame extends af.EitherFrame>(frame: Frame): Frame => frame.filter(col("a").isNotNull());
expectTypeOf(present(af.fromNative(lazy)).toNative()).toEqualTypeOf<pl.LazyDataFrame>();
export const tally = (frame: af.DataFrame | af.LazyFrame) => frame.groupBy("size").agg({ n: af.len() });

let total = col("price").mul(1);
total = total.add(1);
expectTypeOf(df.select({ x: flag ? col("price") : col("remark") }).toNative()[0].x).toEqualTypeOf<
  number | string | null
>();

// An agnostic function gives the caller's kind of frame, with the result's columns.
const counts = af.agnostic((frame) => frame.groupBy("size").agg({ n: af.len() }));
expectTypeOf(counts(orders)).toEqualTypeOf<{ size: "S" | "L"; n: number }[]>();
expectTypeOf(counts({ size: ["S"] })).toEqualTypeOf<{ size: string[]; n: number[] }>();
expectTypeOf(counts(table)).toEqualTypeOf<ColumnTable>();
expectTypeOf(counts(lazy)).toEqualTypeOf<pl.LazyDataFrame>();
expectTypeOf(counts(df).toNative()[0].n).toEqualTypeOf<number>();

export const onAnything = <Native>(data: Native): Native => counts(counts(data));
export const onTables = <Native extends ColumnTable>(data: Native): Native => counts(data);

const collected = af.agnostic((frame) => frame.lazy().head(1).collect());
expectTypeOf(await collected(lazy)).toExtend<pl.DataFrame>();
expectTypeOf(af.agnostic((frame) => frame.lazy())(pl.DataFrame({}))).toExtend<pl.LazyDataFrame>();

const discounted = af.agnostic((frame) => frame.withColumns({ net: col("price").mul(0.9) }), {
  schema: { price: af.Float64 },
});
expectTypeOf(discounted(orders)[0].net).toEqualTypeOf<number>();
expectTypeOf(discounted(orders)[0].labels).toEqualTypeOf<string[]>();
expectTypeOf(discounted(table)).toEqualTypeOf<ColumnTable>();
export const onAnyFrame = <Native extends object>(data: Native): Native => discounted(discounted(data));
export const onAnyRows = <Row extends { price: number }>(rows: Row[]) => discounted(rows);
expectTypeOf(onAnyRows(orders)[0].net).toEqualTypeOf<number>();
expectTypeOf(discounted({ price: [1] })).toEqualTypeOf<{ price: number[]; net: number[] }>();
expectTypeOf(discounted(df).toNative()[0].net).toEqualTypeOf<number>();
discounted([]);
discounted(lazy);
// @ts-expect-error: it has no price
discounted({ cost: [1] });
// @ts-expect-error: it has no price
discounted(df.drop("price"));
// @ts-expect-error: it has no price
discounted(pl.DataFrame({ cost: [1] }));
// @ts-expect-error: it has no price
discounted([{ cost: 1 }]);
// @ts-expect-error: not a frame
discounted("orders");
// @ts-expect-error: the schema has no such column
af.agnostic((frame) => frame.select("prize"), { schema: { price: af.Float64 } });

const halves = af.agnostic((frame) => ({ top: frame.head(1), rest: [frame.tail(1)], n: 2 }), {
  unwrap: "deep",
});
expectTypeOf(halves(table)).toEqualTypeOf<{ top: ColumnTable; rest: ColumnTable[]; n: number }>();
const known = af.agnostic((left, right, on: string) => left.join(right, { on, how: "semi" }), { frames: 2 });
expectTypeOf(known(orders, [], "size")).toExtend<Order[]>();

// Typed frames of Arrow and Polars keep their columns.
declare const typedArrow: arrow.Table<{ id: arrow.Int32; name: arrow.Utf8 }>;
expectTypeOf(af.fromNative(typedArrow).rows({ named: true })).toEqualTypeOf<
  { id: number | null; name: string | null }[]
>();
expectTypeOf(af.fromNative(typedArrow).head(1).toNative()).toEqualTypeOf(typedArrow);
// @ts-expect-error: misspelt
af.fromNative(typedArrow).select("nmae");
const typedPolars = pl.DataFrame({ id: [1], name: ["x"] });
expectTypeOf(af.fromNative(typedPolars).getColumn("name").toList()).toEqualTypeOf<(string | null)[]>();
// @ts-expect-error: misspelt
af.fromNative(typedPolars.lazy()).select("nmae");

// The types of `anyframe/core` show only what it has, and take the frames of `anyframe`.
expectTypeOf(core.fromNative(orders).select({ n: core.len() }).toNative()).toEqualTypeOf<{ n: number }[]>();
export const accepted: core.DataFrame = df;
const numeric: core.Selector = core.selectors.numeric();
const branch: core.Then = core.when(numeric.gt(0)).then(1);
// @ts-expect-error: only `anyframe` has it
branch.rollingMean(2);
