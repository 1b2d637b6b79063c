// The steps that have more to gain from blocks than their expressions do. They replace the plain ones.
import {
  countOnes,
  type JoinKind,
  type Pausing,
  positionsOf,
  take,
  takeInts,
  takeRows,
} from "../../../src/backend/index.ts";
import { Scope } from "../evaluate.ts";
import { firstSortedRows } from "../keys/first-rows.ts";
import { truthOf } from "../numbers.ts";
import { columnSteps } from "../steps/columns.ts";
import { joinSteps } from "../steps/join.ts";
import { keepRows } from "../steps/rows.ts";
import type { StepRunners } from "../steps/runner.ts";
import { loadArray } from "./columns.ts";
import { rowsThatMayMatch } from "./key-filter.ts";
import { asSteps, contenders } from "./narrowing.ts";
import { newProgram, settings } from "./settings.ts";

function* positionsInBlocks(mask: Uint8Array): Pausing<Int32Array> {
  if (mask.length < settings.leastRows) return positionsOf(mask);
  const program = newProgram(mask.length);
  const [block, out] = [loadArray(program, mask), program.allocate(4)];
  const [found, { positions }] = [program.intsAt(out), program.primitives];
  const all = new Int32Array(countOnes(mask));
  let filled = 0;
  program.emit((rows, start) => {
    const count = positions(out, block, start, rows);
    all.set(found.subarray(0, count), filled);
    filled += count;
  });
  yield* program.run();
  return all;
}

/** For each kind of join, whether the rows of the left and of the right side that match nothing are left out. */
const DROPS_UNMATCHED: Partial<Record<JoinKind, readonly [boolean, boolean]>> = {
  inner: [true, true],
  semi: [true, true],
  left: [false, true],
  anti: [false, true],
  right: [true, false],
};

export const blockSteps = {
  *filter({ predicate }, [table], engine) {
    const [condition] = yield* new Scope(engine, table).perRowPausing([predicate]);
    return keepRows(table, yield* positionsInBlocks(truthOf(condition)));
  },

  aggregate: (step, tables, engine) =>
    columnSteps.aggregate(step, tables, engine, (column) => asSteps(engine.asKey(column))),

  *sort({ keys, limit }, [table], engine) {
    const columns = yield* new Scope(engine, table).perRowPausing(keys.map((key) => key.expr));
    const mask = limit === undefined ? undefined : contenders({ ...keys[0], column: columns[0] }, limit);
    const kept = mask && (yield* positionsInBlocks(mask));
    const sortKeys = keys.map((key, index) => ({
      ...key,
      column: engine.asKey(kept ? take(columns[index], kept) : columns[index]),
    }));
    const rows = firstSortedRows(sortKeys, limit);
    return takeRows(table, kept ? takeInts(kept, rows) : rows);
  },

  /** A much longer side first loses the rows that one of its keys rules out. */
  join(step, tables, engine) {
    const keys = [step.leftKeys, step.rightKeys];
    const long = tables[0].height > tables[1].height ? 0 : 1;
    const short = 1 - long;
    // A computed key could depend on the rows that go, or fail on them.
    const mayNarrow =
      DROPS_UNMATCHED[step.how]?.[long] &&
      tables[long].height >= Math.max(settings.leastRows, 4 * tables[short].height) &&
      keys.flat().every((key) => key.kind === "column");
    for (let index = 0; mayNarrow && index < keys[0].length; index++) {
      const keyOf = (side: number) => new Scope(engine, tables[side]).perRow([keys[side][index]])[0];
      const rows = rowsThatMayMatch(keyOf(long), keyOf(short));
      if (rows) return joinSteps.join(step, tables.with(long, keepRows(tables[long], rows)), engine);
    }
    return joinSteps.join(step, tables, engine);
  },
} satisfies Partial<StepRunners>;
