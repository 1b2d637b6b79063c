// Reads the arguments of methods as expression nodes.
import { columnFromValues } from "../column/from-values.ts";
import { Slot } from "../column/slot.ts";
import { temporalKind, temporalNanos } from "../column/temporal.ts";
import { aliasNode, callNode, type ExprNode, makeNode } from "../plan/nodes.ts";
import * as dt from "../types/dt.ts";
import type { DType } from "../types/dtypes.ts";
import { InvalidOperationError } from "../types/errors.ts";
import { isPlainObject, show } from "../types/values.ts";

/** Under a registered symbol, so that two copies of anyframe accept each other's expressions. */
export const nodeKey: unique symbol = Symbol.for("anyframe.node");

export function hasNode(value: unknown): value is { readonly [nodeKey]: ExprNode } {
  return typeof value === "object" && value !== null && nodeKey in value;
}

export function literalNode(value: unknown, dtype?: DType): ExprNode {
  const column = columnFromValues([value], dtype);
  if (dtype === undefined && (typeof value === "function" || typeof value === "symbol")) {
    throw new InvalidOperationError(`expected an expression or a value, got ${show(value)}`);
  }
  return makeNode({ kind: "literal", column, flexible: dtype === undefined && canAdapt(value) });
}

/**
 * A literal adapts to its neighbour by way of its JavaScript value. For a Temporal value that is a Date or a number,
 * which is faithful only to an instant in whole milliseconds.
 */
function canAdapt(value: unknown): boolean {
  const kind = temporalKind(value);
  if (kind !== "Instant" && kind !== "ZonedDateTime") return kind === undefined;
  return temporalNanos(value) % 1_000_000n === 0n;
}

/** An operand in which a string is text. */
export function valueNode(operand: unknown): ExprNode {
  return hasNode(operand) ? operand[nodeKey] : literalNode(operand);
}

/** An operand in which a string is a column. */
export function columnNode(operand: unknown): ExprNode {
  return typeof operand === "string" ? makeNode({ kind: "column", name: operand }) : valueNode(operand);
}

/** Variadic operands, which may come in arrays. Strings are columns. */
export function columnNodes(operands: readonly unknown[]): ExprNode[] {
  return operands.flat().map(columnNode);
}

/** The columns of an option, or undefined if it is not given. */
export function optionalNodes(option: unknown): ExprNode[] | undefined {
  return option === undefined || option === null ? undefined : columnNodes([option]);
}

/** Like `columnNodes`, but a plain object stands for named outputs. */
export function outputNodes(operands: readonly unknown[]): ExprNode[] {
  const nodes: ExprNode[] = [];
  for (const operand of operands.some(Array.isArray) ? operands.flat() : operands) {
    if (!isPlainObject(operand)) nodes.push(columnNode(operand));
    else for (const [name, value] of Object.entries(operand)) nodes.push(aliasNode(columnNode(value), name));
  }
  return nodes;
}

/** Parts variadic arguments from the options object that may follow them. */
export function splitOptions(
  args: readonly unknown[],
): [operands: unknown[], options: Record<string, unknown>] {
  const last = args.at(-1);
  if (isPlainObject(last)) return [args.slice(0, -1), last];
  return [args.length > 1 && last === undefined ? args.slice(0, -1) : [...args], {}];
}

/** An options object in which the named options, which hold columns or expressions, are read as nodes. */
export function withNodes(options: unknown, ...names: string[]): unknown {
  if (!isPlainObject(options)) return options;
  const given = names.filter((name) => Object.hasOwn(options, name));
  return { ...options, ...Object.fromEntries(given.map((name) => [name, optionalNodes(options[name])])) };
}

/** Predicates, in which a plain object stands for equalities and an array of Booleans for a mask. */
export function predicateNodes(operands: readonly unknown[]): ExprNode[] {
  return operands.flatMap((operand) => {
    if (isMask(operand)) {
      const slot = Slot.of(columnFromValues(operand, dt.Boolean));
      return [makeNode({ kind: "series", name: "", slot, length: operand.length })];
    }
    if (!isPlainObject(operand)) return columnNodes([operand]);
    return Object.entries(operand).map(([name, value]) => {
      if (value !== undefined) return callNode("eq", [columnNode(name), valueNode(value)]);
      throw new InvalidOperationError(
        `the value for ${show(name)} is undefined; leave the key out to keep every row, or use isNull()`,
      );
    });
  });
}

function isMask(operand: unknown): operand is unknown[] {
  return (
    Array.isArray(operand) &&
    operand.length > 0 &&
    operand.every((item) => typeof item === "boolean" || item === null)
  );
}
