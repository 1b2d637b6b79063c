// The conformance cases are too small to reach the radix passes and the growing hash table.
import * as af from "anyframe";
import { describe, expect, test } from "vitest";

const ROWS = 6000;
const scramble = (row) => Math.imul(row + 1, 0x9e3779b1) >>> 0;
const floats = [NaN, 0, Infinity, -Infinity];

const generators = {
  "few integers": (row) => (scramble(row) % 7) - 3,
  "all 32 bits": (row) => scramble(row % 4000) | 0,
  sorted: (row) => row >> 1,
  reversed: (row) => -row - 1,
  "all equal": () => 5,
  "multiples of 2^32": (row) => (scramble(row) % 3000) * 2 ** 32,
  floats: (row) => floats[scramble(row) % 50] ?? Math.sin(row % 4000) * 10 ** ((row % 4000) % 9),
  "floats that differ in their last bits": (row) => 1 + (scramble(row) % 3000) * 2 ** -52,
  bigints: (row) => BigInt((scramble(row) % 3000) - 1500) * 2n ** 50n + BigInt(row % 2),
  "text with a long prefix": (row) => `${"x".repeat(40)}${scramble(row) % 3000}`,
  "distinct text": (row) => String(scramble(row)),
};

const rank = (value) => (value === null ? 0 : Number.isNaN(value) ? 2 : 1);
const compare = (a, b) => rank(a) - rank(b) || (a < b ? -1 : a > b ? 1 : 0);

describe.each(
  Object.entries(generators).flatMap(([name, at]) => [
    [name, at],
    [`${name} and nulls`, (row) => (row % 11 === 3 ? null : at(row))],
  ]),
)("keys of %s", (_, valueAt) => {
  const rows = Array.from({ length: ROWS }, (_, row) => row);
  const x = rows.map(valueAt);
  const df = af.fromDict({ row: rows, x, y: rows.map((row) => scramble(row) % 3) });
  const groups = new Map();
  for (const row of rows) groups.set(x[row], [...(groups.get(x[row]) ?? []), row]);

  test("sort", () => {
    const expected = rows.toSorted((a, b) => compare(x[a], x[b]) || (scramble(b) % 3) - (scramble(a) % 3));
    const sorted = df.lazy().sort("x", "y", { descending: [false, true] });
    expect(sorted.collectSync().getColumn("row").toList()).toEqual(expected);
    expect(sorted.head(9).collectSync().getColumn("row").toList()).toEqual(expected.slice(0, 9));
  });

  test("the first rows of a descending sort", () => {
    const expected = rows.toSorted((a, b) => +(x[b] === null) - +(x[a] === null) || compare(x[b], x[a]));
    for (const count of [1, 50]) {
      const top = df.lazy().sort("x", { descending: true }).head(count);
      expect(top.collectSync().getColumn("row").toList()).toEqual(expected.slice(0, count));
    }
  });

  test("distinct values in groups that lie together", () => {
    const counts = df.groupBy(af.col("row").floorDiv(1000)).agg(af.col("x").nUnique());
    const expected = [0, 1, 2, 3, 4, 5].map((part) => new Set(x.slice(part * 1000, part * 1000 + 1000)).size);
    expect(counts.getColumn("x").toList()).toEqual(expected);
  });

  test("a join on three keys, with the short side on the left or the right", () => {
    const keyed = df.withColumns({ z: af.col("row").mod(2) });
    const few = keyed.head(12);
    const matches = (row) =>
      x[row] === null
        ? []
        : groups
            .get(x[row])
            .filter((other) => scramble(other) % 3 === scramble(row) % 3 && other % 2 === row % 2);
    const expected = rows.slice(0, 12).flatMap((row) => matches(row).map((other) => row * ROWS + other));
    const on = ["y", "x", "z"];
    const pairs = (joined, short, long) =>
      joined.select({ pair: af.col(short).mul(ROWS).add(af.col(long)) }).getColumn("pair");
    expect(pairs(few.join(keyed, { on }), "row", "row_right").toList()).toEqual(expected);
    expect(pairs(keyed.join(few, { on }), "row_right", "row").sort().toList()).toEqual(expected);
  });

  test("group", () => {
    const result = df.groupBy("x").agg("row", { median: af.median("row") });
    const middle = (list) => (list[(list.length - 1) >> 1] + list[list.length >> 1]) / 2;
    expect(result.getColumn("row").toList()).toEqual([...groups.values()]);
    expect(result.getColumn("median").toList()).toEqual([...groups.values()].map(middle));
  });

  test("join", () => {
    const firsts = df.head(ROWS / 2).unique({ subset: "x" });
    const expected = x.map((key) =>
      key !== null && groups.get(key)[0] < ROWS / 2 ? groups.get(key)[0] : null,
    );
    expect(df.join(firsts, { on: "x", how: "left" }).getColumn("row_right").toList()).toEqual(expected);
  });
});

test("a few keys with gaps between them give only the groups that occur, by first appearance", () => {
  const k = Array.from({ length: 900 }, (_, row) => [40, null, 3][row % 3]);
  const grouped = af.fromDict({ k, x: k.map((_, row) => row) }).groupBy("k");
  expect(grouped.agg(af.min("x"), af.len()).toDict()).toEqual({
    k: [40, null, 3],
    x: [0, 1, 2],
    len: [300, 300, 300],
  });
});
