// `anyframe/core` under the names of `anyframe`, with markers for the functions that it lacks.
import { selectors as own } from "../../../src/entries/core.ts";
import { outsider, outsiderExpr } from "./outsiders.ts";

export * from "../../../src/entries/core.ts";
export {
  outsider as deserializeExpr,
  outsider as deserializePlan,
  outsider as fromArrow,
  outsider as fromMatrix,
  outsider as generateTemporaryColumnName,
  outsider as getLevel,
  outsider as getNativeNamespace,
  outsider as isOrderedCategorical,
  outsider as maybeAlignIndex,
  outsider as maybeConvertDtypes,
  outsider as maybeGetIndex,
  outsider as maybeResetIndex,
  outsider as maybeSetIndex,
  outsider as showVersions,
  outsider as toJsScalar,
  outsiderExpr as corr,
  outsiderExpr as cov,
  outsiderExpr as list,
  outsiderExpr as intRange,
  outsiderExpr as dateRange,
  outsiderExpr as datetimeRange,
  outsiderExpr as struct,
};

export const selectors = new Proxy(own, { get: (target, name) => Reflect.get(target, name) ?? outsiderExpr });
