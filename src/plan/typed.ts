// Resolved expressions: what backends see. Names are checked, selectors expanded and casts inserted.
import type { Column } from "../column/column.ts";
import type { Slot } from "../column/slot.ts";
import { type DType, isDType } from "../types/dtypes.ts";
import type { Field } from "../types/fields.ts";
import { postOrder } from "./fold.ts";
import type { Extent, Operation } from "./operation.ts";
import type { OperationName, OptionsOf } from "./operations/index.ts";
import type { Direction } from "./options.ts";

interface TypedBase {
  readonly dtype: DType;
  readonly extent: Extent;
  /** The leftmost column that it reads, for error messages. */
  readonly source: string | undefined;
  /** Its node count as a tree. Shared nodes can make that astronomical: check it before writing the tree out. */
  readonly size: number;
}

export interface TypedColumn extends TypedBase {
  readonly kind: "column";
  readonly name: string;
  readonly field: Field;
}

export interface TypedLiteral extends TypedBase {
  readonly kind: "literal";
  /** The exact value, as a column of one row. */
  readonly column: Column;
  /** The value as JavaScript holds it, which cuts a Datetime to milliseconds. */
  readonly value: unknown;
  readonly flexible: boolean;
}

/** A Series used as an operand. */
export interface TypedSeries extends TypedBase {
  readonly kind: "series";
  readonly slot: Slot;
  readonly length: number;
}

export interface TypedCallOf<Name extends OperationName> extends TypedBase {
  readonly kind: "call";
  readonly op: Name;
  readonly args: readonly Typed[];
  readonly options: OptionsOf<Name>;
}

export type TypedCall = { [Name in OperationName]: TypedCallOf<Name> }[OperationName];

export interface SortKey extends Direction {
  readonly expr: Typed;
}

/** `expr`, computed within each partition in the given order, and handed back to the rows. */
export interface TypedOver extends TypedBase {
  readonly kind: "over";
  readonly expr: Typed;
  readonly partitionBy: readonly Typed[];
  readonly orderBy: readonly SortKey[];
}

/** A resolved expression. Nodes may be shared, so walk it with `fold`, not by recursion. */
export type Typed = TypedColumn | TypedLiteral | TypedSeries | TypedCall | TypedOver;

/** Tells a resolved expression among an operation's options from a user's value, which holds no dtype. */
export function isTyped(value: object): value is Typed {
  return "extent" in value && "dtype" in value && isDType(value.dtype);
}

/** A resolved expression with the name of its output. */
export interface Output {
  readonly name: string;
  readonly expr: Typed;
}

/** For `over`: the expression, then the partition keys, then the order keys. */
export function typedChildren(node: Typed): readonly Typed[] {
  if (node.kind === "call") return node.args;
  return node.kind === "over" ? [node.expr, ...node.partitionBy, ...node.orderBy.map((key) => key.expr)] : [];
}

/** Every node of the expressions, once, children first. */
export function typedNodes(exprs: readonly Typed[]): Typed[] {
  return postOrder(exprs, typedChildren).order;
}

/** The names of the columns that the expressions read. */
export function columnsRead(exprs: readonly Typed[]): Set<string> {
  return new Set(typedNodes(exprs).flatMap((node) => (node.kind === "column" ? [node.name] : [])));
}

/** The field of an output. A bare column keeps its own, whose dtype may not be inferred yet. */
export function fieldOf(expr: Typed): Field {
  return expr.kind === "column" ? expr.field : { dtype: expr.dtype };
}

/** The operations that an entry point has. */
export type Operations = { readonly [Name in OperationName]?: Operation };

/** Whether no data can make the expression raise, as far as some operations tell. */
export function neverFailsBy(expr: Typed, operations: Operations): boolean {
  return typedNodes([expr]).every((node) => {
    if (node.kind !== "call") return true;
    const dtypes = node.args.map((arg) => arg.dtype);
    return operations[node.op]?.neverFails?.(dtypes, node.options);
  });
}

/** Whether a node runs the user's code, which may keep state: such a node is never moved, shared or dropped. */
export function callsBack(node: Typed): boolean {
  if (node.kind !== "call") return false;
  if (node.op === "aggregatePrefixes") return typedNodes([node.options.aggregate as Typed]).some(callsBack);
  return Object.values(node.options).some((option) => typeof option === "function");
}
