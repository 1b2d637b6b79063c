/**
 * The part of anyframe that most libraries need, in a smaller bundle. Code written for it runs unchanged on `anyframe`.
 * @module anyframe/core
 */
export * from "./common.ts";
export {
  DataFrame,
  type EitherFrame,
  Expr,
  LazyFrame,
  type Selector,
  Series,
  type Then,
} from "./core/classes.ts";
export * from "./core/functions.ts";
