import { Frame } from "../../backend/frame.ts";
import { computeFrame } from "../../backend/run.ts";
import { nullColumn } from "../../column/column.ts";
import { tableOfColumns } from "../../column/table.ts";
import { allOf, call, column, literal, over, series } from "../../plan/bind.ts";
import { flag, parseOptions } from "../../plan/options.ts";
import { select } from "../../plan/verbs/columns.ts";
import * as dt from "../../types/dt.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { supertype } from "../../types/supertype.ts";
import { show } from "../../types/values.ts";
import { DataFrameBase } from "../data-frame.ts";
import { seriesOf } from "../edition.ts";
import { findState } from "../state.ts";
import type { Framed, FrameHost } from "../types/frame.ts";
import type { SeriesOf } from "../types/native.ts";
import type { EditionName, SeriesIn } from "../types/wrappers.ts";
import { slotValues } from "../values.ts";

/** One Boolean for each row: whether the number of rows that equal it is, or is not, one. */
function compareCopies(frame: Frame, toOne: "eq" | "ne"): Frame {
  const keys = Array.from(frame.fields.keys(), (name) => column(frame.fields, name));
  if (keys.length === 0) return new Frame(frame.home, tableOfColumns([["", nullColumn(dt.Boolean, 0)]]));
  const expr = call(toOne, [over(call("rowCount", []), keys), literal(1)]);
  return computeFrame(select(frame.asSource(), [{ name: "", expr }]), frame.home);
}

function framesEqual(frame: Frame, other: Frame, nullEqual: boolean): boolean {
  const { slots, height } = other.table();
  if (frame.fields.size !== slots.size || frame.table().height !== height) return false;
  const columns = Array.from(frame.fields.keys(), (name) => column(frame.fields, name));
  const others = [...slots];
  if (columns.some(({ name, dtype }, i) => name !== others[i][0] || !supertype(dtype, others[i][1].dtype)))
    return false;
  if (height === 0) return true;
  const verdicts = columns.map((ours, i) => {
    const theirs = series(...others[i], height);
    const ifNull = nullEqual ? allOf([call("isNull", [ours]), call("isNull", [theirs])]) : literal(false);
    return call("all", [call("coalesce", [call("eq", [ours, theirs]), ifNull])]);
  });
  const result = computeFrame(
    select(frame.asSource(), [{ name: "equal", expr: allOf(verdicts) }]),
    frame.home,
  );
  const [[name, slot]] = result.table().slots;
  return slotValues(name, slot, "number")[0] === true;
}

/** The methods of DataFrame that compare rows or frames. */
export abstract class ComparisonMethods<E extends EditionName, Native, Columns> extends DataFrameBase<
  E,
  Native,
  Columns
> {
  /**
   * For each row, whether another one equals it. Null equals null here.
   * @example
   * af.fromDict({ a: [1, 2, 1], b: [null, null, null] }).isDuplicated().toList(); // => [true, false, true]
   */
  isDuplicated<F extends Framed>(
    this: F,
  ): SeriesIn<F["~frame"]["edition"], SeriesOf<F["~frame"]["native"]>, boolean>;
  isDuplicated(): unknown {
    return seriesOf(this.perform("isDuplicated", (frame) => compareCopies(frame, "ne")));
  }

  /**
   * For each row, whether no other one equals it.
   * @example
   * af.fromDict({ a: [1, 2, 1] }).isUnique().toList(); // => [false, true, false]
   */
  isUnique<F extends Framed>(
    this: F,
  ): SeriesIn<F["~frame"]["edition"], SeriesOf<F["~frame"]["native"]>, boolean>;
  isUnique(): unknown {
    return seriesOf(this.perform("isUnique", (frame) => compareCopies(frame, "eq")));
  }

  /**
   * Whether another frame, of any backend, has the same names and values in the same order. Dtypes may differ if
   * they can be compared. NaN equals NaN, and null equals null unless `nullEqual` is false.
   * @example
   * af.fromDict({ a: [1, null] }).equals(af.fromDict({ a: [1n, null] })); // => true
   */
  equals(other: Framed<FrameHost<"eager">>, options?: { readonly nullEqual?: boolean }): boolean {
    const { nullEqual } = parseOptions("equals", { nullEqual: flag(true) }, options);
    const state = findState(other);
    if (state?.kind !== "frame")
      throw new InvalidOperationError(`equals: expected a DataFrame, got ${show(other)}`);
    return this.perform("equals", (frame) => framesEqual(frame, state.frame, nullEqual));
  }
}
