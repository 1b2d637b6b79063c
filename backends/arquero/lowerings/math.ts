import type { TypedCall } from "../../../src/backend/index.ts";
import { constant, fitted, formula, type Lowerings, nullSafe, ordered, type Term } from "../terms.ts";

/** A function of one number. A Decimal is stored without its point, so it is left out. */
function mapping(write: (x: string) => string) {
  return (args: Term[], { dtype }: TypedCall) =>
    dtype.kind === "Decimal" ? undefined : fitted(nullSafe(args, write), dtype);
}

const named = (name: string) => mapping((x) => `op.${name}(${x})`);

/** `op.round` rounds ties up, and we round them to even. */
function halfToEven(x: string): string {
  return `op.round(${x}) - (op.round(${x}) - ${x} === 0.5 && op.round(${x}) % 2 !== 0 ? 1 : 0)`;
}

/** Skips null, and NaN unless there is nothing else. */
function extremeAcross(operator: "<" | ">") {
  const better = (a: string, b: string) =>
    `${b} === null ? ${a} : ${a} === null || ${a} !== ${a} || ${b} ${operator} ${a} ? ${b} : ${a}`;
  return (args: Term[], { dtype }: TypedCall) =>
    args.map((arg) => ordered(arg, dtype)).reduce((best, arg) => formula([best, arg], better));
}

export const mathLowerings: Lowerings = {
  abs: named("abs"),
  sign: named("sign"),
  ceil: named("ceil"),
  floor: named("floor"),
  exp: named("exp"),
  log10: named("log10"),
  log1p: named("log1p"),
  sqrt: named("sqrt"),
  cbrt: named("cbrt"),
  sin: named("sin"),
  cos: named("cos"),
  tan: named("tan"),
  cot: mapping((x) => `1 / op.tan(${x})`),
  arcsin: named("asin"),
  arccos: named("acos"),
  arctan: named("atan"),
  sinh: named("sinh"),
  cosh: named("cosh"),
  tanh: named("tanh"),
  arcsinh: named("asinh"),
  arccosh: named("acosh"),
  arctanh: named("atanh"),
  log: ([term], { dtype, options }) =>
    fitted(
      nullSafe([term, constant(Math.log(options.base))], (x, divisor) => `op.log(${x}) / ${divisor}`),
      dtype,
    ),
  round([term], { dtype, options }) {
    if (!dtype.isFloat()) return dtype.isInteger() ? term : undefined;
    const scale = constant(Number(`1e${options.decimals}`));
    const scaled = nullSafe([term, scale], (x, factor) => `${x} * ${factor}`);
    // From 2^52 on the scaled value has no fraction, and scaling it back could only add an error.
    const write = (x: string, y: string, factor: string) =>
      `op.abs(${y}) < ${2 ** 52} ? (${halfToEven(y)}) / ${factor} : ${x}`;
    return fitted(nullSafe([term, scaled, scale], write), dtype);
  },
  isNan: (args) => nullSafe(args, (x) => `op.is_nan(${x})`),
  isFinite: (args) => nullSafe(args, (x) => `op.is_finite(${x})`),
  isInfinite: (args) => nullSafe(args, (x) => `op.abs(${x}) === Infinity`),
  toPhysical: ([term]) => term,
  sumHorizontal: (args, { dtype }) =>
    args.reduce(
      (sum, arg) =>
        fitted(
          formula([sum, arg], (a, b) => `${a} + (${b} ?? 0)`),
          dtype,
        ),
      constant(0),
    ),
  minHorizontal: extremeAcross("<"),
  maxHorizontal: extremeAcross(">"),
};
