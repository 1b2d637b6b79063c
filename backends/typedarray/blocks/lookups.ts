// Calls that take or give something other than numbers, and still come down to numbers in blocks.
import {
  type Column,
  concatColumns,
  countEntries,
  dt,
  type ListColumn,
  type NumberColumn,
  numberColumn,
  positionsOf,
  range,
  type TextColumn,
  take,
  trimValidity,
  withCodes,
  withValidity,
} from "../../../src/backend/index.ts";
import { bitsOf } from "../numbers.ts";
import type { Sink } from "./aggregates.ts";
import { loadArray, loadColumn, loadConstant, storeColumn } from "./columns.ts";
import { branches, compared } from "./logic.ts";
import type { Register } from "./machine.ts";
import type { Program } from "./program.ts";
import type { Emitter } from "./rule.ts";
import { maskTerm, type Term } from "./terms.ts";

/** Up to this many comparisons of a block are faster than looking each row up. */
const MOST_COMPARED = 12;

function constantTerm(program: Program, value: number): Term {
  return loadConstant(program, numberColumn(dt.Int32, Float64Array.of(value)));
}

function equalsAny(program: Program, term: Term, candidates: ArrayLike<number>): Register {
  const masks = Array.from(candidates, (value) =>
    compared(program, "equal", term, constantTerm(program, value)),
  );
  return masks.length === 0 ? program.constant(0, 1) : masks.reduce((a, b) => program.mask("or", a, b));
}

/** `isIn` for numbers and one short list. */
export function amongFew({ child, validity }: ListColumn): Emitter | undefined {
  if (child.layout !== "number" || child.length > MOST_COMPARED || validity?.[0] === 0) return undefined;
  const candidates = Array.from(child.values).filter((_, row) => child.validity?.[row] !== 0);
  return (program, [term]) => maskTerm(program, equalsAny(program, term, candidates), term.valid);
}

/** A test of text that repeats. `test` answers for each entry of the dictionary, and the rows go by their codes. */
export function byEntry(column: TextColumn, test: (entries: Column) => Column): Emitter | undefined {
  const count = countEntries(column);
  if (count === 0 || count * 2 > column.length) return undefined;
  const answers = test(withCodes(column, range(0, count), null));
  if (answers.validity !== null) return undefined;
  const matches = positionsOf(bitsOf(answers));
  return (program) => {
    const codes = loadColumn(program, numberColumn(dt.Int32, column.codes, column.validity));
    const mask =
      matches.length <= MOST_COMPARED / 2
        ? equalsAny(program, codes, matches)
        : loadArray(program, bitsOf(answers), column.codes);
    return maskTerm(program, mask, codes.valid);
  };
}

/** `when` with constants of any dtype for its values. From the conditions, blocks work out each row's branch. */
export function labelling(labels: readonly Column[]): { emitter: Emitter; sink: Sink } {
  return {
    emitter(program, conditions) {
      const args = conditions.flatMap((condition, branch) => [condition, constantTerm(program, branch)]);
      return branches(dt.Int32)(program, [...args, constantTerm(program, conditions.length)]);
    },
    sink(program, term) {
      const choices = storeColumn(program, term, dt.Int32);
      return () => {
        const chosen = take(concatColumns(labels), (choices() as NumberColumn).values as Int32Array);
        return withValidity(chosen, trimValidity(chosen.validity));
      };
    },
  };
}
