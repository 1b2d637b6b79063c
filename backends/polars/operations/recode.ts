import { dt, type EnumType, isTextual, type ListColumn } from "../../../src/backend/index.ts";
import { allOf, anyOf, balanced, call, type Expr, float, int, NULL, when } from "../expr.ts";
import { itemsAt, listOf } from "../literals.ts";
import { type Call, type Lowerings, refuse } from "../lowering.ts";
import { quantile } from "./aggregates.ts";
import { explode } from "./shape.ts";

/** Each edge of a bin takes a pass over the column. */
const MOST_EDGES = 128;

function binned(
  x: Expr,
  breaks: readonly Expr[],
  { dtype, options }: Call<{ readonly leftClosed: boolean }>,
): Expr {
  if (breaks.length > MOST_EDGES) return refuse("there are too many bins");
  const passed = breaks.map((edge) => x.op(options.leftClosed ? "GtEq" : "Gt", edge).cast(dt.Int64));
  const bin = balanced([int(0), ...passed], (a, b) => a.op("Plus", b)).onlyIf(x.test("IsNotNan"));
  const labels = (dtype.kind === "Struct" ? dtype.fields[1].dtype : dtype) as EnumType;
  const category = itemsAt(listOf(labels.categories, dt.String), bin).cast(labels);
  if (dtype.kind !== "Struct") return category;
  const upper = itemsAt(call({ ListExpr: "Concat" }, [...breaks, float(Infinity)]), bin);
  return call("AsStruct", [upper.alias("breakpoint"), category.alias("category")]);
}

export const recodeLowerings = {
  replaceStrict: ([, old, replacements, fallback], { input, operands, spread }) => {
    const listed =
      operands[1].kind === "call" && operands[1].op === "cast" ? operands[1].args[0] : operands[1];
    if (listed.kind !== "literal" || input.isNested() || input.kind === "Null")
      return refuse(`Polars cannot look up values of ${input}`);
    const { child } = listed.column as ListColumn;
    if (child.length === 0) return refuse("there is nothing to replace");
    const entries = listOf(
      Array.from({ length: child.length }, (_, entry) => entry),
      dt.Int64,
    );
    const [x, keys] = isTextual(input)
      ? [spread(0).cast(dt.String), old.cast(dt.List(dt.String))]
      : [spread(0), old];
    const entry = x.call({ ReplaceStrict: { return_dtype: { Literal: "Int64" } } }, keys, entries, NULL);
    const replaced = itemsAt(replacements, entry);
    if (fallback) return when(entry.test("IsNull"), fallback, replaced);
    return replaced.failingIf(allOf(entry.test("IsNull"), x.test("IsNotNull")));
  },
  cut: ([x], call) =>
    binned(
      x,
      call.options.breaks.map((edge) => float(edge)),
      call,
    ),
  qcut: ([x], call) => {
    const { quantiles, allowDuplicates } = call.options;
    // Quirk "quantile-infinity": interpolating beside an infinity gives NaN.
    call.refuseIf(x.test("IsInfinite"), "Polars makes NaN of a quantile beside an infinity");
    const breaks = quantiles.map((share) => quantile(x.onlyIf(x.test("IsNotNan")), share, "Linear", call));
    const repeats = breaks.slice(1).map((edge, index) => edge.op("Eq", breaks[index]));
    const bins = binned(x, breaks, call);
    return allowDuplicates || repeats.length === 0 ? bins : bins.failingIf(anyOf(...repeats));
  },
  hist: ([x], { options: { edges } }) => {
    if (edges.length < 2 || edges.length > MOST_EDGES) return refuse("there are no bins, or too many");
    const counts = edges.slice(1).map((upper, bin) => {
      const isInside = allOf(x.op(bin === 0 ? "GtEq" : "Gt", float(edges[bin])), x.op("LtEq", float(upper)));
      return isInside.agg("Sum").cast(dt.Int64);
    });
    return explode(call({ ListExpr: "Concat" }, counts).repeat(int(1)), false, false);
  },
} satisfies Lowerings;
