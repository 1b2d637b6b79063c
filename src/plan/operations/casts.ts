import { isCastable } from "../../types/castable.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { supertype } from "../../types/supertype.ts";
import { elementwise } from "../operation.ts";
import * as option from "../options.ts";

export const castOperations = {
  cast: elementwise({
    options: { dtype: option.dtype, strict: option.flag(true) },
    takesObjects: true,
    returns: ([from], { dtype }) => {
      if (!isCastable(from, dtype))
        throw new InvalidOperationError(`there is no cast from ${from} to ${dtype}`);
      return dtype;
    },
    neverFails: ([from], { dtype, strict }) => {
      const widens = supertype(from, dtype)?.equals(dtype) === true;
      const mayOverflow =
        dtype.isTemporal() || dtype.isNested() || dtype.kind === "Decimal" || dtype.kind === "Int128";
      return !strict || (widens && !mayOverflow) || (dtype.isFloat() && from.isNumeric());
    },
  }),
  /** Inserted where an integer is needed and floats are given: a strict cast that also refuses a fraction. */
  castWhole: elementwise({ options: { dtype: option.dtype }, returns: (_, { dtype }) => dtype }),
};
