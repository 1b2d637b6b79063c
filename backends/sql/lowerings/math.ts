import { type DType, dt, type ListType, type StructType } from "../../../src/backend/index.ts";
import { joined, when, whole } from "../fragments.ts";
import type { Call, Lowering, Lowerings } from "../lowering.ts";
import type { Writer } from "../writer.ts";
import { total } from "./aggregates.ts";
import { roomy, roundedQuotient } from "./arithmetic.ts";

const scaleOf = (dtype: DType) => (dtype.kind === "Decimal" ? dtype.scale : 0);

const plain =
  (name: string): Lowering =>
  ([value]) =>
    `${name}(${value})`;

/** A function that gives NaN outside its domain, where engines raise or give null. */
function partial(name: string, outside: (value: string, sql: Writer) => string): Lowering {
  return ([value], { sql }) => when(outside(value, sql), sql.float(NaN), `${name}(${value})`);
}

const periodic = (name: string) => partial(name, (value, sql) => `NOT ${sql.fn.isFinite(value)}`);
const beyondOne = (value: string) => `abs(${value}) > 1`;

function logarithm(name: string, value: string, sql: Writer): string {
  return when(`${value} < 0`, sql.float(NaN), `${value} = 0`, sql.float(-Infinity), `${name}(${value})`);
}

export function squareRoot(value: string, sql: Writer): string {
  return when(`${value} < 0`, sql.float(NaN), `sqrt(${value})`);
}

function halfToEven(value: string, sql: Writer): string {
  const floor = sql.share(sql.fn.floor(value));
  const goesUp = `${value} - ${floor} > 0.5 OR (${value} - ${floor} = 0.5 AND ${floor} % 2 <> 0)`;
  return when(goesUp, sql.fn.ceil(value), floor);
}

function toDecimals(
  value: string,
  decimals: number,
  { dtype, nodes, sql }: Call,
  toWhole: (float: string, sql: Writer) => string,
  divide: (digits: string, step: bigint) => string,
): string {
  if (dtype.isFloat()) {
    if (decimals === 0) return toWhole(value, sql);
    const scale = sql.float(Number(`1e${decimals}`));
    const scaled = sql.share(`(${value} * ${scale})`);
    // From 2^52 on the scaled value has no fraction, and scaling it back could only add an error.
    return when(`abs(${scaled}) < ${sql.float(2 ** 52)}`, `${toWhole(scaled, sql)} / ${scale}`, value);
  }
  if (decimals >= scaleOf(dtype)) return sql.cast(value, dtype);
  const step = 10n ** BigInt(scaleOf(dtype) - decimals);
  return sql.checked(`(${divide(sql.stored(value, nodes[0].dtype), step)} * ${step})`, dtype);
}

function floatToFigures(value: string, figures: number, sql: Writer): string {
  if (figures > 16) return value;
  const size = sql.share(when(`${value} <> 0 AND ${sql.fn.isFinite(value)}`, `abs(${value})`));
  const shift = sql.bind(sql.cast(`${figures - 1} - ${sql.fn.floor(`log10(${size})`)}`, dt.Int32));
  const parsed = (digits: string, exponent: string) =>
    sql.cast(`${digits} || 'e' || ${sql.cast(exponent, dt.String)}`, dt.Float64);
  // The power is split in two, since 10^shift alone may be beyond the range of a double.
  const near = `least(abs(${shift}), 300)`;
  const [scale, rest] = [near, `abs(${shift}) - ${near}`].map((power) => sql.share(parsed("'1'", power)));
  const scaled = sql.bind(
    when(`${shift} < 0`, `${size} / ${scale} / ${rest}`, `${size} * ${scale} * ${rest}`),
  );
  const digits = sql.cast(sql.cast(`round(${scaled})`, dt.Int64), dt.String);
  return `coalesce(sign(${value}) * ${parsed(digits, `-${shift}`)}, ${value})`;
}

function digitsToFigures(value: string, figures: number, { dtype, nodes, sql }: Call): string {
  const digits = sql.share(sql.wide(sql.stored(value, nodes[0].dtype)));
  const zeros = `greatest(length(${sql.cast(sql.fn.magnitude(digits), dt.String)}) - ${figures}, 0)`;
  const step = sql.bind(sql.wide(`'1' || repeat('0', ${zeros})`));
  const half = `sign(${digits}) * ${sql.fn.quotient(step, "2")}`;
  return sql.checked(`(${sql.fn.quotient(`(${digits} + ${sql.wide(half)})`, step)} * ${step})`, dtype);
}

function physical(value: string, from: DType, to: DType, sql: Writer): string {
  if (from.equals(to)) return value;
  if ("inner" in from)
    return sql.map(value, (item, inner) => physical(item, from.inner, (to as ListType).inner, inner));
  if (from.kind !== "Struct") return sql.cast(sql.stored(value, from), to);
  const targets = (to as StructType).fields;
  const fields = from.fields.map((field, at) =>
    physical(sql.fn.field(value, at), field.dtype, targets[at].dtype, sql),
  );
  return sql.restruct(value, fields);
}

export const mathLowerings: Lowerings = {
  abs: ([value], { dtype, sql }) =>
    dtype.isFloat() || dtype.kind === "Decimal"
      ? `abs(${value})`
      : sql.wrapped(`abs(${roomy(value, dtype, sql)})`, dtype),
  sign: ([value], { dtype, sql }) => {
    const sign = sql.cast(`sign(${value})`, dtype);
    return dtype.isFloat() ? when(`isnan(${value}) OR ${value} = 0`, value, sign) : sign;
  },
  ceil: ([value], call) =>
    toDecimals(value, 0, call, call.sql.fn.ceil, (digits, step) =>
      call.sql.fn.negate(call.sql.floorDiv(call.sql.fn.negate(digits), step)),
    ),
  floor: ([value], call) =>
    toDecimals(value, 0, call, call.sql.fn.floor, (digits, step) => call.sql.floorDiv(digits, step)),
  round: ([value], call) =>
    toDecimals(value, call.options.decimals, call, halfToEven, (digits, step) =>
      roundedQuotient(digits, whole(step), call.sql),
    ),
  roundSigFigs: ([value], call) =>
    call.dtype.isFloat()
      ? floatToFigures(value, call.options.digits, call.sql)
      : digitsToFigures(value, call.options.digits, call),
  log: ([value], { options, sql }) =>
    sql.fn.divide(logarithm("ln", value, sql), sql.float(Math.log(options.base))),
  log10: ([value], { sql }) => logarithm("log10", value, sql),
  log1p: ([value], { sql }) => {
    // For small x, `1 + x` loses digits. Multiplying by `x / ((1 + x) - 1)` corrects for that rounding error.
    const sum = `(1 + ${value})`;
    const corrected = `ln(${sum}) * (${value} / (${sum} - 1))`;
    return when(`${sum} = 1`, value, `abs(${value}) < 1`, corrected, logarithm("ln", sum, sql));
  },
  exp: plain("exp"),
  sqrt: ([value], { sql }) => squareRoot(value, sql),
  cbrt: plain("cbrt"),
  sin: periodic("sin"),
  cos: periodic("cos"),
  tan: periodic("tan"),
  cot: ([value], { sql }) =>
    when(`NOT ${sql.fn.isFinite(value)}`, sql.float(NaN), sql.fn.divide(sql.float(1), `tan(${value})`)),
  arcsin: partial("asin", beyondOne),
  arccos: partial("acos", beyondOne),
  arctan: plain("atan"),
  sinh: plain("sinh"),
  cosh: plain("cosh"),
  tanh: plain("tanh"),
  arcsinh: plain("asinh"),
  arccosh: partial("acosh", (value) => `${value} < 1`),
  // DuckDB gives +Infinity at both ends.
  arctanh: ([value], { sql }) =>
    when(beyondOne(value), sql.float(NaN), `${value} = -1`, sql.float(-Infinity), `atanh(${value})`),
  isNan: plain("isnan"),
  isFinite: ([value], { sql }) => sql.fn.isFinite(value),
  isInfinite: ([value], { sql }) => `(abs(${value}) = ${sql.float(Infinity)})`,
  toPhysical: ([value], { dtype, nodes, sql }) => physical(value, nodes[0].dtype, dtype, sql),
  sumHorizontal: (args, { dtype, sql }) => {
    const terms = args.map(
      (arg) => `coalesce(${dtype.isFloat() ? arg : sql.wide(sql.stored(arg, dtype))}, 0)`,
    );
    // A sum starts from 0, so it is never -0.
    const sum = joined(dtype.isFloat() ? [sql.float(0), ...terms] : terms, "+");
    return dtype.kind === "Decimal" ? sql.checked(sum, dtype) : total(sum, dtype, sql);
  },
  minHorizontal: (args) => `least(${args[0]}, ${args.join(", ")})`,
  maxHorizontal: (args, { dtype }) => {
    const terms = [args[0], ...args];
    return dtype.isFloat()
      ? `(-least(${terms.map((term) => `-${term}`).join(", ")}))`
      : `greatest(${terms.join(", ")})`;
  },
};
