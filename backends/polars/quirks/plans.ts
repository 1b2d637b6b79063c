// Bugs in Polars' optimizer, and in steps on whole frames.
import { dt } from "../../../src/backend/index.ts";
import { ASCENDING, col, float, ROW_COUNT } from "../expr.ts";
import { collect } from "../internals.ts";
import { ALWAYS, type Quirk } from "./quirk.ts";

const g = col("g");
const x = col("x");
const y = col("y");

const ROWS = Array.from({ length: 500 }, (_, row) => row);

export const planQuirks: readonly Quirk[] = [
  {
    name: "slice-drops-order",
    problem:
      "The optimizer merges a slice into the step before it, and drops the order of that step if no later one needs it.",
    seen: ALWAYS,
    show: (bare) =>
      bare.select(
        bare.lazy({ x: ROWS }).groupby(bare.load(x), true).agg(bare.load(ROW_COUNT)).slice(0, 3),
        x.agg("Sum"),
      ),
    right: [3],
  },
  {
    name: "filter-past-window",
    problem:
      "A filter on the key of an `over` is pushed below it, even if the step gives that name other values.",
    seen: { from: "0.23", mendedIn: "0.26" },
    show: (bare) =>
      bare.values(
        bare
          .lazy({ x: [1, 1, 3] })
          .withColumns(bare.load(x.agg("Sum").over([x])))
          .filter(bare.load(x.op("Eq", float(2)))[0]),
      ),
    right: [2, 2],
  },
  {
    name: "merged-with-columns",
    problem:
      "Merging two `with_columns` may replace a column before another output of the same step has read it.",
    seen: { from: "0.24" },
    show: (bare) => {
      const z = col("z");
      const first = bare.lazy({ x: [5], y: [6], z: [7] }).withColumns(bare.load(z.op("Plus", float(2))));
      return bare.select(
        collect(first.withColumns(bare.load(x.alias("y"), z.alias("w"), y.alias("z")))).lazy(),
        z,
      );
    },
    right: [6],
  },
  {
    name: "tail-of-horizontal-concat",
    problem:
      "A slice from the end is pushed into each input of a horizontal `concat`, before the shorter ones are padded.",
    seen: { from: "0.23", mendedIn: "0.25" },
    show: (bare) =>
      bare.values(
        bare.polars.concat([bare.lazy({ x: [1, 2] }), bare.lazy({ y: [3] })], "horizontal").slice(-1, 1),
      ),
    right: [null],
  },
  {
    name: "slice-of-shared-concat",
    problem: "A slice that was pushed into a `concat` is lost if the plan uses that twice.",
    seen: { from: "0.24", mendedIn: "0.25" },
    show: (bare) => {
      const head = bare.polars
        .concat([bare.lazy({ x: [1, 2] }), bare.lazy({ x: [3, 4] })], "vertical")
        .slice(1, 2);
      return bare.values(bare.polars.concat([head, head.select(bare.load(x.call("Negate")))], "vertical"));
    },
    right: [2, 3, -2, -3],
  },
  {
    name: "window-nan",
    problem: "`min` and `max` do not skip NaN in overlapping time windows.",
    seen: ALWAYS,
    show: (bare) => {
      const rows = bare.polars.withRowIndex(bare.lazy({ x: [1, NaN, 2] }), "row");
      const [index] = bare.load(col("row").cast(dt.Int64));
      return bare.values(rows.groupbyRolling(index, "2i", "-2i", "right", []).agg(bare.load(x.agg("Max"))));
    },
    right: [1, 1, 2],
  },
  {
    name: "asof-nan",
    problem: "A nearest as-of join does not match NaN with NaN, or misses the finite key before one.",
    seen: ALWAYS,
    show: (bare) =>
      bare.values(
        bare
          .lazy({ x: [1, NaN] })
          .joinAsof(
            bare.lazy({ y: [1, NaN], z: [1, 2] }),
            bare.load(x)[0],
            bare.load(y)[0],
            undefined,
            undefined,
            true,
            false,
            "_right",
            "nearest",
            undefined,
            undefined,
            false,
          ),
      ),
    right: [1, 2],
  },
  {
    name: "datapoint-flag",
    problem:
      "`group_by_dynamic` gives its data-point labels the sorted flag, though they are sorted only within each group.",
    seen: ALWAYS,
    show: (bare) => {
      const [index] = bare.load(x);
      const rows = bare.lazy({ g: [1, 2], x: [5, 1] }).withColumns(bare.load(x.cast(dt.Int64)));
      const windows = rows
        .groupbyDynamic(index, "2i", "2i", "0i", "datapoint", false, "left", bare.load(g), "window")
        .agg(bare.load(ROW_COUNT));
      return bare.select(collect(windows).lazy(), x.agg("Min").cast(dt.Float64));
    },
    right: [1],
  },
  {
    name: "empty-window-flag",
    problem:
      "The `min` of a sorted column keeps the sorted flag, though empty windows put nulls among its values.",
    seen: ALWAYS,
    show: (bare) => {
      const [index] = bare.load(y.cast(dt.Int64));
      const rows = bare.polars.sort(bare.lazy({ x: [1, 2, 3, 4], y: [0, 1, 5, 6] }), bare.load(x));
      const windows = rows.groupbyRolling(index, "1i", "-1i", "left", []).agg(bare.load(x.agg("Min")));
      return bare.select(collect(windows).lazy(), x.sort(ASCENDING));
    },
    right: [null, null, 1, 3],
  },
  {
    name: "boundaries-of-no-rows",
    problem: "`group_by_dynamic` of no rows leaves out the boundary columns.",
    seen: ALWAYS,
    show: (bare) => {
      const rows = bare
        .lazy({ x: [1] })
        .slice(0, 0)
        .withColumns(bare.load(x.cast(dt.Int64)));
      return collect(
        rows
          .groupbyDynamic(bare.load(x)[0], "2i", "2i", "0i", "left", true, "left", [], "window")
          .agg(bare.load(ROW_COUNT)),
      ).columns.length;
    },
    right: 4,
  },
  {
    name: "month-drift",
    problem: "Monthly windows that start on a late day keep the earlier day after a short month.",
    seen: ALWAYS,
    show: (bare) => {
      const days = [Date.UTC(2021, 0, 31), Date.UTC(2021, 3, 1)];
      const rows = bare.lazy({ x: days }).withColumns(bare.load(x.cast(dt.Int64).cast(dt.Datetime("ms"))));
      const windows = rows.groupbyDynamic(
        bare.load(x)[0],
        "1mo",
        "1mo",
        "0ns",
        "left",
        false,
        "left",
        [],
        "datapoint",
      );
      return bare.select(windows.agg(bare.load(ROW_COUNT)), x.call({ TemporalExpr: "Day" }));
    },
    right: [31, 31],
  },
];
