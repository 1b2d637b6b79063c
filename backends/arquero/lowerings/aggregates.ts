// Arquero's aggregates skip NaN as well as null, and return undefined for no values. Each rollup here corrects that.
import { range, type TypedCall, type TypedCallOf, UnsupportedError } from "../../../src/backend/index.ts";
import { type Cells, hasNaN } from "../cells.ts";
import { computed, fitted, guarded, type Lowerings, ordered, type Term } from "../terms.ts";

/** Source for how many values of `d.x` are NaN, and how many are not null. */
export interface Counts {
  readonly nans: string;
  readonly values: string;
}

export function countsOf(x: Cells): Counts {
  const nans = hasNaN(x) ? "op.sum(d.x !== d.x ? 1 : 0)" : "0";
  return { nans, values: `(op.valid(d.x) + ${nans})` };
}

const LARGE_SUM = "a sum may be beyond 2^53";
const NOT_FINITE = "a quantile of values that are not finite";

/** Arquero adds doubles, in which a partial sum beyond 2^53 is rounded. */
export function exactlySummable(term: Term): Term {
  const checked = computed("row", [term], (_, [x]) => {
    let magnitude = 0;
    for (let i = 0; i < x.length; i++) magnitude += Math.abs((x[i] as number | null) ?? 0);
    if (magnitude > Number.MAX_SAFE_INTEGER) throw new UnsupportedError(LARGE_SUM);
    return x;
  });
  return guarded(checked, LARGE_SUM);
}

function rollup(term: Term, write: (counts: Counts) => string): Term {
  return computed("group", [term], (scope, [x]) => scope.rollup(write(countsOf(x)), { x }));
}

function onFloats([term]: Term[], { dtype }: TypedCall, write: (counts: Counts) => string): Term | undefined {
  return dtype.isFloat() ? fitted(rollup(term, write), dtype) : undefined;
}

function spread(finish: (variance: string) => string) {
  return (args: Term[], call: TypedCallOf<"std"> | TypedCallOf<"var">) =>
    onFloats(args, call, ({ nans, values }) => {
      const { ddof } = call.options;
      const ofMany = `op.variance(d.x) * ((${values} - 1) / (${values} - ${ddof}))`;
      const ofOne = "op.sum(d.x) - op.sum(d.x)";
      return `${values} <= ${ddof} ? null : ${nans} ? NaN : ${finish(`${values} > 1 ? ${ofMany} : ${ofOne}`)}`;
    });
}

/** Arquero drops NaN where it should sort it last, and interpolates between infinities to NaN. */
function linearQuantile([term]: Term[], { dtype }: TypedCall, quantile: number): Term | undefined {
  if (!dtype.isFloat()) return undefined;
  const quantiles = computed("group", [term], (scope, [x]) => {
    if ([NaN, Infinity, -Infinity].some((odd) => (x as unknown[]).includes(odd)))
      throw new UnsupportedError(NOT_FINITE);
    return scope.rollup("op.quantile(d.x, $.quantile) ?? null", { x }, { quantile });
  });
  return fitted(guarded(quantiles, NOT_FINITE), dtype);
}

function extreme(name: "min" | "max") {
  return ([term]: Term[], { dtype }: TypedCall) =>
    rollup(ordered(term, dtype), ({ nans }) => `op.${name}(d.x) ?? (${nans} ? NaN : null)`);
}

function end(name: "min" | "max") {
  return (args: Term[]) =>
    computed("group", args, (scope, [x]) =>
      scope.rollup(`$.x[op.${name}(d.row)] ?? null`, { row: range(0, x.length) }, { x }),
    );
}

const size = () => computed("group", [], (scope) => scope.rollup("op.count()", {}));

export const aggregateLowerings: Lowerings = {
  rowCount: size,
  // `len` does not need its argument's values, but computes them so that any error in them is still raised.
  len: ([term]) => rollup(term, () => "op.count()"),
  count: ([term]) => rollup(term, ({ values }) => values),
  nullCount: ([term]) => rollup(term, ({ values }) => `op.count() - ${values}`),
  nUnique: ([term]) =>
    rollup(term, ({ nans, values }) => `op.distinct(d.x) + (${nans} && op.count() > ${values} ? 1 : 0)`),
  sum: (args, call) =>
    onFloats(args, call, ({ nans }) => `${nans} ? NaN : op.sum(d.x) ?? 0`) ??
    rollup(exactlySummable(args[0]), () => "op.sum(d.x) ?? 0"),
  // Arquero's running mean turns an infinity into NaN.
  mean: (args, call) =>
    onFloats(args, call, ({ nans }) => `${nans} ? NaN : op.valid(d.x) ? op.sum(d.x) / op.valid(d.x) : null`),
  median: (args, call) => linearQuantile(args, call, 0.5),
  quantile: (args, call) =>
    call.options.interpolation === "linear" ? linearQuantile(args, call, call.options.quantile) : undefined,
  min: extreme("min"),
  max: extreme("max"),
  var: spread((variance) => `(${variance})`),
  std: spread((variance) => `op.sqrt(${variance})`),
  firstValue: end("min"),
  lastValue: end("max"),
  any: ([term]) => rollup(term, () => "op.max(d.x) ?? false"),
  all: ([term]) => rollup(term, () => "op.min(d.x) ?? true"),
};
