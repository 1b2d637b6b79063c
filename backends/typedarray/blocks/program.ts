// A list of instructions that runs once for each block of rows.
import type { Pausing } from "../../../src/backend/index.ts";
import {
  type Comparison,
  FIRST_REGISTER,
  type FloatFunction,
  type FloatOperator,
  type Machine,
  type MaskOperator,
  MEMORY_BYTES,
  type Primitives,
  type Register,
} from "./machine.ts";

/** Works on the block of `rows` rows that begins at row `start`. */
export type Instruction = (rows: number, start: number) => void;

/** Says that blocks cannot give the exact answer for this data, so that the kernels compute whole columns instead. */
export class Unsuited extends Error {}

const BLOCKS_BETWEEN_PAUSES = 64;

export class Program {
  readonly primitives: Primitives;
  /** The rows of all blocks together. */
  readonly length: number;
  private readonly memory: ArrayBuffer;
  private readonly blockRows: number;
  private readonly instructions: Instruction[] = [];
  private readonly constants = new Map<string, { readonly register: Register; fill(): void }>();
  private nextFree = FIRST_REGISTER;

  /** `blockRows` is a multiple of 16. */
  constructor({ memory, primitives }: Machine, blockRows: number, length: number) {
    this.memory = memory;
    this.primitives = primitives;
    this.blockRows = blockRows;
    this.length = length;
  }

  /** Whether it has outgrown the processor's cache, so that further expressions are better off in another program. */
  get isFull(): boolean {
    return this.nextFree > MEMORY_BYTES / 8;
  }

  allocate(bytesPerRow: 1 | 4 | 8): Register {
    const register = this.nextFree;
    // The gap keeps registers from lying a multiple of 4 kB apart, which processors mistake for the same address.
    this.nextFree += bytesPerRow * this.blockRows + 192;
    if (this.nextFree > MEMORY_BYTES) throw new Unsuited();
    return register;
  }

  floatsAt(register: Register): Float64Array {
    return new Float64Array(this.memory, register, this.blockRows);
  }

  intsAt(register: Register): Int32Array {
    return new Int32Array(this.memory, register, this.blockRows);
  }

  bytesAt(register: Register): Uint8Array {
    return new Uint8Array(this.memory, register, this.blockRows);
  }

  /** A register that holds one value in every row: a float, an integer or a mask, by its width. */
  constant(value: number, bytesPerRow: 1 | 4 | 8 = 8): Register {
    const key = `${bytesPerRow} ${Object.is(value, -0) ? "-0" : value}`;
    const known = this.constants.get(key);
    if (known) return known.register;
    const register = this.allocate(bytesPerRow);
    const view = this[bytesPerRow === 8 ? "floatsAt" : bytesPerRow === 4 ? "intsAt" : "bytesAt"](register);
    this.constants.set(key, { register, fill: () => view.fill(value) });
    return register;
  }

  emit(instruction: Instruction): void {
    this.instructions.push(instruction);
  }

  unary(name: FloatFunction | "widen", a: Register): Register {
    const [out, run] = [this.allocate(8), this.primitives[name]];
    this.emit((rows) => run(out, a, rows));
    return out;
  }

  arithmetic(name: FloatOperator, a: Register, b: Register): Register {
    const [out, run] = [this.allocate(8), this.primitives[name]];
    this.emit((rows) => run(out, a, b, rows));
    return out;
  }

  /** Arithmetic with a constant on the right. */
  by(name: FloatOperator, a: Register, value: number): Register {
    return this.arithmetic(name, a, this.constant(value));
  }

  mask(name: MaskOperator | Comparison, a: Register, b: Register): Register {
    const [out, run] = [this.allocate(1), this.primitives[name]];
    this.emit((rows) => run(out, a, b, rows));
    return out;
  }

  not(mask: Register): Register {
    return this.mask("xor", mask, this.constant(1, 1));
  }

  select(mask: Register, a: Register, b: Register): Register {
    const [out, { select }] = [this.allocate(8), this.primitives];
    this.emit((rows) => select(out, mask, a, b, rows));
    return out;
  }

  /** Applies a loop in JavaScript, for what has no primitive. */
  loop(a: Register, run: (out: Float64Array, values: Float64Array, rows: number) => void): Register {
    const out = this.allocate(8);
    const [results, values] = [this.floatsAt(out), this.floatsAt(a)];
    this.emit((rows) => run(results, values, rows));
    return out;
  }

  *run(): Pausing<void> {
    const stretch = BLOCKS_BETWEEN_PAUSES * this.blockRows;
    for (let start = 0; start < this.length; start += stretch) {
      if (start > 0) yield;
      // Another query may have used the memory during the pause.
      for (const { fill } of this.constants.values()) fill();
      this.runBlocks(start, Math.min(start + stretch, this.length));
    }
  }

  private runBlocks(first: number, end: number): void {
    const { instructions, blockRows } = this;
    for (let start = first; start < end; start += blockRows) {
      const rows = Math.min(blockRows, end - start);
      for (let i = 0; i < instructions.length; i++) instructions[i](rows, start);
    }
  }
}
