// Pairs rows by inequalities, in time that grows with the inputs and the result, not with all pairs.
import type { Column, Inequality } from "../../../src/backend/index.ts";
import { checkRowCount, concatColumns, isValid, range, Selection } from "../../../src/backend/index.ts";
import { Scope } from "../evaluate.ts";
import { denseRanks } from "../keys/sorting.ts";
import { joinedTable } from "./join.ts";
import type { StepRunners } from "./runner.ts";

/** Numbers for both sides, such that a pair passes if the left one is below the right one. */
function ranksFor({ op }: Inequality, left: Column, right: Column): Float64Array[] {
  const both = concatColumns([left, right]);
  const sign = op === "lt" || op === "le" ? 1 : -1;
  const slack = op === "le" || op === "ge" ? 0.5 : 0;
  const ranks = Float64Array.from(denseRanks(both), (rank, row) => {
    const isLeft = row < left.length;
    if (!isValid(both, row)) return isLeft ? Infinity : -Infinity;
    return sign * rank + (isLeft ? 0 : slack);
  });
  return [ranks.subarray(0, left.length), ranks.subarray(left.length)];
}

/**
 * Finds the points that exceed a given one in both coordinates. They are sorted by falling x, under a binary tree in
 * which each node has the greatest y below it. A search skips every subtree whose x or y is too small.
 */
function finder(xs: Float64Array, ys: Float64Array) {
  const rows = range(0, xs.length).sort((a, b) => xs[b] - xs[a]);
  const leaves = 2 ** Math.ceil(Math.log2(rows.length || 1));
  const greatest = new Float64Array(2 * leaves).fill(-Infinity);
  for (let leaf = 0; leaf < rows.length; leaf++) greatest[leaves + leaf] = ys[rows[leaf]];
  for (let node = leaves - 1; node > 0; node--)
    greatest[node] = Math.max(greatest[2 * node], greatest[2 * node + 1]);
  return (x: number, y: number, found: (row: number) => void) => {
    const visit = (node: number, first: number, width: number) => {
      if (greatest[node] <= y || xs[rows[first]] <= x) return;
      if (width === 1) return found(rows[first]);
      visit(2 * node, first, width / 2);
      visit(2 * node + 1, first + width / 2, width / 2);
    };
    visit(1, 0, leaves);
  };
}

export const joinRangeSteps = {
  joinRanges: ({ inequalities, columns }, tables, engine) => {
    const ranks = inequalities.map((each) => {
      const [left, right] = [each.left, each.right].map(
        (expr, side) => new Scope(engine, tables[side]).perRow([expr])[0],
      );
      return ranksFor(each, left, right);
    });
    const [[leftX, rightX], [leftY, rightY]] = [ranks[0], ranks[1] ?? ranks[0]];
    const find = finder(rightX, rightY);
    let total = 0;
    for (let row = 0; row < leftX.length; row++) {
      find(leftX[row], leftY[row], () => total++);
      checkRowCount(total);
    }
    const [leftRows, rightRows] = [new Int32Array(total), new Int32Array(total)];
    for (let row = 0, next = 0; row < leftX.length; row++) {
      const start = next;
      find(leftX[row], leftY[row], (match) => {
        rightRows[next++] = match;
      });
      leftRows.fill(row, start, next);
      rightRows.subarray(start, next).sort();
    }
    return joinedTable(columns, tables, [new Selection(leftRows), new Selection(rightRows)]);
  },
} satisfies Partial<StepRunners>;
