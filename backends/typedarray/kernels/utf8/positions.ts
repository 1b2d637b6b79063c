import { checkRowCount } from "../../../../src/backend/index.ts";

/** A list of positions that grows. */
export class Positions {
  values: Int32Array;
  length = 0;

  /** Pages of memory that are never written cost nothing, so a generous guess is best. */
  constructor(expected: number) {
    this.values = new Int32Array(Math.min(expected, 1 << 24) + 1);
  }

  push(position: number): void {
    if (this.length === this.values.length) this.grow();
    this.values[this.length++] = position;
  }

  private grow(): void {
    const longer = new Int32Array(2 * checkRowCount(this.length + 1));
    longer.set(this.values);
    this.values = longer;
  }

  toArray(): Int32Array {
    return this.values.subarray(0, this.length);
  }
}
