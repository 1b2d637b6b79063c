// Operations that give each value another: by a table, a bin, a hash or a callback.
import type { Column } from "../../column/column.ts";
import * as dt from "../../types/dt.ts";
import { type DType, isDType } from "../../types/dtypes.ts";
import { InvalidOperationError, ShapeError } from "../../types/errors.ts";
import { aggregate, always, elementwise, fixed, reshape, window } from "../operation.ts";
import * as option from "../options.ts";
import { accept, dtypeSet } from "../rules.ts";

/** Numbers as Float64, which is what the edges of bins are. */
export const binnable = dtypeSet("a number", dt.Float64, (dtype) => dtype.isNumeric() && dt.Float64);

export function increasing(parser: option.Parser<number>): option.Parser<readonly number[]> {
  return (value, name) => {
    const numbers = option.listOf(parser)(value, name);
    const at = numbers.findIndex((number, index) => index > 0 && number <= numbers[index - 1]);
    if (at < 0) return numbers;
    throw new InvalidOperationError(`${name} must increase, but ${numbers[at]} follows ${numbers[at - 1]}`);
  };
}

export const binOptions = {
  labels: option.optional(option.listOf(option.string)),
  leftClosed: option.flag(false),
  includeBreaks: option.flag(false),
};

/** The dtype of bins between edges. With `closedEnds`, the labels show that the outer edges belong to them. */
function binType(edges: string[], options: option.Parsed<typeof binOptions>, closedEnds: boolean): DType {
  const { leftClosed, includeBreaks } = options;
  const count = edges.length - 1;
  const interval = (upper: string, bin: number) => {
    const opening = leftClosed || (closedEnds && bin === 0) ? "[" : "(";
    const closing = !leftClosed || (closedEnds && bin === count - 1) ? "]" : ")";
    return `${opening}${edges[bin]}, ${upper}${closing}`;
  };
  const labels = options.labels ?? edges.slice(1).map(interval);
  if (labels.length !== count) throw new ShapeError(`there are ${labels.length} labels for ${count} bins`);
  const category = dt.Enum(labels);
  return includeBreaks ? dt.Struct({ breakpoint: dt.Float64, category }) : category;
}

const finite = option.checked<number>("finite numbers", Number.isFinite);

const hashType = option.checked<DType>(
  "UInt8, UInt16, UInt32 or UInt64",
  (dtype) => isDType(dtype) && dtype.kind.startsWith("UInt"),
);

export const callbackOptions = {
  /** The user's function, taking a column and giving one of the dtype. */
  callback: option.callback<(column: Column, dtype: DType) => Column>(),
  returnDtype: option.optional(option.dtype),
};

const calling = {
  options: callbackOptions,
  returns: ([dtype]: readonly DType[], { returnDtype }: option.Parsed<typeof callbackOptions>) =>
    returnDtype ?? dtype,
  takesObjects: true,
};

export const bucketOptions = {
  n: option.checked<number>(
    "a whole number from 1 to 2^31 - 1",
    (n) => typeof n === "number" && n > 0 && n === (n | 0),
  ),
  seed: option.withDefault(option.seed, 0),
};

export const recodeOperations = {
  /**
   * The values, a constant List of old ones, a constant List of as many new ones, and optionally what the others
   * become. Without that, a value that is not listed is an error unless it is null.
   */
  replaceStrict: elementwise({
    arity: [3, 4],
    returns: ([, , replacements]) => ("inner" in replacements ? replacements.inner : dt.Null),
    neverFails: (dtypes) => dtypes.length === 4,
  }),
  cut: elementwise({
    options: { breaks: increasing(finite), ...binOptions },
    inputs: accept(binnable),
    returns: (_, options) => binType(["-inf", ...options.breaks.map(String), "inf"], options, false),
    neverFails: always,
  }),
  qcut: window({
    options: { quantiles: increasing(option.fraction), allowDuplicates: option.flag(false), ...binOptions },
    inputs: accept(binnable),
    returns: (_, options) => {
      const percent = (share: number) => `${Number((share * 100).toPrecision(6))}%`;
      return binType([0, ...options.quantiles, 1].map(percent), options, true);
    },
  }),
  /** How many values lie in each bin. A bin has its upper edge, and the first one its lower edge too. */
  hist: reshape({
    options: { edges: option.listOf(option.number) },
    inputs: accept(binnable),
    returns: fixed(dt.Int64),
    neverFails: always,
  }),
  hash: elementwise({
    options: { seed: option.withDefault(option.seed, 0), dtype: option.withDefault(hashType, dt.UInt64) },
    returns: (_, { dtype }) => dtype,
    neverFails: always,
  }),
  /** It takes text. */
  bucket: elementwise({ options: bucketOptions, returns: fixed(dt.Int32), neverFails: always }),
  mapElements: elementwise(calling),
  mapBatches: window(calling),
  reduceBatches: aggregate(calling),
};
