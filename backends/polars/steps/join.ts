import { checkRowCount, type JoinColumn, type Typed } from "../../../src/backend/index.ts";
import { col, comparable, type Expr, positions, ROW_COUNT } from "../expr.ts";
import { ALL_ROWS, type RawExpr, type RawLazy } from "../internals.ts";
import type { Scope } from "../scope.ts";
import type { StepLowerings } from "./lowering.ts";

const ROW_NAMES = ["left row", "right row"];

/** Both inputs' columns under names that cannot clash, and that Polars does not take for patterns. */
export const sideName = (side: number, name: string) => `${side} ${name}`;

/** One input of a join: the columns that the result needs, and the keys. */
export function joinSide(scope: Scope, side: number, columns: readonly JoinColumn[], keys: readonly Typed[]) {
  const outputs = new Map<string, Expr>();
  for (const column of columns)
    if (column.side === side) outputs.set(sideName(side, column.from), col(column.from));
  const keyNames: string[] = [];
  for (const [index, key] of keys.entries()) {
    const value = scope.perRow(key);
    const expr = comparable(value, key.dtype);
    const own = key.kind === "column" && expr === value ? sideName(side, key.name) : undefined;
    keyNames.push(own !== undefined && !keyNames.includes(own) ? own : `key ${side} ${index}`);
    outputs.set(keyNames[index], expr);
  }
  if (outputs.size === 0) outputs.set(`key ${side}`, positions(ROW_COUNT));
  const selected = Array.from(outputs, ([name, expr]) => scope.load(expr.alias(name)));
  return { keyNames, select: (input: RawLazy) => input.select(selected) };
}

export function joinOutputs(scope: Scope, columns: readonly JoinColumn[]): RawExpr[] {
  return columns.map(({ name, side, from }) => scope.load(col(sideName(side, from)).alias(name)));
}

export const joinSteps = {
  join: ({ how, columns, leftKeys, rightKeys, maintainOrder }, scopes) => {
    const [scope] = scopes;
    const sides = [leftKeys, rightKeys].map((keys, side) => joinSide(scopes[side], side, columns, keys));
    const [leftOn, rightOn] = sides.map(({ keyNames }) => keyNames.map((name) => scope.load(col(name))));
    const outputs = joinOutputs(scope, columns);
    const keepsRightKey = columns.some(({ side, from }) => sides[1].keyNames.includes(sideName(side, from)));
    const coalesce = (how === "inner" || how === "left") && !keepsRightKey;
    // The matches of one left row come in order, so an inner join needs only the left row to sort by.
    const sortedSides = !maintainOrder ? 0 : how === "inner" ? 1 : how === "right" || how === "full" ? 2 : 0;
    const order = ROW_NAMES.slice(0, sortedSides).map((name) => scope.load(col(name)));
    return (inputs, plans) => {
      if (how === "cross") checkRowCount(plans[0].frame().height * plans[1].frame().height);
      const [left, right] = inputs.map((input, side) => {
        const selected = sides[side].select(how === "cross" ? plans[side].lazy : input);
        return side < sortedSides ? selected.withRowIndex(ROW_NAMES[side], 0) : selected;
      });
      const joined = left.join(right, leftOn, rightOn, true, false, how, " right", coalesce);
      if (sortedSides > 0) return scope.polars.sort(joined, order, false, true).select(outputs);
      // Polars would merge a later filter into the join and then reorder its rows; it moves none past a slice.
      return (
        maintainOrder && (how === "left" || how === "cross") ? joined.slice(0, ALL_ROWS) : joined
      ).select(outputs);
    };
  },
} satisfies StepLowerings;
