// The types of the classes that the entry points assemble. Nothing else in `src/api` looks up to them.
import type * as core from "../../entries/core/classes.ts";
import type { DataFrame, EitherFrame, Expr, LazyFrame, Series } from "../../entries/full/classes.ts";

export type { DataFrame, Expr, LazyFrame, Series };

/** Which entry point a wrapper comes from: "full" is `anyframe`, and "core" is `anyframe/core`. */
export type EditionName = "core" | "full";

/** The edition in the types of `anyframe/core`, which take the wrappers of `anyframe` too. */
export type AtLeastCore = EditionName;

export type ExprOf<E, Name extends string, Reads extends string, Value = unknown, Typing = unknown> = [
  E,
] extends ["full"]
  ? Expr<Name, Reads, Value, Typing>
  : core.Expr<Name, Reads, Value, Typing>;

export type SeriesIn<E, Native, Value = unknown> = [E] extends ["full"]
  ? Series<Native, Value>
  : core.Series<Native, Value>;

/** The frame of an edition that is "eager", "lazy" or either. */
export type FrameIn<E, Kind, Native, Columns> = [E] extends ["full"]
  ? [Kind] extends ["eager"]
    ? DataFrame<Native, Columns>
    : [Kind] extends ["lazy"]
      ? LazyFrame<Native, Columns>
      : EitherFrame<Native, Columns>
  : [Kind] extends ["eager"]
    ? core.DataFrame<Native, Columns>
    : [Kind] extends ["lazy"]
      ? core.LazyFrame<Native, Columns>
      : core.EitherFrame<Native, Columns>;
