// Converts a list that is given as an argument to the dtype of the column that it is used with.

import * as dt from "../types/dt.ts";
import type { DType } from "../types/dtypes.ts";
import { supertype } from "../types/supertype.ts";
import { coerce, literal } from "./bind.ts";
import { innerOf } from "./operations/rows.ts";
import { adapted } from "./rules.ts";
import type { Typed } from "./typed.ts";

/**
 * Casts a constant List's items to `dtype` if it is an untyped literal whose values fit. Otherwise it keeps its dtype.
 */
export function adaptedList(list: Typed, dtype: DType): Typed {
  return coerce(list, adapted(list, dt.List(dtype)));
}

/** A constant List with items of the dtype. One that does not fit is an error. */
export function fittedList(list: Typed, dtype: DType): Typed {
  const target = dt.List(dtype);
  if (list.kind !== "literal" || list.dtype.equals(target)) return coerce(list, target);
  // A cast is too lenient for most lists: it would turn 1.5 into 1, or "1" into 1. Rebuilding the literal in the target
  // dtype rejects such values instead.
  const inner = innerOf(list.dtype);
  const isCast = !list.flexible && supertype(inner, dtype) && (inner.isInteger() || !inner.isNumeric());
  return isCast ? coerce(list, target) : literal(list.value, target);
}
