// Rolling windows are left to the engine. Arquero subtracts each value that leaves the window, so rounding errors
// accumulate.
import { range, type TypedCall } from "../../../src/backend/index.ts";
import { orderedTable } from "../keys.ts";
import { callArquero, descending, running } from "../library.ts";
import { derived } from "../scope.ts";
import { computed, fitted, type Lowerings, ordered, type Term } from "../terms.ts";
import { type Counts, countsOf } from "./aggregates.ts";

type Cumulative = TypedCall & { readonly options: { readonly reverse: boolean } };

function cumulative(term: Term, { options }: Cumulative, write: (counts: Counts) => string): Term {
  return computed("row", [term], (scope, [x]) => {
    const table = scope.table(options.reverse ? { x, row: range(0, x.length) } : { x });
    const inOrder = options.reverse ? callArquero(() => table.orderby([descending("row")])) : table;
    return derived(inOrder, running(write(countsOf(x))));
  });
}

function runningTotal(name: "sum" | "product") {
  return ([term]: Term[], call: Cumulative) => {
    if (name === "product" && call.dtype.kind === "Decimal") return undefined;
    const totals = cumulative(
      term,
      call,
      ({ nans }) => `d.x == null ? null : ${nans} ? NaN : op.${name}(d.x)`,
    );
    return fitted(totals, call.dtype);
  };
}

function runningExtreme(name: "min" | "max") {
  return ([term]: Term[], call: Cumulative) =>
    cumulative(ordered(term, call.dtype), call, () => `d.x == null ? null : op.${name}(d.x) ?? NaN`);
}

const RANKS = {
  average: "op.avg_rank()",
  min: "op.rank()",
  max: "2 * op.avg_rank() - op.rank()",
  dense: "op.dense_rank()",
  ordinal: "op.row_number()",
};

function rank([term]: Term[], call: TypedCall, method: keyof typeof RANKS, reversed: boolean): Term {
  return computed("row", [ordered(term, call.args[0].dtype)], (scope, keys) => {
    const table = orderedTable(scope, keys, [{ descending: reversed, nullsLast: true }]);
    return derived(table, `d.key0 == null ? null : ${RANKS[method]}`);
  });
}

/**
 * Arquero's fill treats NaN as missing too. So it fills row numbers instead, and the values are looked up from those.
 */
function fill(name: "fill_down" | "fill_up") {
  return (args: Term[], { options }: { readonly options: { readonly limit: number | undefined } }) => {
    if (options.limit !== undefined) return undefined;
    return computed("row", args, (scope, [x]) => {
      const table = scope.table({ x, row: range(0, x.length) }, { x });
      return derived(table, `$.x[op.${name}(d.x == null ? null : d.row)] ?? null`);
    });
  };
}

export const windowLowerings: Lowerings = {
  rowIndex: () => computed("row", [], (scope) => derived(scope.table({}), "op.row_number() - 1")),
  // Arquero treats an offset of 0 as 1.
  shift: ([term], { options: { n } }) =>
    n === 0
      ? term
      : computed("row", [term], (scope, [x]) =>
          derived(scope.table({ x }, { n: Math.abs(n) }), `op.${n > 0 ? "lag" : "lead"}(d.x, $.n) ?? null`),
        ),
  forwardFill: fill("fill_down"),
  backwardFill: fill("fill_up"),
  cumSum: runningTotal("sum"),
  cumProd: runningTotal("product"),
  cumMin: runningExtreme("min"),
  cumMax: runningExtreme("max"),
  cumCount: ([term], call) => cumulative(term, call, ({ values }) => values),
  tiedRank: (args, call) => rank(args, call, call.options.method, call.options.descending),
  ordinalRank: (args, call) => rank(args, call, "ordinal", call.options.descending),
};
