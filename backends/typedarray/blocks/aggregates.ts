// Aggregates that take their rows block by block. Floats are added in the order of the rows, as the kernels add them.
import {
  type Column,
  dt,
  numberColumn,
  type OperationName,
  type TypedCallOf,
} from "../../../src/backend/index.ts";
import type { Groups } from "../groups.ts";
import { addBytes, addFloats, addInts, countRows, countsAbove } from "../kernels/sums.ts";
import { floatColumn, wrappedColumn } from "../numbers.ts";
import { loadArray } from "./columns.ts";
import type { Register } from "./machine.ts";
import { type Program, Unsuited } from "./program.ts";
import { filled, floatTerm, type Term } from "./terms.ts";

/** Takes in a term's blocks. The function gives the result once the program has run, or asks for a second pass. */
export type Sink = (program: Program, term: Term) => () => Column | Sink;

/** How an aggregate of numbers runs in blocks, or undefined if only its kernel can compute it. */
export type Aggregate<Name extends OperationName = OperationName> = (
  call: TypedCallOf<Name>,
  groups: Groups,
) => Sink | undefined;

// Each of these returns an array with a place for each group, which fills as the program runs.

function counted(program: Program, mask: Register | undefined, groups: Groups): Int32Array {
  if (mask === undefined) return countRows(groups, null);
  const counts = new Int32Array(groups.count);
  const [block, { countOnes }] = [program.bytesAt(mask), program.primitives];
  program.emit((rows, start) => {
    if (groups.count === 1) counts[0] += countOnes(mask, rows);
    else addBytes(counts, block, groups.ids.subarray(start, start + rows));
  });
  return counts;
}

function summed(program: Program, term: Term, groups: Groups): Float64Array {
  const sums = new Float64Array(groups.count);
  if (groups.count > 1 && term.ints && term.valid === undefined) {
    const block = program.intsAt(term.ints());
    program.emit((rows, start) => addInts(sums, block, groups.ids.subarray(start, start + rows)));
    return sums;
  }
  const floats = filled(program, term, 0);
  const [block, { sumInOrder, sumWhole }] = [program.floatsAt(floats), program.primitives];
  const isExact = (term.magnitude ?? Infinity) * program.length <= Number.MAX_SAFE_INTEGER;
  program.emit((rows, start) => {
    if (groups.count > 1) addFloats(sums, block, groups.ids.subarray(start, start + rows));
    else sums[0] = isExact ? sums[0] + sumWhole(floats, rows) : sumInOrder(sums[0], floats, rows);
  });
  return sums;
}

/** The term, checked to be small enough that no partial sum of it is rounded. */
function summableExactly(program: Program, term: Term): Term {
  const most = Math.floor(Number.MAX_SAFE_INTEGER / program.length);
  if ((term.magnitude ?? Infinity) <= most) return term;
  const [floats, { within }] = [filled(program, term, 0), program.primitives];
  program.emit((rows) => {
    if (!within(floats, -most, most, rows)) throw new Unsuited();
  });
  return floatTerm(floats, undefined, most);
}

function lowerEach(lows: Float64Array, values: Float64Array, ids: Int32Array): void {
  for (let i = 0; i < ids.length; i++) if (values[i] < lows[ids[i]]) lows[ids[i]] = values[i];
}

/** The first of the smallest values that are not NaN, or Infinity. */
function lowest(program: Program, floats: Register, groups: Groups): Float64Array {
  const lows = new Float64Array(groups.count).fill(Infinity);
  const [block, { least }] = [program.floatsAt(floats), program.primitives];
  program.emit((rows, start) => {
    if (groups.count > 1) return lowerEach(lows, block, groups.ids.subarray(start, start + rows));
    const low = least(floats, rows);
    // The search finds the first zero, whichever sign it has.
    if (low < lows[0]) lows[0] = low === 0 ? block[block.indexOf(0)] : low;
  });
  return lows;
}

function extreme(sign: 1 | -1) {
  return ({ dtype }: TypedCallOf<OperationName>, groups: Groups): Sink | undefined => {
    if (dtype.kind === "Boolean") return undefined;
    return (program, term) => {
      const floats = filled(program, term, NaN);
      const lows = lowest(program, sign === 1 ? floats : program.by("mul", floats, -1), groups);
      // Only a float can be infinite or NaN, so only then does it take a count to tell a group without values.
      const counts = dtype.isFloat() ? counted(program, term.valid, groups) : undefined;
      return () => {
        const found = new Int32Array(groups.count);
        for (let group = 0; group < found.length; group++) {
          found[group] = +(lows[group] < Infinity);
          if (!found[group] && counts?.[group]) throw new Unsuited();
          lows[group] = found[group] ? lows[group] * sign : 0;
        }
        const validity = countsAbove(found, 0);
        return dtype.isFloat()
          ? numberColumn(dtype, lows, validity)
          : (wrappedColumn(dtype, lows, validity) as Column);
      };
    };
  };
}

function averaged(program: Program, term: Term, groups: Groups) {
  const [sums, counts] = [summed(program, term, groups), counted(program, term.valid, groups)];
  return () => {
    for (let group = 0; group < sums.length; group++) sums[group] /= counts[group];
    return { means: sums, counts };
  };
}

/** Two passes, since a sum of squares loses the digits of values that lie close together. */
function spread(finish: (variance: number) => number) {
  return ({ dtype, options: { ddof } }: TypedCallOf<"std" | "var">, groups: Groups): Sink => {
    const around =
      ({ means, counts }: ReturnType<ReturnType<typeof averaged>>): Sink =>
      (program, { floats, valid }) => {
        const centers =
          groups.count === 1 ? program.constant(means[0]) : loadArray(program, means, groups.ids);
        const deviations = program.arithmetic("sub", floats(), centers);
        const squares = summed(
          program,
          floatTerm(program.arithmetic("mul", deviations, deviations), valid),
          groups,
        );
        return () => {
          const results = squares.map((sum, group) => finish(sum / (counts[group] - ddof)));
          return floatColumn(dtype, results, countsAbove(counts, ddof));
        };
      };
    return (program, term) => {
      const average = averaged(program, term, groups);
      return () => around(average());
    };
  };
}

function counting(maskOf: (term: Term) => Register | undefined) {
  return (_: unknown, groups: Groups): Sink =>
    (program, term) => {
      const counts = counted(program, maskOf(term), groups);
      return () => numberColumn(dt.Int64, counts);
    };
}

export const aggregates: { readonly [Name in OperationName]?: Aggregate<Name> } = {
  len: counting(() => undefined),
  count: counting((term) => term.valid),
  sum:
    ({ dtype }, groups) =>
    (program, term) => {
      const sums = summed(program, dtype.isFloat() ? term : summableExactly(program, term), groups);
      return () =>
        dtype.isFloat() ? floatColumn(dtype, sums) : (wrappedColumn(dtype, sums, null) as Column);
    },
  mean: ({ dtype }, groups) => {
    if (!dtype.isFloat()) return undefined;
    return (program, term) => {
      const average = averaged(program, term, groups);
      return () => {
        const { means, counts } = average();
        return floatColumn(dtype, means, countsAbove(counts, 0));
      };
    };
  },
  min: extreme(1),
  max: extreme(-1),
  std: spread(Math.sqrt),
  var: spread((variance) => variance),
};
