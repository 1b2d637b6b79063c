import { Frame } from "../../backend/frame.ts";
import { nullColumn } from "../../column/column.ts";
import { Slot } from "../../column/slot.ts";
import { tableOf } from "../../column/table.ts";
import { OpenFields } from "../../plan/open-columns.ts";
import * as dt from "../../types/dt.ts";
import type { Fields } from "../../types/fields.ts";

/** The frame, which if it is open gains a column of nulls for each one that `ask` looks up in vain. */
export function withAskedColumns(frame: Frame, ask: (fields: Fields) => unknown): Frame {
  if (!frame.home.open) return frame;
  const fields = new OpenFields(frame.fields);
  ask(fields);
  const { height, slots } = frame.table();
  const added = fields.asked.map((name) => [name, Slot.of(nullColumn(dt.Null, height))] as const);
  return new Frame(frame.home, tableOf(height, [...slots, ...added]));
}
