// Arquero joins tables of keys and row numbers; the other columns are gathered by those rows.
import { type JoinKind, lookUp, range, Selection, tableOf } from "../../../src/backend/index.ts";
import { type Cells, hasNaN, hasNull } from "../cells.ts";
import { combinedKey } from "../keys.ts";
import { type ArqueroTable, callArquero, madeColumn, rowsOf, type TableClass } from "../library.ts";
import { lowerAll } from "../lower.ts";
import type { Scope } from "../scope.ts";
import { checkFitsArrays, stackCells, TOO_MANY_ROWS } from "./stack.ts";
import type { StepLowerings } from "./step.ts";

/** Below this many pairs of rows, no join can be too large. */
const FEW_PAIRS = 2 ** 24;

/**
 * Reduces each side's keys to one key column. Arquero's join matches neither null nor NaN, but NaN must match NaN. So
 * keys are replaced by integer codes where needed, and a null key gets the code NaN so that it still matches nothing.
 */
function singleKeys(Table: TableClass, left: readonly Cells[], right: readonly Cells[]): [Cells, Cells] {
  if (left.length === 1 && !(hasNaN(right[0]) && hasNaN(left[0]))) return [left[0], right[0]];
  const keys = left.map((key, index) => stackCells(Table, [key, right[index]]));
  const codes = combinedKey(Table, keys);
  for (const key of keys.filter(hasNull)) {
    for (let i = 0; i < codes.length; i++) if (key[i] === null || key[i] === undefined) codes[i] = NaN;
  }
  return [codes.subarray(0, left[0].length), codes.subarray(left[0].length)];
}

function checkMatches(left: Cells, right: Cells): void {
  if (left.length * right.length <= FEW_PAIRS) return;
  const [short, long] = left.length < right.length ? [left, right] : [right, left];
  const counts = new Map<unknown, number>();
  for (let i = 0; i < short.length; i++) counts.set(short[i], (counts.get(short[i]) ?? 0) + 1);
  if (counts.size === short.length) return;
  for (const unmatched of [null, undefined, NaN]) counts.delete(unmatched);
  let matches = 0;
  for (let i = 0; i < long.length; i++) matches += counts.get(long[i]) ?? 0;
  checkFitsArrays(matches);
}

/**
 * The pairs by left row, with -1 for no row. Arquero follows the longer table and puts unmatched rows last, but
 * the right rows of any one left row are in order already, so one counting pass does it.
 */
function pairsInOrder(joined: ArqueroTable, leftHeight: number): Int32Array[] {
  const [left, right] = ["left", "right"].map((name) => madeColumn<number | undefined>(joined, name));
  const next = new Int32Array(leftHeight + 2);
  for (let i = 0; i < left.length; i++) next[(left[i] ?? leftHeight) + 1]++;
  for (let row = 0; row <= leftHeight; row++) next[row + 1] += next[row];
  const [leftRows, rightRows] = [new Int32Array(left.length), new Int32Array(left.length)];
  for (let i = 0; i < left.length; i++) {
    const place = next[left[i] ?? leftHeight]++;
    leftRows[place] = left[i] ?? -1;
    rightRows[place] = right[i] ?? -1;
  }
  return [leftRows, rightRows];
}

/** The rows of each side that make the result. */
function joinRows(how: JoinKind, inputs: readonly Scope[], keys: readonly Cells[][]): Selection[] {
  const [{ Table }] = inputs;
  const [left, right] = inputs.map(({ data }) => range(0, data.height));
  if (how === "cross") {
    // Arquero's `cross` keeps the rows of one table when the other has none.
    if (checkFitsArrays(left.length * right.length) === 0)
      return inputs.map(() => new Selection(range(0, 0)));
    const crossed = callArquero(() => new Table({ left }).cross(new Table({ right })));
    return pairsInOrder(crossed, left.length).map((rows) => new Selection(rows));
  }
  const [leftKey, rightKey] = singleKeys(Table, keys[0], keys[1]);
  const [a, b] = [new Table({ key: leftKey, left }), new Table({ key: rightKey, right })];
  if (how === "semi" || how === "anti")
    return [new Selection(rowsOf(callArquero(() => a[`${how}join`](b, "key"))))];
  checkMatches(leftKey, rightKey);
  const keep = { left: how === "left" || how === "full", right: how === "right" || how === "full" };
  const joined = callArquero(() => a.join(b, "key", ["left", "right"], keep));
  const [leftRows, rightRows] = pairsInOrder(joined, left.length);
  return [new Selection(leftRows, keep.right), new Selection(rightRows, keep.left)];
}

export const joinSteps: StepLowerings = {
  join({ how, leftKeys, rightKeys, columns }) {
    const terms = [lowerAll(leftKeys), lowerAll(rightKeys)];
    return {
      terms: terms.flat(),
      guards: how === "semi" || how === "anti" ? [] : [TOO_MANY_ROWS],
      run(inputs) {
        const keys = inputs.map((scope, side) => terms[side].map((term) => scope.cells(term)));
        const rows = joinRows(how, inputs, keys);
        return tableOf(
          rows[0].rows.length,
          columns.map(({ name, side, from }) => [
            name,
            lookUp(inputs[side].data.slots, from).take(rows[side]),
          ]),
        );
      },
    };
  },
};
