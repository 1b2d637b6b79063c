// Random rows. docs/hashing.md fixes every step of this, and no release may change what a seed gives.
import { type Column, type OptionsOf, range, ShapeError } from "../../../src/backend/index.ts";
import type { Groups } from "../groups.ts";
import type { Kernels, Reshaped } from "../kernel.ts";
import { placeRows } from "./placing.ts";

/** The state of xoshiro128**: two outputs of SplitMix64, each as its low word and then its high word. */
function seededState(seed: number | bigint): Int32Array {
  const words = [1n, 2n].flatMap((step) => {
    let z = BigInt.asUintN(64, BigInt(seed) + step * 0x9e3779b97f4a7c15n);
    z = BigInt.asUintN(64, (z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n);
    z = BigInt.asUintN(64, (z ^ (z >> 27n)) * 0x94d049bb133111ebn);
    z ^= z >> 31n;
    return [Number(z & 0xffffffffn), Number(z >> 32n)];
  });
  return Int32Array.from(words);
}

function nextWord(state: Int32Array): number {
  const scaled = Math.imul(state[1], 5);
  const shifted = state[1] << 9;
  state[2] ^= state[0];
  state[3] ^= state[1];
  state[1] ^= state[2];
  state[0] ^= state[3];
  state[2] ^= shifted;
  state[3] = (state[3] << 11) | (state[3] >>> 21);
  return Math.imul((scaled << 7) | (scaled >>> 25), 9) >>> 0;
}

/** A whole number from 0 up to `bound`, each as likely as the others. */
function nextBelow(state: Int32Array, bound: number): number {
  for (;;) {
    const word = nextWord(state);
    const rest = word % bound;
    if (word - rest + bound <= 2 ** 32) return rest;
  }
}

function sample(column: Column, groups: Groups, options: Omit<OptionsOf<"sample">, "wholeRows">): Reshaped {
  const { n = 1, fraction, withReplacement, shuffle, restart } = options;
  const seeded = seededState(options.seed);
  const state = seeded.slice();
  const pool = range(0, withReplacement ? 0 : column.length);
  const sampleSize = (size: number) => {
    const count = fraction === undefined ? n : Math.floor(fraction * size);
    if (count <= size || (withReplacement && size > 0)) return count;
    const hint = size > 0 ? " without withReplacement" : "";
    throw new ShapeError(`${count} values cannot be drawn from ${size}${hint}`);
  };
  return placeRows(column, groups, sampleSize, (rows, at, until, group) => {
    const [start, end] = [groups.offsets[group], groups.offsets[group + 1]];
    if (restart) state.set(seeded);
    for (let i = at, next = start; i < until; i++) {
      const drawn = next + nextBelow(state, end - next);
      rows[i] = withReplacement ? drawn : pool[drawn];
      if (!withReplacement) pool[drawn] = pool[next++];
    }
    if (!shuffle && until - at > 1) rows.subarray(at, until).sort();
  });
}

const everyRow = { n: undefined, fraction: 1, withReplacement: false, shuffle: true };

export const sampleKernels = {
  sample: ([column], { groups, options }) => sample(column, groups, options),
  shuffle: ([column], { groups, options }) => sample(column, groups, { ...everyRow, ...options }).column,
} satisfies Partial<Kernels>;
