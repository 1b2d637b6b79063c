import { inspect } from "node:util";
import * as af from "anyframe";
import * as aq from "arquero";
import pl from "nodejs-polars";
import { expect, test } from "vitest";

test.each([null, 7, "text", new Map(), { threshold: 3 }, [1, 2]])(
  "fromNative refuses %o unless it may pass through",
  (value) => {
    expect(() => af.fromNative(value)).toThrow(af.UnsupportedError);
    expect(af.fromNative(value, { passThrough: true })).toBe(value);
  },
);

test("eagerOnly and seriesOnly refuse other kinds", () => {
  const frame = pl.DataFrame({ a: [1] });
  expect(() => af.fromNative(frame.lazy(), { eagerOnly: true })).toThrow(/lazy/);
  expect(() => af.fromNative(frame, { seriesOnly: true })).toThrow(af.UnsupportedError);
  expect(af.fromNative(frame.getColumn("a"), { seriesOnly: true }).toList()).toEqual([1]);
  expect(() => af.fromNative(frame, { eager: true })).toThrow(/"eagerOnly"/);
});

test("wrapping and unwrapping gives the same objects", () => {
  const table = aq.table({ a: [1] });
  const df = af.fromNative(table);
  expect(af.toNative(df)).toBe(table);
  expect(af.fromNative(df)).toBe(df);
  expect(() => af.toNative(table)).toThrow(af.UnsupportedError);
});

test("agnostic wraps frames, leaves settings alone, and awaits", async () => {
  const join = af.agnostic(async (left, right, settings) => left.join(right, settings));
  const result = await join(aq.table({ k: [1, 2] }), pl.DataFrame({ k: [2], v: ["x"] }), { on: ["k"] });
  expect(result.objects()).toEqual([{ k: 2, v: "x" }]);
});

test("agnostic functions can call each other", () => {
  const inner = af.agnostic((df) => df.head(1));
  const outer = af.agnostic((df) => inner(df).select(af.col("a").add(1)));
  expect(outer(aq.table({ a: [1, 2] })).objects()).toEqual([{ a: 2 }]);
});

test("agnostic hands back values, and keeps a lazy frame lazy", () => {
  expect(af.agnostic((df) => df.getColumn("a").sum())(aq.table({ a: [1, 2] }))).toBe(3);
  const lazy = af.agnostic((df) => df.head(1))(pl.DataFrame({ a: [1, 2] }).lazy());
  expect(lazy.collectSync().toRecords()).toEqual([{ a: 1 }]);
  expect(() => af.agnostic((df) => df)("text")).toThrow(af.UnsupportedError);
});

test("explain marks native and borrowed steps, and borrow: false refuses the latter", () => {
  const table = aq.table({ a: [2, 1] });
  const query = (options) => af.fromNative(table, options).lazy().sort("a");
  expect(query().explain()).toMatch(/^sort .*\[native\]/);
  expect(query({ engine: "typedarray" }).explain()).toMatch(/^sort .*\[borrowed/);
  expect(() => query({ engine: "typedarray", borrow: false })).toThrow(af.UnsupportedError);
});

test("a frame prints as a table, with control characters escaped", () => {
  const df = af.fromDict({ n: [1.5, null], "s\u001b": ["a\nb", "null"] });
  expect(inspect(df).split("\n")).toEqual([
    "DataFrame (typedarray), shape (2, 2)",
    "┌─────────┬─────────┐",
    "│       n │ s\\u001b │",
    "│ Float64 │ String  │",
    "├─────────┼─────────┤",
    '│     1.5 │ "a\\nb"  │',
    '│    null │ "null"  │',
    "└─────────┴─────────┘",
  ]);
});

test("a long frame prints only its ends", () => {
  const lines = String(af.fromDict({ n: Int32Array.from({ length: 1000 }, (_, row) => row) })).split("\n");
  expect(
    lines
      .slice(5, -1)
      .map((line) => line.replace(/[│ ]/g, ""))
      .join(),
  ).toBe("0,1,2,3,4,…,995,996,997,998,999");
});
