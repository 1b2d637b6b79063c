// Arithmetic, rounding and casts in blocks. Each rule gives exactly what the operation's kernel gives.
import { type DType, dt, nanosPerUnit } from "../../../src/backend/index.ts";
import type { FloatFunction, FloatOperator, Register } from "./machine.ts";
import type { Program } from "./program.ts";
import type { Emitter, Rule, Rules } from "./rule.ts";
import {
  filled,
  floatTerm,
  maskTerm,
  safeRange,
  type Term,
  validInAll,
  wholeTerm,
  withoutNegativeZero,
} from "./terms.ts";

const isDouble = (dtype: DType) => dtype.kind === "Float64";
const countsUnits = (dtype: DType) => dtype.isInteger() || "timeUnit" in dtype;

/** An operation on floats whose result is null wherever an argument is. */
function onFloats(compute: (program: Program, ...floats: Register[]) => Register): Emitter {
  return (program, args) =>
    floatTerm(compute(program, ...args.map((arg) => arg.floats())), validInAll(program, args));
}

function toSingles(out: Float64Array, values: Float64Array, rows: number): void {
  for (let i = 0; i < rows; i++) out[i] = Math.fround(values[i]);
}

function floatOperator(name: FloatOperator, dtype: DType): Emitter {
  return onFloats((program, a, b) => {
    const result = program.arithmetic(name, a, b);
    return isDouble(dtype) ? result : program.loop(result, toSingles);
  });
}

function operator(name: "add" | "sub" | "mul"): Rule {
  return ({ dtype, args }) => {
    if (dtype.isFloat()) return floatOperator(name, dtype);
    if (!countsUnits(dtype) || !args.every((arg) => countsUnits(arg.dtype))) return undefined;
    return (program, [a, b]) => {
      const [x, y] = [a.magnitude ?? Infinity, b.magnitude ?? Infinity];
      const result = program.arithmetic(name, a.floats(), b.floats());
      const whole = name === "mul" ? withoutNegativeZero(program, result) : result;
      return wholeTerm(program, whole, validInAll(program, [a, b]), dtype, name === "mul" ? x * y : x + y);
    };
  };
}

export function floorDivided(program: Program, a: Register, b: Register): Register {
  return program.unary("floor", program.arithmetic("div", a, b));
}

/** The term rounded down to a multiple of a positive size. */
export function flooredTo(program: Program, term: Term, size: number): Term {
  const multiples = program.by("mul", floorDivided(program, term.floats(), program.constant(size)), size);
  return wholeTerm(program, multiples, term.valid, dt.Int64, (term.magnitude ?? Infinity) + size);
}

/** Integers are divided in blocks only by a positive constant, which can give neither null nor a negative zero. */
function wholeDivisor(dtype: DType, divisor: number | undefined): divisor is number {
  return dtype.isInteger() && divisor !== undefined && divisor > 0;
}

function floatFunction(name: FloatFunction): Rule {
  return ({ dtype }) => (isDouble(dtype) ? onFloats((program, a) => program.unary(name, a)) : undefined);
}

function inJavaScript(loop: Parameters<Program["loop"]>[1]): Emitter {
  return onFloats((program, a) => program.loop(a, loop));
}

function logarithms(out: Float64Array, values: Float64Array, rows: number): void {
  for (let i = 0; i < rows; i++) out[i] = Math.log(values[i]);
}

function exponentials(out: Float64Array, values: Float64Array, rows: number): void {
  for (let i = 0; i < rows; i++) out[i] = Math.exp(values[i]);
}

function rounded(program: Program, a: Register, decimals: number): Register {
  if (decimals === 0) return program.unary("nearest", a);
  const scale = Number(`1e${decimals}`);
  const scaled = program.by("mul", a, scale);
  const hasFraction = program.mask("less", program.unary("abs", scaled), program.constant(2 ** 52));
  return program.select(hasFraction, program.by("div", program.unary("nearest", scaled), scale), a);
}

/** The same whole numbers in another dtype. */
function retyped(from: DType, to: DType): Emitter {
  const [[fromLowest, fromHighest], [lowest, highest]] = [safeRange(from), safeRange(to)];
  if (fromLowest >= lowest && fromHighest <= highest) return (_, [term]) => term;
  return (program, [term]) => wholeTerm(program, term.floats(), term.valid, to, term.magnitude);
}

function temporalCast(from: DType, to: DType): Emitter | undefined {
  if (from.kind === "Time" || to.kind === "Time") return undefined;
  const [before, after] = [nanosPerUnit(from), nanosPerUnit(to)];
  if (before === after) return retyped(from, to);
  return (program, [{ floats, valid, magnitude = Infinity }]) => {
    if (before > after) {
      const factor = before / after;
      return wholeTerm(program, program.by("mul", floats(), factor), valid, to, magnitude * factor);
    }
    // An instant rounds down, but a length rounds toward zero.
    const quotients = program.by("div", floats(), after / before);
    const whole =
      to.kind === "Duration"
        ? withoutNegativeZero(program, program.unary("trunc", quotients))
        : program.unary("floor", quotients);
    return wholeTerm(program, whole, valid, to, Math.ceil(magnitude / (after / before)));
  };
}

function cast(from: DType, to: DType): Emitter | undefined {
  if (from.kind === "Decimal" || to.kind === "Decimal" || to.kind === "Float32") return undefined;
  if (to.kind === "Boolean") {
    return (program, [{ floats, valid }]) =>
      maskTerm(program, program.not(program.mask("equal", floats(), program.constant(0))), valid);
  }
  if (to.isFloat() || from.kind === "Boolean") return (_, [term]) => term;
  if (from.isFloat()) {
    return (program, [{ floats, valid }]) =>
      wholeTerm(program, withoutNegativeZero(program, program.unary("trunc", floats())), valid, to);
  }
  return from.isTemporal() && to.isTemporal() ? temporalCast(from, to) : retyped(from, to);
}

export const arithmeticRules = {
  add: operator("add"),
  sub: operator("sub"),
  mul: operator("mul"),
  div: ({ dtype }) => (dtype.isFloat() ? floatOperator("div", dtype) : undefined),
  sumHorizontal: (call, constants) => {
    const add = operator("add")(call, constants);
    if (!add) return undefined;
    return (program, args) =>
      args.reduce(
        (sum, term) => add(program, [sum, floatTerm(filled(program, term, 0), undefined, term.magnitude)]),
        floatTerm(program.constant(0), undefined, 0),
      );
  },
  floorDiv: ({ dtype }, [, divisor]) => {
    if (isDouble(dtype)) return onFloats(floorDivided);
    if (!wholeDivisor(dtype, divisor)) return undefined;
    return (program, [a, b]) =>
      floatTerm(floorDivided(program, a.floats(), b.floats()), a.valid, a.magnitude);
  },
  mod: ({ dtype }, [, divisor]) => {
    if (isDouble(dtype)) {
      return onFloats((program, a, b) =>
        program.arithmetic("sub", a, program.arithmetic("mul", b, floorDivided(program, a, b))),
      );
    }
    if (!wholeDivisor(dtype, divisor)) return undefined;
    return (program, [a]) =>
      floatTerm(
        program.arithmetic("sub", a.floats(), flooredTo(program, a, divisor).floats()),
        a.valid,
        divisor,
      );
  },
  pow: (call, constants) => {
    const multiply = constants[1] === 2 ? operator("mul")(call, constants) : undefined;
    return multiply && ((program, [base]) => multiply(program, [base, base]));
  },
  neg: ({ dtype }) => {
    if (isDouble(dtype)) return onFloats((program, a) => program.arithmetic("sub", program.constant(-0), a));
    if (!countsUnits(dtype)) return undefined;
    return (program, [{ floats, valid, magnitude }]) =>
      wholeTerm(program, program.arithmetic("sub", program.constant(0), floats()), valid, dtype, magnitude);
  },
  abs: ({ dtype }) => {
    if (isDouble(dtype)) return onFloats((program, a) => program.unary("abs", a));
    if (!countsUnits(dtype)) return undefined;
    return (program, [{ floats, valid, magnitude }]) =>
      wholeTerm(program, program.unary("abs", floats()), valid, dtype, magnitude);
  },
  floor: floatFunction("floor"),
  ceil: floatFunction("ceil"),
  sqrt: floatFunction("sqrt"),
  round: ({ dtype, options }) =>
    isDouble(dtype) ? onFloats((program, a) => rounded(program, a, options.decimals)) : undefined,
  exp: ({ dtype }) => (isDouble(dtype) ? inJavaScript(exponentials) : undefined),
  log: ({ dtype, options }) =>
    isDouble(dtype)
      ? onFloats((program, a) => program.by("div", program.loop(a, logarithms), Math.log(options.base)))
      : undefined,
  cast: ({ dtype, args }) => cast(args[0].dtype, dtype),
} satisfies Rules;
