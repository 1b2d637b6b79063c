import { columnFromValues, dt, type ListType, type Typed } from "../../../src/backend/index.ts";
import { call, type Expr, ITEM, int, scalar, when } from "../expr.ts";
import { columnLiteral } from "../literals.ts";
import { type Call, type Lowering, type Lowerings, refuse, withinLists } from "../lowering.ts";
import type { ListFunction } from "../nodes.ts";
import { sortedBy } from "../sorting.ts";
import { fromZero } from "../totals.ts";
import { aggregateLowerings, capitalized } from "./aggregates.ts";
import { firstsOf } from "./shape.ts";

const list = (x: Expr, name: ListFunction, ...others: Expr[]) => x.call({ ListExpr: name }, ...others);
const itemType = ({ input }: Call) => (input as ListType).inner;

/**
 * Quirk "is-in-chunks": in a list column of several sliced chunks, as after `shift`, Polars searches the items of other
 * rows. `rechunk` makes one chunk.
 */
export function searchable(lists: Expr, { dtype, extent }: Typed): Expr {
  return dtype.kind === "List" && extent !== "constant" ? lists.call("Rechunk") : lists;
}

export const listLength = (x: Expr) => list(x, "Length").cast(dt.Int64);

/**
 * `list.eval` with empty lists made null first. Quirk "eval-empty-list": the maxima of [[3, 2], [5, 1], [], []] lack
 * the 5.
 */
function eachFilledList(x: Expr, evaluation: Expr): Expr {
  return x.onlyIf(listLength(x).op("Gt", int(0))).eachList(evaluation);
}

/** Reorders or drops the items of each list. */
function eachListKept(given: Expr, call: Call, evaluation: Expr): Expr {
  const x = given.cast(dt.List(itemType(call)));
  return when(listLength(x).op("Gt", int(0)), eachFilledList(x, evaluation), x).cast(call.dtype);
}

/** Polars' list function where that is right, and else the aggregate of that name on each list. */
function reduction(name: "min" | "max" | "sum" | "mean" | "median"): Lowering {
  return ([x], call) => {
    const items = itemType(call);
    const isPlain =
      name === "min" || name === "max" ? items.isInteger() || items.kind === "String" : items.isFloat();
    if (isPlain && name !== "sum" && name !== "mean") return list(x, capitalized(name));
    if (isPlain) return fromZero(list(x, capitalized(name)), listLength(x), items);
    const aggregate = (aggregateLowerings[name] as Lowering)([ITEM], withinLists(call, items));
    const result = list(eachFilledList(x, aggregate), { Get: true }, int(0));
    return name === "sum" ? result.fillNull(int(0).cast(call.dtype)).onlyIf(x.test("IsNotNull")) : result;
  };
}

export const nestedLowerings = {
  list: (args, { dtype, input, spread }) => {
    // `concat_list` flattens arguments that are lists, so each nested value is first wrapped in a list of one item.
    const columns = args.map((_, index) => spread(index));
    const wrapped =
      input.isNested() || input.kind === "Null"
        ? columns.map((column) => column.call("RepeatBy", scalar("UInt32", 1)))
        : columns;
    return call({ ListExpr: "Concat" }, wrapped).cast(dtype);
  },
  listLen: ([x]) => listLength(x),
  listGet: ([x], { options }) => list(x, { Get: false }, int(options.index)),
  listAt: ([x], { options }) => list(x, { Get: options.nullOnOob }, int(options.index)),
  listSlice: (_, { dtype, options: { offset, length }, spread }) =>
    list(spread(0).cast(dtype), "Slice", int(offset), int(length ?? Number.MAX_SAFE_INTEGER)),
  listFirst: ([x]) => list(x, { Get: true }, int(0)),
  listLast: ([x]) => list(x, { Get: true }, int(-1)),
  listMin: reduction("min"),
  listMax: reduction("max"),
  listMean: reduction("mean"),
  listMedian: reduction("median"),
  listSum: reduction("sum"),
  listContains: ([, item], call) => {
    if (itemType(call).isNested() || itemType(call).kind === "Null")
      return refuse(`Polars cannot look for ${itemType(call)} in a list`);
    const x = call.spread(0);
    // Quirk "contains-null": in a slice of lists, Polars looks for null among the items of other rows. So nulls are
    // counted instead.
    const hasNull = list(x.cast(dt.List(itemType(call))).eachList(ITEM.test("IsNull")), "Sum").op(
      "Gt",
      int(0),
    );
    const found = list(searchable(x, call.operands[0]), { Contains: { nulls_equal: true } }, item);
    return when(item.test("IsNull"), hasNull, found);
  },
  listSort: ([x], call) =>
    eachListKept(x, call, sortedBy(ITEM, [{ ...call.options, values: ITEM, dtype: itemType(call) }], true)),
  listUnique: ([x], call) => eachListKept(x, call, ITEM.filter(firstsOf(ITEM, itemType(call)))),
  listJoin: ([, separator], { options, spread }) => list(spread(0), { Join: options.ignoreNulls }, separator),
  namedStruct: (args, { options }) =>
    call(
      "AsStruct",
      args.map((arg, index) => arg.alias(options.names[index])),
    ),
  // Polars does not promise that the fields of a null struct are null, so the struct's validity is applied.
  structField: ([x], { input, options }) =>
    input.kind === "Null"
      ? x
      : x.call({ StructExpr: { FieldByName: options.name } }).onlyIf(x.test("IsNotNull")),
  structRenameFields: ([x], { input, options }) =>
    input.kind === "Null" ? x : x.call({ StructExpr: { RenameFields: options.names } }),
  getCategories: ([x], { input, grouped }) => {
    if (input.kind !== "Enum") return x.cast(dt.String).call("DropNulls").call({ Unique: true });
    return grouped
      ? refuse("Polars lists categories only once for all groups")
      : columnLiteral(columnFromValues(input.categories, dt.String));
  },
} satisfies Lowerings;
