// A list of keys or rules that a program builds may well be empty.
import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, frameCase, raises } from "../../kit/case.ts";
import { bool, f64, of } from "../../kit/data.ts";

const x = af.col("x");
const data = { x: f64(2, 1, 2), items: of(af.List(af.Float64))([1], [], [2, 3]) };

function changesNothing(name: string, run: (df: af.DataFrame) => unknown): Case {
  return frameCase(name, data, run, data);
}

export const emptyListCases: Case[] = [
  changesNothing("filter: no predicates", (df) => df.filter([]).filter({}).filter()),
  changesNothing("sort: no keys", (df) => df.sort([]).sort([], { descending: [] })),
  changesNothing("unique: an empty subset", (df) => df.unique({ subset: [] })),
  changesNothing("dropNulls: an empty subset", (df) => df.dropNulls([])),
  changesNothing("drop: an empty list", (df) => df.drop([])),
  changesNothing("withColumns: an empty list", (df) => df.withColumns([])),
  changesNothing("explode: an empty list", (df) => df.explode([])),
  changesNothing("topK: no keys, and room for every row", (df) => df.topK(3, { by: [] })),
  exprCase("filter: of an expression, with no predicates", data, x.filter([]).sum(), f64(5)),
  exprCase("sortBy: no keys", data, x.sortBy([]), f64(2, 1, 2)),
  exprCase("over: no keys make one partition", data, x.sum().over([]), f64(5, 5, 5)),
  exprCase("allHorizontal: of nothing", data, af.allHorizontal([]), bool(true)),
  exprCase("anyHorizontal: of nothing", data, af.anyHorizontal([]), bool(false)),
  frameCase(
    "filter: an undefined value",
    data,
    (df) => df.filter({ x: undefined }),
    raises(af.InvalidOperationError, /"x" is undefined/),
  ),
];
