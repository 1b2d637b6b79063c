// Steps that make columns.
import { type DType, dt, lookUp, type Output } from "../../../src/backend/index.ts";
import { ascending, type Order } from "../fragments.ts";
import type { Group } from "../group.ts";
import { Layers } from "../layers.ts";
import { Draft, type Query } from "../query.ts";
import type { Scope } from "../scope.ts";
import { selectFrom } from "../statement.ts";
import { Writer } from "../writer.ts";
import { drawsRows, sampledRows } from "./sample.ts";
import type { StepCompilers } from "./step.ts";

const exprsOf = (outputs: readonly Output[]) => outputs.map((output) => output.expr);

function named(outputs: readonly Output[], values: readonly string[]): [string, string][] {
  return outputs.map(({ name }, index) => [name, values[index]]);
}

/** A column that is the same throughout a group. */
export interface Key {
  readonly name: string;
  readonly dtype: DType;
  readonly value: string;
  /** The column that the rows are divided by. For floats it is another one, in which -0 is 0. */
  readonly by: string;
}

export function keyOf(name: string, dtype: DType, given: string, sql: Writer): Key {
  const value = sql.bind(given);
  return { name, dtype, value, by: sql.groupKey(value, dtype) };
}

export function keysOf(outputs: readonly Output[], { scope, sql }: Draft): Key[] {
  const values = scope.perRow(exprsOf(outputs));
  return outputs.map(({ name, expr }, at) => keyOf(name, expr.dtype, values[at], sql));
}

/**
 * The value of a group's key. Keys that compare equal can differ, as 0 and -0 do, so this takes the first row's value
 * if `serial` numbers the rows, and otherwise any row's.
 */
function keyValue({ dtype, value, by }: Key, group: Group, serial: (() => string) | undefined): string {
  if (value === by) return value;
  if (!serial) return group.any(value, dtype);
  if (dtype.isNested()) return group.pick(value, dtype, `${group.position()} = 0`);
  // DuckDB keeps the sign of a zero only for a double.
  return group.sql.cast(group.reduce(`min_by(${group.sql.cast(value, dt.Float64)}, ${serial()})`), dtype);
}

/**
 * Builds a GROUP BY with one row for each value of `keys`, or a single row if there are no keys. The result has the
 * `leading` key columns and then the outputs.
 */
export function grouped(
  rows: Draft,
  scope: Scope,
  keys: readonly string[],
  leading: readonly Key[],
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
  const [within, grouping] = [scope.within(distinctKeys), { sql, aggregate }];
  const values = within.perGroup(exprsOf(outputs), grouping);
  const order = orderOf(aggregate);
  const serial = order && scope.group.rows.order && (() => scope.group.serial());
  const shown = leading.map((key) => [key.name, keyValue(key, within.reduced(grouping), serial)] as const);
  const list = [...distinctKeys, ...Array.from(calls, ([call, name]) => `${call} AS ${name}`)];
  const groups = selectFrom(rows.select, list, keys.length > 0 ? ` GROUP BY ${distinctKeys.join(", ")}` : "");
  const result = { select: above.above(groups), columns: new Map(), order, width: rows.names.count };
  return new Draft(dialect, result).finish([...shown, ...named(outputs, values)], order);
}

export const columnSteps: StepCompilers = {
  project: ({ columns }, [input]) => ({
    ...input,
    columns: new Map(columns.map(({ name, from }) => [name, lookUp(input.columns, from)])),
  }),

  select: ({ outputs }, [input], dialect) => {
    if (outputs.length > 0 && drawsRows(outputs)) return sampledRows(outputs, input, dialect);
    const draft = new Draft(dialect, input);
    // A result of one row counts as ordered, even if the input is not.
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
    const { scope } = draft;
    const leading = keysOf(keys, draft);
    return grouped(
      draft,
      scope,
      leading.map((key) => key.by),
      leading,
      outputs,
      (aggregate) =>
        maintainOrder && input.order ? [ascending(aggregate(`min(${scope.group.serial()})`))] : undefined,
    );
  },
};
