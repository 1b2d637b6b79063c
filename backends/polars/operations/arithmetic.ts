import {
  columnsRead,
  type DType,
  dt,
  MS_PER_DAY,
  type Typed,
  UNITS_PER_MS,
} from "../../../src/backend/index.ts";
import { allOf, anyOf, col, type Expr, float, int, scalar, when } from "../expr.ts";
import type { Call, Lowering, Lowerings } from "../lowering.ts";
import type { Arithmetic } from "../nodes.ts";
import { isSingle } from "../values.ts";

/** A power of two, but none so small or large that even a Float32 could not hold its reciprocal. */
function hasExactReciprocal(value: number): boolean {
  const exponent = Math.round(Math.log2(Math.abs(value)));
  return Math.abs(exponent) <= 126 && 2 ** exponent === Math.abs(value);
}

/**
 * A divisor that gets true division. Quirk "scalar-division": Polars multiplies by the reciprocal of a scalar, which
 * makes 49 % 49 come out as 49, so the divisor gets a value for each row.
 */
function exactDivisor([dividend, divisor]: Expr[], call: Call): Expr {
  const given = call.operands[1];
  if (given.kind === "literal" && hasExactReciprocal(Number(given.value))) return divisor;
  return isSingle(given) ? besideEach(divisor, dividend, call.operands[0], call) : writtenOut(divisor, given);
}

/**
 * A single value written out for each row of the other operand. Unlike `repeat`, a `when` is elementwise, so Polars
 * can still push filters and slices past it.
 */
function besideEach(single: Expr, other: Expr, node: Typed, { grouped }: Call): Expr {
  // Any column has the right length. Using a computed operand twice would keep Polars from reusing its buffer.
  const [name] = !grouped && node.kind === "call" && node.extent === "rows" ? columnsRead([node]) : [];
  if (name !== undefined) return when(col(name).test("IsNull"), single, single).physical();
  return when(other.test("IsNull"), other, single);
}

/**
 * Quirk "scalar-column": Polars holds a column that repeats one value as a scalar, and takes the same shortcuts for it.
 * `to_physical` materializes it, and costs nothing for any other column.
 */
function writtenOut(floats: Expr, node: Typed): Expr {
  const isSum = node.kind === "call" && (node.op === "add" || node.op === "sub");
  return isSum && node.dtype.isFloat() ? floats : floats.physical();
}

/**
 * The operands of a float sum or difference. Quirk "scalar-zero": Polars skips `x + 0` and computes `0 - x` as `-x`,
 * either of which can give -0 for 0. So a scalar that may be 0 gets a value for each row.
 */
function exactTerms(op: Arithmetic, args: Expr[], call: Call): Expr[] {
  const { operands } = call;
  return args.map((arg, side) => {
    const given = operands[side];
    if (!isSingle(given)) return writtenOut(arg, given);
    const isNonZero = given.kind === "literal" && Number(given.value) !== 0;
    // `x - 0` is x. Only `x - (-0)` is not, and a sum or mean is never -0.
    const isHarmless =
      op === "Minus" && side === 1 && given.kind === "call" && /^(?:sum|mean)$/.test(given.op);
    return isNonZero || isHarmless || isSingle(operands[1 - side])
      ? arg
      : besideEach(arg, args[1 - side], operands[1 - side], call);
  });
}

function shiftDate(op: Arithmetic, args: Expr[], { operands }: Call): Expr {
  const side = operands[0].dtype.kind === "Date" ? 0 : 1;
  const duration = operands[1 - side].dtype;
  const perDay = int(MS_PER_DAY * UNITS_PER_MS["timeUnit" in duration ? duration.timeUnit : "ms"]);
  const span = args[1 - side].physical();
  const days = (op === "Minus" ? span.call("Negate") : span).op("FloorDivide", perDay);
  return args[side].cast(dt.Int64).op("Plus", days).cast(dt.Int32).cast(dt.Date);
}

/** Arithmetic on dates, times and durations, done on the integers that hold them. */
function temporal(op: Arithmetic, args: Expr[], call: Call): Expr {
  const { dtype, operands } = call;
  if (dtype.kind === "Date") return shiftDate(op, args, call);
  const inFloats = dtype.isFloat() || operands.some((operand) => operand.dtype.isFloat());
  if (!inFloats)
    return args[0]
      .physical()
      .op(op === "TrueDivide" ? "FloorDivide" : op, args[1].physical())
      .cast(dtype);
  const floats = args.map((arg) => arg.physical().cast(dt.Float64));
  const result = floats[0].op(op, op === "TrueDivide" ? exactDivisor(floats, call) : floats[1]);
  return dtype.isFloat() ? result : result.cast(dt.Int64, "NonStrict").cast(dtype);
}

function binary(op: Arithmetic, divides = false): Lowering {
  return (args, call) => {
    const { dtype, operands } = call;
    if (operands.some((operand) => operand.dtype.isTemporal())) return temporal(op, args, call);
    if (dtype.kind === "Decimal" && (op === "FloorDivide" || op === "Modulus"))
      return decimalRest(op, args, dtype);
    if (dtype.isFloat() && (op === "Plus" || op === "Minus")) {
      const [a, b] = exactTerms(op, args, call);
      return a.op(op, b);
    }
    // Quirk "folded-division-by-zero": the optimizer folds `1 // 0` to 0. A null divisor gives null.
    const isFolded = dtype.isInteger() && operands.every(({ extent }) => extent === "constant");
    if ((dtype.kind === "Decimal" || isFolded) && divides) return args[0].op(op, nonZero(args[1]));
    return args[0].op(op, divides && dtype.isFloat() ? exactDivisor(args, call) : args[1]);
  };
}

function nonZero(divisor: Expr): Expr {
  return divisor.onlyIf(divisor.physical().op("NotEq", int(0)));
}

function decimalRest(op: Arithmetic, [a, b]: Expr[], dtype: DType): Expr {
  const quotient = a.physical().op("FloorDivide", b.physical()).cast(dtype);
  return op === "FloorDivide" ? quotient : a.op("Minus", quotient.op("Multiply", b));
}

/**
 * Quirk "power-of-a-half": Polars takes the square root, which is NaN for -Infinity and -0 for -0. Those bases lose
 * their sign first.
 */
function rootable(base: Expr, exponent: Expr): Expr {
  const isEdge = anyOf(base.test("IsInfinite"), base.op("Eq", float(0)));
  return when(allOf(exponent.op("Eq", float(0.5)), isEdge), base.call("Abs"), base);
}

export const arithmeticLowerings = {
  add: binary("Plus"),
  sub: binary("Minus"),
  mul: binary("Multiply"),
  div: binary("TrueDivide", true),
  floorDiv: binary("FloorDivide", true),
  mod: binary("Modulus", true),
  pow: ([base, exponent], { dtype, operands, refuseIf }) => {
    if (dtype.isInteger() && /64|128/.test(operands[1].dtype.kind))
      refuseIf(
        exponent.cast(dt.Float64).op("GtEq", float(2 ** 32)),
        "Polars takes no exponent beyond 32 bits",
      );
    const mayBeHalf = dtype.isFloat() && (operands[1].kind !== "literal" || operands[1].value === 0.5);
    return (mayBeHalf ? rootable(base, exponent) : base).call({ Pow: "Generic" }, exponent);
  },
  neg: ([x], { dtype }) => (dtype.kind === "Int128" ? scalar("Int128", 0).op("Minus", x) : x.call("Negate")),
} satisfies Lowerings;
