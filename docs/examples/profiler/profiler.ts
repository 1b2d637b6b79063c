// A column profiler for any kind of frame. It depends on anyframe and on no dataframe library.
import * as af from "anyframe";

const { col, lit } = af;

function finite(name: string) {
  const numbers = col(name).cast(af.Float64);
  return numbers.filter(numbers.isFinite());
}

function spread(name: string, dtype: af.DType): Record<"min" | "mean" | "max", af.Expr> {
  const [numbers, none] = [finite(name), lit(null, af.Float64)];
  return dtype.isNumeric()
    ? { min: numbers.min(), mean: numbers.mean(), max: numbers.max() }
    : { min: none, mean: none, max: none };
}

/** One row for each column: its dtype, its nulls and distinct values, and the spread of its finite numbers. */
export const summarize = af.agnostic((df) =>
  af.concat(
    Array.from(df.schema, ([name, dtype]) =>
      df.select({
        column: lit(name),
        dtype: lit(String(dtype)),
        nulls: col(name).nullCount(),
        distinct: col(name).dropNulls().nUnique(),
        ...spread(name, dtype),
      }),
    ),
  ),
);

/** Two or more equal bins over a column's finite numbers, as the columns `from`, `to` and `count`. */
export const histogram = af.agnostic((df, name: string, binCount: number) => {
  const to = col("breakpoint");
  return df
    .select({ value: finite(name) })
    .getColumn("value")
    .hist({ binCount })
    .select({ from: to.sub(to.diff().max()), to }, "count");
});
