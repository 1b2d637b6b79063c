import { isValid, type ListColumn, type Typed } from "../../../src/backend/index.ts";
import { choose, joined, when } from "../fragments.ts";
import { literalsOf } from "../literals.ts";
import type { Lowering, Lowerings } from "../lowering.ts";

/** The items of a constant list, if the expression is one. */
export function constantItems(node: Typed) {
  return node.kind === "literal" && isValid(node.column, 0) ? (node.column as ListColumn).child : undefined;
}

function comparison(operator: string): Lowering {
  return (args, { nodes, sql }) => {
    const [a, b] = args.map((arg, side) => sql.sortable(arg, nodes[side].dtype));
    return `(${a} ${operator} ${b})`;
  };
}

function connective(logical: string, bitwise: string): Lowering {
  return (args, { dtype }) => joined(args, dtype.kind === "Boolean" ? logical : bitwise);
}

export const logicLowerings: Lowerings = {
  eq: comparison("="),
  ne: comparison("<>"),
  lt: comparison("<"),
  le: comparison("<="),
  gt: comparison(">"),
  ge: comparison(">="),
  and: connective("AND", "&"),
  or: connective("OR", "|"),
  xor: ([a, b], { dtype, sql }) => (dtype.kind === "Boolean" ? `(${a} <> ${b})` : sql.fn.xor(a, b)),
  not: ([value], { dtype, sql }) => {
    if (dtype.kind === "Boolean") return `(NOT ${value})`;
    return dtype.kind === "Int128" ? `(-1 - ${value})` : sql.wrapped(`(-1 - ${sql.wide(value)})`, dtype);
  },
  ensure: ([passes], { options, sql }) =>
    when(`NOT ${passes}`, sql.fail("ComputeError", "{}", sql.text(options.message)), passes),
  isNull: ([value]) => `(${value} IS NULL)`,
  isNotNull: ([value]) => `(${value} IS NOT NULL)`,
  isIn: ([value, list], { nodes, sql }) => {
    const items = nodes[0].dtype.isNested() ? undefined : constantItems(nodes[1]);
    const candidates = items ? literalsOf(items, sql).filter((_, row) => isValid(items, row)) : [];
    if (candidates.length > 0) return `(${value} IN (${candidates.join(", ")}))`;
    return when(
      `${value} IS NOT NULL AND ${list} IS NOT NULL`,
      `coalesce(${sql.fn.listHas(list, value)}, FALSE)`,
    );
  },
  when: choose,
  coalesce: (args) => (args.length === 1 ? args[0] : `coalesce(${args.join(", ")})`),
};
