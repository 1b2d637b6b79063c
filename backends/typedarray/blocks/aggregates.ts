// Aggregates that take their rows block by block. Floats are added in the order of the rows, as the kernels add them.
import {
  type Column,
  dt,
  numberColumn,
  type OperationName,
  type TypedCallOf,
} from "../../../src/backend/index.ts";
import type { Groups } from "../groups.ts";
import { countsAbove } from "../kernels/sums.ts";
import { floatColumn, wrappedColumn } from "../numbers.ts";
import { loadArray } from "./columns.ts";
import type { Register } from "./machine.ts";
import { type Program, Unsuited } from "./program.ts";
import { quantileSink } from "./quantiles.ts";
import { counted, lowest, summableExactly, summed } from "./reductions.ts";
import { filled, floatTerm, type Term } from "./terms.ts";

/** Takes in a term's blocks. The function gives the result once the program has run, or asks for a second pass. */
export type Sink = (program: Program, term: Term) => () => Column | Sink;

/** How an aggregate of numbers runs in blocks, or undefined if only its kernel can compute it. */
export type Aggregate<Name extends OperationName = OperationName> = (
  call: TypedCallOf<Name>,
  groups: Groups,
) => Sink | undefined;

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
  median: ({ dtype }, groups) => quantileSink(dtype, { quantile: 0.5, interpolation: "linear" }, groups),
  quantile: ({ dtype, options }, groups) => quantileSink(dtype, options, groups),
  min: extreme(1),
  max: extreme(-1),
  std: spread(Math.sqrt),
  var: spread((variance) => variance),
};
