// Steps that pick, order or stack rows.
import type { Dialect } from "../dialect.ts";
import { ascending, MAX_LIMIT, requireOrder, reversed, whole } from "../fragments.ts";
import { Draft, type Query } from "../query.ts";
import type { Select } from "../statement.ts";
import type { StepCompilers } from "./step.ts";

/** The query with just its columns, as c0, c1, …, and then what `extra` adds. */
function listed(dialect: Dialect, input: Query, extra: (draft: Draft) => string[]): Select {
  const draft = new Draft(dialect, input);
  const list = [...input.columns.values(), ...extra(draft)].map((value, index) => `${value} AS s${index}`);
  return { inputs: [draft.select], write: ([from]) => `SELECT ${list.join(", ")} FROM ${from}` };
}

function stacked(dialect: Dialect, inputs: readonly Query[]): Query {
  const isOrdered = inputs.every((input) => input.order);
  const names = [...inputs[0].columns.keys()];
  const parts = inputs.map((input, part) =>
    listed(dialect, input, (draft) => (isOrdered ? [whole(part), draft.scope.group.serial()] : [])),
  );
  const width = names.length + (isOrdered ? 2 : 0);
  const list = Array.from({ length: width }, (_, index) => `s${index} AS c${index}`).join(", ");
  const write = (froms: readonly string[]) => `SELECT ${list} FROM ${unionOf(froms)} AS parts`;
  return {
    select: { inputs: parts, write },
    columns: new Map(names.map((name, index) => [name, `c${index}`])),
    order: isOrdered ? [ascending(`c${width - 2}`), ascending(`c${width - 1}`)] : undefined,
    width,
  };
}

/** A balanced tree, since parsers limit how deep a query may be. */
function unionOf(tables: readonly string[]): string {
  if (tables.length === 1) return `(SELECT * FROM ${tables[0]})`;
  const half = tables.length >> 1;
  return `(${unionOf(tables.slice(0, half))} UNION ALL ${unionOf(tables.slice(half))})`;
}

function beside(dialect: Dialect, left: Query, right: Query): Query {
  const sides = [left, right].map((side) => listed(dialect, side, (draft) => [draft.scope.group.position()]));
  const [a, b] = [`l.s${left.columns.size}`, `r.s${right.columns.size}`];
  const values = [left, right].flatMap((side, at) =>
    Array.from(side.columns, (_, index) => `${at ? "r" : "l"}.s${index}`),
  );
  const list = [...values, `coalesce(${a}, ${b})`].map((value, index) => `${value} AS c${index}`).join(", ");
  const names = [...left.columns.keys(), ...right.columns.keys()];
  return {
    select: {
      inputs: sides,
      write: ([l, r]) => `SELECT ${list} FROM ${l} AS l FULL JOIN ${r} AS r ON ${a} = ${b}`,
    },
    columns: new Map(names.map((name, index) => [name, `c${index}`])),
    order: [ascending(`c${names.length}`)],
    width: names.length + 1,
  };
}

/** The `head` of a frame that has no order. */
function anyRows(draft: Draft, input: Query, count: number): Query {
  const position = () => draft.scope.group.position([ascending(draft.sql.bind(draft.sql.fn.rowId()))]);
  const clauses =
    count <= MAX_LIMIT ? { limit: `LIMIT ${count}` } : { where: `${position()} < ${whole(count)}` };
  const rows = draft.finish(input.columns, undefined, clauses);
  return { ...rows, select: { ...rows.select, materialized: true } };
}

export const rowSteps: StepCompilers = {
  filter: ({ predicate }, [input], dialect) => {
    const draft = new Draft(dialect, input);
    return draft.finish(input.columns, input.order, { where: draft.scope.perRow([predicate])[0] });
  },

  sort: ({ keys, limit }, [input], dialect) => {
    const draft = new Draft(dialect, input);
    const order = draft.scope.orderFor(keys);
    if (limit === undefined) return draft.finish(input.columns, order);
    const clauses =
      limit <= MAX_LIMIT
        ? { limit: `LIMIT ${limit}` }
        : { where: `${draft.scope.group.position(order)} < ${whole(limit)}` };
    return draft.finish(input.columns, order, clauses);
  },

  slice: ({ start, end }, [input], dialect) => {
    if (start === 0 && end === undefined) return input;
    const draft = new Draft(dialect, input);
    if (end === 0) return draft.finish(input.columns, input.order, { where: "FALSE" });
    if (!input.order && start === 0 && end !== undefined && end > 0) return anyRows(draft, input, end);
    const order = requireOrder(input.order);
    if (start >= 0 && end !== undefined && end >= start && end <= MAX_LIMIT) {
      const limit = `LIMIT ${end - start}${start > 0 ? ` OFFSET ${start}` : ""}`;
      return draft.finish(input.columns, order, { limit });
    }
    if (start < 0 && -start <= MAX_LIMIT && end === undefined)
      return { ...draft.finish(input.columns, reversed(order), { limit: `LIMIT ${-start}` }), order };
    const { group } = draft.scope;
    const place = (index: number) => (index < 0 ? `${group.size()} + ${whole(index)}` : whole(index));
    const before = end === undefined ? "" : ` AND ${group.position()} < ${place(end)}`;
    return draft.finish(input.columns, order, { where: `${group.position()} >= ${place(start)}${before}` });
  },

  concat: ({ how }, inputs, dialect) =>
    how === "vertical"
      ? stacked(dialect, inputs)
      : inputs.reduce((left, right) => beside(dialect, left, right)),
};
