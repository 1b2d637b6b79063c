// Steps that make columns.
import { lookUp, type Output } from "../../../src/backend/index.ts";
import { ascending, type Order } from "../fragments.ts";
import { Layers } from "../layers.ts";
import { Draft, type Query } from "../query.ts";
import type { Scope } from "../scope.ts";
import { selectFrom } from "../statement.ts";
import { Writer } from "../writer.ts";
import type { StepCompilers } from "./step.ts";

const exprsOf = (outputs: readonly Output[]) => outputs.map((output) => output.expr);

export function named(outputs: readonly Output[], values: readonly string[]): [string, string][] {
  return outputs.map(({ name }, index) => [name, values[index]]);
}

/**
 * One row for each value of the `keys` columns, or without keys just one row. It has the `leading` columns, which
 * are among the keys, and then the outputs.
 */
export function grouped(
  rows: Draft,
  scope: Scope,
  keys: readonly string[],
  leading: readonly (readonly [name: string, key: string])[],
  outputs: readonly Output[],
  orderOf: (aggregate: (call: string) => string) => Order | undefined,
): Query {
  const { dialect } = rows.sql;
  const distinctKeys = [...new Set(keys)];
  const calls = new Map<string, string>();
  const aggregate = (call: string) => {
    if (!calls.has(call)) calls.set(call, rows.names.next());
    return calls.get(call) as string;
  };
  const above = new Layers(rows.names);
  const sql = new Writer(dialect, above);
  const values = scope.within(distinctKeys).perGroup(exprsOf(outputs), { sql, aggregate });
  const order = orderOf(aggregate);
  const list = [...distinctKeys, ...Array.from(calls, ([call, name]) => `${call} AS ${name}`)];
  const groups = selectFrom(rows.select, list, keys.length > 0 ? ` GROUP BY ${distinctKeys.join(", ")}` : "");
  const result = { select: above.above(groups), columns: new Map(), order, width: rows.names.count };
  return new Draft(dialect, result).finish([...leading, ...named(outputs, values)], order);
}

export const columnSteps: StepCompilers = {
  project: ({ columns }, [input]) => ({
    ...input,
    columns: new Map(columns.map(({ name, from }) => [name, lookUp(input.columns, from)])),
  }),

  select: ({ outputs }, [input], dialect) => {
    const draft = new Draft(dialect, input);
    // One row is in order, whatever the input.
    if (outputs.every(({ expr }) => expr.extent === "constant" || expr.extent === "scalar"))
      return grouped(draft, draft.scope, [], [], outputs, (aggregate) => [ascending(aggregate("count(*)"))]);
    const { values, rows } = draft.scope.aligned(exprsOf(outputs));
    return draft.finish(named(outputs, values), rows.order, { where: rows.mask });
  },

  withColumns: ({ outputs }, [input], dialect) => {
    const draft = new Draft(dialect, input);
    const values = named(outputs, draft.scope.perRow(exprsOf(outputs)));
    return draft.finish(new Map([...input.columns, ...values]), input.order);
  },

  aggregate: ({ keys, outputs, maintainOrder }, [input], dialect) => {
    const draft = new Draft(dialect, input);
    const { scope, sql } = draft;
    const columns = scope.perRow(exprsOf(keys)).map((key) => sql.bind(key));
    return grouped(draft, scope, columns, named(keys, columns), outputs, (aggregate) =>
      maintainOrder && input.order ? [ascending(aggregate(`min(${scope.group.serial()})`))] : undefined,
    );
  },
};
