import {
  type DType,
  integerTraits,
  isTextual,
  MS_PER_DAY,
  UNITS_PER_MS,
} from "../../../src/backend/index.ts";
import { constant, fitted, formula, type Lowerings, nullSafe, stop, type Term } from "../terms.ts";

function isNumber(dtype: DType): boolean {
  return dtype.isInteger() || dtype.isFloat() || dtype.kind === "Boolean";
}

/** `misfit` is the source text to evaluate for a value that does not fit the target dtype. */
function toNumber(term: Term, to: DType, misfit: string): Term {
  if (to.kind === "Boolean") return nullSafe([term], (x) => `+${x} !== 0`);
  if (to.isFloat())
    return fitted(
      nullSafe([term], (x) => `+${x}`),
      to,
    );
  const { min, max } = integerTraits(to);
  const whole = nullSafe([term], (x) => `op.trunc(${x})`);
  return fitted(
    nullSafe([whole], (x) => `${x} >= ${min} && ${x} < ${max + 1n} ? ${x} : ${misfit}`),
    to,
  );
}

function toText(term: Term, from: DType): Term | undefined {
  if (from.kind === "Enum")
    return nullSafe([term, constant(from.categories)], (code, all) => `${all}[+${code}]`);
  if (isTextual(from)) return term;
  if (from.isInteger() || from.kind === "Boolean") return nullSafe([term], (x) => `"" + ${x}`);
  if (from.kind !== "Float64") return undefined;
  return nullSafe(
    [term],
    (x) =>
      `${x} === Infinity ? "inf" : ${x} === -Infinity ? "-inf" : ${x} === 0 && 1 / ${x} < 0 ? "-0" : "" + ${x}`,
  );
}

/** Only to a unit that is at least as fine, which takes no rounding. */
function toTimeUnit(term: Term, from: DType, to: DType): Term | undefined {
  if (!("timeUnit" in to)) return undefined;
  const perMs = UNITS_PER_MS[to.timeUnit];
  let factor = 0;
  if (from.kind === to.kind) factor = perMs / UNITS_PER_MS[from.timeUnit];
  else if (from.kind === "Date" && to.kind === "Datetime") factor = perMs * MS_PER_DAY;
  if (factor < 1) return undefined;
  return fitted(
    nullSafe([term], (x) => `${x} * ${factor}`),
    to,
  );
}

export const castLowerings: Lowerings = {
  cast([term], { args: [{ dtype: from }], options: { dtype: to, strict } }) {
    if (from.equals(to)) return term;
    if (from.kind === "Null") return formula([term], () => "null");
    if (to.kind === "String" || to.kind === "Categorical") return toText(term, from);
    if (isNumber(to) && (isNumber(from) || from.isTemporal()))
      return toNumber(term, to, strict ? stop("invalid") : "null");
    return toTimeUnit(term, from, to);
  },
};
