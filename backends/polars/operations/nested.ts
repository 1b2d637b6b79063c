import { columnFromValues, dt, type ListType } from "../../../src/backend/index.ts";
import { call, type Expr, ITEM, int, scalar } from "../expr.ts";
import { columnLiteral } from "../literals.ts";
import { type Call, type Lowering, type Lowerings, refuse, withinLists } from "../lowering.ts";
import { sortedBy } from "../sorting.ts";
import { aggregateLowerings, capitalized } from "./aggregates.ts";
import { firstsOf } from "./shape.ts";

const list = (x: Expr, name: string | object, ...others: Expr[]) => x.call({ ListExpr: name }, ...others);
const itemType = ({ input }: Call) => (input as ListType).inner;

export const listLength = (x: Expr) => list(x, "Length").cast(dt.Int64);

/** Polars' list function where that is right, and else the aggregate of that name on each list. */
function reduction(name: "min" | "max" | "sum" | "mean" | "median"): Lowering {
  return ([x], call) => {
    const items = itemType(call);
    const isPlain =
      name === "min" || name === "max" ? items.isInteger() || items.kind === "String" : items.isFloat();
    if (isPlain) return list(x, capitalized(name));
    const aggregate = (aggregateLowerings[name] as Lowering)([ITEM], withinLists(call, items));
    return list(x.eachList(aggregate), { Get: true }, int(0));
  };
}

export const nestedLowerings = {
  list: (args, { dtype, input, spread }) => {
    // Polars joins lists end to end, so each value is first put into one of its own.
    const columns = args.map((_, index) => spread(index));
    const wrapped =
      input.isNested() || input.kind === "Null"
        ? columns.map((column) => column.call("RepeatBy", scalar("UInt32", 1)))
        : columns;
    return call({ ListExpr: "Concat" }, wrapped).cast(dtype);
  },
  listLen: ([x]) => listLength(x),
  listGet: ([x], { options }) => list(x, { Get: false }, int(options.index)),
  listFirst: ([x]) => list(x, { Get: true }, int(0)),
  listLast: ([x]) => list(x, { Get: true }, int(-1)),
  listMin: reduction("min"),
  listMax: reduction("max"),
  listMean: reduction("mean"),
  listMedian: reduction("median"),
  listSum: reduction("sum"),
  listContains: ([, item], call) =>
    itemType(call).isNested() || itemType(call).kind === "Null"
      ? refuse(`Polars cannot look for ${itemType(call)} in a list`)
      : list(call.spread(0), { Contains: { nulls_equal: true } }, item),
  listSort: ([x], call) =>
    x
      .cast(dt.List(itemType(call)))
      .eachList(sortedBy(ITEM, [{ ...call.options, values: ITEM, dtype: itemType(call) }], true))
      .cast(call.dtype),
  listUnique: ([x], call) => x.eachList(ITEM.filter(firstsOf(ITEM, itemType(call)))),
  listJoin: ([, separator], { options, spread }) => list(spread(0), { Join: options.ignoreNulls }, separator),
  namedStruct: (args, { options }) =>
    call(
      "AsStruct",
      args.map((arg, index) => arg.alias(options.names[index])),
    ),
  structField: ([x], { input, options }) =>
    input.kind === "Null" ? x : x.call({ StructExpr: { FieldByName: options.name } }),
  structRenameFields: ([x], { input, options }) =>
    input.kind === "Null" ? x : x.call({ StructExpr: { RenameFields: options.names } }),
  getCategories: ([x], { input, grouped }) => {
    if (input.kind !== "Enum") return x.cast(dt.String).call("DropNulls").call({ Unique: true });
    return grouped
      ? refuse("Polars lists categories only once for all groups")
      : columnLiteral(columnFromValues(input.categories, dt.String));
  },
} satisfies Lowerings;
