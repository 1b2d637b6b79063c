import * as flechette from "@uwdata/flechette";
import * as af from "anyframe";
import { expect, test } from "vitest";

const reversed = (table) => af.fromNative(table).sort("n", { descending: true }).toNative();

test("carried columns keep the options that the table was made with", () => {
  const columns = { n: [1n, 2n], at: [new Date(5), null] };
  const table = flechette.tableFromArrays(columns, { useBigInt: true, useDate: true });
  expect(reversed(table).toArray()).toEqual([
    { n: 2n, at: null },
    { n: 1n, at: new Date(5) },
  ]);
});

test("computed integers are numbers, or bigints where a value needs them", () => {
  const frame = af.fromDict({ small: [1n], large: [2n ** 60n] }, { backend: "flechette" });
  expect(frame.toNative().toArray()).toEqual([{ small: 1, large: 2n ** 60n }]);
});

test("buffers are shared, on the way in and for untouched columns", () => {
  const n = Float64Array.of(1, 2);
  const frame = af.fromNative(flechette.tableFromArrays({ n }));
  expect(frame.toBackend("typedarray").toNative().columns[0].values.buffer).toBe(n.buffer);
  expect(frame.withRowIndex("row").toNative().getChild("n").toArray().buffer).toBe(n.buffer);
});

test("a Column is a series", () => {
  const doubled = af
    .fromNative(flechette.columnFromArray([1, null], flechette.int32()))
    .mul(2)
    .toNative();
  expect(doubled).toBeInstanceOf(flechette.Column);
  expect([...doubled]).toEqual([2, null]);
});

test("chunks with dictionaries of their own", () => {
  const data = [
    ["a", "b"],
    ["c", "a"],
  ].flatMap((text) => flechette.columnFromArray(text).data);
  const table = flechette.tableFromColumns({ n: new flechette.Column(data) });
  expect([...flechette.tableFromIPC(flechette.tableToIPC(reversed(table), {})).getChild("n")]).toEqual([
    "c",
    "b",
    "a",
    "a",
  ]);
});
