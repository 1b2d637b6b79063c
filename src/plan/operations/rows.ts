import * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";
import { isOpaque } from "../../types/traits.ts";
import { always, fixed, MANY, reshape, sameAsInput, window } from "../operation.ts";
import * as option from "../options.ts";
import { accept, anything, type DTypeSet, dtypeSet, logical, reject } from "../rules.ts";

/**
 * Refuses dtypes that cannot be compared. It checks the keys of operations whose other arguments may be Object columns.
 */
export const comparable: DTypeSet = ({ dtype }) =>
  isOpaque(dtype) ? reject("values that can be compared", dtype) : dtype;

export const direction = { descending: option.flag(false), nullsLast: option.flag(false) };

export const lists = dtypeSet("a List or an Array", dt.List(dt.Null), (dtype) => "inner" in dtype && dtype);

export function innerOf(dtype: DType): DType {
  return "inner" in dtype ? dtype.inner : dtype;
}

export const rowOperations = {
  /** Each row's position in its group, from 0. */
  rowIndex: window({ arity: 0, returns: fixed(dt.Int64), name: () => "index", neverFails: always }),
  sortBy: window({
    arity: [2, MANY],
    options: option.sortDirections,
    inputs: accept(anything, comparable),
    returns: (dtypes, options) => {
      option.directionsOf(options, dtypes.length - 1);
      return dtypes[0];
    },
    takesObjects: true,
    neverFails: always,
  }),
  filter: reshape({
    arity: 2,
    inputs: accept(anything, logical),
    returns: sameAsInput,
    takesObjects: true,
    neverFails: always,
  }),
  explode: reshape({
    options: { emptyAsNull: option.flag(true), keepNulls: option.flag(true) },
    inputs: accept(lists),
    returns: ([dtype]) => innerOf(dtype),
    takesObjects: true,
    neverFails: always,
  }),
};
