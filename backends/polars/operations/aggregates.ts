import { directionsOf, dt } from "../../../src/backend/index.ts";
import { Expr, float, orderKey, positions, ROW_COUNT } from "../expr.ts";
import { type Call, type Lowering, type Lowerings, refuse } from "../lowering.ts";

export const capitalized = (name: string) => name[0].toUpperCase() + name.slice(1);

export function implode(x: Expr, { knows }: Call): Expr {
  return knows(ROW_COUNT.agg("Implode")) ? x.agg("Implode") : x.agg("Implode", { maintain_order: true });
}

function quantile(x: Expr, fraction: number, method: string, { knows }: Call): Expr {
  const asAggregate = (expr: Expr, at: Expr) =>
    new Expr({ Agg: { Quantile: { expr, quantile: at, method } } });
  return knows(asAggregate(ROW_COUNT, ROW_COUNT))
    ? asAggregate(x, float(fraction))
    : x.call({ Quantile: { method } }, float(fraction));
}

function onFloats<Options>(lowering: Lowering<Options>): Lowering<Options> {
  return (args, call) =>
    call.input.isFloat() ? lowering(args, call) : refuse(`Polars rounds ${call.input} to floats`);
}

function spread(name: "Std" | "Var"): Lowering<{ readonly ddof: number }> {
  return ([x], { options: { ddof } }) =>
    ddof > 255 ? refuse("ddof is above 255") : new Expr({ Agg: { [name]: [x, ddof] } });
}

function extreme(name: "Min" | "Max"): Lowering {
  return ([x], { input }) =>
    input.kind === "Null" ? x.agg("First") : x.agg(name, { propagate_nans: false });
}

export const aggregateLowerings = {
  rowCount: () => ROW_COUNT.cast(dt.Int64),
  len: ([x]) => x.len().cast(dt.Int64),
  count: ([x]) => x.count().cast(dt.Int64),
  nullCount: ([x]) => x.call("NullCount").cast(dt.Int64),
  nUnique: ([x]) => x.agg("NUnique").cast(dt.Int64),
  sum: ([x]) => x.agg("Sum"),
  mean: onFloats(([x]) => x.agg("Mean")),
  median: onFloats(([x]) => x.agg("Median")),
  quantile: onFloats(([x], call) =>
    quantile(x, call.options.quantile, capitalized(call.options.interpolation), call),
  ),
  min: extreme("Min"),
  max: extreme("Max"),
  std: spread("Std"),
  var: spread("Var"),
  firstValue: ([x]) => x.agg("First"),
  lastValue: ([x]) => x.agg("Last"),
  any: ([x]) => x.test({ Any: { ignore_nulls: true } }),
  all: ([x]) => x.test({ All: { ignore_nulls: true } }),
  implode: ([x], call) => implode(x, call),
  rowIndex: () => positions(ROW_COUNT),
  sortBy: ([x, ...keys], { options }) => x.sortBy(orderKey(keys, directionsOf(options, keys.length))),
  filter: ([x, predicate]) => x.filter(predicate),
} satisfies Lowerings;
