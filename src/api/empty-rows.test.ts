// `[]` has every column that is asked of it.
import * as af from "anyframe";
import { describe, expect, test } from "vitest";
import { cases } from "../../conformance/cases/index.ts";
import { columnsOfData, frameOfColumns } from "../../conformance/kit/check.ts";

const { col } = af;
const none = () => af.fromNative([]);
const shops = [{ shop: "a", city: "x" }];

describe.each([
  ["eager", (frame) => frame, (frame) => frame.toNative()],
  ["lazy", (frame) => frame.lazy(), (frame) => frame.collectSync().toNative()],
])("%s", (_, start, finish) => {
  test.each([
    ["a report", (df) => df.filter(col("a").gt(0)).groupBy("k").agg(af.mean("b")).sort("b"), []],
    ["a constant column", (df) => df.withColumns({ one: af.lit(1) }).select("one", "a"), []],
    ["totals", (df) => df.select(af.len(), af.sum("a"), af.max("b")), [{ len: 0, a: 0, b: null }]],
    ["renames and drops", (df) => df.rename({ a: "b" }).drop("c").select("b", "d"), []],
    ["a column after a selector", (df) => df.select(af.exclude("id")).sort("a"), []],
    ["text and dates", (df) => df.select(col("s").str.toUppercase(), col("d").dt.year()), []],
    ["a column after unnest", (df) => df.unnest("point").select("x"), []],
    ["a join to rows", (df) => df.join(start(af.fromNative(shops)), { on: "shop" }).select("city", "a"), []],
    [
      "a left join from rows",
      (df) => start(af.fromNative(shops)).join(df, { on: "shop", how: "left" }).select("city", "price"),
      [{ city: "x", price: null }],
    ],
    [
      "an anti join from rows",
      (df) => start(af.fromNative(shops)).join(df, { on: "shop", how: "anti" }),
      shops,
    ],
    ["a stack on rows", (df) => af.concat([df.sort("city"), start(af.fromNative(shops))]), shops],
    ["a stack of two", (df) => af.concat([df.sort("a"), df.sort("b")]).select("c"), []],
  ])("%s", (_, query, expected) => {
    expect(finish(query(start(none())))).toEqual(expected);
  });

  test("a column that the result cannot have is still an error", () => {
    const df = start(none());
    expect(() => df.select("a").select("b")).toThrow(af.ColumnNotFoundError);
    expect(() => df.groupBy("k").agg(af.len()).sort("a")).toThrow(af.ColumnNotFoundError);
    expect(() => af.concat([df, start(af.fromNative(shops))]).sort("a")).toThrow(af.ColumnNotFoundError);
  });
});

test("the members of DataFrame give the answers for no rows", () => {
  expect(none().getColumn("a").toList()).toEqual([]);
  expect(none().getColumn("a").sum()).toBe(0);
  expect([...none().groupBy("k")]).toEqual([]);
  expect(none().pivot("k", { index: "id" }).select("x").toNative()).toEqual([]);
  expect(none().describe().height).toBeGreaterThan(0);
  expect(af.fromDicts([]).filter(col("a").gt(1)).height).toBe(0);
  expect(none().columns).toEqual([]);
});

test("the result of one function is the input of another", () => {
  const positive = af.agnostic((df) => df.filter(col("a").gt(0)));
  const total = af.agnostic((df) => df.select(af.sum("b")));
  expect(total(positive([]))).toEqual([{ b: 0 }]);
});

test("an empty array that lists its columns has only those", () => {
  const listed = Object.assign([], { columns: ["a"] });
  expect(() => af.fromNative(listed).select("b")).toThrow(af.ColumnNotFoundError);
});

test("a stored plan runs on it", () => {
  const json = af
    .fromDict({ a: [1] })
    .lazy()
    .sort("a")
    .select(af.sum("a"))
    .serialize();
  expect(af.deserializePlan(json, none()).collectSync().toNative()).toEqual([{ a: 0 }]);
});

/** These make rows out of the schema itself: from all columns, however many, or from an Enum's categories. */
const NEEDS_SCHEMA =
  /: of a frame(?!, by)|^cat.getCategories|^fromMatrix|^struct.fields|^exclude: the others/;

test("every case that works on typed frames without rows gives as many rows for it", () => {
  const heightOn = (testCase, inputs) => {
    try {
      return testCase.run(...inputs).shape[0];
    } catch (error) {
      return error;
    }
  };
  const differing = cases
    .filter(({ expected }) => expected.kind === "frame" || expected.kind === "series")
    .filter(({ name }) => !NEEDS_SCHEMA.test(name))
    .flatMap((testCase) => {
      const typed = testCase.inputs.map((input) => frameOfColumns(columnsOfData(input)).clear());
      const expected = heightOn(testCase, typed);
      const actual = heightOn(testCase, typed.map(none));
      return typeof expected !== "number" || actual === expected ? [] : [`${testCase.name}: ${actual}`];
    });
  expect(differing).toEqual([]);
});
