import * as dt from "../../types/dt.ts";
import { integerTraits } from "../../types/traits.ts";
import { allOf, anyOf, call, coerce, literal } from "../bind.ts";
import { MANY } from "../operation.ts";
import { measurable, physicalType, real } from "../operations/math.ts";
import * as option from "../options.ts";
import { rewrite } from "../rewrite.ts";
import { commonType, floating, numeric, unify } from "../rules.ts";
import type { Typed } from "../typed.ts";

const isNotNan = (value: Typed) => call("not", [call("isNan", [value])]);

/** Whether `a` is below `b` as IEEE 754 has it, where nothing is below NaN. */
function isBelow(a: Typed, b: Typed): Typed {
  return allOf([call("lt", [a, b]), ...(b.dtype.isFloat() ? [isNotNan(b)] : [])]);
}

function clip(args: readonly Typed[]): Typed {
  measurable(args[0]);
  const dtype = commonType(args);
  const [value, lower, upper] = args.map((arg) => coerce(arg, dtype));
  const branches = [
    ...(args[1].dtype.kind === "Null" ? [] : [isBelow(value, lower), lower]),
    ...(args[2].dtype.kind === "Null" ? [] : [isBelow(upper, value), upper]),
  ];
  return branches.length === 0 ? value : call("when", [...branches, value]);
}

function bound(end: "min" | "max", infinity: number) {
  return rewrite({
    expand: ([value]) => {
      const dtype = physicalType(measurable(value));
      return literal(dtype.isFloat() ? infinity : integerTraits(dtype)[end], dtype);
    },
  });
}

function tolerance(expected: string, limit: number, fallback: number) {
  const isWithin = (value: unknown) => typeof value === "number" && value >= 0 && value < limit;
  return option.withDefault(option.checked<number>(expected, isWithin), fallback);
}

export const mathRewrites = {
  isNotNan: rewrite({ expand: ([value]) => isNotNan(value) }),
  fillNan: rewrite({
    arity: 2,
    expand: ([value, fill]) => {
      numeric(value);
      numeric(fill);
      return value.dtype.isFloat() ? call("when", [call("isNan", [value]), fill, value]) : value;
    },
  }),
  clip: rewrite({ arity: 3, expand: clip }),
  isClose: rewrite({
    arity: 2,
    options: {
      absTol: tolerance("a finite number, 0 or more", Infinity, 0),
      relTol: tolerance("0 or more, and below 1", 1, 1e-9),
      nansEqual: option.flag(false),
    },
    expand: (args, { absTol, relTol, nansEqual }) => {
      args.forEach(real);
      const [a, b] = args.map((arg) => coerce(arg, dt.Float64));
      const distance = call("abs", [call("sub", [a, b])]);
      const relative = [a, b].map((side) => call("mul", [call("abs", [side]), literal(relTol)]));
      const within = [...relative, literal(absTol)].map((limit) => call("le", [distance, limit]));
      const near = allOf([call("isFinite", [distance]), anyOf(within)]);
      // Equality covers the infinities, and holds between NaNs.
      const equal = call("eq", [a, b]);
      return anyOf([near, nansEqual ? equal : allOf([equal, isNotNan(a)])]);
    },
  }),
  lowerBound: bound("min", -Infinity),
  upperBound: bound("max", Infinity),
  meanHorizontal: rewrite({
    arity: [1, MANY],
    horizontal: true,
    expand: (args) => {
      const [dtype] = unify(floating)(args, {});
      const total = call(
        "sumHorizontal",
        args.map((arg) => coerce(arg, dtype)),
      );
      const count = call(
        "sumHorizontal",
        args.map((arg) => call("isNotNull", [arg])),
      );
      const mean = call("div", [total, coerce(count, dtype)]);
      return call("when", [call("gt", [count, literal(0)]), mean, literal(null)]);
    },
  }),
};
