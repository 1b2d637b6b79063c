import type { Column, Validity } from "./column.ts";

export function isValid(column: Column, row: number): boolean {
  return column.validity === null || column.validity[row] === 1;
}

export function countNulls({ validity }: Column): number {
  return validity === null ? 0 : validity.length - countOnes(validity);
}

/** A mask of 0 and 1 read four rows at a time, as far as it can be. The rows after `4 * length` are left over. */
function quadsOf(mask: Uint8Array): Int32Array {
  const worthIt = mask.length >= 256 && mask.byteOffset % 4 === 0;
  return worthIt ? new Int32Array(mask.buffer, mask.byteOffset, mask.length >>> 2) : NO_QUADS;
}

const NO_QUADS = new Int32Array(0);

export function countOnes(mask: Uint8Array): number {
  const quads = quadsOf(mask);
  let count = 0;
  // Multiplying adds the four bytes up in the highest one.
  for (let i = 0; i < quads.length; i++) count += Math.imul(quads[i], 0x01010101) >>> 24;
  for (let i = quads.length * 4; i < mask.length; i++) count += mask[i];
  return count;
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
  const [x, y, quads] = [quadsOf(a), quadsOf(b), quadsOf(both)];
  const shared = Math.min(x.length, y.length);
  for (let i = 0; i < shared; i++) quads[i] = x[i] & y[i];
  for (let i = shared * 4; i < both.length; i++) both[i] = a[i] & b[i];
  return both;
}

/** A mask of the column's valid rows that the caller may write to. */
export function copyValidity({ validity, length }: Column): Uint8Array {
  return validity === null ? new Uint8Array(length).fill(1) : validity.slice();
}

/** The positions at which a mask of 0 and 1 is 1. */
export function positionsOf(mask: Uint8Array): Int32Array {
  const count = countOnes(mask);
  const positions = new Int32Array(count);
  // Writing before advancing avoids a branch that random masks would mispredict.
  for (let i = 0, next = 0; next < count; i++) {
    positions[next] = i;
    next += mask[i];
  }
  return positions;
}
