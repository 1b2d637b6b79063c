// What blocks are computed on: one scratch memory, and a few primitives that work on registers in it.

/** The address of a block of values in the scratch memory: 64-bit floats, 32-bit integers, or a mask of 0 and 1 bytes. */
export type Register = number;

export const MEMORY_BYTES = 8 << 20;
/** The memory below this holds the WebAssembly module's own tables. */
export const FIRST_REGISTER = 2048;

type Unary = (out: Register, a: Register, rows: number) => void;
type Binary = (out: Register, a: Register, b: Register, rows: number) => void;

export type FloatFunction = "abs" | "floor" | "ceil" | "trunc" | "nearest" | "sqrt";
export type FloatOperator = "add" | "sub" | "mul" | "div";
export type MaskOperator = "and" | "or" | "xor";
/** These write a mask. Among floats, NaN equals itself and is above everything else. */
export type Comparison = "less" | "equal" | "lessInts" | "equalInts";

/** Each exists in WebAssembly SIMD and in plain JavaScript. A register must have room for a multiple of 16 rows. */
export interface Primitives
  extends Record<FloatFunction, Unary>,
    Record<FloatOperator | MaskOperator | Comparison, Binary> {
  /** The floats of `a` where the mask is 1, and of `b` elsewhere. */
  select(out: Register, mask: Register, a: Register, b: Register, rows: number): void;
  /** Integers as floats. */
  widen: Unary;
  /** Floats that are 32-bit integers as integers. */
  narrow: Unary;
  /** 1 if every float lies between the bounds, which NaN does not, and else 0. */
  within(a: Register, lowest: number, highest: number, rows: number): number;
  /** Adds the floats to `sum` one by one, so that the rounding does not depend on the size of a block. */
  sumInOrder(sum: number, a: Register, rows: number): number;
  /** The sum of whole floats that are small enough to add up exactly in any order. */
  sumWhole(a: Register, rows: number): number;
  /** The smallest float that is not NaN, or Infinity. A zero has no sign. */
  least(a: Register, rows: number): number;
  countOnes(mask: Register, rows: number): number;
  /** Writes the positions of the mask's ones as integers, counted from `first`, and returns how many they are. */
  positions(out: Register, mask: Register, first: number, rows: number): number;
}

export interface Machine {
  readonly memory: ArrayBuffer;
  readonly primitives: Primitives;
}
