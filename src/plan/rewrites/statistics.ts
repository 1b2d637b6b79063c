import { InvalidOperationError } from "../../types/errors.ts";
import { allOf, callsOf, coerce, literal } from "../bind.ts";
import { multipliable } from "../operations/aggregates.ts";
import { logBase } from "../operations/math.ts";
import { samplingOperations } from "../operations/sampling.ts";
import { descending, statisticsOperations } from "../operations/statistics.ts";
import * as option from "../options.ts";
import { rewrite } from "../rewrite.ts";
import { floating, unify } from "../rules.ts";
import type { Typed } from "../typed.ts";

const call = callsOf(statisticsOperations);

function keepingNan(extreme: "min" | "max") {
  return rewrite({
    expand: ([value]) => {
      const plain = call(extreme, [value]);
      if (!value.dtype.isFloat()) return plain;
      return call("when", [call("any", [call("isNan", [value])]), literal(NaN, value.dtype), plain]);
    },
  });
}

/** Each column's ranks among the rows in which neither is null. */
function pairedRanks(args: readonly Typed[]): Typed[] {
  args.forEach(floating);
  const complete = allOf(args.map((arg) => call("isNotNull", [arg])));
  return args.map((arg) => call("tiedRank", [call("when", [complete, arg, literal(null)])]));
}

export const statisticsRewrites = {
  nanMin: keepingNan("min"),
  nanMax: keepingNan("max"),
  hasNulls: rewrite({ expand: (args) => call("gt", [call("nullCount", args), literal(0)]) }),
  dot: rewrite({
    arity: 2,
    expand: (args) => {
      const [dtype] = unify(multipliable)(args, {});
      return call("sum", [
        call(
          "mul",
          args.map((arg) => coerce(arg, dtype)),
        ),
      ]);
    },
  }),
  entropy: rewrite({
    options: { base: logBase, normalize: option.flag(true) },
    expand: ([given], { base, normalize }) => {
      const value = coerce(given, floating(given));
      const zero = literal(0, value.dtype);
      const total = call("sum", [value]);
      const share = normalize ? call("div", [value, total]) : value;
      const term = call("mul", [share, call("log", [share], { base })]);
      const terms = call("when", [call("eq", [share, zero]), zero, term]);
      const entropy = call("sub", [zero, call("sum", [terms])]);
      return normalize
        ? call("when", [call("eq", [total, zero]), literal(NaN, value.dtype), entropy])
        : entropy;
    },
  }),
  corr: rewrite({
    arity: 2,
    options: { method: option.withDefault(option.oneOf("pearson", "spearman"), "pearson") },
    expand: (args, { method }) => call("pearson", method === "pearson" ? args : pairedRanks(args)),
  }),
  rank: rewrite({
    options: {
      method: option.withDefault(
        option.oneOf("average", "min", "max", "dense", "ordinal", "random"),
        "average",
      ),
      descending,
      seed: option.optional(option.seed),
    },
    expand: (args, { method, seed, ...order }) => {
      if (method === "random") return rankAtRandom(args[0], order, seed);
      if (seed !== undefined) throw new InvalidOperationError('seed goes only with the method "random"');
      return method === "ordinal"
        ? call("ordinalRank", args, order)
        : call("tiedRank", args, { method, ...order });
    },
  }),
};

/** Equal values share their lowest rank, and a shuffle of the positions, as a fraction, tells them apart. */
function rankAtRandom(
  values: Typed,
  order: { descending: boolean },
  seed: number | bigint | undefined,
): Typed {
  const positions = call("ordinalRank", [call("isNull", [values])]);
  const lots = callsOf(samplingOperations)("shuffle", [positions], { seed });
  const fractions = call("div", [lots, call("len", [values])]);
  return call("ordinalRank", [
    call("add", [call("tiedRank", [values], { method: "min", ...order }), fractions]),
  ]);
}
