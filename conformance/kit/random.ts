/** Seeded numbers (xorshift), so that every run and library sees the same data. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  }

  /** A number in [0, 1). */
  fraction(): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (Math.imul(this.state, 0x2c1b3c6d) >>> 0) / 2 ** 32;
  }

  /** From `least` to `most`, both included. */
  whole(least: number, most: number): number {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.whole(0, items.length - 1)];
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const order = [...items];
    for (let i = order.length - 1; i > 0; i--) {
      const other = this.whole(0, i);
      [order[i], order[other]] = [order[other], order[i]];
    }
    return order;
  }

  /** Like `valueAt`, but null for a share of the rows. */
  withNulls(share: number, valueAt: (row: number) => unknown): (row: number) => unknown {
    return share === 0 ? valueAt : (row) => (this.fraction() < share ? null : valueAt(row));
  }
}
