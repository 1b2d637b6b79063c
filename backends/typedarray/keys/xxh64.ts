// XXH64 in 32-bit halves, since BigInt arithmetic would be many times slower.

type Pair = readonly [high: number, low: number];

const PRIME_1: Pair = [0x9e3779b1 | 0, 0x85ebca87 | 0];
const PRIME_2: Pair = [0xc2b2ae3d | 0, 0x27d4eb4f];
const PRIME_3: Pair = [0x165667b1, 0x9e3779f9 | 0];
const PRIME_4: Pair = [0x85ebca77 | 0, 0xc2b2ae63 | 0];
const PRIME_5: Pair = [0x27d4eb2f, 0x165667c5];
/** What each of the four lanes adds to the seed: PRIME_1 + PRIME_2, PRIME_2, 0 and -PRIME_1. */
const LANE_STARTS: readonly Pair[] = [
  [0x60ea27ee, 0xadc0b5d6 | 0],
  PRIME_2,
  [0, 0],
  [0x61c8864e, 0x7a143579],
];
const LANE_ROTATIONS = [1, 7, 12, 18];

/** A 64-bit integer that changes in place, and wraps. */
class Word {
  high = 0;
  low = 0;

  set(high: number, low: number): this {
    this.high = high | 0;
    this.low = low | 0;
    return this;
  }

  add(high: number, low: number): this {
    const sum = (this.low + low) | 0;
    return this.set(this.high + high + (sum >>> 0 < low >>> 0 ? 1 : 0), sum);
  }

  plus(pair: Pair): this {
    return this.add(pair[0], pair[1]);
  }

  times(pair: Pair): this {
    const a = this.low;
    const b = pair[1];
    const lowest = Math.imul(a & 0xffff, b & 0xffff) >>> 16;
    const first = (Math.imul(a >>> 16, b & 0xffff) + lowest) | 0;
    const second = (Math.imul(a & 0xffff, b >>> 16) + (first & 0xffff)) | 0;
    const carry = (Math.imul(a >>> 16, b >>> 16) + (first >>> 16) + (second >>> 16)) | 0;
    return this.set(carry + Math.imul(this.high, b) + Math.imul(a, pair[0]), Math.imul(a, b));
  }

  xor({ high, low }: Word): this {
    return this.set(this.high ^ high, this.low ^ low);
  }

  /** To the left, by 1 to 31 bits. */
  rotate(bits: number): this {
    const { high, low } = this;
    return this.set((high << bits) | (low >>> (32 - bits)), (low << bits) | (high >>> (32 - bits)));
  }

  /** `x ^= x >> bits`, for 1 to 33 bits. */
  fold(bits: number): this {
    const { high, low } = this;
    if (bits >= 32) return this.set(high, low ^ (high >>> (bits - 32)));
    return this.set(high ^ (high >>> bits), low ^ ((low >>> bits) | (high << (32 - bits))));
  }
}

/** Hashes byte ranges with one seed, and allocates nothing while it does. */
export class Xxh64 {
  private readonly seed: Pair;
  private readonly state = new Word();
  private readonly input = new Word();
  private readonly lanes = LANE_STARTS.map(() => new Word());

  constructor(seed: number | bigint) {
    this.seed = [Number(BigInt(seed) >> 32n) | 0, Number(BigInt.asIntN(32, BigInt(seed)))];
  }

  /** Writes the hash of the bytes from `start` up to `end` into `target`, as its little-endian word `index`. */
  hash(bytes: DataView, start: number, end: number, target: DataView, index: number): void {
    const { state, input } = this;
    let at = start;
    if (end - start >= 32) at = this.stripes(bytes, start, end);
    else state.set(0, 0).plus(this.seed).plus(PRIME_5);
    state.add(0, end - start);
    for (; at + 8 <= end; at += 8) {
      state.xor(this.read(bytes, at).times(PRIME_2).rotate(31).times(PRIME_1));
      state.rotate(27).times(PRIME_1).plus(PRIME_4);
    }
    if (at + 4 <= end) {
      state.xor(input.set(0, bytes.getInt32(at, true)).times(PRIME_1));
      state.rotate(23).times(PRIME_2).plus(PRIME_3);
      at += 4;
    }
    for (; at < end; at++)
      state
        .xor(input.set(0, bytes.getUint8(at)).times(PRIME_5))
        .rotate(11)
        .times(PRIME_1);
    state.fold(33).times(PRIME_2).fold(29).times(PRIME_3).fold(32);
    target.setInt32(index * 8, state.low, true);
    target.setInt32(index * 8 + 4, state.high, true);
  }

  private read(bytes: DataView, at: number): Word {
    return this.input.set(bytes.getInt32(at + 4, true), bytes.getInt32(at, true));
  }

  /** Takes in every whole 32 bytes, and gives the position after them. */
  private stripes(bytes: DataView, start: number, end: number): number {
    const { state, input, lanes } = this;
    let at = start;
    for (let lane = 0; lane < 4; lane++) lanes[lane].set(0, 0).plus(this.seed).plus(LANE_STARTS[lane]);
    for (; at + 32 <= end; at += 32) {
      for (let lane = 0; lane < 4; lane++) {
        this.read(bytes, at + lane * 8).times(PRIME_2);
        lanes[lane].add(input.high, input.low).rotate(31).times(PRIME_1);
      }
    }
    state.set(0, 0);
    for (let lane = 0; lane < 4; lane++) {
      input.set(lanes[lane].high, lanes[lane].low).rotate(LANE_ROTATIONS[lane]);
      state.add(input.high, input.low);
    }
    for (const lane of lanes)
      state.xor(lane.times(PRIME_2).rotate(31).times(PRIME_1)).times(PRIME_1).plus(PRIME_4);
    return at;
  }
}
