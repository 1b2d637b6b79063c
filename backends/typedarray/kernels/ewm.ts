// Exponentially weighted windows.
import { bothValid, type Column, type OptionsOf, trimValidity } from "../../../src/backend/index.ts";
import type { Groups } from "../groups.ts";
import type { Kernels } from "../kernel.ts";
import { floatColumn, floatsOf } from "../numbers.ts";
import { distancesIn, inOrderOf } from "./interpolation.ts";

/** The mean once a new value has a share in it. Without a share, not even NaN or Infinity is kept. */
function blend(mean: number, value: number, share: number): number {
  return share === 1 || mean === value ? value : mean * (1 - share) + value * share;
}

function exponential(
  column: Column,
  groups: Groups,
  { alpha, adjust, minSamples, ignoreNulls }: OptionsOf<"exponentialMean">,
  statistic: "mean" | "biased" | "unbiased",
): Column {
  const [values, given] = [floatsOf(column), column.validity];
  const [out, validity] = [new Float64Array(values.length), new Uint8Array(values.length)];
  const fresh = adjust ? 1 : alpha;
  groups.forEach((start, end) => {
    // `concentration` is the sum of the squared shares of the values so far.
    let [count, weight, concentration, mean, variance] = [0, 0, 0, 0, 0];
    for (let i = start; i < end; i++) {
      const isValue = given === null || given[i] === 1;
      if (isValue || !ignoreNulls) weight *= 1 - alpha;
      if (!isValue) continue;
      const share = fresh / (weight + fresh);
      const gap = values[i] - mean;
      if (share < 1) variance = (1 - share) * (variance + share * gap * gap);
      else variance = Number.isFinite(values[i]) ? 0 : NaN;
      mean = blend(mean, values[i], share);
      concentration = concentration * (1 - share) * (1 - share) + share * share;
      weight = adjust ? weight + 1 : 1;
      out[i] =
        statistic === "mean" ? mean : statistic === "biased" ? variance : variance / (1 - concentration);
      validity[i] = +(++count >= minSamples && (statistic !== "unbiased" || concentration < 1));
    }
  });
  return floatColumn(column.dtype, out, trimValidity(validity));
}

export const ewmKernels = {
  exponentialMean: ([column], { groups, options }) => exponential(column, groups, options, "mean"),
  exponentialVar: ([column], { groups, options }) =>
    exponential(column, groups, options, options.bias ? "biased" : "unbiased"),
  exponentialMeanBy: ([given, times], { groups, options: { halfLife } }) =>
    inOrderOf(given, times, groups, (column, by) => {
      const [values, distance] = [floatsOf(column), distancesIn(by)];
      const validity = bothValid(column.validity, by.validity);
      const out = new Float64Array(values.length);
      groups.forEach((start, end) => {
        for (let i = start, last = -1; i < end; i++) {
          if (validity !== null && !validity[i]) continue;
          out[i] =
            last < 0 ? values[i] : blend(out[last], values[i], 1 - 0.5 ** (distance(last, i) / halfLife));
          last = i;
        }
      });
      return floatColumn(column.dtype, out, validity);
    }),
} satisfies Partial<Kernels>;
