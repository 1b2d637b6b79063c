// Columns that a library holds as several slices of other columns.
import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, frameCase } from "../../kit/case.ts";
import { bool, i32, of } from "../../kit/data.ts";

const [item, items] = [af.col("item"), af.col("items")];
const input = {
  item: i32(1, 2, 3, 4),
  items: of(af.List(af.Int32))([1, 5], [7], [4, 4], [6, 4]),
};

export const fuzzedPieces: readonly Case[] = [
  frameCase(
    "list.contains, isIn: search their own row's list in stacked slices",
    input,
    (df) =>
      af.concat([df.head(2), df.tail(1)]).select({
        constant: items.list.contains(6),
        column: items.list.contains(item),
        isIn: item.isIn(items),
      }),
    { constant: bool(false, false, true), column: bool(true, false, true), isIn: bool(true, false, true) },
  ),
  exprCase("isIn: shifted lists", input, item.mul(2).isIn(items.shift(-1)), bool(false, true, true, null)),
];
