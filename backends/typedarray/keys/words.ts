// Numbers as 32-bit words that compare, one after another, as the numbers do.
import type { BigArray, NumberColumn } from "../../../src/backend/index.ts";
import { asInt32 } from "../numbers.ts";

const HIGH = new Uint8Array(Uint16Array.of(1).buffer)[0];

/** One word if the values fit it, else two. 0 equals -0, and NaN equals itself and comes last. */
export function numberWords({ values, validity }: NumberColumn): Int32Array[] {
  if (values instanceof Int32Array) return [values];
  if (values instanceof Uint8Array) return [new Int32Array(values)];
  const ints = asInt32(values, validity);
  return ints ? [ints] : floatWords(values);
}

function floatWords(values: Float64Array): Int32Array[] {
  const halves = new Int32Array(values.buffer, values.byteOffset, values.length * 2);
  const highs = new Int32Array(values.length);
  const lows = new Int32Array(values.length);
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) {
      highs[i] = 0x7fffffff;
    } else if (values[i] === 0) {
      lows[i] = -0x80000000;
    } else {
      const negative = halves[2 * i + HIGH] >> 31;
      highs[i] = halves[2 * i + HIGH] ^ (negative >>> 1);
      lows[i] = halves[2 * i + 1 - HIGH] ^ negative ^ 0x80000000;
    }
  }
  return [highs, lows];
}

/** Integers of up to 128 bits. */
export function bigWords(values: BigArray): Int32Array[] {
  const shifts = Array.isArray(values) ? [96n, 64n, 32n, 0n] : [64n, 32n, 0n];
  return shifts.map((shift, index) => {
    const flip = index === 0 ? 0 : 0x80000000;
    return Int32Array.from(
      values as Iterable<bigint>,
      (value) => Number(BigInt.asIntN(32, value >> shift)) ^ flip,
    );
  });
}

/** Bytes as a string that compares as they do. */
export function bytesAsText(bytes: unknown): string {
  let text = "";
  for (const byte of (bytes as Uint8Array | null) ?? []) text += String.fromCharCode(byte);
  return text;
}
