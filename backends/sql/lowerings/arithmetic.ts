import {
  type DecimalType,
  type DType,
  type DurationType,
  dt,
  integerTraits,
  MS_PER_DAY,
  UNITS_PER_MS,
} from "../../../src/backend/index.ts";
import { when, whole } from "../fragments.ts";
import type { Call, Lowering, Lowerings } from "../lowering.ts";
import type { Writer } from "../writer.ts";

type Operator = "add" | "sub" | "mul" | "div" | "floorDiv" | "mod";

const SYMBOLS = { add: "+", sub: "-", mul: "*" };

/** The stored integer in a type in which a sum or product of two of them cannot overflow. */
export function roomy(value: string, dtype: DType, sql: Writer): string {
  const { bits, signed } = integerTraits(dtype);
  const stored = sql.stored(value, dtype);
  return bits < 32 || (bits === 32 && signed) ? sql.cast(stored, dt.Int64) : sql.wide(stored);
}

/** Whether the quotient of two integers was rounded up by being cut toward zero. */
const roundedUp = (a: string, b: string) => `${a} % ${b} <> 0 AND (${a} < 0) <> (${b} < 0)`;

/** A divisor of zero becomes null. A CASE around the division is not enough: DuckDB 2.0 computes `5 % 0` ahead of it. */
const nonZero = (divisor: string) => `nullif(${divisor}, 0)`;

function floorQuotient(a: string, divisor: string, sql: Writer): string {
  const b = nonZero(divisor);
  return `(${sql.fn.quotient(a, b)} - ${when(roundedUp(a, b), "1", "0")})`;
}

function floorRemainder(a: string, divisor: string): string {
  const b = nonZero(divisor);
  return `(${a} % ${b} + ${when(roundedUp(a, b), b, "0")})`;
}

/** The quotient of integers, rounded to the nearest and a tie to the even one. Null for a divisor of zero. */
export function roundedQuotient(dividend: string, divisor: string, sql: Writer): string {
  const [a, b] = [dividend, nonZero(divisor)].map((value) => sql.share(value));
  const [cut, rest] = [sql.share(sql.fn.quotient(a, b)), sql.share(sql.fn.magnitude(`(${a} % ${b})`))];
  const toNext = `${sql.fn.magnitude(b)} - ${rest}`;
  const goesOn = `${rest} > ${toNext} OR (${rest} = ${toNext} AND ${cut} % 2 <> 0)`;
  return sql.share(`(${cut} + ${when(`NOT (${goesOn})`, "0", `(${a} < 0) <> (${b} < 0)`, "-1", "1")})`);
}

function onFloats(operator: Operator, a: string, b: string, dtype: DType, sql: Writer): string {
  const { fn } = sql;
  if (operator === "div") return fn.divide(a, b);
  if (operator !== "floorDiv" && operator !== "mod") return `(${a} ${SYMBOLS[operator]} ${b})`;
  const step = (value: string) =>
    dtype.kind === "Float32" ? sql.share(sql.cast(fn.toFloat32(sql.share(value)), dt.Float64)) : value;
  const quotient = fn.floor(step(fn.divide(a, b)));
  return operator === "floorDiv" ? quotient : `(${a} - ${step(`(${b} * ${quotient})`)})`;
}

function onStored(operator: Operator, a: string, b: string, sql: Writer): string {
  if (operator === "div" || operator === "floorDiv") return floorQuotient(a, b, sql);
  return operator === "mod" ? floorRemainder(a, b) : `(${a} ${SYMBOLS[operator]} ${b})`;
}

function wrappingProduct(a: string, b: string, dtype: DType, sql: Writer): string {
  // Read as signed, two UInt64 have the same product modulo 2^64, and it fits the wide type.
  const factor = (value: string) =>
    dtype.kind === "UInt64" ? sql.wide(sql.wrapped(sql.wide(value), dt.Int64)) : roomy(value, dtype, sql);
  return sql.wrapped(`(${factor(a)} * ${factor(b)})`, dtype);
}

function onDecimals(operator: Operator, args: readonly string[], dtype: DecimalType, sql: Writer): string {
  const [a, b] = args.map((arg) => sql.share(sql.stored(arg, dtype)));
  const one = whole(10n ** BigInt(dtype.scale));
  // The exact result could overflow the engine's widest integer. Estimate it in doubles first, and raise our own error
  // if it clearly does not fit.
  const guarded = (symbol: string, limit: number) => {
    const size = `abs(${sql.cast(a, dt.Float64)} ${symbol} ${sql.cast(b, dt.Float64)})`;
    const failure = sql.fail("ComputeError", `a result does not fit ${dtype}`);
    return when(`${size} > ${sql.float(limit)}`, failure, `${a} ${symbol} ${b}`);
  };
  if (operator === "mul") {
    const product = guarded("*", 2 * 10 ** (dtype.precision + dtype.scale));
    return sql.checked(roundedQuotient(product, one, sql), dtype);
  }
  if ((operator === "add" || operator === "sub") && dtype.precision === 38)
    return sql.checked(guarded(SYMBOLS[operator], 1.5e38), dtype);
  if (operator === "div") return sql.checked(roundedQuotient(`(${a} * ${one})`, b, sql), dtype);
  const result = onStored(operator, a, b, sql);
  return sql.checked(operator === "floorDiv" ? `(${result} * ${one})` : result, dtype);
}

/** A Date moves to the day in which the moved midnight falls. */
function shiftedDate(operator: Operator, args: readonly string[], { nodes, sql }: Call): string {
  const side = nodes[0].dtype.kind === "Date" ? 0 : 1;
  const perDay = MS_PER_DAY * UNITS_PER_MS[(nodes[1 - side].dtype as DurationType).timeUnit];
  const span = `(${operator === "sub" ? "-" : ""}${sql.wide(args[1 - side])})`;
  return sql.checked(`(${sql.stored(args[side], dt.Date)} + ${sql.floorDiv(span, perDay)})`, dt.Date);
}

/** A double cut toward zero, as a value of an integral dtype; null if it has no place there. */
export function truncated(float: string, dtype: DType, sql: Writer): string {
  const value = sql.share(sql.fn.trunc(float));
  const { min, max } = integerTraits(dtype);
  const fits = `${value} >= ${sql.float(Number(min))} AND ${value} < ${sql.float(Number(max + 1n))}`;
  if (dtype.kind !== "UInt64")
    return sql.restored(when(fits, dtype.isInteger() ? value : sql.cast(value, dt.Int64)), dtype);
  // Spark casts a double to DECIMAL through its shortest decimal text, which is inexact, but to BIGINT exactly. So go
  // through Int64, subtracting 2^63 first from values that are too large for it.
  const lowered = sql.wide(sql.cast(`(${value} - ${sql.float(2 ** 63)})`, dt.Int64));
  const exact = when(
    `${value} < ${sql.float(2 ** 63)}`,
    sql.wide(sql.cast(value, dt.Int64)),
    `${lowered} + ${2n ** 63n}`,
  );
  return sql.restored(when(fits, exact), dtype);
}

function binary(operator: Operator): Lowering {
  return (args, call) => {
    const { dtype, nodes, sql } = call;
    if (dtype.kind === "String") return `(${args[0]} || ${args[1]})`;
    if (dtype.kind === "Decimal") return onDecimals(operator, args, dtype, sql);
    if (dtype.kind === "Date") return shiftedDate(operator, args, call);
    if (dtype.isFloat() || nodes.some((node) => node.dtype.isFloat())) {
      const [a, b] = args.map((arg, side) => (nodes[side].dtype.isFloat() ? arg : sql.cast(arg, dt.Float64)));
      const result = onFloats(operator, a, b, dtype, sql);
      return dtype.isFloat() ? result : truncated(result, dtype, sql);
    }
    if (operator === "mul") return wrappingProduct(args[0], args[1], dtype, sql);
    const [a, b] = args.map((arg, side) => roomy(arg, nodes[side].dtype, sql));
    return sql.wrapped(onStored(operator, a, b, sql), dtype);
  };
}

/** By repeated squaring. For a constant exponent, only the steps that it needs are written. */
function integerPower([base, exponent]: readonly string[], { dtype, nodes, sql }: Call): string {
  const constant =
    nodes[1].kind === "literal" && nodes[1].value !== null ? BigInt(nodes[1].value as number) : undefined;
  const negative = "the exponent {} is negative; cast the base to a float";
  const failure = sql.fail("InvalidOperationError", negative, sql.cast(exponent, dt.String));
  const one = sql.cast("1", dtype);
  let power = sql.share(when(`${base} IS NULL`, "NULL", `${exponent} < 0`, failure, `${exponent} >= 0`, one));
  let square = base;
  for (let bit = 1n; bit <= (constant ?? 1n << 62n); bit <<= 1n) {
    const needed = `${exponent} >= ${bit}`;
    if (bit > 1n) square = sql.bind(when(needed, wrappingProduct(square, square, dtype, sql), one));
    if (constant !== undefined && (constant & bit) === 0n) continue;
    const factor = constant === undefined ? when(`(${exponent} & ${bit}) <> 0`, square, one) : square;
    power = sql.bind(wrappingProduct(power, factor, dtype, sql));
  }
  return power;
}

export const arithmeticLowerings: Lowerings = {
  add: binary("add"),
  sub: binary("sub"),
  mul: binary("mul"),
  div: binary("div"),
  floorDiv: binary("floorDiv"),
  mod: binary("mod"),
  pow: (args, call) =>
    call.dtype.isFloat() ? call.sql.fn.power(args[0], args[1]) : integerPower(args, call),
  neg: ([value], { dtype, sql }) =>
    dtype.isFloat() || dtype.kind === "Decimal"
      ? `(-${value})`
      : sql.wrapped(`(-${roomy(value, dtype, sql)})`, dtype),
};
