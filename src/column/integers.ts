/** An integral value as a column holds it: a number while it is a safe integer, else a bigint. */
export type Integral = number | bigint;

/** Signed 64-bit integers, given as low and high words, in half the memory. Undefined if one does not fit 32 bits. */
export function narrowWords(words: Int32Array): Int32Array | undefined {
  for (let i = 0; i < words.length; i += 2) if (words[i + 1] !== words[i] >> 31) return undefined;
  const narrow = new Int32Array(words.length / 2);
  for (let i = 0; i < narrow.length; i++) narrow[i] = words[2 * i];
  return narrow;
}

/** Division that rounds down, where BigInt's own rounds toward zero. */
export function floorDivide(a: bigint, b: bigint): bigint {
  const quotient = a / b;
  return a % b !== 0n && a < 0n !== b < 0n ? quotient - 1n : quotient;
}

/** Division that rounds to the nearest integer, and a tie to the even one. */
export function roundDivide(a: bigint, b: bigint): bigint {
  if (b < 0n) return roundDivide(-a, -b);
  const floor = floorDivide(a, b);
  const twiceRest = 2n * (a - floor * b);
  return twiceRest > b || (twiceRest === b && floor % 2n !== 0n) ? floor + 1n : floor;
}

/** Splits a value into whole multiples of `size` and a rest from 0 up to `size`. */
export function splitIntegral(value: Integral, size: number): [whole: number, rest: number] {
  if (typeof value === "number") {
    const rest = value % size;
    const whole = (value - rest) / size;
    return rest < 0 ? [whole - 1, rest + size] : [whole, rest + 0];
  }
  const whole = floorDivide(value, BigInt(size));
  return [Number(whole), Number(value - whole * BigInt(size))];
}

/** `whole * size + rest`, exactly. */
export function joinIntegral(whole: number, size: number, rest = 0): Integral {
  const scaled = whole * size;
  if (Number.isSafeInteger(scaled) && Number.isSafeInteger(scaled + rest)) return scaled + rest;
  return BigInt(whole) * BigInt(size) + BigInt(rest);
}
