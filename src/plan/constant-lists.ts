// Lists that are given as arguments, in the dtype of the values that they meet.

import * as dt from "../types/dt.ts";
import type { DType } from "../types/dtypes.ts";
import { supertype } from "../types/supertype.ts";
import { coerce, literal } from "./bind.ts";
import { innerOf } from "./operations/rows.ts";
import { adapted } from "./rules.ts";
import type { Typed } from "./typed.ts";

/** A constant List, with items of the dtype if it is a literal that can take it. */
export function adaptedList(list: Typed, dtype: DType): Typed {
  return coerce(list, adapted(list, dt.List(dtype)));
}

/** A constant List with items of the dtype. One that does not fit is an error. */
export function fittedList(list: Typed, dtype: DType): Typed {
  const target = dt.List(dtype);
  if (list.kind !== "literal" || list.dtype.equals(target)) return coerce(list, target);
  // A cast would drop fractions, and read values of another kind as if they were of this one.
  const inner = innerOf(list.dtype);
  const isCast = !list.flexible && supertype(inner, dtype) && (inner.isInteger() || !inner.isNumeric());
  return isCast ? coerce(list, target) : literal(list.value, target);
}
