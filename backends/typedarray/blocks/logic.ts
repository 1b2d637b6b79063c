// Comparisons, three-valued logic and choices in blocks.
import type { DType } from "../../../src/backend/index.ts";
import type { Register } from "./machine.ts";
import type { Program } from "./program.ts";
import type { Emitter, Rule, Rules } from "./rule.ts";
import { floatTerm, maskOf, maskTerm, type Term, validInAll } from "./terms.ts";

export function compared(program: Program, test: "less" | "equal", a: Term, b: Term): Register {
  if (a.ints && b.ints) return program.mask(`${test}Ints`, a.ints(), b.ints());
  return program.mask(test, a.floats(), b.floats());
}

function comparison(test: "less" | "equal", { swap = false, negate = false } = {}): Rule {
  return () =>
    (program, [a, b]) => {
      const holds = compared(program, test, swap ? b : a, swap ? a : b);
      return maskTerm(program, negate ? program.not(holds) : holds, validInAll(program, [a, b]));
    };
}

/** The rows that are true, and so not null. */
export function truthOf(program: Program, term: Term): Register {
  return term.valid === undefined ? maskOf(term) : program.mask("and", maskOf(term), term.valid);
}

function negated(program: Program, term: Term): Term {
  return maskTerm(program, program.not(maskOf(term)), term.valid);
}

/** A true value decides, even beside a null. */
const anyTrue: Emitter = (program, terms) => {
  const decided = terms.map((term) => truthOf(program, term)).reduce((a, b) => program.mask("or", a, b));
  const valid = validInAll(program, terms);
  return maskTerm(program, decided, valid === undefined ? undefined : program.mask("or", valid, decided));
};

const allTrue: Emitter = (program, terms) => {
  if (terms.every((term) => term.valid === undefined))
    return maskTerm(
      program,
      terms.map(maskOf).reduce((a, b) => program.mask("and", a, b)),
    );
  return negated(
    program,
    anyTrue(
      program,
      terms.map((term) => negated(program, term)),
    ),
  );
};

function onBooleans(emitter: Emitter): Rule {
  return ({ dtype }) => (dtype.kind === "Boolean" ? emitter : undefined);
}

function selectMask(program: Program, mask: Register, a: Register, b: Register): Register {
  return program.mask("xor", b, program.mask("and", mask, program.mask("xor", a, b)));
}

/** The first term where the mask is 1, and the second elsewhere. */
function chosen(program: Program, dtype: DType, mask: Register, a: Term, b: Term): Term {
  const validOf = (term: Term) => term.valid ?? program.constant(1, 1);
  const valid = a.valid === b.valid ? a.valid : selectMask(program, mask, validOf(a), validOf(b));
  if (dtype.kind === "Boolean")
    return maskTerm(program, selectMask(program, mask, maskOf(a), maskOf(b)), valid);
  const magnitude =
    a.magnitude === undefined || b.magnitude === undefined ? undefined : Math.max(a.magnitude, b.magnitude);
  return floatTerm(program.select(mask, a.floats(), b.floats()), valid, magnitude);
}

/** The arguments are condition, value, condition, value, …, and last the value for no match. */
export function branches(dtype: DType): Emitter {
  return (program, args) => {
    let result = args[args.length - 1];
    for (let index = args.length - 3; index >= 0; index -= 2)
      result = chosen(program, dtype, truthOf(program, args[index]), args[index + 1], result);
    return result;
  };
}

function firstValid(dtype: DType): Emitter {
  return (program, args) =>
    args.reduceRight((rest, term) => {
      if (term.valid === undefined) return term;
      return chosen(program, dtype, term.valid, { ...term, valid: undefined }, rest);
    });
}

/** The first of the smallest (`sign` 1) or largest (-1) values of a row. NaN is picked only if there is nothing else. */
function extremeAcross(sign: 1 | -1): Rule {
  return ({ dtype }) =>
    (program, args) =>
      args.reduce((best, term) => {
        const keyOf = ({ floats }: Term) => (sign === 1 ? floats() : program.by("mul", floats(), -1));
        let wins = program.mask("less", keyOf(term), keyOf(best));
        if (term.valid !== undefined) wins = program.mask("and", wins, term.valid);
        if (best.valid !== undefined) wins = program.mask("or", wins, program.not(best.valid));
        return chosen(program, dtype, wins, term, best);
      });
}

function floatTest(test: (program: Program, floats: Register) => Register): Rule {
  return () =>
    (program, [{ floats, valid }]) =>
      maskTerm(program, test(program, floats()), valid);
}

export const logicRules = {
  eq: comparison("equal"),
  ne: comparison("equal", { negate: true }),
  lt: comparison("less"),
  ge: comparison("less", { negate: true }),
  gt: comparison("less", { swap: true }),
  le: comparison("less", { swap: true, negate: true }),
  and: onBooleans(allTrue),
  or: onBooleans(anyTrue),
  xor: onBooleans((program, [a, b]) =>
    maskTerm(program, program.mask("xor", maskOf(a), maskOf(b)), validInAll(program, [a, b])),
  ),
  not: onBooleans((program, [term]) => negated(program, term)),
  isNull:
    () =>
    (program, [{ valid }]) =>
      maskTerm(program, program.not(valid ?? program.constant(1, 1))),
  isNotNull:
    () =>
    (program, [{ valid }]) =>
      maskTerm(program, valid ?? program.constant(1, 1)),
  isNan: floatTest((program, a) => program.mask("equal", a, program.constant(NaN))),
  isFinite: floatTest((program, a) =>
    program.mask("less", program.unary("abs", a), program.constant(Infinity)),
  ),
  minHorizontal: extremeAcross(1),
  maxHorizontal: extremeAcross(-1),
  when: ({ dtype }) => branches(dtype),
  coalesce: ({ dtype }) => firstValid(dtype),
} satisfies Rules;
