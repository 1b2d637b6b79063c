// Builds Polars expressions as a tree. Nothing here works around a bug, so the tests of quirks can use it too.
import { type Direction, type DType, dt, postOrder } from "../../src/backend/index.ts";
import type { BooleanFunction, CastMode, Node, Operator, PlainAggregate, PolarsFunction } from "./nodes.ts";

export class Expr {
  readonly node: Node;
  readonly inputs: readonly Expr[];
  /** The number of levels in the tree. */
  readonly depth: number;

  constructor(node: Node, inputs: readonly Expr[] = []) {
    this.node = node;
    this.inputs = inputs;
    this.depth = 1 + inputs.reduce((deepest, input) => Math.max(deepest, input.depth), 0);
  }

  /** Whether the function is called anywhere in the tree. */
  calls(name: PolarsFunction & string): boolean {
    const { order } = postOrder<Expr>([this], (expr) => expr.inputs);
    return order.some(({ node }) => node.kind === "Function" && node.function === name);
  }

  call(name: PolarsFunction, ...others: Expr[]): Expr {
    return call(name, [this, ...others]);
  }

  op(op: Operator, right: Expr): Expr {
    return new Expr({ kind: "BinaryExpr", op }, [this, right]);
  }

  agg(kind: PlainAggregate | "Min" | "Max" | "Implode"): Expr {
    return new Expr({ kind }, [this]);
  }

  cast(dtype: DType, mode: CastMode = "Strict"): Expr {
    return new Expr({ kind: "Cast", dtype, mode }, [this]);
  }

  alias(name: string): Expr {
    return new Expr({ kind: "Alias", name }, [this]);
  }

  /** A function of the Boolean namespace, such as "IsNull". */
  test(name: BooleanFunction, ...others: Expr[]): Expr {
    return this.call({ Boolean: name }, ...others);
  }

  filter(predicate: Expr): Expr {
    return new Expr({ kind: "Filter" }, [this, predicate]);
  }

  gather(indices: Expr): Expr {
    return new Expr({ kind: "Gather" }, [this, indices]);
  }

  sort(direction: Direction): Expr {
    return new Expr({ kind: "Sort", direction }, [this]);
  }

  /** The number of values, nulls included. */
  len(): Expr {
    return new Expr({ kind: "Count", includeNulls: true }, [this]);
  }

  /** A single value, `times` times. */
  repeat(times: Expr): Expr {
    return this.call("Repeat", times);
  }

  fillNull(value: Expr): Expr {
    return this.call("FillNull", value);
  }

  /** This within each partition, in the order of a key if there is one. */
  over(partitionBy: readonly Expr[], order?: readonly [key: Expr, direction: Direction]): Expr {
    // Polars needs a partition key, and a constant makes one partition of all rows.
    const keys = partitionBy.length > 0 ? partitionBy : [bool(true)];
    return new Expr({ kind: "Over", order: order?.[1] }, [this, ...keys, ...(order ? [order[0]] : [])]);
  }

  /** Polars' `list.eval`: computes on the items of each list as a group. `evaluation` reads them as ITEM. */
  eachList(evaluation: Expr): Expr {
    return new Expr({ kind: "Eval" }, [this, evaluation]);
  }

  /** The integers that hold a date, time, Decimal or category. Other values stay as they are. */
  physical(): Expr {
    return this.call("ToPhysical");
  }

  /** This, or null where the condition does not hold. */
  onlyIf(condition: Expr): Expr {
    return when(condition, this, NULL);
  }

  /**
   * This, but the query fails if `fault` is true in some row. Polars has no expression that raises, so such a row
   * gets a strict cast of 256 to UInt8. The engine then takes over, and raises the error that names the cause.
   */
  failingIf(fault: Expr): Expr {
    const zeroOrFailure = when(fault, scalar("Int16", 256), scalar("Int16", 0)).cast(dt.UInt8);
    return this.onlyIf(zeroOrFailure.op("Eq", scalar("UInt8", 0)));
  }
}

export const ASCENDING: Direction = { descending: false, nullsLast: false };

export function call(name: PolarsFunction, inputs: readonly Expr[]): Expr {
  return new Expr({ kind: "Function", function: name }, inputs);
}

export function col(name: string): Expr {
  return new Expr({ kind: "Column", name });
}

export function scalar(type: DType["kind"], value: unknown): Expr {
  return new Expr({ kind: "Scalar", type, value });
}

export const int = (value: number | bigint) => scalar("Int64", value);
export const text = (value: string) => scalar("String", value);
export const bool = (value: boolean) => scalar("Boolean", value);

export function float(value: number, dtype: DType = dt.Float64): Expr {
  // JSON has no NaN or infinity, and Polars' JSON parser can be one unit in the last place off for more than 15
  // digits. Its cast from String is exact, so such numbers go as text.
  const isShort = /^-?[\d.]{1,15}$/.test(String(value)) && !Object.is(value, -0);
  const spelled = Object.is(value, -0) ? "-0" : String(value);
  const double = isShort ? scalar("Float64", value) : text(spelled).cast(dt.Float64);
  return dtype.kind === "Float64" ? double : double.cast(dtype);
}

export const NULL = scalar("Null", "Null");
export const ITEM = new Expr({ kind: "Element" });
export const ROW_COUNT = new Expr({ kind: "Len" });

export function when(predicate: Expr, truthy: Expr, falsy: Expr): Expr {
  return new Expr({ kind: "Ternary" }, [predicate, truthy, falsy]);
}

/** The Int64 positions from 0 up to `length`. */
export function positions(length: Expr): Expr {
  return call({ Range: { IntRange: { step: 1, dtype: { Literal: "Int64" } } } }, [int(0), length]);
}

/** Polars' row encoding: bytes that sort in ascending order as the keys do in their directions. */
export function orderKey(keys: readonly Expr[], directions: readonly Direction[]): Expr {
  const descending = directions.map((direction) => direction.descending);
  const nullsLast = directions.map((direction) => direction.nullsLast);
  return call({ RowEncode: { Ordered: { descending, nulls_last: nullsLast } } }, keys);
}

/** Joins terms in a balanced tree, since Polars loads only shallow ones. */
export function balanced(terms: readonly Expr[], join: (left: Expr, right: Expr) => Expr): Expr {
  if (terms.length === 1) return terms[0];
  const half = terms.length >> 1;
  return join(balanced(terms.slice(0, half), join), balanced(terms.slice(half), join));
}

export function allOf(...terms: Expr[]): Expr {
  return balanced(terms, (left, right) => left.op("And", right));
}

export function anyOf(...terms: Expr[]): Expr {
  return balanced(terms, (left, right) => left.op("Or", right));
}
