import { type Fields, lookUp, type UniqueStep, unusedName } from "../../../src/backend/index.ts";
import type { Dialect } from "../dialect.ts";
import { ascending, reversed, when } from "../fragments.ts";
import { type Group, nestsFloats } from "../group.ts";
import { Draft, type Query } from "../query.ts";
import { grouped, keyOf } from "./columns.ts";
import type { StepCompilers } from "./step.ts";

/** Picks rows in a way that may turn -0 into 0, so each float's sign travels in a column of its own. */
function keepingSigns(dialect: Dialect, input: Query, fields: Fields, pick: (input: Query) => Query): Query {
  const floats = [...fields].filter(([, { dtype }]) => dtype.isFloat());
  if (floats.length === 0) return pick(input);
  const taken = new Set(fields.keys());
  const signOf = (name: string) => unusedName(`sign of ${name}.`, taken);
  const before = new Draft(dialect, input);
  const { sql } = before;
  const signs = floats.map(
    ([name]) => [signOf(name), `(${sql.fn.divide(sql.float(1), lookUp(input.columns, name))} < 0)`] as const,
  );
  const picked = pick(before.finish([...input.columns, ...signs], input.order));
  const values = Array.from(fields, ([name, { dtype }]) => {
    const value = lookUp(picked.columns, name);
    if (!dtype.isFloat()) return [name, value] as const;
    const wasNegative = `${value} = 0 AND ${lookUp(picked.columns, signOf(name))}`;
    return [name, when(wasNegative, sql.cast(sql.float(-0), dtype), value)] as const;
  });
  return new Draft(dialect, picked).finish(values, picked.order);
}

function keysNamed(names: Iterable<string>, { fields }: UniqueStep, input: Query, { sql }: Draft) {
  return Array.from(names, (name) =>
    keyOf(name, lookUp(fields, name).dtype, lookUp(input.columns, name), sql),
  );
}

/** The rows whose place among their equals passes a test. */
function rowsWhere(
  step: UniqueStep,
  input: Query,
  dialect: Dialect,
  test: (group: Group, by: string[]) => string,
): Query {
  const draft = new Draft(dialect, input);
  const by = keysNamed(step.subset, step, input, draft).map((key) => key.by);
  const where = test(draft.scope.group, by);
  return draft.finish(input.columns, step.maintainOrder ? input.order : undefined, { where });
}

export const uniqueSteps: StepCompilers = {
  unique: (step, [input], dialect) => {
    const { fields, keep } = step;
    if (keep === "none")
      return rowsWhere(step, input, dialect, (group, by) => `${group.over("count(*)", { by })} = 1`);
    if (!(step.maintainOrder && input.order) && step.subset.length === fields.size) {
      const draft = new Draft(dialect, input);
      const keys = keysNamed(fields.keys(), step, input, draft);
      return grouped(
        draft,
        draft.scope,
        keys.map((key) => key.by),
        keys,
        [],
        () => undefined,
      );
    }
    const orderIn = (group: Group, by: string[]) => {
      if (!input.order && step.anyRow) return [ascending(by[0])];
      return keep === "last" ? reversed(group.order) : group.order;
    };
    if ([...fields.values()].some(({ dtype }) => nestsFloats(dtype)))
      return rowsWhere(step, input, dialect, (group, by) => `${group.position(orderIn(group, by), by)} = 0`);
    // Unlike a position, a plain row number lets DuckDB find the rows without a sort.
    const isFirst = (group: Group, by: string[]) =>
      `${group.over("row_number()", { order: orderIn(group, by), by })} = 1`;
    return keepingSigns(dialect, input, fields, (signed) => rowsWhere(step, signed, dialect, isFirst));
  },
};
