// Operations that pick, reorder or add values.

import * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";
import { InvalidOperationError, SchemaError } from "../../types/errors.ts";
import { always, fixed, reshape, sameAsInput, window } from "../operation.ts";
import * as option from "../options.ts";
import { accept, anything, commonType, comparedType, type DTypeSet, integer } from "../rules.ts";
import { direction } from "./rows.ts";

/** An argument that has one value a group. */
function single(name: string, within: DTypeSet): DTypeSet {
  return (operand) => {
    if (operand.extent === "constant" || operand.extent === "scalar") return within(operand);
    throw new InvalidOperationError(`${name} must be a single value, got a column`);
  };
}

/** One whole number a group. A literal is checked at once. */
function amount(name: string, parser: option.Parser<unknown>): DTypeSet {
  return single(name, (operand) => {
    if (operand.flexible) parser(operand.value, name);
    return integer(operand);
  });
}

export const searchOptions = {
  side: option.withDefault(option.oneOf("any", "left", "right"), "any"),
  descending: option.flag(false),
};

export const dimensions = option.checked<readonly number[]>(
  "an array of sizes above 0, the first of which may also be 0 or -1",
  (sizes) =>
    Array.isArray(sizes) &&
    sizes.length > 0 &&
    Array.from(sizes).every((size, axis) => Number.isSafeInteger(size) && size >= (axis === 0 ? -1 : 1)),
);

const moving = { returns: sameAsInput, takesObjects: true };
const end = reshape({
  ...moving,
  arity: 2,
  unaligned: true,
  inputs: accept(anything, amount("n", option.whole)),
});

export const shapeOperations = {
  argSort: window({ options: direction, returns: fixed(dt.Int64), neverFails: always }),
  /** The values to look for, then the sorted ones. */
  searchSorted: window({
    arity: 2,
    unaligned: true,
    options: searchOptions,
    inputs: (operands) => {
      const { dtype } = operands[1];
      return new Array(2).fill(dtype.kind === "Enum" ? dtype : comparedType(operands));
    },
    returns: fixed(dt.Int64),
  }),
  reverse: window({ ...moving, neverFails: always }),
  head: end,
  tail: end,
  /** The values, an offset, and a length that is null for all the rest. */
  slice: reshape({
    ...moving,
    arity: 3,
    unaligned: true,
    inputs: accept(
      anything,
      amount("offset", option.whole),
      amount("length", option.optional(option.wholeFrom(0))),
    ),
  }),
  /** The values, then the indices. */
  gather: reshape({
    ...moving,
    arity: 2,
    unaligned: true,
    options: { nullOnOob: option.flag(false) },
    inputs: accept(anything, integer),
  }),
  gatherEvery: reshape({
    ...moving,
    options: { n: option.wholeFrom(1), offset: option.withDefault(option.wholeFrom(0), 0) },
    neverFails: always,
  }),
  /** The values, the indices to change, and one new value for all of them or for each. */
  scatter: window({ ...moving, arity: 3, unaligned: true, inputs: accept(anything, integer, anything) }),
  append: reshape({
    ...moving,
    arity: 2,
    unaligned: true,
    options: { upcast: option.flag(true) },
    inputs: ([own, other], { upcast }) => {
      if (!upcast && !other.flexible && !own.dtype.equals(other.dtype))
        throw new SchemaError(`${other.dtype} cannot follow ${own.dtype} without upcast`);
      const common = upcast ? commonType([own, other]) : own.dtype;
      return [common, common];
    },
  }),
  /** The values, the constant, and how often to add it. */
  extendConstant: reshape({
    ...moving,
    arity: 3,
    unaligned: true,
    inputs: ([own, value, n]) => {
      single("the value", anything)(value);
      const common = commonType([own, value]);
      return [common, common, amount("n", option.wholeFrom(0))(n)];
    },
  }),
  /** Packs flat values into Arrays. */
  reshape: reshape({
    options: { dimensions },
    returns: ([dtype], options) =>
      options.dimensions.slice(1).reduceRight<DType>((inner, size) => dt.Array(inner, size), dtype),
    takesObjects: true,
  }),
};
