// Counts, sums and minima of blocks. Each returns an array with a place for each group, which fills as the program runs.
import type { Groups } from "../groups.ts";
import { addBytes, addFloats, addInts, countRows } from "../kernels/sums.ts";
import type { Register } from "./machine.ts";
import { type Program, Unsuited } from "./program.ts";
import { filled, floatTerm, type Term } from "./terms.ts";

export function counted(program: Program, mask: Register | undefined, groups: Groups): Int32Array {
  if (mask === undefined) return countRows(groups, null);
  const counts = new Int32Array(groups.count);
  const [block, { countOnes }] = [program.bytesAt(mask), program.primitives];
  program.emit((rows, start) => {
    if (groups.count === 1) counts[0] += countOnes(mask, rows);
    else addBytes(counts, block, groups.ids.subarray(start, start + rows));
  });
  return counts;
}

export function summed(program: Program, term: Term, groups: Groups): Float64Array {
  const sums = new Float64Array(groups.count);
  if (groups.count > 1 && term.ints && term.valid === undefined) {
    const block = program.intsAt(term.ints());
    program.emit((rows, start) => addInts(sums, block, groups.ids.subarray(start, start + rows)));
    return sums;
  }
  const floats = filled(program, term, 0);
  const [block, { sumInOrder, sumWhole }] = [program.floatsAt(floats), program.primitives];
  const isExact = (term.magnitude ?? Infinity) * program.length <= Number.MAX_SAFE_INTEGER;
  program.emit((rows, start) => {
    if (groups.count > 1) addFloats(sums, block, groups.ids.subarray(start, start + rows));
    else sums[0] = isExact ? sums[0] + sumWhole(floats, rows) : sumInOrder(sums[0], floats, rows);
  });
  return sums;
}

/** The term, checked to be small enough that no partial sum of it is rounded. */
export function summableExactly(program: Program, term: Term): Term {
  const most = Math.floor(Number.MAX_SAFE_INTEGER / program.length);
  if ((term.magnitude ?? Infinity) <= most) return term;
  const [floats, { within }] = [filled(program, term, 0), program.primitives];
  program.emit((rows) => {
    if (!within(floats, -most, most, rows)) throw new Unsuited();
  });
  return floatTerm(floats, undefined, most);
}

function lowerEach(lows: Float64Array, values: Float64Array, ids: Int32Array): void {
  for (let i = 0; i < ids.length; i++) if (values[i] < lows[ids[i]]) lows[ids[i]] = values[i];
}

/** The first of the smallest values that are not NaN, or Infinity. */
export function lowest(program: Program, floats: Register, groups: Groups): Float64Array {
  const lows = new Float64Array(groups.count).fill(Infinity);
  const [block, { least }] = [program.floatsAt(floats), program.primitives];
  program.emit((rows, start) => {
    if (groups.count > 1) return lowerEach(lows, block, groups.ids.subarray(start, start + rows));
    const low = least(floats, rows);
    // The search finds the first zero, whichever sign it has.
    if (low < lows[0]) lows[0] = low === 0 ? block[block.indexOf(0)] : low;
  });
  return lows;
}
