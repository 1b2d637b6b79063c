import { Frame, homeIn } from "../backend/frame.ts";
import { getBackend } from "../backend/registry.ts";
import { tableOfColumns } from "../column/table.ts";
import { seriesMaker } from "./series/maker.ts";
import { SeriesSummaries } from "./series/summaries.ts";

/**
 * One named column in memory. It has the methods of Expr, computed at once, and its aggregations give plain values.
 * @typeParam Native - The type that `toNative` gives.
 * @typeParam Value - Its values, apart from null.
 * @example
 * af.newSeries("a", [1, 2, 3]).mul(2).sum(); // => 12
 */
export class Series<out Native = unknown, out Value = unknown> extends SeriesSummaries<Native, Value> {
  static {
    seriesMaker.of = (column) => new Series(new Frame(homeIn(getBackend()), tableOfColumns([["", column]])));
  }
}
