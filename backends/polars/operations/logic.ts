import { dt } from "../../../src/backend/index.ts";
import { allOf, anyOf, call, comparable, type Expr, when } from "../expr.ts";
import type { Call, Lowering, Lowerings } from "../lowering.ts";

function comparison(op: string): Lowering {
  return ([a, b], { input }) => comparable(a, input).op(op, comparable(b, input));
}

/** The value of the first branch whose condition is true, in a tree that is only logarithmically deep. */
function choose(branches: readonly (readonly [Expr, Expr])[], otherwise: Expr): Expr {
  if (branches.length <= 8)
    return branches.reduceRight((rest, [is, value]) => when(is, value, rest), otherwise);
  const [first, second] = [branches.slice(0, branches.length >> 1), branches.slice(branches.length >> 1)];
  const isInFirst = anyOf(...first.map(([condition]) => condition));
  return when(isInFirst, choose(first.slice(0, -1), first[first.length - 1][1]), choose(second, otherwise));
}

/** Polars makes a single value of `x | true`, unless the constant has a value for each row. */
function unfoldable(args: readonly Expr[], { operands, spread }: Call): Expr[] {
  return args.map((arg, index) => (operands[index].extent === "constant" ? spread(index) : arg));
}

export const logicLowerings = {
  eq: comparison("Eq"),
  ne: comparison("NotEq"),
  lt: comparison("Lt"),
  le: comparison("LtEq"),
  gt: comparison("Gt"),
  ge: comparison("GtEq"),
  and: (args, call) => allOf(...unfoldable(args, call)),
  or: (args, call) => anyOf(...unfoldable(args, call)),
  xor: ([a, b]) => a.op("Xor", b),
  not: ([x]) => x.test("Not"),
  isNull: ([x]) => x.test("IsNull"),
  isNotNull: ([x]) => x.test("IsNotNull"),
  isIn: ([x, list], { input, operands, spread }) => {
    if (input.kind === "Null") return spread(0).cast(dt.Boolean);
    const found = (operands[1].extent === "constant" ? x : spread(0)).test(
      { IsIn: { nulls_equal: false } },
      list,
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
