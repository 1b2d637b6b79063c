// Polars expressions in their serialized form. They are held as text, which keeps bigints exact and sizes known.
import { type Direction, type DType, dt, UnsupportedError } from "../../src/backend/index.ts";
import { serializeDType } from "./dtypes.ts";

/** Polars has no shared nodes, so an expression that reuses itself doubles each time. */
const LONGEST_JSON = 1 << 23;

/** A function without options is its name; one with options, or in a namespace, is an object. */
export type PolarsFunction = string | object;

function jsonOf(value: unknown): string {
  if (value instanceof Expr) return value.json;
  if (typeof value === "bigint") return String(value);
  if (typeof value !== "object" || value === null) return JSON.stringify(value ?? null);
  if (value instanceof Uint8Array) return `[${value.join()}]`;
  if (Array.isArray(value)) return `[${value.map(jsonOf).join()}]`;
  const members = Object.entries(value).map(([name, member]) => `"${name}":${jsonOf(member)}`);
  return `{${members.join()}}`;
}

export class Expr {
  readonly json: string;

  constructor(node: unknown) {
    this.json = jsonOf(node);
    if (this.json.length > LONGEST_JSON) throw new UnsupportedError("the expression is too large");
  }

  call(name: PolarsFunction, ...others: Expr[]): Expr {
    return call(name, [this, ...others]);
  }

  op(op: string, right: Expr): Expr {
    return new Expr({ BinaryExpr: { left: this, op, right } });
  }

  agg(name: string, options?: object): Expr {
    return new Expr({ Agg: { [name]: options ? { input: this, ...options } : this } });
  }

  cast(dtype: DType, options: "Strict" | "NonStrict" | "Overflowing" = "Strict"): Expr {
    return new Expr({ Cast: { expr: this, dtype: { Literal: serializeDType(dtype) }, options } });
  }

  alias(name: string): Expr {
    return new Expr({ Alias: [this, name] });
  }

  /** A function of the Boolean namespace, such as "IsNull". */
  test(name: PolarsFunction, ...others: Expr[]): Expr {
    return this.call({ Boolean: name }, ...others);
  }

  filter(by: Expr): Expr {
    return new Expr({ Filter: { input: this, by } });
  }

  gather(idx: Expr): Expr {
    return new Expr({ Gather: { expr: this, idx, returns_scalar: false, null_on_oob: false } });
  }

  len(): Expr {
    return this.agg("Count", { include_nulls: true });
  }

  count(): Expr {
    // Within groups, Polars counts the nulls of a computed column too.
    return this.json.startsWith('{"Column"')
      ? this.agg("Count", { include_nulls: false })
      : this.test("IsNotNull").agg("Sum");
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
    const orderBy = order && [order[0], sortOptions(order[1])];
    const keys = partitionBy.length > 0 ? partitionBy : [bool(true)];
    return new Expr({
      Over: { function: this, partition_by: keys, order_by: orderBy, mapping: "GroupsToRows" },
    });
  }

  /** Computes on the items of each list as a group. `evaluation` reads them as ITEM. */
  eachList(evaluation: Expr): Expr {
    return new Expr({ Eval: { expr: this, evaluation, variant: "List" } });
  }

  physical(): Expr {
    return this.call("ToPhysical");
  }

  /** This, or null where the condition does not hold. */
  onlyIf(condition: Expr): Expr {
    return when(condition, this, NULL);
  }

  /** This, unless `fault` is true in some row. Then Polars fails, and the engine finds the error to raise. */
  failingIf(fault: Expr): Expr {
    const tripwire = when(fault, scalar("Int16", 256), scalar("Int16", 0)).cast(dt.UInt8);
    return this.onlyIf(tripwire.op("Eq", scalar("UInt8", 0)));
  }
}

export const ASCENDING: Direction = { descending: false, nullsLast: false };

export function call(name: PolarsFunction, input: readonly Expr[]): Expr {
  return new Expr({ Function: { input, function: name } });
}

export function col(name: string): Expr {
  return new Expr({ Column: name });
}

export function scalar(kind: string, value: unknown): Expr {
  return new Expr({ Literal: { Scalar: { [kind]: value } } });
}

export const int = (value: number | bigint) => scalar("Int64", value);
export const text = (value: string) => scalar("String", value);
export const bool = (value: boolean) => scalar("Boolean", value);

export function float(value: number, dtype: DType = dt.Float64): Expr {
  // JSON has no NaN or infinity, and Polars may read long digits one step off. It parses text exactly.
  const isShort = /^-?[\d.]{1,15}$/.test(String(value)) && !Object.is(value, -0);
  const spelled = Object.is(value, -0) ? "-0" : String(value);
  const double = isShort ? scalar("Float64", value) : text(spelled).cast(dt.Float64);
  return dtype.kind === "Float64" ? double : double.cast(dtype);
}

export const NULL = scalar("Null", "Null");
export const ITEM = new Expr("Element");
export const ROW_COUNT = new Expr("Len");

export function when(predicate: Expr, truthy: Expr, falsy: Expr): Expr {
  return new Expr({ Ternary: { predicate, truthy, falsy } });
}

/** The Int64 positions from 0 up to `length`. */
export function positions(length: Expr): Expr {
  return call({ Range: { IntRange: { step: 1, dtype: { Literal: "Int64" } } } }, [int(0), length]);
}

export function sortOptions({ descending, nullsLast }: Direction): object {
  return { descending, nulls_last: nullsLast, multithreaded: true, maintain_order: true };
}

/** Bytes that sort in ascending order as the keys do in their directions. */
export function orderKey(keys: readonly Expr[], directions: readonly Direction[]): Expr {
  const descending = directions.map((direction) => direction.descending);
  const nullsLast = directions.map((direction) => direction.nullsLast);
  return call({ RowEncode: { Ordered: { descending, nulls_last: nullsLast } } }, keys);
}

/** Values that are equal where the given ones are, null included, in a dtype that all of Polars' functions take. */
export function distinguishable(values: Expr, dtype: DType): Expr {
  if (dtype.kind === "Null") return values.cast(dt.Boolean);
  return dtype.isNested() ? orderKey([values], [ASCENDING]).cast(dt.Binary) : values;
}

/** Values that Polars compares and matches as ours are. It takes nested nulls, and those of dtype Null, for equal. */
export function comparable(values: Expr, dtype: DType): Expr {
  return dtype.isNested() ? encoded(values) : distinguishable(values, dtype);
}

/** Bytes that are equal, and ordered, as the values are. Null stays null. */
export function encoded(values: Expr): Expr {
  return orderKey([values], [ASCENDING]).cast(dt.Binary).onlyIf(values.test("IsNotNull"));
}

/** A key for a stable sort in a direction. Descending, Polars reverses the rows if all of their keys are null. */
export function stableKey(values: Expr, dtype: DType, { descending }: Direction): Expr {
  if (!descending) return values;
  const isText = dtype.kind === "String" || dtype.kind === "Categorical" || dtype.kind === "Binary";
  const key = isText || dtype.isNumeric() || dtype.kind === "Boolean" ? values : values.physical();
  if (dtype.kind === "Null") return key.cast(dt.Boolean).fillNull(bool(false));
  const filler = isText ? text("").cast(dtype) : key === values ? int(0).cast(dtype) : scalar("UInt8", 0);
  return when(values.count().op("Gt", scalar("UInt32", 0)), key, key.fillNull(filler));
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
