import { countOnes, type Pausing, positionsOf } from "../../../src/backend/index.ts";
import { Scope } from "../evaluate.ts";
import { truthOf } from "../numbers.ts";
import { keepRows } from "../steps/rows.ts";
import type { StepRunners } from "../steps/runner.ts";
import { loadArray } from "./columns.ts";
import { newProgram, settings } from "./settings.ts";

function* positionsInBlocks(mask: Uint8Array): Pausing<Int32Array> {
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

/** The filter step, with the positions of the kept rows found in blocks too. */
export const filter: StepRunners["filter"] = function* ({ predicate }, [table], engine) {
  const mask = truthOf((yield* new Scope(engine, table).perRowPausing([predicate]))[0]);
  return keepRows(
    table,
    mask.length < settings.leastRows ? positionsOf(mask) : yield* positionsInBlocks(mask),
  );
};
