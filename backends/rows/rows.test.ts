import * as af from "anyframe";
import { expect, test } from "vitest";
import { cases } from "../../conformance/cases/index.ts";
import { entriesOf } from "../../conformance/kit/data.ts";
import { columnsFixture } from "../../conformance/kit/fixtures/rows.ts";
import { runCase } from "../../conformance/kit/run.ts";

test("reads rows by key, whatever their order, and finds late keys", () => {
  const frame = af.fromNative([
    { p: 1, q: "r" },
    { q: "s", p: 2, z: true },
  ]);
  expect(frame.toDict()).toStrictEqual({ p: [1, 2], q: ["r", "s"], z: [null, true] });
  expect(frame.head(1).toNative()).toStrictEqual([{ p: 1, q: "r", z: null }]);
});

test("keeps a column of nothing but nulls", () => {
  const frame = af.fromNative([
    { a: 1, b: null },
    { a: 2, b: undefined },
  ]);
  expect(String(frame.schema)).toBe('Schema({"a": Float64, "b": Null})');
});

test("a missing key is null even if every object inherits it", () => {
  const rows = JSON.parse('[{ "constructor": "c", "__proto__": 1 }, {}]');
  expect(af.fromNative(rows).rows()).toEqual([
    ["c", 1],
    [null, null],
  ]);
});

test("no rows take their columns from the schema", () => {
  const frame = af.fromNative([], { schema: { id: af.Int32, name: af.String } });
  expect(String(frame.schema)).toBe('Schema({"id": Int32, "name": String})');
  expect(frame.select(af.sum("id")).toNative()).toEqual([{ id: 0 }]);
  expect(af.fromNative([]).shape).toEqual([0, 0]);
});

test("an empty result still knows its names", () => {
  const none = af
    .fromNative([{ a: 1, b: 2 }])
    .head(0)
    .toNative();
  expect(none).toEqual([]);
  expect(af.fromNative(none).columns).toEqual(["a", "b"]);
});

test("a stale columns property adds no column and hides none", () => {
  const rows = Object.assign([{ b: 1, added: 2, a: 3 }], { columns: ["a", "gone", "b"] });
  expect(af.fromNative(rows).columns).toEqual(["a", "b", "added"]);
});

test("results have rows of their own and the original cells", () => {
  const rows = Object.freeze([Object.freeze({ n: 1, at: new Date(0), tag: new Map() })]);
  const [row] = af.fromNative(rows).sort("n").toNative();
  expect(row).not.toBe(rows[0]);
  expect(row.at).toBe(rows[0].at);
  expect(row.tag).toBe(rows[0].tag);
});

test("an object of columns comes back as one, with its typed arrays", () => {
  const columns = { n: Int16Array.of(2, 1), s: ["b", "a"] };
  expect(af.fromNative(columns).sort("n").toNative()).toStrictEqual({
    n: Int16Array.of(1, 2),
    s: ["a", "b"],
  });
  expect(af.fromNative(columns).drop("s").toNative().n).toBe(columns.n);
});

test("names the column or row that does not fit", () => {
  expect(() => af.fromNative({ a: [1], b: [1, 2] })).toThrow(/"b" has 2 rows/);
  expect(() => af.fromNative([{ a: 1 }, null])).toThrow(/row 1 is null/);
});

test.each([
  [{ threshold: 3 }],
  [{}],
  [[1, 2]],
  [[[1], [2]]],
  [[{ a: 1 }, 2]],
  [{ a: [1], b: 2 }],
  [[af.col("a")]],
  [new Float64Array(1)],
])("does not claim %o", (value) => expect(af.isIntoDataFrame(value)).toBe(false));

test("objects of columns pass every case whose columns an object can hold", async () => {
  const fixture = await columnsFixture();
  const fitsObject = (data) => {
    const names = entriesOf(data).map(([name]) => name);
    return (
      names.length > 0 &&
      Object.keys(Object.fromEntries(entriesOf(data))).every((name, i) => name === names[i])
    );
  };
  // A frame that is made by the name of the backend is an array of rows.
  const held = cases
    .filter(({ name }) => !name.includes("in the backend"))
    .filter(({ inputs, expected }) =>
      [...inputs, ...(expected.data ? [expected.data] : [])].every(fitsObject),
    );
  expect(held.length).toBeGreaterThan(0.95 * cases.length);
  expect(
    held
      .map((one) => runCase(one, fixture))
      .flatMap(({ name, failures }) => failures.map((why) => `${name}: ${why}`)),
  ).toEqual([]);
});
