import * as dt from "../../types/dt.ts";
import { aggregate, always, fixed, sameAsInput, window } from "../operation.ts";
import * as option from "../options.ts";
import { accept, anything, floating, unify } from "../rules.ts";
import { bias, ddof, multipliable, rankable } from "./aggregates.ts";
import { unlessDecimal } from "./math.ts";
import { comparable } from "./rows.ts";

export const descending = option.flag(false);

const moment = { inputs: accept(floating), returns: fixed(dt.Float64), neverFails: always };
const paired = { arity: 2, inputs: unify(floating), returns: sameAsInput, neverFails: always };
const position = aggregate({
  inputs: accept(rankable),
  returns: fixed(dt.Int64),
  neverFails: always,
});
const valueAtExtreme = aggregate({
  arity: 2,
  inputs: accept(anything, (key) => comparable(key) && rankable(key)),
  returns: sameAsInput,
  takesObjects: true,
  neverFails: always,
});

export const statisticsOperations = {
  skew: aggregate({ ...moment, options: { bias } }),
  kurtosis: aggregate({ ...moment, options: { fisher: option.flag(true), bias } }),
  product: aggregate({ inputs: accept(multipliable), returns: sameAsInput, neverFails: unlessDecimal }),
  /** Pearson's correlation of the rows in which neither value is null. */
  pearson: aggregate(paired),
  cov: aggregate({ ...paired, options: { ddof } }),
  argMin: position,
  argMax: position,
  minBy: valueAtExtreme,
  maxBy: valueAtExtreme,
  /** Any one value of the group. If the rows have an order, it is the first value. */
  anyValue: aggregate({
    options: { ignoreNulls: option.flag(false) },
    returns: sameAsInput,
    takesObjects: true,
    neverFails: always,
  }),
  /** The rank methods that give equal values the same rank. Unlike `ordinalRank`, they do not depend on row order. */
  tiedRank: window({
    options: {
      method: option.withDefault(option.oneOf("average", "min", "max", "dense"), "average"),
      descending,
    },
    returns: (_, { method }) => (method === "average" ? dt.Float64 : dt.Int64),
    neverFails: always,
  }),
  ordinalRank: window({ options: { descending }, returns: fixed(dt.Int64), neverFails: always }),
};
