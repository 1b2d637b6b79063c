// The operations that Spark needs written in another way than the shared one.
import { dt } from "../../src/backend/index.ts";
import { joined, when } from "../sql/fragments.ts";
import type { Lowering, Lowerings } from "../sql/lowering.ts";
import { sharedLowerings } from "../sql/lowerings/index.ts";

/** A UInt64 is held as a decimal, which has no bits, so it is read as an Int64. */
function bitwise(name: "and" | "or" | "xor", symbol: string): Lowering {
  return (args, call) => {
    const { dtype, sql } = call;
    if (dtype.kind !== "UInt64") return (sharedLowerings[name] as Lowering)(args, call);
    const bits = args.map((arg) => sql.wrapped(sql.wide(arg), dt.Int64));
    return sql.wrapped(sql.wide(joined(bits, symbol)), dtype);
  };
}

/** A change of sign, which is exact only on a Decimal's digits. */
function signed(name: "neg" | "abs", change: "negate" | "magnitude"): Lowering {
  return (args, call) => {
    const { dtype, sql } = call;
    if (dtype.kind !== "Decimal") return (sharedLowerings[name] as Lowering)(args, call);
    return sql.restored(sql.fn[change](sql.share(sql.stored(args[0], dtype))), dtype);
  };
}

export const sparkOperations: Lowerings = {
  neg: signed("neg", "negate"),
  abs: signed("abs", "magnitude"),
  and: bitwise("and", "&"),
  or: bitwise("or", "|"),
  xor: bitwise("xor", "^"),
  isNan: ([value]) => when(`${value} IS NOT NULL`, `isnan(${value})`),
  // Spark's own formula loses small values and overflows on large ones.
  arcsinh: ([value]) => {
    const size = `abs(${value})`;
    const usual = `log1p(${size} + ${size} * ${size} / (1 + sqrt(1 + ${size} * ${size})))`;
    return `(sign(${value}) * ${when(`${size} > 1e8`, `ln(${size}) + ln(2)`, usual)})`;
  },
  arccosh: ([value], { sql }) =>
    when(`${value} < 1`, sql.float(NaN), `${value} > 1e8`, `ln(${value}) + ln(2)`, `acosh(${value})`),
  implode: ([value], { group, sql }) => {
    const placed = sql.fn.struct([group.position(), value]);
    const items = group.reduce(`collect_list(${group.rows.mask ? when(group.rows.mask, placed) : placed})`);
    return sql.map(`sort_array(${items})`, (item) => sql.fn.field(item, 1));
  },
};
