// Cheap passes that leave less work for hashing and sorting. None of them changes a result.
import { type Column, dt, finish, type NumberColumn, numberColumn } from "../../../src/backend/index.ts";
import type { SortColumn } from "../keys/sorting.ts";
import { truthOf } from "../numbers.ts";
import { loadColumn, storeColumn } from "./columns.ts";
import { type Program, Unsuited } from "./program.ts";
import { newProgram, settings } from "./settings.ts";
import { filled, maskTerm, type Term, wholeTerm } from "./terms.ts";

function isLongNumbers(column: Column): column is NumberColumn {
  return column.layout === "number" && column.length >= settings.leastRows;
}

/** The values that are not null among about `size` evenly spaced rows, in ascending order. */
function sortedSample({ values, validity }: NumberColumn, size: number): Float64Array {
  const sample: number[] = [];
  for (let row = 0; row < values.length; row += Math.floor(values.length / size) | 1)
    if (validity?.[row] !== 0) sample.push(values[row]);
  return Float64Array.from(sample).sort();
}

function mapped(column: NumberColumn, emit: (program: Program, term: Term) => () => Column): Column {
  const program = newProgram(column.length);
  const result = emit(program, loadColumn(program, column));
  finish(program.run());
  return result();
}

/**
 * A mask that keeps all rows which can be among the first `limit` in the order of the key, if that leaves out many.
 * At least `limit` rows of a sample are as good as its `limit`-th best, so no row that is worse can be among them.
 */
export function contenders({ column, descending }: SortColumn, limit: number): Uint8Array | undefined {
  if (!isLongNumbers(column) || limit < 1 || limit * 16 > column.length) return undefined;
  const sample = sortedSample(column, 2 * Math.sqrt(limit * column.length));
  if (sample.length < limit) return undefined;
  const bound = sample[descending ? sample.length - limit : limit - 1];
  const kept = mapped(column, (program, term) => {
    // Nulls stay, wherever they belong.
    const [values, bounds] = [filled(program, term, bound), program.constant(bound)];
    const worse = descending ? program.mask("less", values, bounds) : program.mask("less", bounds, values);
    return storeColumn(program, maskTerm(program, program.not(worse)), dt.Boolean);
  });
  return truthOf(kept);
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** Room for values below the sample's, so that their steps need not be negative. */
const SPARE_STEPS = 64;

/** Numbers on a grid, such as truncated times, as counts of its steps, which group without hashing. Others stay. */
export function asSteps(column: Column): Column {
  if (!isLongNumbers(column) || !(column.values instanceof Float64Array)) return column;
  const sample = sortedSample(column, 256);
  if (!sample.every(Number.isSafeInteger)) return column;
  const step = sample.reduce((divisor, value) => greatestCommonDivisor(value - sample[0], divisor), 0);
  if (step <= 1) return column;
  const origin = sample[0] - SPARE_STEPS * step;
  try {
    const steps = mapped(column, (program, term) => {
      const values = filled(program, term, origin);
      const counts = program.unary("nearest", program.by("div", program.by("sub", values, origin), step));
      const restored = program.mask(
        "equal",
        values,
        program.by("add", program.by("mul", counts, step), origin),
      );
      const checked = program.select(restored, counts, program.constant(NaN));
      return storeColumn(program, wholeTerm(program, checked, undefined, dt.Int32), dt.Int32);
    });
    return numberColumn(dt.Int32, (steps as NumberColumn).values, column.validity);
  } catch (error) {
    if (error instanceof Unsuited) return column;
    throw error;
  }
}
