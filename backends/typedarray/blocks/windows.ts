// Windows that only look back. Blocks come in order, so over one group each can carry a little to the next.
import type { Register } from "./machine.ts";
import type { Program } from "./program.ts";
import type { Rules } from "./rule.ts";
import { filled, floatTerm, wholeTerm } from "./terms.ts";

/** A longer shift would copy more from block to block than the blocks hold. */
const LONGEST_SHIFT = 2048;

function addUp(out: Float64Array, values: Float64Array, rows: number, before: number): number {
  let total = before;
  for (let i = 0; i < rows; i++) {
    total += values[i];
    out[i] = total;
  }
  return total;
}

function runningTotals(program: Program, floats: Register): Register {
  let total = 0;
  return program.loop(floats, (out, values, rows) => {
    total = addUp(out, values, rows, total);
  });
}

function fillForward(
  out: Float64Array,
  values: Float64Array,
  valid: Uint8Array,
  rows: number,
  before: number,
): number {
  let held = before;
  for (let i = 0; i < rows; i++) {
    if (valid[i] === 1) held = values[i];
    out[i] = held;
  }
  return held;
}

/** A mask that is 1 from the first 1 of another on. */
function fromFirst(program: Program, mask: Register): Register {
  const out = program.allocate(1);
  const [results, given] = [program.bytesAt(out), program.bytesAt(mask)];
  let isFound = false;
  program.emit((rows) => {
    const first = isFound ? 0 : given.subarray(0, rows).indexOf(1);
    isFound = first >= 0;
    results.fill(0);
    if (isFound) results.fill(1, first);
  });
  return out;
}

/** The register's values `lag` rows later, after zeros. */
function delayed(program: Program, register: Register, bytesPerRow: 1 | 8, lag: number): Register {
  const out = program.allocate(bytesPerRow);
  const viewOf = (at: Register) => (bytesPerRow === 8 ? program.floatsAt(at) : program.bytesAt(at));
  const [results, given] = [viewOf(out), viewOf(register)];
  const queue = new (bytesPerRow === 8 ? Float64Array : Uint8Array)(lag + given.length);
  const front = queue.subarray(0, given.length);
  program.emit(() => {
    queue.set(given, lag);
    results.set(front);
    queue.copyWithin(0, given.length);
  });
  return out;
}

export const windowRules = {
  cumSum: ({ dtype, options }) => {
    if (options.reverse || !(dtype.kind === "Float64" || dtype.isInteger())) return undefined;
    return (program, [term]) => {
      const totals = runningTotals(program, filled(program, term, 0));
      if (dtype.isFloat()) return floatTerm(totals, term.valid);
      return wholeTerm(program, totals, term.valid, dtype, (term.magnitude ?? Infinity) * program.length);
    };
  },
  forwardFill: ({ dtype, options }) => {
    if (options.limit !== undefined || dtype.kind === "Boolean") return undefined;
    return (program, [term]) => {
      if (term.valid === undefined) return term;
      const valid = program.bytesAt(term.valid);
      let held = 0;
      const floats = program.loop(term.floats(), (out, values, rows) => {
        held = fillForward(out, values, valid, rows, held);
      });
      return floatTerm(floats, fromFirst(program, term.valid), term.magnitude);
    };
  },
  shift: ({ dtype, options: { n } }) => {
    if (n < 0 || n > LONGEST_SHIFT || dtype.kind === "Boolean") return undefined;
    return (program, [{ floats, valid, magnitude }]) =>
      floatTerm(
        delayed(program, floats(), 8, n),
        delayed(program, valid ?? program.constant(1, 1), 1, n),
        magnitude,
      );
  },
} satisfies Rules;
