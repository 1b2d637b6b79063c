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

test("every row of a result has every key in one order, whatever the source's rows have", () => {
  const mark = Symbol("mark");
  const bare = Object.assign(Object.create(null), { a: 5, b: "v" });
  const rows = [{ a: 1, b: "x" }, { b: "y", a: 2 }, { a: 3 }, { a: 4, b: undefined }, bare];
  const b = ["x", "y", null, null, "v"];
  for (const source of [rows, [{ ...rows[0], [mark]: true }, ...rows.slice(1)]]) {
    const frame = af.fromNative(source);
    const entries = (result) =>
      result.toNative().map((row) => Reflect.ownKeys(row).map((key) => [key, row[key]]));
    const expected = (rowOf) => b.map((text, row) => Object.entries(rowOf(row + 1, text)));
    expect(entries(frame.sort("a"))).toEqual(expected((a, b) => ({ a, b })));
    expect(entries(frame.withColumns({ a: af.col("a").neg(), c: "b" }))).toEqual(
      expected((a, b) => ({ a: -a, b, c: b })),
    );
    expect(entries(frame.select({ a: "b", b: "a" }))).toEqual(expected((a, b) => ({ a: b, b: a })));
  }
});

test("a join gives each side's own rows, and nulls for a missing side", () => {
  const left = af.fromNative([
    { k: 1, a: "x" },
    { k: 2, a: "y" },
  ]);
  const right = af
    .fromNative([
      { k: 3, a: "q" },
      { k: 2, a: "p" },
      { k: 4, a: "r" },
      { k: 5, a: "s" },
    ])
    .head(2);
  expect(left.join(right, { on: "k", how: "full" }).toNative()).toStrictEqual([
    { k: 1, a: "x", k_right: null, a_right: null },
    { k: 2, a: "y", k_right: 2, a_right: "p" },
    { k: null, a: null, k_right: 3, a_right: "q" },
  ]);
});

test("__proto__ stays a key of a result's rows", () => {
  const [row] = af.fromNative(JSON.parse('[{ "__proto__": { "x": 1 } }]')).withColumns({ b: 1 }).toNative();
  expect(Object.entries(row)).toEqual([
    ["__proto__", { x: 1 }],
    ["b", 1],
  ]);
});

test("a query reads only the keys and the rows that it needs", () => {
  const reads = [];
  const rows = [1, 2, 3].map((n) => ({
    n,
    get note() {
      reads.push(n);
      return `note ${n}`;
    },
  }));
  expect(af.fromNative(rows).select(af.sum("n")).toNative()).toEqual([{ n: 6 }]);
  expect(reads).toEqual([]);
  const last = af.fromNative(rows).filter(af.col("n").gt(2));
  expect(last.toNative()).toEqual([{ n: 3, note: "note 3" }]);
  expect(last.select("note").toNative()).toEqual([{ note: "note 3" }]);
  expect(reads).toEqual([3, 3]);
});

test("a column that starts with numbers is inferred from all of its rows", () => {
  const dtypeOf = (...values) => af.fromNative(values.map((a) => ({ a }))).getColumn("a").dtype;
  expect([dtypeOf(1, null, 2), dtypeOf(1, 2n), dtypeOf(1, "2")]).toEqual([af.Float64, af.Int64, af.Object]);
});

test("toNative gives the wrapped array itself only while it has the same rows", () => {
  const rows = [{ a: 1 }, { a: 2 }];
  const frame = af.fromNative(rows);
  expect(frame.toNative()).toBe(rows);
  frame.toNative().pop();
  expect(frame.toNative()).toEqual([{ a: 1 }, { a: 2 }]);
});
