// One loop for each operator, so that V8 compiles each to plain machine arithmetic.
import type { NumberArray } from "../../../src/backend/index.ts";

/** Writes `a op b` to `out`. `maskA` and `maskB` are the operands' row masks. */
export type FloatLoop = (
  out: Float64Array,
  a: NumberArray,
  maskA: number,
  b: NumberArray,
  maskB: number,
) => void;

/** The remainder with the divisor's sign. */
function floorMod(a: number, b: number): number {
  const rest = a % b;
  return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest;
}

export const floatLoops = {
  add(out, a, maskA, b, maskB) {
    for (let i = 0; i < out.length; i++) out[i] = a[i & maskA] + b[i & maskB];
  },
  sub(out, a, maskA, b, maskB) {
    for (let i = 0; i < out.length; i++) out[i] = a[i & maskA] - b[i & maskB];
  },
  mul(out, a, maskA, b, maskB) {
    for (let i = 0; i < out.length; i++) out[i] = a[i & maskA] * b[i & maskB];
  },
  div(out, a, maskA, b, maskB) {
    for (let i = 0; i < out.length; i++) out[i] = a[i & maskA] / b[i & maskB];
  },
  floorDiv(out, a, maskA, b, maskB) {
    for (let i = 0; i < out.length; i++) out[i] = Math.floor(a[i & maskA] / b[i & maskB]);
  },
  // Polars' formula, which gives NaN for an infinite divisor.
  mod(out, a, maskA, b, maskB) {
    for (let i = 0; i < out.length; i++)
      out[i] = a[i & maskA] - b[i & maskB] * Math.floor(a[i & maskA] / b[i & maskB]);
  },
  pow(out, a, maskA, b, maskB) {
    for (let i = 0; i < out.length; i++) {
      const base = a[i & maskA];
      const exponent = b[i & maskB];
      // JavaScript makes NaN of 1 to any power that is not finite, where IEEE 754 has 1.
      const isOne = base === 1 || (base === -1 && Math.abs(exponent) === Infinity);
      out[i] = isOne ? 1 : exponent === 2 ? base * base : base ** exponent;
    }
  },
} satisfies Record<string, FloatLoop>;

/** The same for whole operands, where the float formula could be inexact. */
export const wholeLoops = {
  ...floatLoops,
  mod(out, a, maskA, b, maskB) {
    for (let i = 0; i < out.length; i++) out[i] = floorMod(a[i & maskA], b[i & maskB]);
  },
} satisfies Record<string, FloatLoop>;

const floorOfSingle = (quotient: number) => Math.floor(Math.fround(quotient));

/** The same for Float32, in which Polars rounds each step. */
export const singleLoops = {
  ...floatLoops,
  floorDiv(out, a, maskA, b, maskB) {
    for (let i = 0; i < out.length; i++) out[i] = floorOfSingle(a[i & maskA] / b[i & maskB]);
  },
  mod(out, a, maskA, b, maskB) {
    for (let i = 0; i < out.length; i++)
      out[i] = a[i & maskA] - Math.fround(b[i & maskB] * floorOfSingle(a[i & maskA] / b[i & maskB]));
  },
} satisfies Record<string, FloatLoop>;
