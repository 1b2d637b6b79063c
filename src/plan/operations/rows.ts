import * as dt from "../../types/dt.ts";
import { isOpaque } from "../../types/traits.ts";
import { always, fixed, MANY, reshape, sameAsInput, window } from "../operation.ts";
import * as option from "../options.ts";
import { accept, anything, type Family, logical, reject } from "../rules.ts";

/** For the keys of an operation that otherwise takes Object columns. */
export const comparable: Family = ({ dtype }) =>
  isOpaque(dtype) ? reject("values that can be compared", dtype) : dtype;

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
};
