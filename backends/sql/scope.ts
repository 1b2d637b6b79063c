// Compiles expressions over the rows of a query, within groups.
import {
  checkDepth,
  describeUse,
  dt,
  foldAll,
  lookUp,
  operations,
  type SortKey,
  type Typed,
  type TypedCall,
  type TypedOver,
  UnsupportedError,
} from "../../src/backend/index.ts";
import { ALL_ROWS, type Order, refuse, requireOrder, when } from "./fragments.ts";
import { Group, overClause, type Rows } from "./group.ts";
import { literalAt } from "./literals.ts";
import type { Lowering } from "./lowering.ts";
import { sharedLowerings } from "./lowerings/index.ts";
import { operandsOf } from "./shortcuts.ts";
import type { Writer } from "./writer.ts";

/** Nested `over` is compiled by recursion, unlike all other nesting, so it needs a lower limit. */
const MAX_OVER_DEPTH = 200;

/** An expression's SQL. One that has a single value a group has no `rows`. */
interface Value {
  readonly sql: string;
  readonly rows?: Rows;
}

/** Values that lie in the same rows. */
export interface Aligned {
  readonly values: readonly string[];
  readonly rows: Rows;
}

/** The level above a GROUP BY. */
export interface Grouping {
  readonly sql: Writer;
  aggregate(call: string): string;
}

export class Scope {
  readonly sql: Writer;
  private readonly columns: ReadonlyMap<string, string>;
  private readonly keys: readonly string[];
  private readonly rows: Rows;
  private readonly depth: number;

  constructor(
    sql: Writer,
    columns: ReadonlyMap<string, string>,
    rows: Rows,
    keys: readonly string[] = [],
    depth = 0,
  ) {
    this.sql = sql;
    this.columns = columns;
    this.keys = keys;
    this.rows = rows;
    this.depth = checkDepth(depth, MAX_OVER_DEPTH, "over");
  }

  /** All rows of each group. */
  get group(): Group {
    return new Group(this.sql, this.keys, this.rows);
  }

  /** The groups as a GROUP BY reduces them. */
  reduced({ aggregate }: Grouping): Group {
    return new Group(this.sql, this.keys, this.rows, aggregate);
  }

  /** The same rows, divided further by some columns. */
  within(keys: readonly string[], order = this.rows.order): Scope {
    return new Scope(
      this.sql,
      this.columns,
      { mask: this.rows.mask, order },
      [...this.keys, ...keys],
      this.depth + 1,
    );
  }

  /** One value a row for each expression. */
  perRow(exprs: readonly Typed[]): string[] {
    return this.evaluate(exprs).map((value) => this.inEveryRow(value));
  }

  /** The values of expressions that have as many values as each other. */
  aligned(exprs: readonly Typed[]): Aligned {
    return this.align(this.evaluate(exprs));
  }

  /** One value a group for each expression, all of which are constants or scalars. */
  perGroup(exprs: readonly Typed[], grouping: Grouping): string[] {
    const above = (node: Typed) => (node.kind === "call" && !isAggregate(node) ? node.args : []);
    return foldAll(exprs, above, (node, args: string[]) => {
      if (node.kind === "literal") return grouping.sql.share(literalAt(node.column, 0, grouping.sql));
      const call = node as TypedCall;
      const given = isAggregate(call) ? this.evaluate(call.args) : args.map((sql) => ({ sql }));
      return this.call(call, given, grouping).sql;
    });
  }

  /** Sort keys as columns, with ties left in the present order. */
  orderFor(keys: readonly SortKey[]): Order {
    const values = this.perRow(keys.map((key) => key.expr));
    const leading = keys.map(({ expr, descending, nullsLast }, index) => {
      return { sql: this.sql.sortKey(values[index], expr.dtype), descending, nullsLast };
    });
    const used = new Set(leading.map((key) => key.sql));
    return [...leading, ...(this.rows.order ?? []).filter((key) => !used.has(key.sql))];
  }

  private evaluate(exprs: readonly Typed[]): Value[] {
    const operands = (node: Typed) => (node.kind === "call" ? operandsOf(node) : []);
    return foldAll(exprs, operands, (node, args: Value[]): Value => {
      switch (node.kind) {
        case "literal":
          return { sql: this.sql.share(literalAt(node.column, 0, this.sql)) };
        case "column":
          return { sql: lookUp(this.columns, node.name), rows: this.rows };
        case "series":
          return refuse("a Series has no place among the rows of a SQL frame; join a frame instead");
        case "over":
          return { sql: this.over(node), rows: this.rows };
        default:
          return this.call(node, args);
      }
    });
  }

  private over({ expr, partitionBy, orderBy }: TypedOver): string {
    const keys = this.perRow(partitionBy).map((key, at) => this.sql.groupKey(key, partitionBy[at].dtype));
    const order = orderBy.length > 0 ? this.orderFor(orderBy) : undefined;
    return this.within(keys, order).perRow([expr])[0];
  }

  private call(node: TypedCall, args: readonly Value[], grouping?: Grouping): Value {
    const { op, dtype, options, extent } = node;
    const context = describeUse(op, node.source);
    const sql = (grouping?.sql ?? this.sql).about(context);
    const lowering = (sql.dialect.operations[op] ?? sharedLowerings[op]) as Lowering | undefined;
    try {
      if (!lowering) refuse("it has no translation to SQL");
      if (operations[op].kind === "reshape" && !args[0].rows)
        refuse("it needs a column, but its input is a single value");
      const { values, rows } = this.align(args);
      const isCast = op === "cast" || op === "castWhole";
      const given = values.map((value, index) => {
        const widens = dtype.isFloat() && !isCast && node.args[index].dtype.kind === "Float32";
        const widened = widens ? sql.cast(value, dt.Float64) : value;
        return rows.mask && isAggregate(node) ? when(rows.mask, widened) : widened;
      });
      const group = new Group(this.sql.about(context), this.keys, rows, grouping?.aggregate);
      const result = lowering(given, { dtype, options, nodes: node.args, sql, group });
      const { value, keep, order = rows.order } = typeof result === "string" ? { value: result } : result;
      const fitted = sql.share(isCast ? value : inOwnType(value, node, given, sql));
      if (extent === "constant" || extent === "scalar") return { sql: fitted };
      if (keep === undefined) return { sql: fitted, rows: { mask: rows.mask, order } };
      // Set the masked-out values to null, so that a later guard cannot raise an error for them.
      const mask = sql.bind(`coalesce(${rows.mask ? `${rows.mask} AND ${keep}` : keep}, FALSE)`);
      return { sql: when(mask, fitted), rows: { mask, order } };
    } catch (error) {
      throw error instanceof UnsupportedError ? new UnsupportedError(`${context}: ${error.message}`) : error;
    }
  }

  private align(args: readonly Value[]): Aligned {
    const [first, ...others] = args.flatMap((arg) => arg.rows ?? []);
    if (others.every((rows) => sameRows(rows, first)))
      return { values: args.map((arg) => arg.sql), rows: first ?? this.rows };
    const values = args.map((arg) => this.packed(arg));
    if ([first, ...others].every((rows) => rows.mask === this.rows.mask)) return { values, rows: this.rows };
    const [size, ...sizes] = [first, ...others].map((rows) => new Group(this.sql, this.keys, rows).size());
    const differs = sizes.map((other) => `${other} <> ${size}`).join(" OR ");
    const mask = this.sql.bind(when(differs, this.lengthMismatch(), `${this.group.position()} < ${size}`));
    return { values: values.map((value) => when(mask, value)), rows: { mask, order: this.rows.order } };
  }

  /** The values moved to the first rows of their group, in the scope's order. */
  private packed({ sql, rows }: Value): string {
    if (rows === undefined || sameRows(rows, this.rows)) return sql;
    const present = rows.mask ? [{ sql: rows.mask, descending: true, nullsLast: true }] : [];
    const over = overClause(this.keys, [...present, ...requireOrder(rows.order)], ALL_ROWS);
    return this.sql.bind(this.sql.fn.nth(sql, this.group.position(), over));
  }

  private inEveryRow(value: Value): string {
    const mask = value.rows?.mask;
    if (mask === undefined || mask === this.rows.mask) return this.packed(value);
    return when(
      mask,
      this.packed({ sql: value.sql, rows: { order: value.rows?.order } }),
      this.lengthMismatch(),
    );
  }

  private lengthMismatch(): string {
    return this.sql.fail("ShapeError", "expressions give different numbers of values");
  }
}

function isAggregate({ op }: TypedCall): boolean {
  return operations[op].kind === "aggregate";
}

function sameRows(a: Rows, b: Rows): boolean {
  return a.mask === b.mask && (a.order === b.order || JSON.stringify(a.order) === JSON.stringify(b.order));
}

function inOwnType(value: string, { dtype }: TypedCall, args: readonly string[], sql: Writer): string {
  if (dtype.kind === "Float32") return sql.fn.toFloat32(sql.share(value));
  // DuckDB 1.4 folds a function of a constant null text into a null of no type, which a subquery reads as INTEGER.
  if (args.includes(sql.nullOf(dt.String))) return sql.cast(value, dtype);
  const isTyped =
    !dtype.isInteger() || (value.startsWith("CAST(") && value.endsWith(sql.cast("", dtype).slice(5)));
  return isTyped ? value : sql.cast(value, dtype);
}
