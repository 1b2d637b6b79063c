import * as af from "anyframe/core";

// Going through `lazy` and `collect` works on every frame, and leaves the work in a database that holds the data.
const moments = af.agnostic(async (df, name: string) => {
  const values = af.col(name).cast(af.Float64);
  const fitted = await df.lazy().select({ mean: values.mean(), std: values.std() }).collect();
  return fitted.row(0, { named: true });
});

/** Learns a column's mean and standard deviation. `transform` adds the standard scores as `NAME_scaled`. */
export async function fitScaler<Name extends string>(data: object, name: Name) {
  const fitted = await moments(data, name);
  // A constant column is centred only.
  const [mean, std] = [fitted.mean ?? 0, fitted.std || 1];
  const scaled = af.col(name).cast(af.Float64).sub(mean).div(std).name.suffix("_scaled");
  return { mean, std, transform: af.agnostic((df) => df.withColumns(scaled)) };
}
