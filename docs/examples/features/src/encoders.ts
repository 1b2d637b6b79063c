// Encoders of a text column. Each learns the categories of the training data, and applies them to any other.
import * as af from "anyframe/core";

const { col, lit } = af;

const categoriesOf = af.agnostic(async (df, name: string) => {
  const category = col(name).cast(af.String);
  const distinct = await df.lazy().select({ category }).unique().sort("category").collect();
  return distinct
    .getColumn("category")
    .toList()
    .filter((value) => value !== null);
});

/** `transform` adds each category's position as `NAME_code`. A category that was not seen gets null. */
export async function fitOrdinal<Name extends string>(data: object, name: Name) {
  const categories = await categoriesOf(data, name);
  const positions = categories.map((category, index) => af.when(col(name).eq(category)).then(index));
  const code = af.coalesce(positions, lit(null, af.Int32)).cast(af.Int32).alias(`${name}_code`);
  return { categories, transform: af.agnostic((df) => df.withColumns(code)) };
}

/** `transform` adds a Boolean column `NAME_CATEGORY` for each category. */
export async function fitOneHot(data: object, name: string) {
  const categories = await categoriesOf(data, name);
  const flags = categories.map((category) =>
    col(name).eq(category).fillNull(false).alias(`${name}_${category}`),
  );
  return { categories, transform: af.agnostic((df) => df.withColumns(flags)) };
}
