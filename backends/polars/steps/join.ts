import { checkRowCount, type JoinColumn, type Typed } from "../../../src/backend/index.ts";
import { col, type Expr, positions, ROW_COUNT } from "../expr.ts";
import type { RawExpr, RawLazy } from "../internals.ts";
import { comparable, encoded } from "../keys.ts";
import type { Plan } from "../plan.ts";
import type { Scope } from "../scope.ts";
import { fence } from "./fence.ts";
import type { StepLowerings } from "./lowering.ts";

const ROW_NAMES = ["left row", "right row"];

/** Both inputs' columns under names that cannot clash, and that Polars does not take for patterns. */
export const sideName = (side: number, name: string) => `${side} ${name}`;

/** One input of a join: the columns that the result needs, and the keys. */
function joinSide(scope: Scope, side: number, columns: readonly JoinColumn[], keys: readonly Typed[]) {
  const outputs = new Map<string, Expr>();
  for (const column of columns)
    if (column.side === side) outputs.set(sideName(side, column.from), col(column.from));
  const keyNames: string[] = [];
  for (const [index, key] of keys.entries()) {
    const value = scope.perRow(key);
    // Where both sides are marked as sorted, Polars matches no NaN.
    const expr = key.dtype.isFloat() ? encoded(value) : comparable(value, key.dtype);
    const own = key.kind === "column" && expr === value ? sideName(side, key.name) : undefined;
    keyNames.push(own !== undefined && !keyNames.includes(own) ? own : `key ${side} ${index}`);
    outputs.set(keyNames[index], expr);
  }
  if (outputs.size === 0) outputs.set(`key ${side}`, positions(ROW_COUNT));
  const selected = Array.from(outputs, ([name, expr]) => scope.load(expr.alias(name)));
  return { keyNames, select: (input: RawLazy) => input.select(selected) };
}

function joinOutputs(scope: Scope, columns: readonly JoinColumn[]): RawExpr[] {
  return columns.map(({ name, side, from }) => scope.load(col(sideName(side, from)).alias(name)));
}

export const joinSteps = {
  join: ({ how, columns, leftKeys, rightKeys, maintainOrder, fields }, scopes) => {
    const [scope] = scopes;
    const sides = [leftKeys, rightKeys].map((keys, side) => joinSide(scopes[side], side, columns, keys));
    const [leftOn, rightOn] = sides.map(({ keyNames }) => keyNames.map((name) => scope.load(col(name))));
    const outputs = joinOutputs(scope, columns);
    const keepsRightKey = columns.some(({ side, from }) => sides[1].keyNames.includes(sideName(side, from)));
    const coalesce = (how === "inner" || how === "left") && !keepsRightKey;
    const fenced = fence(scope, fields);
    const rows = ROW_NAMES.map((name) => scope.load(col(name)));
    // To Polars a join has no order, so it also drops the order of the steps around it, unless rows are numbered and
    // sorted. The matches of one left row come in the right side's order, so its numbers are not always needed.
    const numberedSides = (right: Plan) => {
      if (!maintainOrder) return 0;
      if (how === "semi" || how === "anti") return 1;
      return (how === "inner" || how === "left") && right.hasFixedOrder ? 1 : 2;
    };
    return (inputs, plans) => {
      if (how === "cross") checkRowCount(plans[0].frame().height * plans[1].frame().height);
      const order = rows.slice(0, numberedSides(plans[1]));
      const [left, right] = inputs.map((input, side) => {
        const selected = sides[side].select(how === "cross" ? plans[side].lazy : input);
        return side < order.length ? scope.polars.withRowIndex(selected, ROW_NAMES[side]) : selected;
      });
      const joined = left.join(right, leftOn, rightOn, true, false, how, " right", coalesce);
      if (order.length === 0) return joined.select(outputs);
      const sorted = scope.polars.sort(joined, order, false, true).select(outputs);
      // Merged with a slice, the sort would no longer keep the order of one left row's matches.
      return order.length === 1 ? fenced(sorted) : sorted;
    };
  },
} satisfies StepLowerings;
