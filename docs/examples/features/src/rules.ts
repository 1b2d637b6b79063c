// Validation: a rule is a name and an expression, so any number of them are checked in one pass.
import * as af from "anyframe/core";

const { col } = af;

export interface Rule {
  readonly name: string;
  readonly holds: af.Expr;
}

/** A missing value breaks only `required`. */
const unlessNull = (name: string, holds: af.Expr): Rule => ({ name, holds: holds.fillNull(true) });

export function required(column: string): Rule {
  return { name: `${column} is required`, holds: col(column).isNotNull() };
}

export function between(column: string, least: number, most: number): Rule {
  return unlessNull(`${column} is from ${least} to ${most}`, col(column).isBetween(least, most));
}

export function oneOf(column: string, values: readonly string[]): Rule {
  return unlessNull(`${column} is one of ${values.join(", ")}`, col(column).isIn(values));
}

export function matches(column: string, pattern: RegExp): Rule {
  return unlessNull(`${column} matches ${pattern}`, col(column).str.contains(pattern));
}

export function unique(column: string): Rule {
  return { name: `${column} is unique`, holds: col(column).isUnique().or(col(column).isNull()) };
}

// An array of rules looks like an array of rows, so `frames` says that only the first argument is data.

/** The rows that break no rule. */
export const keepValid = af.agnostic(
  (df, rules: readonly Rule[]) => df.filter(rules.map(({ holds }) => holds)),
  {
    frames: 1,
  },
);

/** How many rows break each rule. */
export const countFailures = af.agnostic(
  async (df, rules: readonly Rule[]) => {
    if (rules.length === 0) return [];
    const counts = await df
      .lazy()
      .select(rules.map(({ holds }, index) => holds.not().alias(`rule ${index}`)))
      .sum()
      .collect();
    const failures = counts.row(0);
    return rules.map(({ name }, index) => ({ rule: name, failures: Number(failures[index]) }));
  },
  { frames: 1 },
);
