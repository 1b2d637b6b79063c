// Counts, sums and the moments that are built on them.
import {
  type Column,
  dt,
  type NumberArray,
  type NumberColumn,
  numberColumn,
  trimValidity,
  type Validity,
} from "../../../src/backend/index.ts";
import type { Groups } from "../groups.ts";
import type { Kernel, Kernels } from "../kernel.ts";
import { bitsInUse, groupRows } from "../keys/grouping.ts";
import {
  bitsOf,
  booleanColumn,
  floatColumn,
  integralColumn,
  integralsOf,
  numbersOf,
  wrappedColumn,
  wrapperFor,
} from "../numbers.ts";
import { refusingOverflow } from "./arithmetic.ts";

/** How many rows of each group the mask marks; without a mask, how many it has. */
export function countRows(groups: Groups, mask: Validity): Int32Array {
  const counts = new Int32Array(groups.count);
  if (mask === null) {
    const { offsets } = groups;
    for (let group = 0; group < counts.length; group++) counts[group] = offsets[group + 1] - offsets[group];
  } else {
    addBytes(counts, mask, groups.ids);
  }
  return counts;
}

/** Valid for the groups that have more than `least` values. */
export function countsAbove(counts: Int32Array, least: number): Validity {
  const validity = new Uint8Array(counts.length);
  for (let group = 0; group < counts.length; group++) validity[group] = +(counts[group] > least);
  return trimValidity(validity);
}

export function sumFloats(values: NumberArray, validity: Validity, { ids, count }: Groups): Float64Array {
  const sums = new Float64Array(count);
  if (values instanceof Int32Array) {
    if (validity === null) addInts(sums, values, ids);
    else addValidInts(sums, values, ids, validity);
  } else {
    const floats = values instanceof Float64Array ? values : new Float64Array(values);
    if (validity === null) addFloats(sums, floats, ids);
    else addValidFloats(sums, floats, ids, validity);
  }
  return sums;
}

// The hottest loops of all, so each sees one array type and takes four rows a round.
export function addBytes(sums: Int32Array, values: Uint8Array, ids: Int32Array): void {
  const { length } = ids;
  let i = 0;
  for (; i < length % 4; i++) sums[ids[i]] += values[i];
  for (; i < length; i += 4) {
    sums[ids[i]] += values[i];
    sums[ids[i + 1]] += values[i + 1];
    sums[ids[i + 2]] += values[i + 2];
    sums[ids[i + 3]] += values[i + 3];
  }
}

export function addInts(sums: Float64Array, values: Int32Array, ids: Int32Array): void {
  const { length } = ids;
  let i = 0;
  for (; i < length % 4; i++) sums[ids[i]] += values[i];
  for (; i < length; i += 4) {
    sums[ids[i]] += values[i];
    sums[ids[i + 1]] += values[i + 1];
    sums[ids[i + 2]] += values[i + 2];
    sums[ids[i + 3]] += values[i + 3];
  }
}

function addValidInts(sums: Float64Array, values: Int32Array, ids: Int32Array, validity: Uint8Array): void {
  const { length } = ids;
  let i = 0;
  for (; i < length % 4; i++) sums[ids[i]] += values[i] & -validity[i];
  for (; i < length; i += 4) {
    sums[ids[i]] += values[i] & -validity[i];
    sums[ids[i + 1]] += values[i + 1] & -validity[i + 1];
    sums[ids[i + 2]] += values[i + 2] & -validity[i + 2];
    sums[ids[i + 3]] += values[i + 3] & -validity[i + 3];
  }
}

export function addFloats(sums: Float64Array, values: Float64Array, ids: Int32Array): void {
  const { length } = ids;
  let i = 0;
  for (; i < length % 4; i++) sums[ids[i]] += values[i];
  for (; i < length; i += 4) {
    sums[ids[i]] += values[i];
    sums[ids[i + 1]] += values[i + 1];
    sums[ids[i + 2]] += values[i + 2];
    sums[ids[i + 3]] += values[i + 3];
  }
}

function addValidFloats(
  sums: Float64Array,
  values: Float64Array,
  ids: Int32Array,
  validity: Uint8Array,
): void {
  const { length } = ids;
  let i = 0;
  for (; i < length % 4; i++) sums[ids[i]] += validity[i] ? values[i] : 0;
  for (; i < length; i += 4) {
    sums[ids[i]] += validity[i] ? values[i] : 0;
    sums[ids[i + 1]] += validity[i + 1] ? values[i + 1] : 0;
    sums[ids[i + 2]] += validity[i + 2] ? values[i + 2] : 0;
    sums[ids[i + 3]] += validity[i + 3] ? values[i + 3] : 0;
  }
}

/** The sums, or undefined if a partial sum may have been rounded. */
function sumExactly({ values, validity }: NumberColumn, groups: Groups): Float64Array | undefined {
  let magnitude = 0;
  const isSmall =
    values instanceof Int32Array &&
    (values.length < 2 ** 22 || (bitsInUse(values) >>> 0) * values.length < 2 ** 53);
  if (!isSmall) {
    for (let i = 0; i < values.length; i++) magnitude += Math.abs(values[i]);
  }
  return magnitude <= Number.MAX_SAFE_INTEGER ? sumFloats(values, validity, groups) : undefined;
}

function sumBig(column: Column, { ids, count }: Groups): bigint[] {
  const [values, sums] = [integralsOf(column), new Array<bigint>(count).fill(0n)];
  for (let i = 0; i < ids.length; i++) if (column.validity?.[i] !== 0) sums[ids[i]] += BigInt(values[i]);
  return sums;
}

export function meansOf(column: Column, groups: Groups, counts: Int32Array): Float64Array {
  const means = sumFloats(numbersOf(column), column.validity, groups);
  for (let group = 0; group < means.length; group++) means[group] /= counts[group];
  return means;
}

/** Two passes, since a sum of squares loses the digits of values that lie close together. */
function spread(finish: (variance: number) => number): Kernel<{ readonly ddof: number }> {
  return ([column], { groups, dtype, options: { ddof } }) => {
    const [values, validity, ids] = [numbersOf(column), column.validity, groups.ids];
    const counts = countRows(groups, validity);
    const means = meansOf(column, groups, counts);
    const squares = new Float64Array(groups.count);
    for (let i = 0; i < ids.length; i++) {
      const deviation = values[i] - means[ids[i]];
      if (validity === null || validity[i]) squares[ids[i]] += deviation * deviation;
    }
    const results = squares.map((sum, group) => finish(sum / (counts[group] - ddof)));
    return floatColumn(dtype, results, countsAbove(counts, ddof));
  };
}

/** Whether each group has a value that is not null and equals `bit`. */
function hasBit(column: Column, { ids, count }: Groups, bit: 0 | 1): Uint8Array {
  const [bits, validity, found] = [bitsOf(column), column.validity, new Uint8Array(count)];
  for (let i = 0; i < ids.length; i++)
    found[ids[i]] |= (bits[i] ^ bit ^ 1) & (validity === null ? 1 : validity[i]);
  return found;
}

const sizes: Kernel = (_, { groups }) => numberColumn(dt.Int64, countRows(groups, null));

export const sumKernels = {
  rowCount: sizes,
  len: sizes,
  count: ([{ validity }], { groups }) => numberColumn(dt.Int64, countRows(groups, validity)),
  nullCount: ([{ validity }], { groups }) => {
    const nulls = countRows(groups, validity).map((count, group) => groups.sizeOf(group) - count);
    return numberColumn(dt.Int64, nulls);
  },
  nUnique: (args, { groups }) => {
    const [counts, { ids }] = [new Int32Array(groups.count), groups];
    for (const row of groupRows(args, groups).firstRows) counts[ids[row]]++;
    return numberColumn(dt.Int64, counts);
  },
  sum: ([column], { groups, dtype }) => {
    if (dtype.isFloat()) return floatColumn(dtype, sumFloats(numbersOf(column), column.validity, groups));
    const exact = column.layout === "number" ? sumExactly(column, groups) : undefined;
    if (exact) return wrappedColumn(dtype, exact, null) as Column;
    const sums =
      dtype.kind === "Decimal" ? sumBig(column, groups) : sumBig(column, groups).map(wrapperFor(dtype));
    return refusingOverflow(
      integralColumn(dtype, groups.count, null, (group) => sums[group]),
      null,
    );
  },
  mean: ([column], { groups, dtype }) => {
    const counts = countRows(groups, column.validity);
    const validity = countsAbove(counts, 0);
    if (dtype.isFloat()) return floatColumn(dtype, meansOf(column, groups, counts), validity);
    const sums = sumBig(column, groups);
    return integralColumn(dtype, groups.count, validity, (group) => sums[group] / BigInt(counts[group]));
  },
  std: spread(Math.sqrt),
  var: spread((variance) => variance),
  any: ([column], { groups }) => booleanColumn(hasBit(column, groups, 1)),
  all: ([column], { groups }) => booleanColumn(hasBit(column, groups, 0).map((found) => found ^ 1)),
} satisfies Partial<Kernels>;
