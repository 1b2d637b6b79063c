// Bugs within the groups of an `agg` or an `over`.
import { dt } from "../../../src/backend/index.ts";
import { ASCENDING, col, Expr, float, int, orderKey, when } from "../expr.ts";
import { collect, serializedSchema } from "../internals.ts";
import { ALWAYS, type Quirk } from "./quirk.ts";

const g = col("g");
const x = col("x");
const y = col("y");

export const groupQuirks: readonly Quirk[] = [
  {
    name: "group-count-nulls",
    problem: "Within groups, `count` of a computed column counts its nulls too.",
    seen: { from: "0.23", mendedIn: "0.25" },
    show: (bare) =>
      bare.agg(
        { g: [1, 1, 1], x: [1, null, 3] },
        new Expr({ kind: "Count", includeNulls: false }, [x.call("Shift", int(1))]),
      ),
    right: [1],
  },
  {
    name: "one-row-variance",
    problem: "With ddof 0, the variance of a group of one row is 0 even if the value is null.",
    seen: ALWAYS,
    show: (bare) =>
      bare.agg({ g: [1, 2], x: [null, 1] }, new Expr({ kind: "Var", ddof: 0 }, [x.call("Shift", int(0))])),
    right: [null, 0],
  },
  {
    name: "categorical-extremes",
    problem: "Within groups, `min` and `max` of categories panic.",
    seen: { from: "0.23", mendedIn: "0.25" },
    show: (bare) =>
      bare.agg(
        { g: [1, 1, 2], x: ["b", "a", "c"] },
        x.cast(dt.Categorical).call("Shift", int(0)).agg("Min").cast(dt.String),
      ),
    right: ["a", "c"],
    fails: /not implemented/,
  },
  {
    name: "fill-in-groups",
    problem:
      "Within groups, `forward_fill` only rewrites the row indices of each group, and `when` reads the rows as they were.",
    seen: { from: "0.23", mendedIn: "0.25" },
    show: (bare) =>
      bare.select(
        { g: [1, 1], x: [1, null], y: [0, 1] },
        when(y.test("IsNotNull"), x.call({ FillNullWithStrategy: { Forward: null } }), y).over([g]),
      ),
    right: [1, 1],
  },
  {
    name: "reverse-in-groups",
    problem:
      "Within groups, `reverse` only rewrites the row indices of each group, and `when` reads the rows as they were.",
    seen: { from: "0.23", mendedIn: "0.25" },
    show: (bare) =>
      bare.select(
        { g: [1, 1], x: [2, 1], y: [0, 1] },
        when(y.test("IsNotNull"), x.call("Reverse"), y).over([g]),
      ),
    right: [1, 2],
  },
  {
    name: "window-cache",
    problem:
      "Windows share their groups if their keys print alike, though the printed form leaves out options.",
    seen: ALWAYS,
    show: (bare) => {
      const by = (descending: boolean) =>
        x
          .call("Shift", int(1))
          .over([g], [orderKey([x], [{ descending, nullsLast: false }]).cast(dt.Binary), ASCENDING])
          .alias(`${descending}`);
      return bare.values(bare.lazy({ g: [1, 1, 1], x: [1, 2, 3] }).select(bare.load(by(false), by(true))));
    },
    right: [2, 3, null],
  },
  {
    name: "scalar-over-reordered",
    problem:
      "An `over` spreads an aggregate over the reordered groups that it was computed from, and so to the wrong rows.",
    seen: { from: "0.23", mendedIn: "0.25" },
    show: (bare) =>
      bare.select(
        { g: [2, 1, 2], x: [1, 0, 1] },
        x.op("Multiply", float(1).repeat(x.len())).call("Product").over([g]),
      ),
    right: [1, 0, 1],
  },
  {
    name: "extreme-in-ordered-over",
    problem:
      "Within an `over` with `order_by`, `min` and `max` trust a sorted flag that the new order has made false.",
    seen: { from: "0.23", notIn: "0.24" },
    show: (bare) =>
      (["Min", "Max"] as const).map((name) =>
        bare.select(
          bare.lazy({ g: [1, 1], x: [1, 2], y: [2, 1] }).withColumns(bare.load(x.sort(ASCENDING))),
          x.agg(name).over([], [y, ASCENDING]),
        ),
      ),
    right: [
      [1, 1],
      [2, 2],
    ],
  },
  {
    name: "shared-literal-in-agg",
    problem:
      "A constant that an `agg` uses twice becomes a column, so what is computed with it becomes a list.",
    seen: ALWAYS,
    show: (bare) => {
      const shared = float(1.5).call("Floor");
      const outputs = (["Sum", "Max"] as const).map((name) => x.agg(name).op("Plus", shared).alias(name));
      return bare.values(
        bare
          .lazy({ g: [1, 1], x: [1, 2] })
          .groupby(bare.load(g), true)
          .agg(bare.load(...outputs)),
      );
    },
    right: [3],
  },
  {
    name: "dtype-without-groups",
    problem: "With no groups, an aggregate of gathered values has another dtype than the plan says.",
    seen: ALWAYS,
    show: (bare) => {
      const first = x.gather(x.call({ ArgSort: { descending: false, nulls_last: false } })).agg("First");
      const groups = bare
        .lazy({ g: [1], x: [1] })
        .slice(0, 0)
        .groupby(bare.load(g), true);
      return serializedSchema(collect(groups.agg(bare.load(first)))).x;
    },
    right: "Float64",
  },
];
