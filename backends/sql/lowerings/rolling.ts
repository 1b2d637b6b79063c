import { dt, type OptionsOf, range } from "../../../src/backend/index.ts";
import { joined, refuse, rowsBetween, when } from "../fragments.ts";
import type { Call, Lowering, Lowerings } from "../lowering.ts";
import {
  columnSum,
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
/** Up to here a variance is written out too, since that is more exact than an engine's running one. */
const FEW_TERMS = 8;

type Statistic<Options> = (value: string, reduce: Reduce, call: Call<Options>) => string;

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
  // A sum starts from 0, so it is never -0.
  return joined(["0", ...terms.map((term) => `coalesce(${each(term)}, 0)`)], "+");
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
  plain: Statistic<Options>,
  weigh?: Statistic<Options>,
): Lowering<Options> {
  return ([value], call) => {
    const { group, options } = call;
    const reduce: Reduce = (aggregate) => group.over(aggregate, frameOf(call));
    const statistic = (options.weights ? weigh : plain) ?? refuse("SQL has no weighted quantile");
    return when(`${reduce(`count(${value})`)} >= ${options.minSamples}`, statistic(value, reduce, call));
  };
}

function rollingExtreme(which: "min" | "max") {
  const sign = which === "min" ? "-" : "";
  return rolling(
    (value, reduce, { dtype }) => extreme(which, value, dtype, reduce, false),
    (value, _, call) => {
      const terms = termsOf(value, call).map((term) => `${sign}(${weighted(term)})`);
      return `(${sign}greatest(${[terms[0], ...terms].join(", ")}))`;
    },
  );
}

/** The sums of the deviations to some powers. The least value is taken off first, so that close values lose no digits. */
function moments(value: string, reduce: Reduce, powers: readonly number[], call: Call<Frame>): string[] {
  const least = reduce(`min(${value})`);
  const terms = termsOf(value, call).map((term) => ({ ...term, value: `(${term.value} - ${least})` }));
  const middle = weightedMean(terms, call);
  const raised = (power: number) => (term: Term) =>
    [...new Array(power).fill(`(${term.value} - ${middle})`), term.weight].join(" * ");
  return powers.map(
    (power) => `(${weightedMean(terms, call, raised(power))} * ${reduce(`count(${value})`)})`,
  );
}

function spread(finish: (variance: string) => string) {
  const exactly: Statistic<OptionsOf<"rollingVar">> = (value, reduce, call) => {
    const [count, { ddof }] = [reduce(`count(${value})`), call.options];
    return when(
      `${count} > ${ddof}`,
      finish(`${moments(value, reduce, [2], call)[0]} / (${count} - ${ddof})`),
    );
  };
  return rolling<OptionsOf<"rollingVar">>((value, reduce, call) => {
    if (call.options.windowSize <= FEW_TERMS) return exactly(value, reduce, call);
    return finish(variance(value, call.options.ddof, reduce, call.sql));
  }, exactly);
}

function quantile(value: string, options: Quantile, call: Call<Frame>): string {
  const { dtype, group, sql } = call;
  const sorted = sql.bind(sql.fn.sortedFrame(value, group.clause(frameOf(call))));
  return quantileOf((rank) => sql.fn.listAt(sorted, rank), sql.fn.listLength(sorted), options, dtype, sql);
}

export const rollingLowerings: Lowerings = {
  rollingSum: rolling(
    (value, reduce, { dtype, sql }) => total(columnSum(value, dtype, reduce, sql), dtype, sql),
    (value, _, call) => sumOf(termsOf(value, call), weighted),
  ),
  rollingMean: rolling(
    (value, reduce, { dtype, sql }) => mean(value, dtype, reduce, sql),
    (value, _, call) => weightedMean(termsOf(value, call), call),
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
    const [squares, cubes] = moments(value, reduce, [2, 3], call);
    return skewness(sql.cast(reduce(`count(${value})`), dt.Float64), squares, cubes, options.bias, sql);
  }),
};
