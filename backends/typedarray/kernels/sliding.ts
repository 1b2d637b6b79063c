// Summaries of a window that slides forward. Nothing is ever subtracted from one, so a value that has left the
// window leaves no rounding error, NaN or Infinity behind.
import {
  type Column,
  type OptionsOf,
  sliceColumn,
  trimValidity,
  type Validity,
} from "../../../src/backend/index.ts";
import { type Groups, inverse } from "../groups.ts";
import { sortedRows } from "../keys/sorting.ts";
import { floatsOf } from "../numbers.ts";
import type { Between } from "./interpolation.ts";
import { quantilePosition } from "./quantiles.ts";

export type Frame = Pick<OptionsOf<"rollingSum">, "windowSize" | "minSamples" | "center">;

/** Row i sees the rows from `starts[i]` up to `ends[i]`. Neither ever moves back. */
export interface Windows {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** How many values that are not null each window holds. */
  readonly counts: Int32Array;
  /** Whether that is enough. */
  readonly validity: Uint8Array;
  /** No window has more rows. */
  readonly widest: number;
}

/** How many rows a whole window has before its own. */
export function rowsBefore({ windowSize, center }: Frame): number {
  return center ? Math.floor(windowSize / 2) : windowSize - 1;
}

function validBefore(validity: Uint8Array): Int32Array {
  const counts = new Int32Array(validity.length + 1);
  for (let i = 0; i < validity.length; i++) counts[i + 1] = counts[i] + validity[i];
  return counts;
}

export function windowsOf(
  { length, validity: given }: Column,
  groups: Groups,
  frame: Frame,
  least = 1,
): Windows {
  const [starts, ends, counts] = [0, 1, 2].map(() => new Int32Array(length));
  const validity = new Uint8Array(length);
  const seen = given && validBefore(given);
  const [before, size, needed] = [rowsBefore(frame), frame.windowSize, Math.max(frame.minSamples, least)];
  groups.forEach((start, end) => {
    for (let i = start; i < end; i++) {
      const first = Math.max(i - before, start);
      const after = Math.min(i - before + size, end);
      const count = seen === null ? after - first : seen[after] - seen[first];
      starts[i] = first;
      ends[i] = after;
      counts[i] = count;
      validity[i] = +(count >= needed);
    }
  });
  return { starts, ends, counts, validity, widest: Math.min(size, length) };
}

/** A summary of some values, held in `width` floats from an offset in `cells`. Zeros stand for no values. */
export interface Summary {
  readonly width: number;
  /** Writes the summary of one row over zeros. */
  load(cells: Float64Array, at: number, row: number): void;
  /** Writes the summary of two others, one of which it may replace. */
  merge(cells: Float64Array, at: number, a: number, b: number): void;
  finish(cells: Float64Array, at: number): number;
}

/**
 * Each window's result, in linear time. A window is cut in two at `middle`: the summaries of all tails of the
 * earlier part are kept, and that of the later part grows. When the earlier part is used up, the cut moves on.
 */
export function slide(
  { starts, ends, widest }: Windows,
  { validity }: Column,
  summary: Summary,
): Float64Array {
  const { width } = summary;
  const [later, scratch, tails] = [0, width, 2 * width];
  const cells = new Float64Array((widest + 3) * width);
  const clear = (at: number) => {
    for (let cell = at; cell < at + width; cell++) cells[cell] = 0;
  };
  const extend = (at: number, from: number, row: number) => {
    clear(scratch);
    if (validity === null || validity[row]) summary.load(cells, scratch, row);
    summary.merge(cells, at, from, scratch);
  };
  const out = new Float64Array(starts.length);
  for (let i = 0, middle = 0, next = 0; i < out.length; i++) {
    if (starts[i] >= middle) {
      middle = ends[i];
      next = middle;
      clear(later);
      for (let row = middle - 1, at = tails; row >= starts[i]; row--, at += width)
        extend(at + width, at, row);
    }
    while (next < ends[i]) extend(later, later, next++);
    summary.merge(cells, scratch, tails + (middle - starts[i]) * width, later);
    out[i] = summary.finish(cells, scratch);
  }
  return out;
}

/** `slide` for sums and means, which are the most asked for. It makes no calls, and no array of windows. */
export function slideSums(
  column: Column,
  groups: Groups,
  frame: Frame,
  averages = false,
): [results: Float64Array, validity: Validity] {
  const [values, { length, validity: given }, { offsets }] = [floatsOf(column), column, groups];
  const [before, size, needed] = [rowsBefore(frame), frame.windowSize, Math.max(frame.minSamples, 1)];
  const [out, validity] = [new Float64Array(length), new Uint8Array(length)];
  const tails = new Float64Array(Math.min(size, length) + 1);
  const seen = given && validBefore(given);
  // A float in a variable may be boxed anew for each row.
  const later = new Float64Array(1);
  for (let group = 0, i = 0, middle = 0, next = 0; i < length; group++) {
    const start = offsets[group];
    const end = offsets[group + 1];
    for (; i < end; i++) {
      const first = Math.max(i - before, start) | 0;
      const after = Math.min(i - before + size, end) | 0;
      if (first >= middle) {
        middle = next = after;
        later[0] = 0;
        for (let row = middle - 1; row >= first; row--)
          tails[middle - row] = tails[middle - row - 1] + (given === null || given[row] ? values[row] : 0);
      }
      for (; next < after; next++) if (given === null || given[next]) later[0] += values[next];
      const count = seen === null ? after - first : seen[after] - seen[first];
      out[i] = (tails[middle - first] + later[0]) / (averages ? count : 1);
      validity[i] = +(count >= needed);
    }
  }
  return [out, trimValidity(validity)];
}

/** The row of the largest key (`sign` 1) or the smallest (-1), or of a NaN. It is held from 1, since 0 is none. */
export function extremeRowOf(keys: Float64Array, sign: 1 | -1): Summary {
  const beats = (a: number, b: number) => keys[a] * sign > keys[b] * sign || Number.isNaN(keys[a]);
  return {
    width: 1,
    load(cells, at, row) {
      cells[at] = row + 1;
    },
    merge(cells, at, a, b) {
      cells[at] = cells[b] === 0 || (cells[a] > 0 && beats(cells[a] - 1, cells[b] - 1)) ? cells[a] : cells[b];
    },
    finish: (cells, at) => cells[at] - 1,
  };
}

/**
 * The count, the mean, and the sums of squared and cubed deviations. The mean is held as one of the values and an
 * offset from it, so that values that are large and close together keep their digits.
 */
export function momentsOf(
  values: Float64Array,
  finish: (count: number, squares: number, cubes: number) => number,
): Summary {
  const [ANCHOR, OFFSET, SQUARES, CUBES, width] = [1, 2, 3, 4, 5];
  return {
    width,
    load(cells, at, row) {
      cells[at] = 1;
      cells[at + ANCHOR] = values[row];
      cells[at + SQUARES] = Number.isFinite(values[row]) ? 0 : NaN;
    },
    merge(cells, at, a, b) {
      const countA = cells[a];
      const countB = cells[b];
      if (countA === 0 || countB === 0) {
        for (let cell = 0; cell < width; cell++) cells[at + cell] = cells[(countA === 0 ? b : a) + cell];
        return;
      }
      const count = countA + countB;
      const gap = cells[b + ANCHOR] - cells[a + ANCHOR] + (cells[b + OFFSET] - cells[a + OFFSET]);
      const between = (gap * gap * countA * countB) / count;
      const tilt =
        between * (countA - countB) + 3 * (countA * cells[b + SQUARES] - countB * cells[a + SQUARES]);
      cells[at + CUBES] = cells[a + CUBES] + cells[b + CUBES] + (gap * tilt) / count;
      cells[at + SQUARES] = cells[a + SQUARES] + cells[b + SQUARES] + between;
      cells[at + OFFSET] = cells[a + OFFSET] + (gap * countB) / count;
      cells[at + ANCHOR] = cells[a + ANCHOR];
      cells[at] = count;
    },
    finish: (cells, at) => finish(cells[at], cells[at + SQUARES], cells[at + CUBES]),
  };
}

/** A set of the integers below a size that finds its n-th smallest in logarithmic time: a Fenwick tree. */
class RankedSet {
  private readonly counts: Int32Array;

  constructor(size: number) {
    this.counts = new Int32Array(2 ** (32 - Math.clz32(size)));
  }

  change(member: number, by: 1 | -1): void {
    for (let node = member + 1; node < this.counts.length; node += node & -node) this.counts[node] += by;
  }

  nth(n: number): number {
    let member = 0;
    for (let step = this.counts.length >>> 1, left = n; step > 0; step >>>= 1) {
      if (this.counts[member + step] > left) continue;
      member += step;
      left -= this.counts[member];
    }
    return member;
  }
}

const LEAST_BLOCK = 4096;

/** Where each window's quantile lies. Rows are ranked a block of windows at a time, so it takes n log w steps. */
export function quantileRows(windows: Windows, column: Column, options: OptionsOf<"quantile">): Between {
  const [{ starts, ends, counts, validity }, { length }] = [windows, column];
  const [from, to] = [0, 1].map(() => new Int32Array(length).fill(-1));
  const fractions = new Float64Array(length);
  const blockSize = Math.max(windows.widest, LEAST_BLOCK);
  for (let block = 0; block < length; block += blockSize) {
    const [base, stop] = [starts[block], Math.min(block + blockSize, length)];
    const order = sortedRows([
      { column: sliceColumn(column, base, ends[stop - 1]), descending: false, nullsLast: true },
    ]);
    const [ranks, inside] = [inverse(order), new RankedSet(order.length)];
    for (let i = block, first = base, next = base; i < stop; i++) {
      while (next < ends[i]) inside.change(ranks[next++ - base], 1);
      while (first < starts[i]) inside.change(ranks[first++ - base], -1);
      if (!validity[i]) continue;
      const position = quantilePosition(counts[i], options);
      fractions[i] = position % 1;
      from[i] = base + order[inside.nth(Math.floor(position))];
      to[i] = fractions[i] === 0 ? from[i] : base + order[inside.nth(Math.ceil(position))];
    }
  }
  return { from, to, fractions };
}
