import * as af from "anyframe";
import { describe, expect, test } from "vitest";

const { col } = af;
const repeat = (times, first, next) =>
  Array.from({ length: times }).reduce((value, _, step) => next(value, step), first);

describe.each(["typedarray", "arquero", "danfo", "polars"])("limits on %s", (backend) => {
  const frame = (data) => af.fromNative(af.fromDict(data, { backend }).toNative());
  const df = () => frame({ x: [1, 9999, 20000] });

  test("10,000 or terms", () => {
    const any = repeat(10_000, af.lit(false), (expr, step) => expr.or(col("x").eq(step)));
    expect(df().filter(any).toDict()).toEqual({ x: [1, 9999] });
  });

  test("10,000 when branches", () => {
    const first = af.when(col("x").eq(-1)).then(0);
    const choice = repeat(10_000, first, (expr, step) => expr.when(col("x").eq(step)).then(-step));
    expect(
      df()
        .select({ y: choice.otherwise(7) })
        .toDict(),
    ).toEqual({ y: [-1, -9999, 7] });
  });

  test("10,000 columns", () => {
    const wide = frame(
      Object.fromEntries(Array.from({ length: 10_000 }, (_, index) => [`c${index}`, [index, 1]])),
    );
    const result = wide.filter(col("c5").eq(5)).withColumns(af.all().add(1));
    expect(result.rows()).toEqual([Array.from({ length: 10_000 }, (_, index) => index + 1)]);
  });

  test("an expression that reuses itself fifty times", () => {
    const doubled = repeat(50, col("x"), (expr) => expr.add(expr));
    expect(df().head(1).select(doubled).toDict()).toEqual({ x: [2 ** 50] });
    expect(df().lazy().select(doubled).explain().length).toBeLessThan(2000);
  });

  test("an expression and a plan just within the depth limit", () => {
    expect(
      df()
        .head(1)
        .select(repeat(1990, col("x"), (expr) => expr.add(1)))
        .toDict(),
    ).toEqual({ x: [1991] });
    const plan = repeat(1990, df().lazy().head(1), (lazy) => lazy.withColumns(col("x").add(1)));
    expect(plan.collectSync().toDict()).toEqual({ x: [1991] });
  });

  test("a cross join with too many rows", () => {
    const tall = frame({ x: new Float64Array(50_000) });
    expect(() => tall.join(tall, { how: "cross" })).toThrow(af.LimitError);
  });
});

test("nesting beyond the limits is refused at once", () => {
  const lazy = af.fromDict({ x: [1] }).lazy();
  expect(() => repeat(2001, col("x"), (expr) => expr.add(1))).toThrow(af.LimitError);
  expect(() => repeat(2001, lazy, (frame) => frame.head(1))).toThrow(af.LimitError);
  expect(() => repeat(65, af.Int8, (dtype) => af.List(dtype))).toThrow(af.LimitError);
  expect(() => af.fromDict({ x: [repeat(70, 1, (value) => [value])] })).toThrow(af.LimitError);
  expect(() => lazy.select(repeat(1000, col("x"), (expr) => expr.over("x"))).collectSync()).toThrow(
    af.LimitError,
  );
});

test("a value that contains itself is refused", () => {
  const loop = [];
  loop.push(loop, loop);
  expect(() => af.fromDict({ x: [loop] })).toThrow(af.LimitError);
});

test("a pivot or toDummies of too many cells is refused", () => {
  const id = Array.from({ length: 40_000 }, (_, row) => row);
  const frame = af.fromDict({ row: id, column: id, value: id });
  expect(() => frame.pivot("column", { index: "row" })).toThrow(af.LimitError);
  expect(() => frame.getColumn("row").toDummies()).toThrow(/40000 rows by 40000 columns/);
});

test("a diagonal concat of one-cell frames does not fill out each of them", () => {
  const names = Array.from({ length: 800 }, (_, index) => `c${index}`);
  const frames = names.map((name, index) => af.fromDict({ [name]: [index] }).lazy());
  const stacked = af.concat(frames, { how: "diagonal" });
  const nulls = stacked.explain({ optimized: false }).match(/null/g);
  expect(nulls.length).toBeLessThan(50 * names.length);
  const result = stacked.collectSync();
  expect(result.columns).toEqual(names);
  for (const row of [0, 399, 400, 799])
    expect(result.row(row)).toEqual(names.map((_, index) => (index === row ? row : null)));
});
