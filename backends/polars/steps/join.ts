import { checkRowCount, dt, type JoinColumn, type JoinStep, type Typed } from "../../../src/backend/index.ts";
import { hasArray } from "../dtypes.ts";
import { ASCENDING, col, type Expr, positions, ROW_COUNT, scalar } from "../expr.ts";
import { collect, type RawFrame, type RawLazy } from "../internals.ts";
import { comparable, encoded } from "../keys.ts";
import type { Plan } from "../plan.ts";
import type { Scope } from "../scope.ts";
import { fence } from "./fence.ts";
import { checkJoinSize } from "./join-size.ts";
import type { Run, StepLowerings } from "./lowering.ts";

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
    // Quirk "sorted-join-nan": if both sides have the sorted flag, NaN does not match NaN. Row-encoded floats do.
    const expr = key.dtype.isFloat() ? encoded(value) : comparable(value, key.dtype);
    const own = key.kind === "column" && expr === value ? sideName(side, key.name) : undefined;
    keyNames.push(own !== undefined && !keyNames.includes(own) ? own : `key ${side} ${index}`);
    outputs.set(keyNames[index], expr);
  }
  if (outputs.size === 0) outputs.set(`key ${side}`, positions(ROW_COUNT));
  const selected = Array.from(outputs, ([name, expr]) => scope.load(expr.alias(name)));
  const on = keyNames.map((name) => scope.load(col(name)));
  const select = (input: RawLazy) => input.select(selected);
  const renames = [...outputs].flatMap(([name, { node }]) =>
    node.kind === "Column" ? { name, from: node.name } : [],
  );
  const compute = (input: Plan) =>
    input.isComputed && renames.length === outputs.size
      ? scope.polars.pick(input.frame(), renames)
      : collect(select(input.lazy));
  return { keyNames, on, select, compute };
}

/**
 * The row numbers of an inner join's pairs, by left row and then by right row. Each pair is packed into one UInt64,
 * which Polars sorts several times faster than it sorts a frame by a column.
 */
function sortedPairs(scope: Scope, pairs: RawLazy): RawFrame {
  const [left, right] = ROW_NAMES.map((name) => col(name).cast(dt.UInt64));
  const base = scalar("UInt64", 2 ** 32);
  const packed = left.op("Multiply", base).op("Plus", right).sort(ASCENDING).alias("pair");
  const unpacked = [col("pair").op("FloorDivide", base), col("pair").op("Modulus", base)].map((rows, side) =>
    scope.load(rows.cast(dt.UInt32).alias(ROW_NAMES[side])),
  );
  return collect(pairs.select([scope.load(packed)]).select(unpacked));
}

function lowerJoin(step: JoinStep, scopes: readonly Scope[]): Run {
  const { how, columns, leftKeys, rightKeys, maintainOrder, fields } = step;
  const [scope] = scopes;
  const { polars } = scope;
  const sides = [leftKeys, rightKeys].map((keys, side) => joinSide(scopes[side], side, columns, keys));
  const renames = columns.map(({ name, side, from }) => ({ name, from: sideName(side, from) }));
  const outputs = renames.map(({ name, from }) => scope.load(col(from).alias(name)));
  const keepsRightKey = columns.some(({ side, from }) => sides[1].keyNames.includes(sideName(side, from)));
  const coalesce = (how === "inner" || how === "left") && !keepsRightKey;
  const fenced = fence(scope, fields);

  /** Joins the sides, after giving the first `numbered` of them a column of row numbers. */
  const join = (inputs: readonly RawLazy[], numbered: number) => {
    const [left, right] = inputs.map((input, side) =>
      side < numbered ? polars.withRowIndex(input, ROW_NAMES[side]) : input,
    );
    return left.join(right, sides[0].on, sides[1].on, true, false, how, " right", coalesce);
  };

  /**
   * How many sides need row numbers to sort by. Polars promises no order for a join, so its optimizer also drops
   * the order of the steps around one. But the matches of one left row come in the order of the right input.
   */
  const sidesToNumber = (ordered: boolean, rightHasFixedOrder: boolean) => {
    if (!ordered || !maintainOrder) return 0;
    if (how === "semi" || how === "anti") return 1;
    return (how === "inner" || how === "left") && rightHasFixedOrder ? 1 : 2;
  };

  // Where the join keeps the order by itself, the row numbers keep their sorted flag and the sort costs nothing.
  const joinInOrder = (inputs: readonly RawLazy[], numbered: number) => {
    const joined = join(inputs, numbered);
    const order = ROW_NAMES.slice(0, numbered).map((name) => scope.load(col(name)));
    return numbered === 0 ? joined : polars.sort(joined, order, false, true);
  };

  /** Joins and sorts the keys and row numbers alone, so that the other columns are gathered only once. */
  const joinByRowNumbers = (frames: readonly RawFrame[]) => {
    const keys = frames.map((frame, side) => frame.lazy().select(sides[side].on));
    const pairs = sortedPairs(scope, join(keys, 2));
    const gathered = frames.flatMap((frame, side) => {
      const names = new Set(columns.flatMap((each) => (each.side === side ? sideName(side, each.from) : [])));
      if (names.size === 0) return [];
      const kept = polars.frame(Array.from(names, (name) => frame.column(name)));
      const rows = kept.takeWithSeries(pairs.column(ROW_NAMES[side]));
      return Array.from(names, (name) => rows.column(name));
    });
    return polars.pick(polars.frame(gathered), renames);
  };

  const run = (inputs: RawLazy[], plans: readonly Plan[]) => {
    if (how === "cross") checkRowCount(plans[0].frame().height * plans[1].frame().height);
    const numbered = sidesToNumber(true, plans[1].hasFixedOrder);
    const selected = inputs.map((input, side) =>
      sides[side].select(how === "cross" ? plans[side].lazy : input),
    );
    const joined = joinInOrder(selected, numbered).select(outputs);
    // Merged with a later slice, the sort would no longer keep the order of one left row's matches.
    return numbered === 1 ? fenced(joined) : joined;
  };

  const compute = (inputs: readonly Plan[], ordered: boolean) => {
    const frames = inputs.map((input, side) => sides[side].compute(input));
    const keyed = frames.map((frame, side) => ({ frame, keyNames: sides[side].keyNames }));
    checkJoinSize(polars, how, keyed);
    const numbered = sidesToNumber(ordered, true);
    // An inner join hashes its shorter input, and gives its rows in the order of the other.
    const losesOrder = numbered > 0 && how === "inner" && frames[0].height <= frames[1].height;
    // `take` may panic on Array columns.
    const canGather = ![...fields.values()].some(({ dtype }) => hasArray(dtype));
    if (losesOrder && canGather) return joinByRowNumbers(frames);
    const whole = frames.map((frame) => frame.lazy());
    return polars.pick(collect(joinInOrder(whole, numbered)), renames);
  };

  return how === "cross" ? run : Object.assign(run, { compute });
}

export const joinSteps = { join: lowerJoin } satisfies StepLowerings;
