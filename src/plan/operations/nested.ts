import * as dt from "../../types/dt.ts";
import type { DType, ListType } from "../../types/dtypes.ts";
import { SchemaError } from "../../types/errors.ts";
import { fieldPosition } from "../../types/struct-fields.ts";
import { isOpaque } from "../../types/traits.ts";
import { always, elementwise, fixed, MANY, type Operand, reshape, sameAsInput } from "../operation.ts";
import * as option from "../options.ts";
import { accept, anything, comparedType, type DTypeSet, dtypeSet, reject, text, unify } from "../rules.ts";
import { averageable, rankable, summable } from "./aggregates.ts";
import { lists } from "./rows.ts";

const categories = dtypeSet(
  "a Categorical or an Enum",
  dt.Categorical,
  (dtype) => (dtype.kind === "Categorical" || dtype.kind === "Enum") && dtype,
);

const itemType = ([dtype]: readonly DType[]) => (dtype as ListType).inner;
const itemsOf = (operand: Operand): Operand => ({ dtype: itemType([lists(operand)]), extent: "rows" });

/**
 * Accepts a List or Array whose items `items` accepts, and casts it to a List. An Array of Objects stays an Array,
 * because Objects cannot be cast.
 */
function listsOf(items: DTypeSet): DTypeSet {
  return (operand) => (isOpaque(operand.dtype) ? lists(operand) : dt.List(items(itemsOf(operand))));
}

function reduction(items: DTypeSet) {
  return elementwise({ inputs: accept(listsOf(items)), returns: itemType, neverFails: always });
}

/** The options that name the fields of a Struct. */
const fieldNames = { names: option.listOf(option.string) };

function structOf(names: readonly string[], dtypes: readonly DType[]): DType {
  if (names.length === dtypes.length)
    return dt.Struct(names.map((name, index) => [name, dtypes[index]] as const));
  throw new SchemaError(`there are ${names.length} names for ${dtypes.length} fields`);
}

export function structType(dtype: DType) {
  return dtype.kind === "Struct" ? dtype : reject("a Struct", dtype);
}

const picking = { inputs: accept(listsOf(anything)), returns: itemType, takesObjects: true };
const end = elementwise({ ...picking, neverFails: always });

export const nestedOperations = {
  /** A List of the arguments' values in each row. */
  list: elementwise({
    arity: [1, MANY],
    horizontal: true,
    inputs: unify(),
    returns: ([dtype]) => dt.List(dtype),
    takesObjects: true,
    neverFails: always,
  }),
  listLen: elementwise({ ...picking, returns: fixed(dt.Int64), neverFails: always }),
  /** Raises where a list is too short. */
  listGet: elementwise({ ...picking, options: { index: option.wholeFrom(0) } }),
  /** `listGet`, with an index that may count from the end, and optionally null where a list is too short. */
  listAt: elementwise({
    ...picking,
    options: { index: option.whole, nullOnOob: option.flag(false) },
    neverFails: (_, { nullOnOob }) => nullOnOob,
  }),
  /** A negative offset counts from the end. Whatever part of the range lies outside the list is dropped. */
  listSlice: elementwise({
    ...picking,
    options: { offset: option.whole, length: option.optional(option.wholeFrom(0)) },
    returns: ([dtype]) => dt.List(itemType([dtype])),
    neverFails: always,
  }),
  listFirst: end,
  listLast: end,
  listMin: reduction(rankable),
  listMax: reduction(rankable),
  listMean: reduction(averageable),
  listMedian: reduction(averageable),
  listSum: elementwise({
    inputs: accept(listsOf(summable)),
    returns: itemType,
    neverFails: (dtypes) => itemType(dtypes).kind !== "Decimal",
  }),
  /** Null is an item like any other here: only a null list gives null. */
  listContains: elementwise({
    arity: 2,
    inputs: ([list, item]) => {
      const common = comparedType([itemsOf(list), item]);
      return [dt.List(common), common];
    },
    returns: fixed(dt.Boolean),
    neverFails: always,
  }),
  /** Sorting an Array gives an Array, not a List. */
  listSort: elementwise({
    options: { descending: option.flag(false), nullsLast: option.flag(false) },
    inputs: accept(lists),
    returns: sameAsInput,
    neverFails: always,
  }),
  listUnique: elementwise({
    options: { maintainOrder: option.flag(true) },
    inputs: accept(listsOf(anything)),
    returns: sameAsInput,
    neverFails: always,
  }),
  /** The second argument is the separator. */
  listJoin: elementwise({
    arity: 2,
    options: { ignoreNulls: option.flag(true) },
    inputs: accept(listsOf(text), text),
    returns: fixed(dt.String),
    neverFails: always,
  }),
  /** A Struct with a field for each argument. No row of it is null. */
  namedStruct: elementwise({
    arity: [1, MANY],
    options: fieldNames,
    returns: (dtypes, { names }) => structOf(names, dtypes),
    takesObjects: true,
    neverFails: always,
  }),
  structField: elementwise({
    options: { name: option.string },
    returns: ([dtype], { name }) => {
      if (dtype.kind === "Null") return dtype;
      const struct = structType(dtype);
      return struct.fields[fieldPosition(struct, name)].dtype;
    },
    name: (_, { name }) => name,
    takesObjects: true,
    neverFails: always,
  }),
  structRenameFields: elementwise({
    options: fieldNames,
    returns: ([dtype], { names }) => {
      if (dtype.kind === "Null") return dtype;
      const dtypes = structType(dtype).fields.map((field) => field.dtype);
      return structOf(names, dtypes);
    },
    takesObjects: true,
    neverFails: always,
  }),
  /** All that an Enum declares, or a Categorical's values by first appearance. */
  getCategories: reshape({ inputs: accept(categories), returns: fixed(dt.String) }),
};
