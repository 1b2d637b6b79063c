import fc, { type Random } from "fast-check";

/** Draws from fast-check's seeded stream. */
export class Dice {
  private readonly random: Random;
  /** State for `twins`: the random numbers recorded during the first draw, and those still to replay in the second. */
  private recorded?: number[];
  private repeated: (number | undefined)[] = [];

  constructor(random: Random) {
    this.random = random;
  }

  /** Dice for use outside a property. fast-check hands out its generator only to an arbitrary. */
  static seeded(seed: number): Dice {
    const arbitrary = Object.assign(fc.constant(0), {
      generate: (random: Random) => new fc.Value(new Dice(random), undefined),
    });
    return fc.sample(arbitrary as unknown as fc.Arbitrary<Dice>, { seed, numRuns: 1 })[0];
  }

  /** A whole number from `lowest` to `highest`, both included. */
  int(lowest: number, highest: number): number {
    const again = this.repeated.shift();
    const fits = again !== undefined && again >= lowest && again <= highest;
    const drawn = fits ? again : this.random.nextInt(lowest, highest);
    this.recorded?.push(drawn);
    return drawn;
  }

  /**
   * Draws twice with nearly the same random numbers. The two results are almost equal, which exposes a backend whose
   * caches confuse them.
   */
  twins<T>(draw: () => T): [T, T] {
    const numbers: number[] = [];
    this.recorded = numbers;
    try {
      const first = draw();
      this.recorded = undefined;
      const changed = this.times(1, 3, () => this.int(0, numbers.length));
      this.repeated = numbers.map((drawn, index) => (changed.includes(index) ? undefined : drawn));
      return [first, draw()];
    } finally {
      [this.recorded, this.repeated] = [undefined, []];
    }
  }

  chance(share: number): boolean {
    return this.int(0, 999) < share * 1000;
  }

  flag(): boolean {
    return this.chance(0.5);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.int(0, Math.max(items.length - 1, 0))];
  }

  oneOf<T>(...items: T[]): T {
    return this.pick(items);
  }

  times<T>(fewest: number, most: number, draw: (index: number) => T): T[] {
    return Array.from({ length: this.int(fewest, most) }, (_, index) => draw(index));
  }

  /** Up to `most` different items, and one at least. */
  some<T>(items: readonly T[], most: number): T[] {
    return [...new Set(this.times(1, most, () => this.pick(items)))];
  }

  /** The options, each left to its default now and then. */
  options(all: Record<string, unknown>): Record<string, unknown> {
    return Object.fromEntries(Object.entries(all).filter(() => this.chance(0.6)));
  }
}
