import * as dt from "../../types/dt.ts";
import { call, coerce, literal } from "../bind.ts";
import { mathOperations } from "../operations/math.ts";
import { rewrite } from "../rewrite.ts";

export const roundingRewrites = {
  /** `round`, but for the ties. */
  roundHalfAwayFromZero: rewrite({
    options: mathOperations.round.options,
    expand: ([given], { decimals }) => {
      const nearest = call("round", [given], { decimals });
      const { dtype } = nearest;
      if (dtype.isInteger() || (dtype.kind === "Decimal" && decimals >= dtype.scale)) return nearest;
      const value = coerce(given, dtype.isFloat() ? dt.Float64 : dtype);
      const [factor, half] = [literal(Number(`1e${decimals}`)), literal(0.5)];
      const scaled = call("mul", [call("abs", [value]), factor]);
      const isTie = call("eq", [call("sub", [scaled, call("floor", [scaled])]), half]);
      const away = call("mul", [call("div", [call("add", [scaled, half]), factor]), call("sign", [value])]);
      return call("when", [isTie, coerce(away, dtype), nearest]);
    },
  }),
};
