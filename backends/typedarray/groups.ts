import { type Column, take, takeInts } from "../../src/backend/index.ts";

/** A division of rows into numbered groups. A whole frame is one group, even when it has no rows. */
export class Groups {
  readonly count: number;
  /** The number of rows. */
  readonly length: number;
  /** Whether each group's rows lie together, in the order of the groups. Most windows and reshapes need that. */
  readonly contiguous: boolean;
  private knownIds?: Int32Array;
  private knownOffsets?: Int32Array;
  private knownOrder?: Int32Array;

  private constructor(count: number, length: number, contiguous: boolean) {
    this.count = count;
    this.length = length;
    this.contiguous = contiguous;
  }

  static whole(length: number): Groups {
    return Groups.ofOffsets(Int32Array.of(0, length));
  }

  /** Group g is the rows from `offsets[g]` up to `offsets[g + 1]`. */
  static ofOffsets(offsets: Int32Array): Groups {
    const groups = new Groups(offsets.length - 1, offsets[offsets.length - 1], true);
    groups.knownOffsets = offsets;
    return groups;
  }

  static ofIds(ids: Int32Array, count: number): Groups {
    const groups = new Groups(count, ids.length, count <= 1 || isAscending(ids));
    groups.knownIds = ids;
    return groups;
  }

  /**
   * Takes codes for group numbers as they are, which spares a pass and an array, but leaves some groups empty.
   * `used` lists the others by first appearance, with their first rows.
   */
  static ofCodes(
    codes: Int32Array,
    size: number,
  ): { groups: Groups; used: Int32Array; firstRows: Int32Array } {
    const [offsets, firstRows] = [new Int32Array(size + 1), new Int32Array(size)];
    const sizes = offsets.subarray(1);
    const count = firstRowsOf(codes, countCodes(codes, sizes), firstRows);
    for (let group = 0; group < size; group++) offsets[group + 1] += offsets[group];
    const groups = Groups.ofIds(codes, size);
    groups.knownOffsets = offsets;
    const firsts = firstRows.subarray(0, count);
    return { groups, used: takeInts(codes, firsts), firstRows: firsts };
  }

  /** The group of each row. */
  get ids(): Int32Array {
    this.knownIds ??= idsOf(this.offsets);
    return this.knownIds;
  }

  /** Where each group starts once the rows are arranged, and last the number of rows. */
  get offsets(): Int32Array {
    this.knownOffsets ??= offsetsOf(this.ids, this.count);
    return this.knownOffsets;
  }

  /** The rows, group by group, each group in its own order. */
  get order(): Int32Array {
    this.knownOrder ??= orderOf(this.ids, this.offsets);
    return this.knownOrder;
  }

  sizeOf(group: number): number {
    return this.offsets[group + 1] - this.offsets[group];
  }

  /** The column with each group's rows together, as `offsets` describes. */
  arrange(column: Column): Column {
    return this.contiguous ? column : take(column, this.order);
  }

  /** Repeats each group's value for each of its rows. */
  spread(perGroup: Column): Column {
    return take(perGroup, this.ids);
  }

  /** Visits each group's range of the arranged rows. */
  forEach(visit: (start: number, end: number, group: number) => void): void {
    const { offsets, count } = this;
    for (let group = 0; group < count; group++) visit(offsets[group], offsets[group + 1], group);
  }
}

/** Adds each code's occurrences to `counts`, four rows a round, and gives those back. */
function countCodes(codes: Int32Array, counts: Int32Array): Int32Array {
  const { length } = codes;
  let i = 0;
  for (; i < length % 4; i++) counts[codes[i]]++;
  for (; i < length; i += 4) {
    counts[codes[i]]++;
    counts[codes[i + 1]]++;
    counts[codes[i + 2]]++;
    counts[codes[i + 3]]++;
  }
  return counts;
}

/** Writes the row in which each code first occurs, and stops once it has them all. Gives how many they are. */
function firstRowsOf(codes: Int32Array, counts: Int32Array, firstRows: Int32Array): number {
  const seen = new Uint8Array(counts.length);
  let [wanted, found] = [0, 0];
  for (let code = 0; code < counts.length; code++) wanted += +(counts[code] > 0);
  for (let row = 0; found < wanted; row++) {
    if (seen[codes[row]] === 1) continue;
    seen[codes[row]] = 1;
    firstRows[found++] = row;
  }
  return found;
}

function isAscending(ids: Int32Array): boolean {
  for (let row = 1; row < ids.length; row++) if (ids[row] < ids[row - 1]) return false;
  return true;
}

function idsOf(offsets: Int32Array): Int32Array {
  const ids = new Int32Array(offsets[offsets.length - 1]);
  for (let group = 1; group < offsets.length - 1; group++) {
    for (let row = offsets[group]; row < offsets[group + 1]; row++) ids[row] = group;
  }
  return ids;
}

function offsetsOf(ids: Int32Array, count: number): Int32Array {
  const offsets = new Int32Array(count + 1);
  countCodes(ids, offsets.subarray(1));
  for (let group = 0; group < count; group++) offsets[group + 1] += offsets[group];
  return offsets;
}

function orderOf(ids: Int32Array, offsets: Int32Array): Int32Array {
  const next = offsets.slice();
  const order = new Int32Array(ids.length);
  for (let row = 0; row < ids.length; row++) order[next[ids[row]]++] = row;
  return order;
}

/** The permutation that undoes `order`. */
export function inverse(order: Int32Array): Int32Array {
  const positions = new Int32Array(order.length);
  for (let i = 0; i < order.length; i++) positions[order[i]] = i;
  return positions;
}
