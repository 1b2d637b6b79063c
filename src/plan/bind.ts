// Builds resolved expressions: checks dtypes and extents, and inserts casts.
import type { Column } from "../column/column.ts";
import { columnFromValues } from "../column/from-values.ts";
import type { Slot } from "../column/slot.ts";
import { columnToValues } from "../column/to-values.ts";
import type { DType } from "../types/dtypes.ts";
import { InvalidOperationError } from "../types/errors.ts";
import { type Field, type Fields, lookUp } from "../types/fields.ts";
import { isOpaque } from "../types/traits.ts";
import { show } from "../types/values.ts";
import type { Extent, Operation } from "./operation.ts";
import { baseOperations } from "./operations/base.ts";
import type { OperationName, OptionsOf } from "./operations/index.ts";
import { parseOptions } from "./options.ts";
import { canHold } from "./rules.ts";
import type { SortKey, Typed, TypedCall, TypedColumn, TypedLiteral } from "./typed.ts";

// These two leaves need getters. They are classes because an object literal with a getter is slow to create and to
// read.
class ColumnLeaf implements TypedColumn {
  readonly kind = "column";
  readonly extent = "rows";
  readonly size = 1;
  readonly name: string;
  readonly source: string;
  readonly field: Field;

  constructor(name: string, field: Field) {
    this.name = this.source = name;
    this.field = field;
  }

  get dtype(): DType {
    return this.field.dtype;
  }
}

class LiteralLeaf implements TypedLiteral {
  readonly kind = "literal";
  readonly extent = "constant";
  readonly size = 1;
  readonly source: undefined;
  readonly column: Column;
  readonly dtype: DType;
  readonly flexible: boolean;

  constructor(column: Column, flexible: boolean) {
    this.column = column;
    this.dtype = column.dtype;
    this.flexible = flexible;
  }

  get value(): unknown {
    return columnToValues(this.column, "auto")[0];
  }
}

export function column(fields: Fields, name: string): TypedColumn {
  return new ColumnLeaf(name, lookUp(fields, name));
}

/** A constant. Without a dtype it adapts to the operand that it meets. */
export function literal(value: unknown, dtype?: DType): TypedLiteral {
  return literalOf(columnFromValues([value], dtype), dtype === undefined);
}

export function literalOf(column: Column, flexible = false): TypedLiteral {
  return new LiteralLeaf(column, flexible);
}

/** A Series as an operand. One of a single value is a constant. */
export function series(name: string, slot: Slot, length: number): Typed {
  if (length === 1) return literalOf(slot.read());
  return { kind: "series", slot, length, dtype: slot.dtype, extent: "rows", source: name, size: 1 };
}

/** Applies the primitive operation of a name. */
type Caller<Known extends OperationName> = <Name extends Known>(
  op: Name,
  args: readonly Typed[],
  options?: Partial<OptionsOf<Name>>,
) => Typed;

type BaseName = keyof typeof baseOperations;

/**
 * Makes the `call` function for one family's rewrites. It looks up only the base operations and that family's own, so a
 * bundler can leave the other families out.
 */
export function callsOf<Own extends OperationName>(
  family: Readonly<Record<Own, unknown>>,
): Caller<BaseName | Own> {
  const known = { ...baseOperations, ...family } as Record<BaseName | Own, Operation>;
  return (op, args, options) => applyOperation(op, known[op], args, options);
}

/** Applies one of the base operations. */
export const call: Caller<BaseName> = callsOf<never>({});

export function applyOperation(
  op: OperationName,
  operation: Operation,
  args: readonly Typed[],
  options: unknown,
): Typed {
  const parsed = parseOptions(op, operation.options ?? {}, options);
  const refuseObjects = (arg: Typed) => operation.takesObjects || checkComputable(arg);
  for (const arg of args) if (!isFlexible(arg)) refuseObjects(arg);
  const wanted = operation.inputs?.(args, parsed);
  const inputs = wanted ? args.map((arg, index) => coerce(arg, wanted[index])) : args;
  inputs.forEach(refuseObjects);
  const dtypes = inputs.map((arg) => arg.dtype);
  return {
    kind: "call",
    op,
    args: inputs,
    options: parsed,
    dtype: operation.returns(dtypes, parsed),
    extent: extentOf(operation, inputs),
    source: inputs.find((arg) => arg.source !== undefined)?.source,
    size: inputs.reduce((size, arg) => size + arg.size, 1),
  } as TypedCall;
}

/** The expression in another dtype. Unlike a cast that the user asks for, it never drops a fraction. */
export function coerce(expr: Typed, dtype: DType): Typed {
  if (expr.dtype.equals(dtype)) return expr;
  if (isFlexible(expr) && (dtype.kind === "Enum" || canHold(dtype, expr.value)))
    return literal(expr.value, dtype);
  // Mixed values are converted only by a cast that the user wrote.
  checkComputable(expr);
  return call(expr.dtype.isFloat() && dtype.isInteger() ? "castWhole" : "cast", [expr], { dtype });
}

function isFlexible(expr: Typed): expr is TypedLiteral & { flexible: true } {
  return expr.kind === "literal" && expr.flexible;
}

export function over(expr: Typed, partitionBy: readonly Typed[], orderBy: readonly SortKey[] = []): Typed {
  if (expr.extent === "changed") {
    throw new InvalidOperationError("the expression changes the number of rows; end it with an aggregation");
  }
  const keys = [...partitionBy, ...orderBy.map((key) => key.expr)];
  keys.forEach(checkKey);
  const size = keys.reduce((sum, key) => sum + key.size, expr.size + 1);
  return {
    kind: "over",
    expr,
    partitionBy,
    orderBy,
    dtype: expr.dtype,
    extent: "rows",
    source: expr.source,
    size,
  };
}

/** One or more Boolean expressions, joined by `and`. */
export function allOf(terms: readonly Typed[]): Typed {
  return terms.length === 1 ? terms[0] : call("and", terms);
}

/** One or more Boolean expressions, joined by `or`. */
export function anyOf(terms: readonly Typed[]): Typed {
  return terms.length === 1 ? terms[0] : call("or", terms);
}

/** Refuses an expression that cannot sort, group or join rows. */
export function checkKey(expr: Typed): void {
  checkComputable(expr);
  if (expr.extent === "changed") throw new InvalidOperationError("a key must not change the number of rows");
}

function checkComputable(expr: Typed): void {
  if (!isOpaque(expr.dtype)) return;
  const field = expr.kind === "column" ? expr.field : expr.kind === "series" ? expr.slot.field : undefined;
  const subject = expr.source === undefined ? "a literal" : `column ${show(expr.source)}`;
  const reason = field?.whyObject ? `: ${field.whyObject}` : "";
  const remedy =
    expr.dtype.kind === "Object"
      ? "; cast it first, as in cast(af.String) or cast(af.Float64, { strict: false })"
      : "";
  throw new InvalidOperationError(
    `${subject} has dtype ${expr.dtype}, which cannot be computed on${reason}${remedy}`,
  );
}

function extentOf({ kind, unaligned }: Operation, args: readonly Typed[]): Extent {
  const has = (extent: Extent) => args.some((arg) => arg.extent === extent);
  if (!unaligned && has("changed") && has("rows")) {
    throw new InvalidOperationError(
      "an expression that changes the number of rows cannot be combined with a column",
    );
  }
  if (kind === "reshape") return "changed";
  const widest = (["changed", "rows", "scalar"] as const).find(has) ?? "constant";
  if (kind === "elementwise") return widest;
  const extent = args.length === 0 ? "rows" : unaligned ? args[0].extent : widest;
  if (extent === "scalar" || extent === "constant") {
    throw new InvalidOperationError("it needs a column, but its input is a single value");
  }
  return kind === "aggregate" ? "scalar" : extent;
}
