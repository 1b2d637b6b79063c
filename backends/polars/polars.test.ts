import * as af from "anyframe";
import { polarsBackend } from "anyframe/backends/polars";
import pl from "nodejs-polars";
import { expect, test } from "vitest";
import { everyDType } from "../../conformance/checks/samples.ts";

const x = af.col("x");
const native = (frame) => af.fromNative(frame, { borrow: false });
const inPolars = (data, schema) => af.fromDict(data, { schema, backend: "polars" }).toNative();

/** A plan that fails if it is ever run. */
const failing = () =>
  pl
    .DataFrame({ x: ["a"], n: [1] })
    .lazy()
    .withColumns(pl.col("x").cast(pl.Int8, true));

test.each(everyDType)("%s goes into Polars and comes back, eager, lazy and as a literal", (dtype, values) => {
  for (const cells of [values, [null], []]) {
    const expected = af.fromDict({ x: cells }, { schema: { x: dtype } }).toDict({ bigint: true });
    const frame = inPolars({ x: cells }, { x: dtype });
    for (const wrapped of [native(frame).lazy(), native(frame.lazy())]) {
      expect(String(wrapped.schema.get("x"))).toBe(String(dtype));
      expect(wrapped.collectSync().toDict({ bigint: true })).toEqual(expected);
    }
  }
  const literals = values.map((value, index) => af.lit(value, dtype).alias(`${index}`));
  const [got, wanted] = [native(pl.DataFrame()), af.fromDict({})].map((df) => df.select(literals));
  expect(got.toDict({ bigint: true })).toEqual(wanted.toDict({ bigint: true }));
});

test("look-alikes are not taken for Polars objects", () => {
  const { recognize } = polarsBackend(pl);
  const frame = pl.DataFrame({ x: [1] });
  expect([frame, frame.lazy(), frame.getColumn("x")].map(recognize)).toEqual(["frame", "lazy", "series"]);
  const others = [pl.col("x"), { [Symbol.toStringTag]: "DataFrame" }, { _s: 1, _ldf: 1, _df: 1 }];
  expect(others.map(recognize)).toEqual([undefined, undefined, undefined]);
});

test("columns may hide every member of the frame", () => {
  const names = [
    "_df",
    "inner",
    "lazy",
    "height",
    "schema",
    "columns",
    "toSeries",
    "*",
    "^_.*$",
    "__proto__",
  ];
  const frame = pl.DataFrame(names.map((name) => pl.Series(name, [2, 1])));
  const sorted = native(native(frame).sort("_df").toNative());
  expect(sorted.columns).toEqual(names);
  expect(sorted.getColumn("_df").toNative().toArray()).toEqual([1, 2]);
});

test("a LazyDataFrame is not run by wrapping, its schema, verbs or toNative", () => {
  const query = native(failing()).groupBy("x").agg(af.sum("n")).sort("x");
  expect(String(query.schema.get("x"))).toBe("Int8");
  expect(query.toNative().columns).toEqual(["x", "n"]);
  expect(() => query.collectSync()).toThrow(af.ComputeError);
});

test("a later change to the caller's frame does not reach the wrapper", () => {
  const frame = pl.DataFrame({ x: [1, 2] });
  const wrapped = native(frame);
  frame.replaceAtIdx(0, pl.Series("x", [8, 9]));
  expect(wrapped.toDict()).toEqual({ x: [1, 2] });
});

test("a borrowed step takes rows from the native columns that it does not read", () => {
  const left = af.fromNative(pl.DataFrame({ k: [2, 1, 3] }), { engine: "typedarray" });
  const joined = left.join(af.fromNative(pl.DataFrame({ k: [1, 2], s: ["a", "b"] })), {
    on: "k",
    how: "left",
  });
  expect(joined.toNative().toObject()).toEqual({ k: [2, 1, 3], s: ["b", "a", null] });
});

test("an Object column rides along in the wrapper, and toNative refuses to drop it", () => {
  const cell = new Map();
  const df = af
    .fromNative(pl.DataFrame({ x: [2, 1] }))
    .withColumns(af.newSeries("o", [cell, 1], af.Object))
    .sort("x");
  expect(df.toDict().o[1]).toBe(cell);
  expect(() => df.toNative()).toThrow(/"o".*Object/);
  expect(df.drop("o").toNative().toObject()).toEqual({ x: [1, 2] });
});

test("division by a single value is not multiplication by its reciprocal", () => {
  const result = native(pl.DataFrame({ x: [49, 98] })).select({
    q: x.div(49),
    f: x.floorDiv(49),
    r: x.mod(49),
  });
  expect(result.toDict()).toEqual({ q: [1, 2], f: [1, 2], r: [0, 0] });
});

test("a filter after a left join keeps the order of its rows", () => {
  const right = native(pl.DataFrame({ k: [1, 2, 3, 9, 9, 9], v: [0, 1, 2, 3, 4, 5] }).lazy());
  const joined = native(pl.DataFrame({ k: [3, 1, 2] }).lazy())
    .join(right, { on: "k", how: "left" })
    .toNative();
  expect(joined.filter(pl.col("v").gt(-1)).collectSync().toObject().k).toEqual([3, 1, 2]);
});

test.each(["inner", "left", "right", "full", "semi", "anti", "cross", "asof"])(
  "the steps around a %s join keep their order",
  (how) => {
    const keys = Array.from({ length: 3000 }, (_, row) => (row * 7919) % 211);
    const query = (df) => {
      const left = df.groupBy("k").agg({ n: af.len() });
      const right = df.filter(af.col("k").gt(99)).unique({ subset: ["k", "v"] });
      const joined =
        how === "asof"
          ? df.joinAsof(right, { on: "i", by: "k" })
          : left.join(right, how === "cross" ? { how } : { on: "k", how });
      return [
        joined,
        joined.groupBy("k").agg(af.all().last()),
        joined.sort(af.col("k").mod(2)).head(500),
      ].map((each) => each.collectSync().toDict());
    };
    const data = { k: keys, v: keys.map((_, row) => row % 3), i: keys.map((_, row) => row) };
    expect(query(native(pl.DataFrame(data).lazy()))).toEqual(query(af.fromDict(data).lazy()));
    expect(query(native(pl.DataFrame(data)).lazy())).toEqual(query(af.fromDict(data).lazy()));
  },
);

test("a slice of groups keeps its rows when a later step ignores their order", () => {
  const df = native(pl.DataFrame({ x: Array.from({ length: 500 }, (_, row) => row) })).lazy();
  for (const ordered of [df.groupBy("x").agg(af.len()), df.unique(), df.unique().sort(x.mod(2))]) {
    const sum = ordered.head(3).select(x.floorDiv(10).sum());
    expect(sum.collectSync().item()).toBe(0);
  }
});

test("the largest of a sorted group skips NaN", () => {
  const sorted = native(pl.DataFrame({ g: [1, 1, 2], x: [NaN, 1, 0] })).sort("x");
  expect(sorted.groupBy("g").agg(x.max()).toDict().x).toEqual([0, 1]);
});

test("deep and shared plans and expressions neither overflow nor explode", () => {
  let [chain, shared, expr] = [
    native(pl.DataFrame({ x: [0] }).lazy()),
    native(pl.DataFrame({ x: [0] }).lazy()),
    x,
  ];
  for (let i = 0; i < 1500; i++) chain = chain.withColumns(x.add(1));
  for (let i = 0; i < 40; i++) shared = shared.join(shared, { on: "x", how: "semi" });
  for (let i = 0; i < 50; i++) expr = expr.add(expr);
  expect(af.fromNative(chain, { borrow: true }).collectSync().toDict()).toEqual({ x: [1500] });
  expect(shared.collectSync().toDict()).toEqual({ x: [0] });
  expect(
    af
      .fromNative(pl.DataFrame({ x: [1] }))
      .select(expr)
      .item(),
  ).toBe(2 ** 50);
});

const texts = ["a1 é٣\r", "ab_B\u00a0b", "$1.-]", "😀ſK", ""];

test.each([
  /\d+/u,
  /\w\b/u,
  /\W/iu,
  /\s./u,
  /./su,
  /[^\d\s.-]+/u,
  /[\]$]/u,
  /(?<l>a)(b)?/u,
  /\u{1F600}|\p{Lu}/u,
  /k$/iu,
])("%s means in Polars what it does in JavaScript", (pattern) => {
  const replacement = "<$&|$$|$1|$20|$>";
  const result = native(pl.DataFrame({ x: texts })).select({
    has: x.str.contains(pattern),
    all: x.str.replaceAll(pattern, replacement),
  });
  expect(result.toDict()).toEqual({
    has: texts.map((text) => pattern.test(text)),
    all: texts.map((text) => text.replace(new RegExp(pattern, `${pattern.flags}g`), replacement)),
  });
});
