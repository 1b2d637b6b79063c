// Steps that make columns.
import { lookUp, type Output } from "../../../src/backend/index.ts";
import type { Dialect } from "../dialect.ts";
import { ascending } from "../fragments.ts";
import { Layers } from "../layers.ts";
import { Draft, type Query } from "../query.ts";
import { selectFrom } from "../statement.ts";
import { Writer } from "../writer.ts";
import type { StepCompilers } from "./step.ts";

const exprsOf = (outputs: readonly Output[]) => outputs.map((output) => output.expr);

function named(outputs: readonly Output[], values: readonly string[]): [string, string][] {
  return outputs.map(({ name }, index) => [name, values[index]]);
}

/** One row a group, or without keys just one row. Groups of sorted rows come by first appearance. */
export function aggregated(
  dialect: Dialect,
  input: Query,
  keys: readonly Output[],
  outputs: readonly Output[],
  keepsOrder: boolean,
): Query {
  const rows = new Draft(dialect, input);
  const keyColumns = rows.scope.perRow(exprsOf(keys)).map((key) => rows.sql.bind(key));
  const distinctKeys = [...new Set(keyColumns)];
  const calls = new Map<string, string>();
  const aggregate = (call: string) => {
    if (!calls.has(call)) calls.set(call, rows.names.next());
    return calls.get(call) as string;
  };
  const above = new Layers(rows.names);
  const sql = new Writer(dialect, above);
  const values = rows.scope.within(distinctKeys).perGroup(exprsOf(outputs), { sql, aggregate });
  const first = () => [ascending(aggregate(`min(${rows.scope.group.position()})`))];
  // One row is in order, whatever the input.
  const single = () => [ascending(aggregate("count(*)"))];
  const order = keys.length === 0 ? single() : keepsOrder && input.order ? first() : undefined;
  const list = [...distinctKeys, ...Array.from(calls, ([call, name]) => `${call} AS ${name}`)];
  const grouped = selectFrom(
    rows.select,
    list,
    keys.length > 0 ? ` GROUP BY ${distinctKeys.join(", ")}` : "",
  );
  const result = { select: above.above(grouped), columns: new Map(), order, width: rows.names.count };
  return new Draft(dialect, result).finish([...named(keys, keyColumns), ...named(outputs, values)], order);
}

export const columnSteps: StepCompilers = {
  project: ({ columns }, [input]) => ({
    ...input,
    columns: new Map(columns.map(({ name, from }) => [name, lookUp(input.columns, from)])),
  }),

  select: ({ outputs }, [input], dialect) => {
    if (outputs.every(({ expr }) => expr.extent === "constant" || expr.extent === "scalar"))
      return aggregated(dialect, input, [], outputs, true);
    const draft = new Draft(dialect, input);
    const { values, rows } = draft.scope.aligned(exprsOf(outputs));
    return draft.finish(named(outputs, values), rows.order, { where: rows.mask });
  },

  withColumns: ({ outputs }, [input], dialect) => {
    const draft = new Draft(dialect, input);
    const values = named(outputs, draft.scope.perRow(exprsOf(outputs)));
    return draft.finish(new Map([...input.columns, ...values]), input.order);
  },

  aggregate: ({ keys, outputs, maintainOrder }, [input], dialect) =>
    aggregated(dialect, input, keys, outputs, maintainOrder),
};
