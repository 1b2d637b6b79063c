import { dt, type OptionsOf, range } from "../../../src/backend/index.ts";
import { joined, refuse, rowsBetween, when } from "../fragments.ts";
import type { Call, Lowering, Lowerings } from "../lowering.ts";
import {
  addend,
  extreme,
  MEDIAN,
  mean,
  type Quantile,
  quantileOf,
  type Reduce,
  total,
  variance,
} from "./aggregates.ts";
import { skewness } from "./statistics.ts";
import { shifted } from "./windows.ts";

type Frame = Omit<OptionsOf<"rollingSum">, "weights"> & { readonly weights?: readonly number[] | undefined };

/** A value of the window and its weight, which is null where the value is. */
interface Term {
  readonly value: string;
  readonly weight: string;
}

/** Each row of a weighted window is a column of its own. */
const MOST_TERMS = 256;

const rowsBefore = ({ windowSize, center }: Frame) => (center ? Math.floor(windowSize / 2) : windowSize - 1);

function frameOf({ group, options }: Call<Frame>) {
  const before = rowsBefore(options);
  return { order: group.order, frame: rowsBetween(-before, options.windowSize - 1 - before) };
}

function termsOf(value: string, { group, options, sql }: Call<Frame>): Term[] {
  if (options.windowSize > MOST_TERMS)
    refuse(`its window is written out row by row, which takes at most ${MOST_TERMS}`);
  return Array.from(range(0, options.windowSize), (at) => {
    const held = shifted(value, rowsBefore(options) - at, group);
    return { value: held, weight: when(`${held} IS NOT NULL`, sql.float(options.weights?.[at] ?? 1)) };
  });
}

function sumOf(terms: readonly Term[], each: (term: Term) => string): string {
  return joined(
    terms.map((term) => `coalesce(${each(term)}, 0)`),
    "+",
  );
}

const weighted = ({ value, weight }: Term) => `${value} * ${weight}`;

function weightedMean(terms: readonly Term[], { sql }: Call, each = weighted): string {
  return sql.bind(
    sql.fn.divide(
      sumOf(terms, each),
      sumOf(terms, (term) => term.weight),
    ),
  );
}

/** A statistic of each window that has enough values. */
function rolling<Options extends Frame>(
  plain: (value: string, reduce: Reduce, call: Call<Options>) => string,
  weigh?: (terms: readonly Term[], count: string, call: Call<Options>) => string,
): Lowering<Options> {
  return ([value], call) => {
    const { group, options } = call;
    const reduce: Reduce = (aggregate) => group.over(aggregate, frameOf(call));
    const count = reduce(`count(${value})`);
    const isFull = `${count} >= ${options.minSamples}`;
    if (!options.weights) return when(isFull, plain(value, reduce, call));
    return when(
      isFull,
      weigh ? weigh(termsOf(value, call), count, call) : refuse("SQL has no weighted quantile"),
    );
  };
}

function rollingExtreme(which: "min" | "max") {
  const sign = which === "min" ? "-" : "";
  return rolling(
    (value, reduce, { dtype }) => extreme(which, value, dtype, reduce, false),
    (terms) =>
      `(${sign}greatest(${[terms[0], ...terms].map((term) => `${sign}(${weighted(term)})`).join(", ")}))`,
  );
}

function spread(finish: (variance: string) => string) {
  return rolling<OptionsOf<"rollingVar">>(
    (value, reduce, { options, sql }) => finish(variance(value, options.ddof, reduce, sql)),
    (terms, count, call) => {
      const { ddof } = call.options;
      const middle = weightedMean(terms, call);
      const squares = weightedMean(
        terms,
        call,
        ({ value, weight }) => `(${value} - ${middle}) * (${value} - ${middle}) * ${weight}`,
      );
      return when(`${count} > ${ddof}`, finish(`${squares} * ${count} / (${count} - ${ddof})`));
    },
  );
}

function quantile(value: string, options: Quantile, call: Call<Frame>): string {
  const { dtype, group, sql } = call;
  const sorted = sql.bind(sql.fn.sortedFrame(value, group.clause(frameOf(call))));
  return quantileOf((rank) => sql.fn.listAt(sorted, rank), sql.fn.listLength(sorted), options, dtype, sql);
}

export const rollingLowerings: Lowerings = {
  rollingSum: rolling(
    (value, reduce, { dtype, sql }) => total(reduce(`sum(${addend(value, dtype, sql)})`), dtype, sql),
    (terms) => sumOf(terms, weighted),
  ),
  rollingMean: rolling(
    (value, reduce, { dtype, sql }) => mean(value, dtype, reduce, sql),
    (terms, _, call) => weightedMean(terms, call),
  ),
  rollingMin: rollingExtreme("min"),
  rollingMax: rollingExtreme("max"),
  rollingVar: spread((value) => value),
  rollingStd: spread((value) => `sqrt(${value})`),
  rollingMedian: rolling((value, _, call) => quantile(value, MEDIAN, call)),
  rollingQuantile: rolling<OptionsOf<"rollingQuantile">>((value, _, call) =>
    quantile(value, call.options, call),
  ),
  rollingSkew: rolling<OptionsOf<"rollingSkew">>((value, reduce, call) => {
    const { options, sql } = call;
    const least = reduce(`min(${value})`);
    // The least value is taken off first, so that equal values give exactly 0.
    const terms = termsOf(value, call).map((term) => ({ ...term, value: `(${term.value} - ${least})` }));
    const middle = weightedMean(terms, call);
    const [squares, cubes] = [2, 3].map((power) =>
      sql.bind(sumOf(terms, (term) => new Array(power).fill(`(${term.value} - ${middle})`).join(" * "))),
    );
    return skewness(sql.cast(reduce(`count(${value})`), dt.Float64), squares, cubes, options.bias, sql);
  }),
};
