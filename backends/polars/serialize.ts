// Writes an expression in the JSON form that Polars' `Expr.deserialize` loads.
import { type Direction, UnsupportedError } from "../../src/backend/index.ts";
import { serializeDType } from "./dtypes.ts";
import { Expr, ROW_COUNT } from "./expr.ts";

/** The form has no shared nodes, so the text of an expression that reuses itself doubles each time. */
const LONGEST_JSON = 1 << 23;

/** Polars' parser takes 128 levels of JSON, and a node needs at least two. */
const DEEPEST = 64;

/** How one version of Polars spells the nodes that have changed between versions. */
export interface Dialect {
  /** `Over` was `Window` before 0.24. */
  readonly over: "Over" | "Window";
  /** `Implode` later gained an option. */
  readonly implode: "bare" | "withOptions";
  /** `Quantile` later moved from the aggregates to the functions. */
  readonly quantile: "aggregate" | "function";
}

const USUAL: Dialect = { over: "Over", implode: "bare", quantile: "aggregate" };

/** Finds a version's dialect by trying a sample of each node. */
export function findDialect(canLoad: (json: string) => boolean): Dialect {
  const loads = (sample: Expr) => canLoad(serialize(sample, USUAL));
  const quantile = new Expr({ kind: "Quantile", method: "Linear" }, [ROW_COUNT, ROW_COUNT]);
  return {
    over: loads(ROW_COUNT.over([])) ? "Over" : "Window",
    implode: loads(ROW_COUNT.agg("Implode")) ? "bare" : "withOptions",
    quantile: loads(quantile) ? "aggregate" : "function",
  };
}

function sortOptions({ descending, nullsLast }: Direction): object {
  return { descending, nulls_last: nullsLast, multithreaded: true, maintain_order: true };
}

function overShape(
  [values, ...keys]: readonly Expr[],
  order: Direction | undefined,
  dialect: Dialect,
): object {
  const window = {
    function: values,
    partition_by: order ? keys.slice(0, -1) : keys,
    order_by: order && [keys.at(-1), sortOptions(order)],
  };
  return dialect.over === "Over"
    ? { Over: { ...window, mapping: "GroupsToRows" } }
    : { Window: { ...window, options: { Over: "GroupsToRows" } } };
}

/** One node as plain data, with its inputs still as expressions. */
function shapeOf({ node, inputs }: Expr, dialect: Dialect): string | object {
  const [input, second, third] = inputs;
  switch (node.kind) {
    case "Len":
    case "Element":
      return node.kind;
    case "Column":
      return { Column: node.name };
    case "Alias":
      return { Alias: [input, node.name] };
    case "Scalar":
      return { Literal: { Scalar: { [node.type]: node.value } } };
    case "Series":
      return { Literal: { Series: node.ipc } };
    case "Cast":
      return { Cast: { expr: input, dtype: { Literal: serializeDType(node.dtype) }, options: node.mode } };
    case "BinaryExpr":
      return { BinaryExpr: { left: input, op: node.op, right: second } };
    case "Ternary":
      return { Ternary: { predicate: input, truthy: second, falsy: third } };
    case "Function":
      return { Function: { input: inputs, function: node.function } };
    case "Sum":
    case "Mean":
    case "Median":
    case "First":
    case "FirstNonNull":
    case "Last":
    case "NUnique":
      return { Agg: { [node.kind]: input } };
    case "Min":
    case "Max":
      return { Agg: { [node.kind]: { input, propagate_nans: false } } };
    case "Std":
    case "Var":
      return { Agg: { [node.kind]: [input, node.ddof] } };
    case "Count":
      return { Agg: { Count: { input, include_nulls: node.includeNulls } } };
    case "Implode":
      return { Agg: { Implode: dialect.implode === "bare" ? input : { input, maintain_order: true } } };
    case "Quantile":
      return dialect.quantile === "aggregate"
        ? { Agg: { Quantile: { expr: input, quantile: second, method: node.method } } }
        : { Function: { input: inputs, function: { Quantile: { method: node.method } } } };
    case "Filter":
      return { Filter: { input, by: second } };
    case "Gather":
      return { Gather: { expr: input, idx: second, returns_scalar: false, null_on_oob: false } };
    case "Slice":
      return { Slice: { input, offset: second, length: third } };
    case "Sort":
      return { Sort: { expr: input, options: sortOptions(node.direction) } };
    case "Explode":
      return { Explode: { input, options: { empty_as_null: node.emptyAsNull, keep_nulls: node.keepNulls } } };
    case "Eval":
      return { Eval: { expr: input, evaluation: second, variant: "List" } };
    case "Over":
      return overShape(inputs, node.order, dialect);
  }
}

/** The JSON for an expression. `JSON.stringify` would not do, since it cannot write a bigint. */
export function serialize(root: Expr, dialect: Dialect): string {
  if (root.depth > DEEPEST)
    throw new UnsupportedError("the expression is nested too deeply for nodejs-polars");
  const written = new Map<Expr, string>();
  const writeExpr = (expr: Expr) => {
    const json = written.get(expr) ?? write(shapeOf(expr, dialect));
    written.set(expr, json);
    return json;
  };
  const write = (value: unknown): string => {
    if (value instanceof Expr) return writeExpr(value);
    if (typeof value === "bigint") return String(value);
    if (typeof value !== "object" || value === null) return JSON.stringify(value ?? null);
    if (value instanceof Uint8Array) return `[${joined([value.join()])}]`;
    if (Array.isArray(value)) return `[${joined(value.map(write))}]`;
    return `{${joined(Object.entries(value).map(([name, member]) => `"${name}":${write(member)}`))}}`;
  };
  return writeExpr(root);
}

function joined(parts: readonly string[]): string {
  if (parts.reduce((length, part) => length + part.length, 0) > LONGEST_JSON)
    throw new UnsupportedError("the expression is too large");
  return parts.join();
}
