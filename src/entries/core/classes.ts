// The classes of `anyframe/core`. `assemble` gives them the methods of the families, and the interfaces tell the compiler.
// biome-ignore-all lint/suspicious/noUnsafeDeclarationMerging: a test holds the declared members against the real ones

import { platformBackends } from "#platform";
import { arqueroFrames } from "../../../backends/arquero/frames.ts";
import { arrowFrames } from "../../../backends/arrow/frames.ts";
import { danfoFrames } from "../../../backends/danfo/frames.ts";
import { flechetteFrames } from "../../../backends/flechette/frames.ts";
import { rowsFrames } from "../../../backends/rows/frames.ts";
import { engineBackend } from "../../../backends/typedarray/backend.ts";
import { assemble } from "../../api/assemble.ts";
import { DataFrameBase } from "../../api/data-frame.ts";
import type { CellMethods } from "../../api/eager/cells.ts";
import type { ComparisonMethods } from "../../api/eager/comparison.ts";
import type { Edition } from "../../api/edition.ts";
import { ExprBase } from "../../api/expr.ts";
import type { ColumnVerbs } from "../../api/frame/columns.ts";
import type { EachColumnVerbs } from "../../api/frame/each-column.ts";
import type { PickVerbs } from "../../api/frame/picks.ts";
import type { RelationVerbs } from "../../api/frame/relations.ts";
import type { RowVerbs } from "../../api/frame/rows.ts";
import type { SummaryVerbs } from "../../api/frame/summaries.ts";
import { LazyFrameBase } from "../../api/lazy-frame.ts";
import type { AggregateMethods } from "../../api/methods/aggregates.ts";
import type { DistinctMethods } from "../../api/methods/distinct.ts";
import type { MathMethods } from "../../api/methods/math.ts";
import type { NullMethods } from "../../api/methods/nulls.ts";
import type { OperatorMethods } from "../../api/methods/operators.ts";
import type { ValueMethods } from "../../api/methods/values.ts";
import type { DatePartMethods } from "../../api/namespaces/temporal.ts";
import type { TextMethods } from "../../api/namespaces/text.ts";
import type { SelectorIn } from "../../api/selector.ts";
import { SeriesBase } from "../../api/series/base.ts";
import type { SeriesCounts } from "../../api/series/counts.ts";
import type { SeriesValues } from "../../api/series/values.ts";
import type { UnknownColumns } from "../../api/types/columns.ts";
import type { ExprHost, Host, SeriesHost } from "../../api/types/expr.ts";
import type { FrameHost, NameCheck } from "../../api/types/frame.ts";
import type { AtLeastCore } from "../../api/types/wrappers.ts";
import type { ThenMethods } from "../../api/when.ts";
import { coreFamilies } from "./families.ts";

/** The methods that Expr and Series share. */
export interface CoreMethods<H extends Host>
  extends OperatorMethods<H>,
    ValueMethods<H>,
    AggregateMethods<H>,
    NullMethods<H>,
    MathMethods<H>,
    DistinctMethods<H> {
  /** Methods on text. They take String, Categorical and Enum. */
  readonly str: TextMethods<H>;
  /** Methods on dates, times and durations. */
  readonly dt: DatePartMethods<H>;
}

/** The verbs that DataFrame and LazyFrame share. */
export interface CoreVerbs
  extends ColumnVerbs,
    RowVerbs,
    RelationVerbs,
    PickVerbs,
    SummaryVerbs,
    EachColumnVerbs {}

/** A computation on columns, with the members that `anyframe/core` has. */
export class Expr<
  out Name extends string = string,
  out Reads extends string = string,
  out Value = unknown,
  out Typing = unknown,
> extends ExprBase<AtLeastCore, Name, Reads, Value, Typing> {
  /** @internal */
  get edition(): Edition {
    return edition;
  }
}
export interface Expr<Name, Reads, Value, Typing>
  extends CoreMethods<ExprHost<Name, Reads, Value, AtLeastCore, Typing>> {}

/** A set of columns, with the members that `anyframe/core` has. */
export type Selector = SelectorIn<AtLeastCore>;

/** The branches of a `when` so far, with the members that `anyframe/core` has. */
export type Then<Name extends string = string, Reads extends string = string, Value = unknown> = ThenMethods<
  Name,
  Reads,
  unknown,
  AtLeastCore
> &
  Expr<Name, Reads, Value>;

/** One named column in memory, with the members that `anyframe/core` has. */
export class Series<out Native = unknown, out Value = unknown> extends SeriesBase<
  AtLeastCore,
  Native,
  Value
> {}
export interface Series<Native, Value>
  extends CoreMethods<SeriesHost<Native, Value, AtLeastCore>>,
    SeriesValues<AtLeastCore, Native, Value>,
    SeriesCounts<AtLeastCore, Native, Value> {}

/** A table in memory, with the members that `anyframe/core` has. */
export class DataFrame<out Native = unknown, out Columns = UnknownColumns> extends DataFrameBase<
  AtLeastCore,
  Native,
  Columns
> {}
export interface DataFrame<Native, Columns>
  extends CoreVerbs,
    CellMethods<AtLeastCore, Native, Columns>,
    ComparisonMethods<AtLeastCore, Native, Columns> {}

/** A query that has not run yet, with the members that `anyframe/core` has. */
export class LazyFrame<out Native = unknown, out Columns = UnknownColumns> extends LazyFrameBase<
  AtLeastCore,
  Native,
  Columns
> {}
// biome-ignore lint/correctness/noUnusedVariables: an interface that merges with a class repeats its type parameters
export interface LazyFrame<Native, Columns> extends CoreVerbs {}

/** A DataFrame or a LazyFrame, with the verbs that both have in `anyframe/core`. */
export interface EitherFrame<out Native = unknown, out Columns = UnknownColumns> extends CoreVerbs {
  /** Exists only for the compiler. */
  readonly "~frame": FrameHost<"eager" | "lazy", Native, Columns, AtLeastCore>;
  /** Exists only for the compiler. */
  readonly "~has": NameCheck<Columns>;
  /** The frame as a LazyFrame, which it may be already. */
  lazy(): LazyFrame<unknown, Columns>;
}

/** @internal */
export const edition: Edition = assemble("core", { Expr, Series, DataFrame, LazyFrame }, coreFamilies, {
  builtInBackends: [
    ...platformBackends(),
    engineBackend(coreFamilies),
    arqueroFrames(),
    danfoFrames(),
    flechetteFrames(),
    arrowFrames(),
    // Plain data is what is left when no library claims an object.
    rowsFrames(),
  ],
});
