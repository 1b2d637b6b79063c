// The types of the classes that the entry points assemble. Nothing else in `src/api` looks up to them.
import type * as core from "../../entries/core/classes.ts";
import type { DataFrame, Expr, FrameVerbs, LazyFrame, Series } from "../../entries/full/classes.ts";

export type { DataFrame, Expr, FrameVerbs, LazyFrame, Series };

/** Which entry point a wrapper comes from: "full" is `anyframe`, and "core" is `anyframe/core`. */
export type EditionName = "core" | "full";

export type ExprOf<E, Name extends string, Reads extends string, Value = unknown> = E extends "core"
  ? core.Expr<Name, Reads, Value>
  : Expr<Name, Reads, Value>;

export type SeriesIn<E, Native, Value> = E extends "core"
  ? core.Series<Native, Value>
  : Series<Native, Value>;
