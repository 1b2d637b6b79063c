import type { Column, Validity } from "./column.ts";

export function isValid(column: Column, row: number): boolean {
  return column.validity === null || column.validity[row] === 1;
}

export function countNulls({ validity }: Column): number {
  if (validity === null) return 0;
  let valid = 0;
  for (let i = 0; i < validity.length; i++) valid += validity[i];
  return validity.length - valid;
}

/** Drops a mask that marks nothing, so that later loops can skip it. */
export function trimValidity(validity: Validity): Validity {
  return validity?.includes(0) ? validity : null;
}

/** Valid where both are. The result may be one of the inputs, so do not write to it. */
export function bothValid(a: Validity, b: Validity): Validity {
  if (a === null || a === b) return b;
  if (b === null) return a;
  const both = new Uint8Array(a.length);
  for (let i = 0; i < both.length; i++) both[i] = a[i] & b[i];
  return both;
}

/** A mask of the column's valid rows that the caller may write to. */
export function copyValidity({ validity, length }: Column): Uint8Array {
  return validity === null ? new Uint8Array(length).fill(1) : validity.slice();
}

/** The positions at which a mask of 0 and 1 is 1. */
export function positionsOf(mask: Uint8Array): Int32Array {
  let count = 0;
  for (let i = 0; i < mask.length; i++) count += mask[i];
  const positions = new Int32Array(count);
  // Writing before advancing avoids a branch that random masks would mispredict.
  for (let i = 0, next = 0; next < count; i++) {
    positions[next] = i;
    next += mask[i];
  }
  return positions;
}
