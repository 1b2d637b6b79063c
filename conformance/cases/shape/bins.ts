import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, raises } from "../../kit/case.ts";
import { bool, f64, i32, of, str } from "../../kit/data.ts";
import { aggCase, grouped, inf, keys, nan, selectCase, x } from "./helpers.ts";

const numbers = { x: f64(1, 2, 3, null, nan, -inf) };
const labels = ["low", "mid", "high"];
const levels = af.Enum(labels);
const withBreaks = of(af.Struct({ breakpoint: af.Float64, category: levels }));

/** Writes a column of an Enum by the positions of its categories. */
function binned(categories: string[], ...codes: (number | null)[]) {
  return of(af.Enum(categories))(...codes.map((code) => (code === null ? null : categories[code])));
}

export const binCases: Case[] = [
  selectCase("cut: each side closed, and labels", numbers, {
    right: [x.cut([1, 2.5]), binned(["(-inf, 1]", "(1, 2.5]", "(2.5, inf]"], 0, 1, 2, null, null, 0)],
    left: [
      x.cut([2, 1], { leftClosed: true }),
      binned(["[-inf, 1)", "[1, 2)", "[2, inf)"], 1, 2, 2, null, null, 0),
    ],
    one: [x.cut([]), binned(["(-inf, inf]"], 0, 0, 0, null, null, 0)],
    ordered: [x.cut([1, 2], { labels }).ge("mid"), bool(false, true, true, null, null, false)],
  }),
  exprCase(
    "cut: with the breaks",
    { x: i32(0, 9, null) },
    x.cut([1, 2], { labels, includeBreaks: true }),
    withBreaks(
      { breakpoint: 1, category: "low" },
      { breakpoint: inf, category: "high" },
      { breakpoint: null, category: null },
    ),
  ),
  selectCase(
    "cut: no rows keep the categories",
    { x: i32() },
    {
      cut: [x.cut([1, 2], { labels }), binned(labels)],
      qcut: [x.qcut(3, { labels }), binned(labels)],
    },
  ),
  aggCase("cut: in agg", grouped, { top: [x.cut([1, 4], { labels }).max(), binned(labels, 1, 2)] }),
  exprCase("cut: text is refused", { x: str("1") }, x.cut([1]), af.InvalidOperationError),
  exprCase("cut: a break twice", numbers, () => x.cut([1, 1]), af.InvalidOperationError),
  exprCase("cut: a break that is NaN", numbers, () => x.cut([nan]), af.InvalidOperationError),
  exprCase("cut: too few labels", numbers, x.cut([1], { labels: ["a"] }), af.ShapeError),
  exprCase("cut: a label twice", numbers, x.cut([1], { labels: ["a", "a"] }), af.DuplicateError),

  selectCase(
    "qcut: by count and by quantiles",
    { x: f64(1, 2, 3, null, nan) },
    {
      halves: [x.qcut(2), binned(["[0%, 50%]", "(50%, 100%]"], 0, 0, 1, null, null)],
      left: [x.qcut(2, { leftClosed: true }), binned(["[0%, 50%)", "[50%, 100%]"], 0, 1, 1, null, null)],
      thirds: [
        x.qcut(3),
        binned(["[0%, 33.3333%]", "(33.3333%, 66.6667%]", "(66.6667%, 100%]"], 0, 1, 2, null, null),
      ],
      given: [x.qcut([0.1, 0.2], { labels }), binned(labels, 0, 2, 2, null, null)],
    },
  ),
  exprCase(
    "qcut: with the breaks",
    { x: i32(1, 2, 3, 4) },
    x.qcut([0.25, 0.5], { labels, includeBreaks: true }),
    withBreaks(
      { breakpoint: 1.75, category: "low" },
      { breakpoint: 2.5, category: "mid" },
      { breakpoint: inf, category: "high" },
      { breakpoint: inf, category: "high" },
    ),
  ),
  exprCase(
    "qcut: over groups",
    { g: keys, x: i32(1, 20, 2, 10, 3) },
    x.qcut(3, { labels }).over("g"),
    binned(labels, 0, 2, 1, 0, 2),
  ),
  exprCase(
    "qcut: nothing but nulls",
    { x: f64(null, null) },
    x.qcut(3, { labels }),
    binned(labels, null, null),
  ),
  exprCase(
    "qcut: breaks that coincide",
    { x: i32(1, 1, 1, 1, 2) },
    x.qcut(3),
    raises(af.DuplicateError, /allowDuplicates/),
  ),
  exprCase(
    "qcut: allowDuplicates",
    { x: i32(1, 1, 1, 1, 2) },
    x.qcut(3, { labels, allowDuplicates: true }),
    binned(labels, 0, 0, 0, 0, 2),
  ),
  exprCase("qcut: a quantile above 1", numbers, () => x.qcut([1.5]), af.InvalidOperationError),
  exprCase("qcut: no bins", numbers, () => x.qcut(0), af.InvalidOperationError),
  exprCase("qcut: too many bins", numbers, () => x.qcut(2 ** 40), af.LimitError),
  exprCase("qcut: text is refused", { x: str("1") }, x.qcut(2), af.InvalidOperationError),
];
