import * as af from "anyframe";
import pl from "nodejs-polars";
import { expect, test } from "vitest";

const native = (frame) => af.fromNative(frame, { borrow: false });
const keyed = (height, keyAt) =>
  pl.DataFrame({ k: Int32Array.from({ length: height }, (_, row) => keyAt(row)) });

test.each(["inner", "left", "right", "full"])("a %s join past the row limit raises LimitError", (how) => {
  const same = native(keyed(50_000, () => 1));
  const joined = (frame) => frame.join(frame, { on: "k", how });
  expect(() => joined(same)).toThrow(af.LimitError);
  expect(() => joined(same.lazy()).select(af.len()).collectSync()).toThrow(/2500000000 rows/);
});

test("one frequent key among many distinct ones is found", () => {
  const left = native(keyed(500_000, () => -1));
  const right = native(keyed(400_000, (row) => (row % 80 === 7 ? -1 : row)));
  expect(() => left.join(right, { on: "k" })).toThrow(/2500000000 rows/);
});

test("a join explodes on the result of another", () => {
  const few = native(keyed(1300, () => 1).lazy());
  expect(() => few.join(few, { on: "k" }).join(few, { on: "k" }).collectSync()).toThrow(/2197000000 rows/);
});

test("frequent keys that match nothing, and null keys, pass", () => {
  const [ones, twos] = [1, 2].map((key) => native(keyed(50_000, () => key)));
  expect(ones.join(twos, { on: "k", how: "full" }).shape).toEqual([100_000, 2]);
  const nulls = ones.select({ k: af.when(af.col("k").eq(0)).then(af.col("k")) });
  expect(nulls.join(nulls, { on: "k", how: "left" }).shape).toEqual([50_000, 1]);
  expect(ones.join(ones, { on: "k", how: "semi" }).shape).toEqual([50_000, 1]);
});

const rowsOf = (height, name) =>
  Array.from({ length: height }, (_, row) => ({ k: (row * 7919) % 101, [name]: row }));

test.each([
  [300, 2000],
  [2000, 2000],
  [2000, 300],
])("an inner join of %i and %i rows goes by left row, then right row", (leftHeight, rightHeight) => {
  const [left, right] = [rowsOf(leftHeight, "l"), rowsOf(rightHeight, "r")];
  const pairs = left.flatMap((row) => right.filter(({ k }) => k === row.k).map(({ r }) => [row.l, r]));
  const joined = native(pl.DataFrame(left).lazy()).join(native(pl.DataFrame(right).lazy()), { on: "k" });
  expect(joined.select("l", "r").collectSync().rows()).toEqual(pairs);
  expect(joined.select("l", "r").toNative().collectSync().rows()).toEqual(pairs);
});

test("a join keeps its order for every later step that can show it", () => {
  const [l, r, k] = ["l", "r", "k"].map((name) => af.col(name));
  const queries = (wrap) => {
    const joined = wrap(rowsOf(300, "l")).join(wrap(rowsOf(900, "r")), { on: "k" });
    const sums = joined.groupBy("k", "l").agg(r.sum());
    return [
      joined.select(r.sum()),
      joined.select(r.sum(), l.last()),
      joined.select(r.mul(l.cumSum()).sum()),
      joined.filter(r.gt(r.shift(1))).select(r.sum()),
      joined.withColumns(r.sum().over("k")),
      joined.sort(k.mod(2)).head(50).select(r.sum()),
      joined.groupBy("k").agg(r.first()).sort("k"),
      sums.sort("k"),
      sums.sort("l", "k"),
      joined.join(joined.select({ top: r.max() }), { leftOn: "r", rightOn: "top", how: "anti" }),
    ].map((query) => query.collectSync().toDict());
  };
  expect(queries((rows) => native(pl.DataFrame(rows).lazy()))).toEqual(
    queries((rows) => af.fromNative(pl.DataFrame(rows), { engine: "typedarray" }).lazy()),
  );
});

test("toNative runs no join", () => {
  const failing = pl
    .DataFrame({ k: ["a"] })
    .lazy()
    .withColumns(pl.col("k").cast(pl.Int8, true));
  const joined = native(failing).join(native(failing), { on: "k" });
  expect(joined.toNative().columns).toEqual(["k"]);
  expect(() => joined.collectSync()).toThrow(af.ComputeError);
});
