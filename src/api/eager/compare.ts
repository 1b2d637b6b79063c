import { Frame } from "../../backend/frame.ts";
import { computeFrame } from "../../backend/run.ts";
import { nullColumn } from "../../column/column.ts";
import { tableOfColumns } from "../../column/table.ts";
import { allOf, call, column, literal, over, series } from "../../plan/bind.ts";
import { select } from "../../plan/verbs/columns.ts";
import * as dt from "../../types/dt.ts";
import { supertype } from "../../types/supertype.ts";
import { slotValues } from "../values.ts";

/** One Boolean for each row: whether the number of rows that equal it is, or is not, one. */
export function compareCopies(frame: Frame, toOne: "eq" | "ne"): Frame {
  const keys = Array.from(frame.fields.keys(), (name) => column(frame.fields, name));
  if (keys.length === 0) return new Frame(frame.home, tableOfColumns([["", nullColumn(dt.Boolean, 0)]]));
  const expr = call(toOne, [over(call("rowCount", []), keys), literal(1)]);
  return computeFrame(select(frame.asSource(), [{ name: "", expr }]), frame.home);
}

export function framesEqual(frame: Frame, other: Frame, nullEqual: boolean): boolean {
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
