import type { Typed, TypedCall } from "../../../src/backend/index.ts";
import { cellsOfColumn } from "../cells.ts";
import { constant, formula, type Lowerings, nullSafe, ordered, type Term } from "../terms.ts";

// NaN equals itself and is above every number.
const equal = (a: string, b: string) => `${a} === ${b} || (${a} !== ${a} && ${b} !== ${b})`;
const less = (a: string, b: string) => `${a} < ${b} || (${b} !== ${b} && ${a} === ${a})`;

/**
 * Whether the operand is a literal with only characters below U+D800. Against such text, JavaScript's comparison by
 * UTF-16 code unit gives the same order as comparison by code point.
 */
function isEarlyText(operand: Typed): boolean {
  return operand.kind === "literal" && !/[\uD800-\uFFFF]/.test(String(operand.value));
}

function inequality(write: (a: string, b: string) => string) {
  return (args: Term[], { args: operands }: TypedCall) =>
    nullSafe(operands.some(isEarlyText) ? args : args.map((arg) => ordered(arg, operands[0].dtype)), write);
}

function onBooleans(lower: (args: Term[]) => Term) {
  return (args: Term[], { dtype }: TypedCall) => (dtype.kind === "Boolean" ? lower(args) : undefined);
}

/** Three-valued: one `deciding` term settles it, and otherwise a null leaves it unknown. */
function connective(deciding: boolean) {
  return onBooleans((args) =>
    formula(args, (...terms) => {
      const anyIs = (value: boolean | null) => terms.map((term) => `${term} === ${value}`).join(" || ");
      return `${anyIs(deciding)} ? ${deciding} : ${anyIs(null)} ? null : ${!deciding}`;
    }),
  );
}

export const logicLowerings: Lowerings = {
  eq: (args) => nullSafe(args, equal),
  ne: (args) => nullSafe(args, (a, b) => `!(${equal(a, b)})`),
  lt: inequality(less),
  gt: inequality((a, b) => less(b, a)),
  le: inequality((a, b) => `${a} <= ${b} || ${b} !== ${b}`),
  ge: inequality((a, b) => `${a} >= ${b} || ${a} !== ${a}`),
  and: connective(false),
  or: connective(true),
  xor: onBooleans((args) => nullSafe(args, (a, b) => `${a} !== ${b}`)),
  not: onBooleans((args) => nullSafe(args, (x) => `!${x}`)),
  isNull: (args) => formula(args, (x) => `${x} === null`),
  isNotNull: (args) => formula(args, (x) => `${x} !== null`),
  isIn([item], { args: [, list] }) {
    if (list.kind !== "literal" || list.column.layout !== "list" || list.value === null) return undefined;
    const candidates = constant(new Set(Array.from(cellsOfColumn(list.column.child))));
    return nullSafe([item, candidates], (x, set) => `op.has(${set}, ${x})`);
  },
  when: (args) =>
    formula(args, (...parts) =>
      parts.reduce((text, part, index) => `${text} ${index % 2 ? "?" : ":"} ${part}`),
    ),
  coalesce: (args) => formula(args, (...terms) => terms.join(" ?? ")),
};
