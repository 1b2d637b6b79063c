import {
  type Column,
  ComputeError,
  countNulls,
  type DecimalType,
  type DType,
  type DurationType,
  dt,
  encodeText,
  floorDivide,
  InvalidOperationError,
  MS_PER_DAY,
  numberColumn,
  roundDivide,
  splitIntegral,
  type TextColumn,
  trimValidity,
  UNITS_PER_MS,
  type Validity,
} from "../../../src/backend/index.ts";
import { type Kernels, rowMask, takingConstants, validityOfAll } from "../kernel.ts";
import {
  floatColumn,
  integralColumn,
  integralsOf,
  numbersOf,
  wrappedColumn,
  wrapperFor,
} from "../numbers.ts";
import { castColumn } from "./cast.ts";
import { type FloatLoop, floatLoops, singleLoops, wholeLoops } from "./float-loops.ts";

type Operator = "add" | "sub" | "mul" | "div" | "floorDiv" | "mod";
type BigOperator = (a: bigint, b: bigint) => bigint;

/** Two operands, either of which may be a constant, and what is known of their result. */
interface Operands {
  readonly a: Column;
  readonly b: Column;
  readonly dtype: DType;
  readonly length: number;
  readonly validity: Validity;
}

const bigOperators: Record<Operator, BigOperator> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: floorDivide,
  floorDiv: floorDivide,
  mod: (a, b) => a - b * floorDivide(a, b),
};

const divides = (operator: Operator) => operator === "div" || operator === "floorDiv" || operator === "mod";

function operandsOf([a, b]: readonly Column[], dtype: DType, length: number): Operands {
  return { a, b, dtype, length, validity: validityOfAll([a, b], length) };
}

function runLoop(loop: FloatLoop, { a, b, length }: Operands): Float64Array {
  const out = new Float64Array(length);
  const [x, y] = [a, b].map((column) =>
    numbersOf(column.layout === "big" ? castColumn(column, dt.Float64) : column),
  );
  loop(out, x, rowMask(x), y, rowMask(y));
  return out;
}

function runBig(operate: BigOperator, { a, b, dtype, length, validity }: Operands): Column {
  const [x, y, maskX, maskY] = [integralsOf(a), integralsOf(b), rowMask(a), rowMask(b)];
  return integralColumn(dtype, length, validity, (row) =>
    operate(BigInt(x[row & maskX]), BigInt(y[row & maskY])),
  );
}

function withoutZeroDivisors(operands: Operands): Operands {
  const { b, length } = operands;
  const [divisors, mask] = [integralsOf(b), rowMask(b)];
  const validity = operands.validity?.slice() ?? new Uint8Array(length).fill(1);
  for (let i = 0; i < length; i++) if (Number(divisors[i & mask]) === 0) validity[i] = 0;
  return { ...operands, validity: trimValidity(validity) };
}

/** The result of a loop over floats, if the operands and every result are small enough for it to be exact. */
function runExactly(loop: FloatLoop, operands: Operands): Column | undefined {
  const { a, b, dtype, validity } = operands;
  return a.layout === "number" && b.layout === "number"
    ? wrappedColumn(dtype, runLoop(loop, operands), validity)
    : undefined;
}

function onIntegers(operator: Operator, given: Operands): Column {
  const operands = divides(operator) ? withoutZeroDivisors(given) : given;
  const wrap = wrapperFor(operands.dtype);
  const exact = runExactly(wholeLoops[operator === "div" ? "floorDiv" : operator], operands);
  return exact ?? runBig((a, b) => wrap(bigOperators[operator](a, b)), operands);
}

function onDecimals(operator: Operator, given: Operands): Column {
  const operands = divides(operator) ? withoutZeroDivisors(given) : given;
  const one = 10n ** BigInt((operands.dtype as DecimalType).scale);
  const rescaling: Partial<Record<Operator, BigOperator>> = {
    mul: (a, b) => roundDivide(a * b, one),
    div: (a, b) => roundDivide(a * one, b),
    floorDiv: (a, b) => floorDivide(a, b) * one,
  };
  const exact = rescaling[operator] ? undefined : runExactly(wholeLoops[operator], operands);
  return (
    exact ??
    refusingOverflow(runBig(rescaling[operator] ?? bigOperators[operator], operands), operands.validity)
  );
}

/** The result of `integralColumn`, unless a value fell outside its dtype. */
export function refusingOverflow(result: Column, given: Validity): Column {
  if (countNulls(result) === countNulls({ ...result, validity: given })) return result;
  throw new ComputeError(`a result does not fit ${result.dtype}`);
}

function joinText({ a, b, length, validity }: Operands): Column {
  const [x, y, maskX, maskY] = [a as TextColumn, b as TextColumn, rowMask(a), rowMask(b)];
  const joined = (_: unknown, row: number) =>
    x.dictionary[x.codes[row & maskX]] + y.dictionary[y.codes[row & maskY]];
  return encodeText(dt.String, Array.from({ length }, joined), validity);
}

/** A Date moves to the day in which the moved midnight falls. */
function shiftDates(operator: Operator, { a, b, dtype, length, validity }: Operands): Column {
  const [dates, durations] = a.dtype.kind === "Date" ? [a, b] : [b, a];
  const perDay = MS_PER_DAY * UNITS_PER_MS[(durations.dtype as DurationType).timeUnit];
  const [days, spans] = [integralsOf(dates), integralsOf(durations)];
  const shifted = integralColumn(dtype, length, validity, (row) => {
    const span = spans[row & rowMask(spans)];
    return Number(days[row & rowMask(days)]) + splitIntegral(operator === "sub" ? -span : span, perDay)[0];
  });
  return refusingOverflow(shifted, validity);
}

function compute(operator: Operator, operands: Operands): Column {
  const { a, b, dtype, length, validity } = operands;
  if (dtype.isFloat()) {
    const loops = dtype.kind === "Float32" ? singleLoops : floatLoops;
    return floatColumn(dtype, runLoop(loops[operator], operands), validity);
  }
  if (dtype.kind === "String") return joinText(operands);
  if (dtype.kind === "Decimal") return onDecimals(operator, operands);
  if (dtype.kind === "Date") return shiftDates(operator, operands);
  if (!a.dtype.isFloat() && !b.dtype.isFloat()) return onIntegers(operator, operands);
  const scaled = runLoop(floatLoops[operator], operands);
  return integralColumn(dtype, length, validity, (row) => Math.trunc(scaled[row]));
}

function binary(operator: Operator) {
  return takingConstants((args, { dtype, length }) => compute(operator, operandsOf(args, dtype, length)));
}

function integerPower(dtype: DType): BigOperator {
  const wrap = wrapperFor(dtype);
  return (base, exponent) => {
    if (exponent < 0n)
      throw new InvalidOperationError(`the exponent ${exponent} is negative; cast the base to a float`);
    let power = 1n;
    for (let square = base, rest = exponent; rest > 0n; square = wrap(square * square), rest >>= 1n) {
      if (rest & 1n) power = wrap(power * square);
    }
    return power;
  };
}

/** Multiplies, because `**` need not be exact. What it cannot do becomes NaN, which sends the column to BigInt. */
const wholePowers: FloatLoop = (out, a, maskA, b, maskB) => {
  for (let i = 0; i < out.length; i++) {
    const exponent = b[i & maskB];
    let power = exponent < 0 || exponent > 64 ? NaN : 1;
    for (let step = Math.min(exponent, 64); step > 0; step--) power *= a[i & maskA];
    out[i] = power;
  }
};

export const arithmeticKernels = {
  add: binary("add"),
  sub: binary("sub"),
  mul: binary("mul"),
  div: binary("div"),
  floorDiv: binary("floorDiv"),
  mod: binary("mod"),
  pow: takingConstants((args, { dtype, length }) => {
    const operands = operandsOf(args, dtype, length);
    if (dtype.isFloat()) return floatColumn(dtype, runLoop(floatLoops.pow, operands), operands.validity);
    return runExactly(wholePowers, operands) ?? runBig(integerPower(dtype), operands);
  }),
  neg: ([column], { dtype, length }) => {
    // Subtracting from -0, unlike from 0, flips the sign of zero too.
    const zero = numberColumn(dtype, Float64Array.of(dtype.isFloat() ? -0 : 0));
    return compute("sub", operandsOf([zero, column], dtype, length));
  },
} satisfies Partial<Kernels>;
