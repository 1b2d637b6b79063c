import { expect, test } from "vitest";
import { columnsOfFrame } from "../../../conformance/kit/check.ts";
import { frameDifferences } from "../../../conformance/kit/compare.ts";
import * as af from "../../../src/entries/index.ts";

const rows = (length, valueAt) => Array.from({ length }, (_, row) => valueAt(row));
const scattered = (row) => (row * row * 31 + row * 7) % 101;

// Hourly across a month's end and a change of clocks, where boundaries move back as well as forward.
const hourly = af.fromDict(
  {
    t: rows(1100, (row) => new Date(Date.UTC(2021, 1, 20, row))),
    g: rows(1100, (row) => scattered(row) % 3),
    x: rows(1100, (row) => (row % 300 < 40 ? null : row === 500 ? NaN : scattered(row) / 8)),
    n: rows(1100, (row) => (row % 7 === 0 ? null : 2n ** 62n - BigInt(scattered(row)))),
    s: rows(1100, (row) => `s${scattered(row)}`),
  },
  {
    schema: {
      t: af.Datetime("ns", "America/New_York"),
      g: af.Int8,
      x: af.Float64,
      n: af.Int64,
      s: af.String,
    },
  },
);

function aggregates(col) {
  const [x, n, s] = ["x", "n", "s"].map((name) => col(name));
  const ofFloats = [
    "sum",
    "mean",
    "median",
    "min",
    "max",
    "std",
    "var",
    "first",
    "last",
    "count",
    "nullCount",
  ];
  const exprs = [
    ...ofFloats.map((name) => x[name]()),
    ...[x.len(), x.nUnique(), x.quantile(0.3, "higher"), x.gt(11).any(), x.gt(1).all()],
    ...[x.max().sub(x.min()).add(1), n.sum(), n.max(), s.min(), col("t").mean()],
  ];
  return exprs.map((expr, index) => expr.alias(`a${index}`));
}

test.each([
  ["a day back", () => hourly.groupByRolling("t", { period: "1d" })],
  ["a month back, by group", () => hourly.groupByRolling("t", { period: "1mo", by: "g" })],
  ["ahead", () => hourly.groupByRolling("t", { period: "2d", offset: "1d", closed: "none" })],
  ["overlapping steps", () => hourly.groupByDynamic("t", { every: "5h", period: "1mo", by: "g" })],
])("sliding aggregates equal those of each window's own rows: %s", (_, windows) => {
  const sliding = windows().agg(aggregates(af.col));
  // Only a window's own rows can be filtered, so this takes the other way.
  const copied = windows().agg(aggregates((name) => af.col(name).filter(af.col("g").ge(0))));
  expect(frameDifferences(columnsOfFrame(sliding), columnsOfFrame(copied))).toEqual([]);
});

test("windows that hold billions of rows between them are not copied out", () => {
  const t = Int32Array.from(rows(100_000, (row) => row));
  const windows = af.fromDict({ t, x: t }).groupByRolling("t", { period: "50000i" });
  const last = windows.agg({ sum: af.sum("x"), low: af.min("x"), mid: af.median("x") }).tail(1);
  expect(last.toDict()).toEqual({ t: [99_999], sum: [3_749_975_000], low: [50_000], mid: [74_999.5] });
  expect(() => windows.agg("x")).toThrow(af.LimitError);
});
