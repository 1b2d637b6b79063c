import type { DType } from "../../../src/backend/index.ts";
import { balanced, call, type Expr, float, when } from "../expr.ts";
import { numberLiteral } from "../literals.ts";
import { type Lowering, type Lowerings, refuse } from "../lowering.ts";
import type { Comparison, PolarsFunction, Trigonometry } from "../nodes.ts";

const plain =
  (name: PolarsFunction): Lowering =>
  ([x]) =>
    x.call(name);

const trigonometry = (name: Trigonometry) => plain({ Trigonometry: name });

/**
 * Rounds by a Polars function. That keeps the precision of a Decimal, so 9.9 is first cast to the wider result dtype.
 */
function rounded(name: PolarsFunction, decimals = 0): Lowering {
  return ([x], { dtype }) => {
    if (dtype.isInteger()) return x;
    if (dtype.kind !== "Decimal") return decimals > 22 ? refuse("there are too many decimals") : x.call(name);
    if (dtype.precision === 38) return refuse("Polars does not notice a Decimal that overflows");
    return decimals >= dtype.scale ? x.cast(dtype) : x.cast(dtype).call(name);
  };
}

function logarithm(x: Expr, base: number, dtype: DType): Expr {
  return x.call("Log", float(base, dtype));
}

/**
 * `arcsinh` or `arccosh`. Quirk "arcsinh-overflow": they overflow near the largest floats, so beyond 1e30 this uses ln
 * x + ln 2, which equals them there.
 */
function logarithmic(name: Trigonometry, sizeOf: (x: Expr) => Expr): Lowering {
  return ([x], { dtype }) => {
    const far = logarithm(sizeOf(x), Math.E, dtype).op("Plus", float(Math.LN2, dtype));
    const isFar = sizeOf(x).op("Gt", float(1e30, dtype));
    return when(isFar, far.op("Multiply", x.call("Sign")), x.call({ Trigonometry: name }));
  };
}

/** Quirk "horizontal-nan": `max_horizontal(NaN, 1)` is NaN in Polars. We skip NaN unless the row has no number. */
function extremeAcross(name: "MinHorizontal" | "MaxHorizontal", keeps: Comparison): Lowering {
  return (args, { dtype }) => {
    if (dtype.kind === "Null") return call("Coalesce", args);
    if (dtype.isInteger() || dtype.isTemporal()) return call(name, args);
    if (dtype.isFloat()) {
      const numbers = args.map((arg) => arg.onlyIf(arg.test("IsNotNan")));
      return call("Coalesce", [call(name, numbers), ...args]);
    }
    return balanced(args, (a, b) => when(a.op(keeps, b).op("Or", b.test("IsNull")), a, b));
  };
}

export const mathLowerings = {
  abs: plain("Abs"),
  sign: ([x], { dtype }) =>
    dtype.kind === "Decimal" ? x.physical().call("Sign").cast(dtype) : x.call("Sign"),
  ceil: rounded("Ceil"),
  floor: rounded("Floor"),
  round: (args, call) => {
    const { decimals } = call.options;
    const result = rounded({ Round: { decimals, mode: "HalfToEven" } }, decimals)(args, call);
    if (call.dtype.kind !== "Float64" || decimals === 0) return result;
    // Quirk "round-large": Polars computes `round(x * 100) / 100` even where x has no such decimals, which can change
    // its last digit.
    const scaled = args[0].call("Abs").op("Multiply", float(Number(`1e${decimals}`), call.dtype));
    return when(scaled.op("Lt", float(2 ** 52, call.dtype)), result, args[0]);
  },
  roundSigFigs: ([x], { dtype, options: { digits }, refuseIf }) => {
    if (!dtype.isFloat() || digits > 15)
      return refuse(`Polars rounds ${dtype} to ${digits} figures inexactly`);
    const size = x.call("Abs");
    const isTiny = size.op("Lt", float(1e-7, dtype)).op("And", size.op("Gt", float(0, dtype)));
    const isHuge = size.op("Gt", float(1e21, dtype)).op("And", x.test("IsFinite"));
    refuseIf(isTiny.op("Or", isHuge), "Polars rounds very small and very large floats inexactly");
    return x.call({ RoundSF: { digits } });
  },
  log: ([x], { dtype, options }) => logarithm(x, options.base, dtype),
  log10: ([x], { dtype }) => {
    // Quirk "log10-inexact": Polars gives 2.9999999999999996 for 1000, so exact powers of ten are rounded.
    const result = logarithm(x, 10, dtype);
    const whole = result.call({ Round: { decimals: 0, mode: "HalfToEven" } });
    return when(float(10, dtype).call({ Pow: "Generic" }, whole).op("Eq", x), whole, result);
  },
  exp: plain("Exp"),
  log1p: plain("Log1p"),
  sqrt: plain({ Pow: "Sqrt" }),
  cbrt: plain({ Pow: "Cbrt" }),
  sin: trigonometry("Sin"),
  cos: trigonometry("Cos"),
  tan: trigonometry("Tan"),
  cot: trigonometry("Cot"),
  arcsin: trigonometry("ArcSin"),
  arccos: trigonometry("ArcCos"),
  arctan: trigonometry("ArcTan"),
  sinh: trigonometry("Sinh"),
  cosh: trigonometry("Cosh"),
  tanh: trigonometry("Tanh"),
  arcsinh: logarithmic("ArcSinh", (x) => x.call("Abs")),
  arccosh: logarithmic("ArcCosh", (x) => x),
  arctanh: ([x], { dtype }) => {
    // Quirk "arctanh-near-minus-one": only positive arguments are accurate, so this uses arctanh(x) = -arctanh(-x).
    const of = (value: Expr) => value.call({ Trigonometry: "ArcTanh" });
    return when(x.op("Lt", float(0, dtype)), of(x.call("Negate")).call("Negate"), of(x));
  },
  isNan: plain({ Boolean: "IsNan" }),
  isFinite: plain({ Boolean: "IsFinite" }),
  isInfinite: plain({ Boolean: "IsInfinite" }),
  toPhysical: ([x], { dtype }) => x.physical().cast(dtype),
  sumHorizontal: (args, { dtype }) => {
    const zero = numberLiteral(0, dtype);
    // A sum starts from 0, so it is never -0.
    const terms = args.map((arg) =>
      dtype.isFloat() ? when(arg.op("NotEq", zero), arg, zero) : arg.fillNull(zero),
    );
    // Floats add up differently in another order, so only a long sum is regrouped.
    const add = (a: Expr, b: Expr) => a.op("Plus", b);
    return terms.length > 16 ? balanced(terms, add) : terms.reduce(add);
  },
  minHorizontal: extremeAcross("MinHorizontal", "LtEq"),
  maxHorizontal: extremeAcross("MaxHorizontal", "GtEq"),
} satisfies Lowerings;
