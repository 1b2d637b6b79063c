// Holds a frame to the schema that a function needs.

import { Frame } from "../backend/frame.ts";
import { declareFields } from "../column/table.ts";
import { callNode } from "../plan/nodes.ts";
import { OpenFields } from "../plan/open-columns.ts";
import { ColumnNotFoundError, SchemaError } from "../types/errors.ts";
import { type Fields, lookUp } from "../types/fields.ts";
import { supertype } from "../types/supertype.ts";
import { isTextual } from "../types/traits.ts";
import { show } from "../types/values.ts";
import { withAskedColumns } from "./eager/asked-columns.ts";
import { columnNode } from "./operands.ts";
import { stateKey } from "./state.ts";
import type { LazyFrame } from "./types/wrappers.ts";

/** Raises one error for all the declared columns that a frame lacks. */
export function requireColumns(columns: ReadonlyMap<string, unknown>, declared: Fields): void {
  const missing = [...declared.keys()].filter((name) => !columns.has(name));
  if (missing.length > 1)
    throw new ColumnNotFoundError(`there are no columns ${missing.map(show).join(", ")}`);
  for (const name of missing) lookUp(columns, name);
}

export function declaredFrame(given: Frame, declared: Fields): Frame {
  const frame = withAskedColumns(given, (fields) => Array.from(declared.keys(), (name) => fields.get(name)));
  requireColumns(frame.fields, declared);
  return new Frame(frame.home, declareFields(frame.table(), declared));
}

/** A query has no values yet to read as other dtypes, so they are cast. As in memory, no fraction is dropped. */
export function declaredLazily(frame: LazyFrame, declared: Fields | undefined): LazyFrame {
  if (!declared) return frame;
  const { step, open } = frame[stateKey].query;
  const fields = open ? new OpenFields(step.fields) : step.fields;
  if (!open) requireColumns(fields, declared);
  const casts = [...declared].flatMap(([name, { dtype }]) => {
    const own = lookUp(fields, name).dtype;
    if (own.equals(dtype)) return [];
    if (!supertype(own, dtype) && !isTextual(own))
      throw new SchemaError(`column ${show(name)} is ${own}, which cannot be read as ${dtype}`);
    const isFractional = own.isNumeric() && !own.isInteger();
    return [
      callNode(isFractional && dtype.isInteger() ? "castWhole" : "cast", [columnNode(name)], { dtype }),
    ];
  });
  return casts.length === 0 ? frame : frame.apply("withColumns", { exprs: casts });
}
