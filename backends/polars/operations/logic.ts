import { dt } from "../../../src/backend/index.ts";
import { allOf, anyOf, call, type Expr, when } from "../expr.ts";
import { comparable } from "../keys.ts";
import type { Call, Lowering, Lowerings } from "../lowering.ts";
import type { Comparison } from "../nodes.ts";
import { searchable } from "./nested.ts";

/**
 * Quirk "compare-scalar-column": `x.min() == y` has one row if y is a column that repeats one value, and so may a
 * constant on the left. So an aggregate is broadcast first, and a constant goes on the right, where predicate pushdown
 * into a scan can still use it.
 */
function comparison(op: Comparison, mirrored = op): Lowering {
  return (args, { input, operands, spread }) => {
    const [a, b] = args.map((arg, side) =>
      comparable(operands[side].extent === "scalar" ? spread(side) : arg, input),
    );
    return operands[0].extent === "constant" ? b.op(mirrored, a) : a.op(op, b);
  };
}

/** The value of the first branch whose condition is true, in a tree that is only logarithmically deep. */
function choose(branches: readonly (readonly [Expr, Expr])[], otherwise: Expr): Expr {
  if (branches.length <= 8)
    return branches.reduceRight((rest, [is, value]) => when(is, value, rest), otherwise);
  const [first, second] = [branches.slice(0, branches.length >> 1), branches.slice(branches.length >> 1)];
  const isInFirst = anyOf(...first.map(([condition]) => condition));
  return when(isInFirst, choose(first.slice(0, -1), first[first.length - 1][1]), choose(second, otherwise));
}

/** Broadcasts every operand. Quirk "logic-with-scalar": `x | y.any()` and `x | true` may otherwise have one row. */
function unfoldable(args: readonly Expr[], { spread }: Call): Expr[] {
  return args.map((_, index) => spread(index));
}

export const logicLowerings = {
  eq: comparison("Eq"),
  ne: comparison("NotEq"),
  lt: comparison("Lt", "Gt"),
  le: comparison("LtEq", "GtEq"),
  gt: comparison("Gt", "Lt"),
  ge: comparison("GtEq", "LtEq"),
  and: (args, call) => allOf(...unfoldable(args, call)),
  or: (args, call) => anyOf(...unfoldable(args, call)),
  xor: (_, { spread }) => spread(0).op("Xor", spread(1)),
  not: ([x]) => x.test("Not"),
  ensure: ([x]) => x.cast(dt.Int64).failingIf(x.test("Not")).cast(dt.Boolean),
  isNull: ([x]) => x.test("IsNull"),
  isNotNull: ([x]) => x.test("IsNotNull"),
  isIn: ([x, list], { input, operands, spread }) => {
    if (input.kind === "Null") return spread(0).cast(dt.Boolean);
    const found = (operands[1].extent === "constant" ? x : spread(0)).test(
      { IsIn: { nulls_equal: false } },
      searchable(list, operands[1]),
    );
    return input.isNested() ? found.onlyIf(x.test("IsNotNull")) : found;
  },
  when: (args) => {
    const branches = Array.from(
      { length: args.length >> 1 },
      (_, i) => [args[2 * i], args[2 * i + 1]] as const,
    );
    return choose(branches, args[args.length - 1]);
  },
  coalesce: (args) => (args.length === 2 ? call("FillNull", args) : call("Coalesce", args)),
} satisfies Lowerings;
