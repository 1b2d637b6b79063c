// The quantile of one group in two passes. The first takes a sample, which gives two values that the quantile almost
// surely lies between. The second counts the rows outside them, and keeps the few between.
import type { DType, OptionsOf } from "../../../src/backend/index.ts";
import type { Groups } from "../groups.ts";
import { interpolate, quantilePosition, select } from "../kernels/quantiles.ts";
import { floatColumn } from "../numbers.ts";
import type { Sink } from "./aggregates.ts";
import type { Register } from "./machine.ts";
import { type Program, Unsuited } from "./program.ts";
import { counted } from "./reductions.ts";
import { filled } from "./terms.ts";

type Quantile = OptionsOf<"quantile">;

const SAMPLE_SIZE = 4096;

/** Evenly spaced values that are not NaN. The array fills as the program runs. */
function sampled(program: Program, floats: Register): number[] {
  const [block, sample] = [program.floatsAt(floats), [] as number[]];
  const stride = Math.floor(program.length / SAMPLE_SIZE) | 1;
  let next = 0;
  program.emit((rows, start) => {
    for (; next < start + rows; next += stride)
      if (!Number.isNaN(block[next - start])) sample.push(block[next - start]);
  });
  return sample;
}

/** The bounds lie at least four standard deviations of the sample's rank from the quantile. */
function boundsAround(quantile: number, sample: readonly number[]): [low: number, high: number] {
  const sorted = Float64Array.from(sample).sort();
  const [rank, margin] = [quantile * sorted.length, 2 * Math.sqrt(sorted.length)];
  return [sorted[Math.floor(rank - margin)] ?? -Infinity, sorted[Math.ceil(rank + margin)] ?? Infinity];
}

function kept(program: Program, floats: Register, mask: Register): () => Float64Array {
  const places = program.allocate(4);
  const [block, found, { positions }] = [
    program.floatsAt(floats),
    program.intsAt(places),
    program.primitives,
  ];
  const values = new Float64Array(SAMPLE_SIZE + (program.length >>> 3));
  let size = 0;
  program.emit((rows) => {
    const count = positions(places, mask, 0, rows);
    if (size + count > values.length) throw new Unsuited();
    for (let i = 0; i < count; i++) values[size + i] = block[found[i]];
    size += count;
  });
  return () => values.subarray(0, size);
}

function secondPass(dtype: DType, options: Quantile, groups: Groups, [low, high]: [number, number]): Sink {
  return (program, term) => {
    const floats = filled(program, term, NaN);
    const below = (bound: number) => program.mask("less", floats, program.constant(bound));
    const above = (bound: number) => program.mask("less", program.constant(bound), floats);
    const [aboveLow, belowHigh] = [above(low), below(high)];
    const between = kept(program, floats, program.mask("and", aboveLow, belowHigh));
    const masks = [term.valid, below(low), program.not(aboveLow), belowHigh, program.not(above(high))];
    const counts = masks.map((mask) => counted(program, mask, groups));
    return () => {
      const [total, lowStart, lowEnd, highStart, highEnd] = counts.map(([count]) => count);
      const valueAt = (rank: number) => {
        if (rank < lowStart || rank >= highEnd) throw new Unsuited();
        if (rank < lowEnd || rank >= highStart) return rank < lowEnd ? low : high;
        const values = between();
        select(values, 0, values.length, rank - lowEnd);
        return values[rank - lowEnd];
      };
      const position = quantilePosition(total, options);
      const result = interpolate(valueAt(Math.floor(position)), valueAt(Math.ceil(position)), position % 1);
      // Among floats a zero may have either sign, and the kernel decides which.
      if (total === 0 || (result === 0 && term.magnitude === undefined)) throw new Unsuited();
      return floatColumn(dtype, Float64Array.of(result));
    };
  };
}

export function quantileSink(dtype: DType, options: Quantile, groups: Groups): Sink | undefined {
  if (groups.count > 1 || !dtype.isFloat()) return undefined;
  return (program, term) => {
    const sample = sampled(program, filled(program, term, NaN));
    return () => secondPass(dtype, options, groups, boundsAround(options.quantile, sample));
  };
}
