import { type Select, selectFrom } from "./statement.ts";

const FENCE_EVERY = 6;
const COLUMN = /\bc\d+\b/g;

/** Hands out the names c0, c1, … */
export class Names {
  count: number;

  constructor(count: number) {
    this.count = count;
  }

  next(): string {
    return `c${this.count++}`;
  }
}

/**
 * Columns that are computed on top of a SELECT. SQL cannot nest windows or aggregates, so each goes in the lowest
 * layer that is above all the columns that it reads.
 */
export class Layers {
  readonly names: Names;
  private readonly layers: string[][] = [];
  private readonly heights = new Map<string, number>();
  private readonly known = new Map<string, string>();

  constructor(names: Names) {
    this.names = names;
  }

  /** The name of a column that holds the fragment. */
  bind(fragment: string): string {
    const known = /^c\d+$/.test(fragment) ? fragment : this.known.get(fragment);
    if (known !== undefined) return known;
    // This scan may mistake part of a string literal for a column name. That only puts the column in a higher layer
    // than it needs, which is harmless.
    let height = 0;
    for (const [read] of fragment.matchAll(COLUMN)) height = Math.max(height, this.heights.get(read) ?? 0);
    const name = this.names.next();
    this.layers[height] ??= ["*"];
    this.layers[height].push(`${fragment} AS ${name}`);
    this.heights.set(name, height + 1);
    this.known.set(fragment, name);
    return name;
  }

  above(base: Select): Select {
    return this.layers.reduce(
      (below, list, height): Select => ({
        ...selectFrom(below, list),
        fenced: (height + 1) % FENCE_EVERY === 0,
      }),
      base,
    );
  }
}
