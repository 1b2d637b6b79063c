import { readFileSync } from "node:fs";
import * as aq from "arquero";
import * as dfd from "danfojs";
import { describe, expect, test, vi } from "vitest";
import * as af from "../../entries/index.ts";

describe("fromMatrix", () => {
  test("numbers the columns and infers each dtype", () => {
    expect(
      af
        .fromMatrix([
          [1, "x"],
          [null, "y"],
        ])
        .toDict(),
    ).toEqual({ column_0: [1, null], column_1: ["x", "y"] });
  });

  test("keeps the dtype of typed rows, unless they differ", () => {
    expect(af.fromMatrix([Int8Array.of(1), Int8Array.of(2)]).schema.dtypes()).toEqual([af.Int8]);
    expect(af.fromMatrix([Int8Array.of(1), Float64Array.of(0.5)]).rows()).toEqual([[1], [0.5]]);
  });

  test("has the named columns without rows", () => {
    expect(af.fromMatrix([], { schema: ["a", "b"] }).shape).toEqual([0, 2]);
    expect(af.fromMatrix([], { schema: { a: af.Int8 } }).schema.dtypes()).toEqual([af.Int8]);
  });

  test("refuses bad input", () => {
    expect(() => af.fromMatrix([[1], [1, 2]])).toThrow(af.ShapeError);
    expect(() => af.fromMatrix([[1, 2]], { schema: ["a"] })).toThrow(af.ShapeError);
    expect(() => af.fromMatrix([[1, 2]], { schema: ["a", "a"] })).toThrow(af.DuplicateError);
    expect(() => af.fromMatrix([[0.5]], { schema: { a: af.Int8 } })).toThrow(af.SchemaError);
    expect(() => af.fromMatrix([1, 2])).toThrow(af.InvalidOperationError);
    expect(() => af.fromMatrix([[1]], { orient: "row" })).toThrow(/unknown option/);
  });
});

describe("a Danfo index", () => {
  const frame = () =>
    af.fromNative(new dfd.DataFrame({ id: [7, 8, 9], a: [3, 1, 2] }, { index: ["p", "q", "r"] }));
  const series = (values, index) => af.fromNative(new dfd.Series(values, { index }));

  test("follows the rows", () => {
    const df = frame();
    const results = [
      df.sort("a"),
      df.reverse(),
      df.topK(1, { by: "id" }),
      df.gatherEvery(2),
      df.gather([1, 0]),
      df.withRowIndex().fillNull(0),
      df.isUnique(),
      df.lazy().filter({ a: 1 }),
    ];
    expect(results.map((result) => af.maybeGetIndex(result).join(""))).toEqual([
      "qrp",
      "rqp",
      "r",
      "pr",
      "qp",
      "pqr",
      "pqr",
      "q",
    ]);
    expect(Array.from(df.groupBy(af.col("a").gt(1)), ([, group]) => group.toNative().index)).toEqual([
      ["p", "r"],
      ["q"],
    ]);
  });

  test("is numbered afresh where rows repeat, as in the native frame", () => {
    for (const indices of [
      [2, 2],
      [2, null],
    ]) {
      const gathered = frame().gather(indices);
      expect(af.maybeGetIndex(gathered)).toEqual([0, 1]);
      expect(gathered.toNative().index).toEqual([0, 1]);
    }
  });

  test("is set from a column, which leaves the frame", () => {
    const df = frame();
    for (const input of [df, df.lazy()]) {
      const { index, columns } = af.maybeSetIndex(input, "id").toNative();
      expect({ index, columns }).toEqual({ index: [7, 8, 9], columns: ["a"] });
    }
    expect(df.toNative().index).toEqual(["p", "q", "r"]);
  });

  test("is set from a Series, and reset", () => {
    const labelled = af.maybeSetIndex(series([1, 2], [0, 1]), { index: af.newSeries("", ["x", "y"]) });
    expect(labelled.toNative()).toBeInstanceOf(dfd.Series);
    expect(labelled.toNative().index).toEqual(["x", "y"]);
    expect(af.maybeResetIndex(labelled).toNative().index).toEqual([0, 1]);
    expect(af.maybeResetIndex(frame()).sort("a").toNative().index).toEqual([1, 2, 0]);
  });

  test("refuses what Danfo cannot hold", () => {
    const set =
      (...labels) =>
      () =>
        af.maybeSetIndex(frame(), { index: af.newSeries("", labels) });
    expect(set(1, 2)).toThrow(af.ShapeError);
    expect(set(1, 2, 2)).toThrow(af.DuplicateError);
    expect(set(1, 2, null)).toThrow(/row 2/);
    expect(() => af.maybeSetIndex(frame(), ["id", "a"])).toThrow(/one level/);
    expect(() => af.maybeSetIndex(frame(), {})).toThrow(/either/);
    expect(() => af.maybeSetIndex(series([1], [0]), "0")).toThrow(/Series/);
  });

  test("aligns frames and series", () => {
    const other = series([10, 20], ["r", "p"]);
    const { index, values } = af.maybeAlignIndex(frame(), other).toNative();
    expect({ index, values }).toEqual({
      index: ["r", "p"],
      values: [
        [9, 2],
        [7, 3],
      ],
    });
    expect(af.maybeAlignIndex(other, frame().gatherEvery(2)).toList()).toEqual([20, 10]);
    expect(() => af.maybeAlignIndex(other, frame())).toThrow(/no row labelled "q"/);
  });

  test("is absent elsewhere", () => {
    const df = af.fromNative(aq.table({ a: [1, 2] }));
    expect(af.maybeGetIndex(df)).toBeNull();
    for (const same of [af.maybeSetIndex(df, "a"), af.maybeResetIndex(df), af.maybeAlignIndex(df, df)])
      expect(same).toBe(df);
    expect(() => af.maybeAlignIndex(df, frame())).toThrow(af.ShapeError);
    expect(() => af.maybeGetIndex(df.toNative())).toThrow(/fromNative/);
  });
});

test("getNativeNamespace gives the module of one library", () => {
  const table = aq.table({ a: [1] });
  expect(
    af
      .getNativeNamespace(table, af.fromNative(table).lazy())
      .from([{ b: 2 }])
      .objects(),
  ).toEqual([{ b: 2 }]);
  expect(af.getNativeNamespace(af.fromDict({}))).toBeUndefined();
  expect(() => af.getNativeNamespace(table, af.fromDict({}))).toThrow(/arquero and typedarray/);
  expect(() => af.getNativeNamespace()).toThrow(af.InvalidOperationError);
  expect(() => af.getNativeNamespace(7)).toThrow(af.InvalidOperationError);
});

test("generateTemporaryColumnName avoids every taken name", () => {
  expect(af.generateTemporaryColumnName(4, [])).toMatch(/^af[0-9a-f]{8}$/);
  const taken = new Set(Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0")));
  expect(taken.has(af.generateTemporaryColumnName(1, taken, { prefix: "" }))).toBe(false);
  for (const nBytes of [0, 1.5, 1e9])
    expect(() => af.generateTemporaryColumnName(nBytes, [])).toThrow(/nBytes/);
});

test("showVersions prints those of package.json", () => {
  const { version, devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  af.showVersions();
  const lines = log.mock.calls[0][0].split("\n");
  log.mockRestore();
  expect(lines).toEqual(
    expect.arrayContaining([`anyframe: ${version}`, `arquero: ${devDependencies.arquero}`]),
  );
  expect(lines.join()).not.toContain("not found");
}, 30_000);

test("toJsScalar gives plain values and rounds nothing", () => {
  const given = [undefined, 3n, Object("x"), NaN, new Date(5), af.newSeries("a", [true])];
  expect(given.map((value) => af.toJsScalar(value))).toEqual([null, 3, "x", NaN, new Date(5), true]);
  expect(af.toJsScalar(2n ** 60n, { bigint: true })).toBe(2n ** 60n);
  expect(() => af.toJsScalar(2n ** 60n)).toThrow(af.ComputeError);
  for (const value of [[1], {}, af.newSeries("a", [1, 2])])
    expect(() => af.toJsScalar(value)).toThrow(af.InvalidOperationError);
});
