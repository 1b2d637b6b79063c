import { type DType, dt } from "../../src/backend/index.ts";
import { ascending, type Order, orderBy, requireOrder, when } from "./fragments.ts";
import { holdsFloats, type Writer } from "./writer.ts";

/** Which rows hold an expression's values, and in which order. */
export interface Rows {
  /** A column that is never null. Where it is false the row has no value. */
  readonly mask?: string;
  readonly order: Order | undefined;
}

export interface WindowSpec {
  /** Divides the group further. */
  readonly by?: readonly string[];
  readonly order?: Order;
  readonly frame?: string;
}

/** The rows that an aggregate or a window sees together. */
export class Group {
  /** Writes what is computed for each row. */
  readonly sql: Writer;
  readonly rows: Rows;
  private readonly keys: readonly string[];
  /** Adds an aggregate to a GROUP BY. Without it, aggregates are windows. */
  private readonly aggregate: ((call: string) => string) | undefined;

  constructor(sql: Writer, keys: readonly string[], rows: Rows, aggregate?: (call: string) => string) {
    this.sql = sql;
    this.keys = keys;
    this.rows = rows;
    this.aggregate = aggregate;
  }

  /** Whether `reduce` stands in a GROUP BY, where engines allow more than in a window. */
  get grouped(): boolean {
    return this.aggregate !== undefined;
  }

  /** The order of the rows. Asking for it refuses rows that have none. */
  get order(): Order {
    return requireOrder(this.rows.order);
  }

  /** An OVER clause for the rows that have a value. */
  clause({ by = [], order, frame }: WindowSpec = {}): string {
    return overClause([...this.keys, ...(this.rows.mask ? [this.rows.mask] : []), ...by], order, frame);
  }

  /** A window function or an aggregate, for each row. */
  over(call: string, spec?: WindowSpec): string {
    return this.sql.bind(`${call} ${this.clause(spec)}`);
  }

  /** An aggregate as the group's one value. Arguments are null in rows that have no value. */
  reduce(call: string): string {
    return this.aggregate?.(call) ?? this.sql.bind(`${call} ${overClause(this.keys)}`);
  }

  /** The number of values, as `reduce` gives it. */
  size(): string {
    return this.reduce(`count(${this.rows.mask ? when(this.rows.mask, "1") : "*"})`);
  }

  /**
   * Each row's position, from 0. The row number is hidden from the optimizer, because DuckDB rewrites a filter on a
   * plain `row_number()` into an aggregate, which turns -0 into 0.
   */
  position(order = this.order, by?: readonly string[]): string {
    const number = this.sql.fn.opaque(this.over("row_number()", { order, by }));
    return `(${this.sql.cast(number, dt.Int64)} - 1)`;
  }

  /** An integer that ascends with the rows. Unlike a position, it needs no sort if the rows are numbered already. */
  serial(): string {
    const [first] = this.order;
    return first.serial ? first.sql : this.position();
  }

  /** An aggregate that gives the value of the one row for which `test` is true. */
  pick(value: string, dtype: DType, test: string): string {
    const { fn } = this.sql;
    const picked = when(test, value);
    return nestsFloats(dtype)
      ? fn.onlyNested(picked, (call) => this.reduce(call))
      : this.reduce(fn.anyValue(picked));
  }

  /** An aggregate that gives any value that is not null. */
  any(value: string, dtype: DType): string {
    if (!nestsFloats(dtype)) return this.reduce(this.sql.fn.anyValue(value));
    return this.pick(value, dtype, `${this.position([ascending(`(${value} IS NULL)`)])} = 0`);
  }
}

export const nestsFloats = (dtype: DType) => dtype.isNested() && holdsFloats(dtype);

export function overClause(keys: readonly string[], order?: Order, frame?: string): string {
  const partition = keys.length > 0 ? `PARTITION BY ${[...new Set(keys)].join(", ")}` : "";
  return `OVER (${`${partition}${orderBy(order)} ${frame ?? ""}`.trim()})`;
}
