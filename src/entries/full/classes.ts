// The classes of `anyframe`. `assemble` gives them the methods of the families, and the interfaces tell the compiler.
// biome-ignore-all lint/suspicious/noUnsafeDeclarationMerging: a test holds the declared members against the real ones

import { platformBackends } from "#platform";
import { arqueroBackend } from "../../../backends/arquero/index.ts";
import { arrowBackend } from "../../../backends/arrow/index.ts";
import { danfoBackend } from "../../../backends/danfo/index.ts";
import { flechetteBackend } from "../../../backends/flechette/index.ts";
import { queryResultBackend } from "../../../backends/query-result/backend.ts";
import { rowsBackend } from "../../../backends/rows/index.ts";
import { engineBackend } from "../../../backends/typedarray/backend.ts";
import { assemble } from "../../api/assemble.ts";
import { DataFrameBase } from "../../api/data-frame.ts";
import type { AnalysisMethods } from "../../api/eager/analysis.ts";
import type { CellMethods } from "../../api/eager/cells.ts";
import type { ComparisonMethods } from "../../api/eager/comparison.ts";
import type { GatherRowsMethods } from "../../api/eager/gather.ts";
import type { Edition } from "../../api/edition.ts";
import { ExprBase } from "../../api/expr.ts";
import type { JoinWhereVerbs } from "../../api/frame/join-where.ts";
import type { PivotVerbs } from "../../api/frame/pivot.ts";
import type { ReshapeVerbs } from "../../api/frame/reshape.ts";
import type { SampleVerbs } from "../../api/frame/sampling.ts";
import type { ShortcutVerbs } from "../../api/frame/shortcuts.ts";
import type { StructVerbs } from "../../api/frame/structs.ts";
import type { TimeVerbs } from "../../api/frame/time.ts";
import type { LazyAnalysisMethods } from "../../api/lazy-analysis.ts";
import { LazyFrameBase } from "../../api/lazy-frame.ts";
import type { EwmMethods } from "../../api/methods/ewm.ts";
import type { InterpolationMethods } from "../../api/methods/interpolation.ts";
import type { RecodeMethods } from "../../api/methods/recode.ts";
import type { RollingMethods } from "../../api/methods/rolling.ts";
import type { SamplingMethods } from "../../api/methods/sampling.ts";
import type { ShapeMethods } from "../../api/methods/shape.ts";
import type { StatisticsMethods } from "../../api/methods/statistics.ts";
import type { TrigonometryMethods } from "../../api/methods/trigonometry.ts";
import type { WindowMethods } from "../../api/methods/window.ts";
import type { CalendarMethods } from "../../api/namespaces/calendar.ts";
import type { CategoryMethods } from "../../api/namespaces/category.ts";
import type { ExtractionMethods } from "../../api/namespaces/extraction.ts";
import type { FormattingMethods, ParsingMethods } from "../../api/namespaces/formats.ts";
import type { ListMethods, TextJoinMethods } from "../../api/namespaces/list.ts";
import type { StructMethods } from "../../api/namespaces/struct.ts";
import type { DatePartMethods } from "../../api/namespaces/temporal.ts";
import type { TextMethods } from "../../api/namespaces/text.ts";
import type { PlanningMethods } from "../../api/planning.ts";
import type { SeriesAnalysis } from "../../api/series/analysis.ts";
import { SeriesBase } from "../../api/series/base.ts";
import type { SeriesCounts } from "../../api/series/counts.ts";
import type { SeriesHistogram } from "../../api/series/hist.ts";
import type { SeriesScatter } from "../../api/series/scatter.ts";
import type { SeriesValues } from "../../api/series/values.ts";
import type { StoredExprMethods, StoredPlanMethods } from "../../api/stored.ts";
import type { UnknownColumns } from "../../api/types/columns.ts";
import type { ExprHost, Host, SeriesHost } from "../../api/types/expr.ts";
import type { FrameHost, NameCheck } from "../../api/types/frame.ts";
import { planFor } from "../../backend/planning.ts";
import { loadScans } from "../../backend/scans.ts";
import type { CoreMethods, CoreVerbs } from "../core/classes.ts";
import { allFamilies } from "./families.ts";

/**
 * Methods on text. They take String, Categorical and Enum, count by code point and know no locale. A pattern is
 * a RegExp, or a string with JavaScript's meaning in Unicode mode in which a leading `(?i)` ignores case.
 */
export interface StringMethods<H extends Host>
  extends TextMethods<H>,
    ParsingMethods<H>,
    TextJoinMethods<H>,
    ExtractionMethods<H> {}

/** Methods on dates, times and durations. */
export interface TemporalMethods<H extends Host>
  extends DatePartMethods<H>,
    CalendarMethods<H>,
    FormattingMethods<H> {}

/** The methods that Expr and Series share. */
export interface SharedMethods<H extends Host>
  extends CoreMethods<H>,
    WindowMethods<H>,
    TrigonometryMethods<H>,
    StatisticsMethods<H>,
    RollingMethods<H>,
    EwmMethods<H>,
    InterpolationMethods<H>,
    ShapeMethods<H>,
    SamplingMethods<H>,
    RecodeMethods<H> {
  /** Methods on text. They take String, Categorical and Enum. */
  readonly str: StringMethods<H>;
  /** Methods on dates, times and durations. */
  readonly dt: TemporalMethods<H>;
  /** Methods on the list in each row. */
  readonly list: ListMethods<H>;
  /** Methods on the fields of a Struct. */
  readonly struct: StructMethods<H>;
  /** Methods on Categorical and Enum. */
  readonly cat: CategoryMethods<H>;
}

/** The verbs that DataFrame and LazyFrame share. */
export interface FrameVerbs
  extends CoreVerbs,
    StructVerbs,
    ReshapeVerbs,
    PivotVerbs,
    SampleVerbs,
    TimeVerbs,
    ShortcutVerbs,
    JoinWhereVerbs {}

/**
 * A computation on columns, which does nothing until a frame's verb is given it.
 * @typeParam Name - The name of its output.
 * @typeParam Reads - The columns that it reads.
 * @typeParam Value - Its values, apart from null, if they are the same on every frame.
 * @typeParam Typing - How its values and nulls follow from a frame's columns. It is inferred; leave it out.
 * @example
 * const doubled = af.col("a").mul(2);
 * af.fromDict({ a: [1, 2] }).select(doubled).toDict(); // => { a: [2, 4] }
 */
export class Expr<
  out Name extends string = string,
  out Reads extends string = string,
  out Value = unknown,
  out Typing = unknown,
> extends ExprBase<"full", Name, Reads, Value, Typing> {
  /** @internal */
  get edition(): Edition {
    return edition;
  }
}
export interface Expr<Name, Reads, Value, Typing>
  extends SharedMethods<ExprHost<Name, Reads, Value, "full", Typing>>,
    StoredExprMethods {}

/**
 * One named column in memory. It has the methods of Expr, computed at once, and its aggregations give plain values.
 * @typeParam Native - The type that `toNative` gives.
 * @typeParam Value - Its values, apart from null.
 * @example
 * af.newSeries("a", [1, 2, 3]).mul(2).sum(); // => 12
 */
export class Series<out Native = unknown, out Value = unknown> extends SeriesBase<"full", Native, Value> {}
export interface Series<Native, Value>
  extends SharedMethods<SeriesHost<Native, Value, "full">>,
    SeriesValues<"full", Native, Value>,
    SeriesCounts<"full", Native, Value>,
    SeriesScatter<"full", Native, Value>,
    SeriesHistogram<"full", Native, Value>,
    SeriesAnalysis<"full", Native, Value> {}

/**
 * A table in memory. Each verb computes its result at once, and leaves this frame as it is.
 * @typeParam Native - The type that `toNative` gives.
 * @typeParam Columns - The type of a row: each column's values, with null where it can occur.
 * @example
 * af.fromDict({ a: [1, 2] }).filter(af.col("a").gt(1)).shape; // => [1, 1]
 */
export class DataFrame<out Native = unknown, out Columns = UnknownColumns> extends DataFrameBase<
  "full",
  Native,
  Columns
> {}
export interface DataFrame<Native, Columns>
  extends FrameVerbs,
    CellMethods<"full", Native, Columns>,
    ComparisonMethods<"full", Native, Columns>,
    GatherRowsMethods<"full", Native, Columns>,
    AnalysisMethods<"full", Native, Columns> {}

/**
 * A query that has not run yet. It knows its schema, and a mistake that needs no data is raised by the verb.
 * @typeParam Native - The type that `toNative` gives.
 * @typeParam Columns - The type of a row: each column's values, with null where it can occur.
 * @example
 * const df = await af.fromDict({ a: [1, 2] }).lazy().filter(af.col("a").gt(1)).collect();
 * df.toDict(); // => { a: [2] }
 */
export class LazyFrame<out Native = unknown, out Columns = UnknownColumns> extends LazyFrameBase<
  "full",
  Native,
  Columns
> {}
export interface LazyFrame<Native, Columns>
  extends FrameVerbs,
    LazyAnalysisMethods<"full", Native, Columns>,
    PlanningMethods<"full", Native, Columns>,
    StoredPlanMethods<"full", Native, Columns> {}

/**
 * A DataFrame or a LazyFrame, with the verbs that both have: the parameter of a function that takes either.
 * @typeParam Native - The type of the native frame.
 * @typeParam Columns - The type of a row.
 * @example
 * const positive = (frame: af.EitherFrame) => frame.filter(af.col("a").gt(0));
 * const df = af.fromDict({ a: [-1, 1] });
 * positive(df).columns; // => ["a"]
 * positive(df.lazy()).lazy().collectSync().toDict(); // => { a: [1] }
 */
export interface EitherFrame<out Native = unknown, out Columns = UnknownColumns> extends FrameVerbs {
  /** Exists only for the compiler. */
  readonly "~frame": FrameHost<"eager" | "lazy", Native, Columns, "full">;
  /** Exists only for the compiler. */
  readonly "~has": NameCheck<Columns>;
  /** The frame as a LazyFrame, which it may be already. */
  lazy(): LazyFrame<unknown, Columns>;
}

/** @internal */
export const edition: Edition = assemble("full", { Expr, Series, DataFrame, LazyFrame }, allFamilies, {
  builtInBackends: [
    ...platformBackends(),
    engineBackend(allFamilies),
    arqueroBackend(),
    danfoBackend(),
    flechetteBackend(),
    arrowBackend(),
    queryResultBackend(),
    // Plain data is what is left when no library claims an object.
    rowsBackend(),
  ],
  planner: { optimize: planFor, loadScans },
});
