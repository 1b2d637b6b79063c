// An expression's values within a program.
import { type DType, integerTraits, type NumberColumn, once } from "../../../src/backend/index.ts";
import type { Register } from "./machine.ts";
import { type Program, Unsuited } from "./program.ts";

/** Each form of the values is computed only if something asks for it. */
export interface Term {
  readonly floats: () => Register;
  /** The values as 32-bit integers, if they arrive so. */
  readonly ints?: () => Register;
  /** The values of a Boolean. */
  readonly mask?: () => Register;
  /** The mask of the rows that are not null. Without it, none is null. */
  readonly valid?: Register;
  /** Set if every value is a safe integer: none is further from zero than this. */
  readonly magnitude?: number;
  /** The column that holds these very values already. */
  readonly column?: NumberColumn;
}

export const INT32_MAGNITUDE = 2 ** 31;

export function floatTerm(floats: Register, valid: Register | undefined, magnitude?: number): Term {
  return { floats: () => floats, valid, magnitude };
}

export function maskTerm(program: Program, mask: Register, valid?: Register): Term {
  const floats = once(() => program.select(mask, program.constant(1), program.constant(0)));
  return { floats, mask: () => mask, valid, magnitude: 1 };
}

/** The values of a Boolean term. */
export function maskOf(term: Term): Register {
  return (term.mask as () => Register)();
}

export function validInAll(program: Program, terms: readonly Term[]): Register | undefined {
  const masks = [...new Set(terms.flatMap(({ valid }) => valid ?? []))];
  return masks.length === 0 ? undefined : masks.reduce((a, b) => program.mask("and", a, b));
}

/** The floats, with a stand-in for the nulls. */
export function filled(program: Program, { floats, valid }: Term, standIn: number): Register {
  return valid === undefined ? floats() : program.select(valid, floats(), program.constant(standIn));
}

/** The range of an integral dtype, as far as floats hold it exactly. */
export function safeRange(dtype: DType): [lowest: number, highest: number] {
  const { min, max } = integerTraits(dtype);
  return [Math.max(Number(min), Number.MIN_SAFE_INTEGER), Math.min(Number(max), Number.MAX_SAFE_INTEGER)];
}

/**
 * Whole floats as a term of an integral dtype. A value outside the dtype would wrap, be null or be an error, and one
 * beyond 2^53 may have been rounded: the kernels decide all that. `magnitude` bounds the values, if anything does.
 */
export function wholeTerm(
  program: Program,
  floats: Register,
  valid: Register | undefined,
  dtype: DType,
  magnitude = Infinity,
): Term {
  const [lowest, highest] = safeRange(dtype);
  if (-magnitude >= lowest && magnitude <= highest) return floatTerm(floats, valid, magnitude);
  const { within, select } = program.primitives;
  const zero = program.constant(0);
  program.emit((rows) => {
    if (within(floats, lowest, highest, rows)) return;
    if (valid !== undefined) select(floats, valid, floats, zero, rows);
    if (!within(floats, lowest, highest, rows)) throw new Unsuited();
  });
  return floatTerm(floats, valid, Math.min(magnitude, Math.max(-lowest, highest)));
}

/** Integers have no negative zero, which a product or a rounded quotient can be. Adding 0 removes it. */
export function withoutNegativeZero(program: Program, floats: Register): Register {
  return program.by("add", floats, 0);
}
