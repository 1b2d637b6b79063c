// The families that `anyframe` has beyond those of `anyframe/core`.

import { evaluateInBlocks } from "../../../backends/typedarray/blocks/evaluate.ts";
import { blockSteps } from "../../../backends/typedarray/blocks/steps.ts";
import { binKernels } from "../../../backends/typedarray/kernels/bins.ts";
import { calendarKernels } from "../../../backends/typedarray/kernels/calendar.ts";
import { checkKernels } from "../../../backends/typedarray/kernels/checks.ts";
import { ewmKernels } from "../../../backends/typedarray/kernels/ewm.ts";
import { extractionKernels } from "../../../backends/typedarray/kernels/extraction.ts";
import { hashKernels } from "../../../backends/typedarray/kernels/hash.ts";
import { interpolationKernels } from "../../../backends/typedarray/kernels/interpolation.ts";
import { nestedKernels } from "../../../backends/typedarray/kernels/nested.ts";
import { pivotKernels } from "../../../backends/typedarray/kernels/pivot.ts";
import { prefixKernels } from "../../../backends/typedarray/kernels/prefixes.ts";
import { rangeKernels } from "../../../backends/typedarray/kernels/ranges.ts";
import { rankKernels } from "../../../backends/typedarray/kernels/ranks.ts";
import { recodeKernels } from "../../../backends/typedarray/kernels/recode.ts";
import { rollingKernels } from "../../../backends/typedarray/kernels/rolling.ts";
import { sampleKernels } from "../../../backends/typedarray/kernels/sample.ts";
import { shapeKernels } from "../../../backends/typedarray/kernels/shape.ts";
import { statisticsKernels } from "../../../backends/typedarray/kernels/statistics.ts";
import { temporalTextKernels } from "../../../backends/typedarray/kernels/temporal-text.ts";
import { trigonometryKernels } from "../../../backends/typedarray/kernels/trigonometry.ts";
import { utf8Kernels } from "../../../backends/typedarray/kernels/utf8/index.ts";
import { windowKernels } from "../../../backends/typedarray/kernels/window.ts";
import { joinRangeSteps } from "../../../backends/typedarray/steps/join-ranges.ts";
import { reshapeSteps } from "../../../backends/typedarray/steps/reshape.ts";
import { timeSteps } from "../../../backends/typedarray/steps/time.ts";
import { AnalysisMethods } from "../../api/eager/analysis.ts";
import { GatherRowsMethods } from "../../api/eager/gather.ts";
import { JoinWhereVerbs } from "../../api/frame/join-where.ts";
import { PivotVerbs } from "../../api/frame/pivot.ts";
import { ReshapeVerbs } from "../../api/frame/reshape.ts";
import { SampleVerbs } from "../../api/frame/sampling.ts";
import { ShortcutVerbs } from "../../api/frame/shortcuts.ts";
import { StructVerbs } from "../../api/frame/structs.ts";
import { TimeVerbs } from "../../api/frame/time.ts";
import { GroupSummaries } from "../../api/group-summaries.ts";
import { LazyAnalysisMethods } from "../../api/lazy-analysis.ts";
import { EwmMethods } from "../../api/methods/ewm.ts";
import { InterpolationMethods } from "../../api/methods/interpolation.ts";
import { RecodeMethods } from "../../api/methods/recode.ts";
import { RollingMethods } from "../../api/methods/rolling.ts";
import { SamplingMethods } from "../../api/methods/sampling.ts";
import { ShapeMethods } from "../../api/methods/shape.ts";
import { StatisticsMethods } from "../../api/methods/statistics.ts";
import { TrigonometryMethods } from "../../api/methods/trigonometry.ts";
import { WindowMethods } from "../../api/methods/window.ts";
import { CalendarMethods } from "../../api/namespaces/calendar.ts";
import { CategoryMethods } from "../../api/namespaces/category.ts";
import { ExtractionMethods } from "../../api/namespaces/extraction.ts";
import { FormattingMethods, ParsingMethods } from "../../api/namespaces/formats.ts";
import { ListMethods, TextJoinMethods } from "../../api/namespaces/list.ts";
import { StructMethods } from "../../api/namespaces/struct.ts";
import { PlanningMethods } from "../../api/planning.ts";
import { SeriesAnalysis } from "../../api/series/analysis.ts";
import { SeriesHistogram } from "../../api/series/hist.ts";
import { SeriesScatter } from "../../api/series/scatter.ts";
import { StoredExprMethods, StoredPlanMethods } from "../../api/stored.ts";
import { preferringBytes } from "../../column/utf8-columns.ts";
import { calendarOperations } from "../../plan/operations/calendar.ts";
import { checkOperations } from "../../plan/operations/checks.ts";
import { ewmOperations } from "../../plan/operations/ewm.ts";
import { extractionOperations } from "../../plan/operations/extraction.ts";
import { formatOperations } from "../../plan/operations/formats.ts";
import { interpolationOperations } from "../../plan/operations/interpolation.ts";
import { nestedOperations } from "../../plan/operations/nested.ts";
import { pivotOperations } from "../../plan/operations/pivot.ts";
import { rangeOperations } from "../../plan/operations/ranges.ts";
import { recodeOperations } from "../../plan/operations/recode.ts";
import { rollingOperations } from "../../plan/operations/rolling.ts";
import { samplingOperations } from "../../plan/operations/sampling.ts";
import { shapeOperations } from "../../plan/operations/shape.ts";
import { statisticsOperations } from "../../plan/operations/statistics.ts";
import { trigonometryOperations } from "../../plan/operations/trigonometry.ts";
import { windowOperations } from "../../plan/operations/window.ts";
import { calendarRewrites } from "../../plan/rewrites/calendar.ts";
import { ewmRewrites } from "../../plan/rewrites/ewm.ts";
import { extractionRewrites } from "../../plan/rewrites/extraction.ts";
import { formatRewrites } from "../../plan/rewrites/formats.ts";
import { nestedRewrites } from "../../plan/rewrites/nested.ts";
import { prefixRewrites } from "../../plan/rewrites/prefixes.ts";
import { rangeRewrites } from "../../plan/rewrites/ranges.ts";
import { recodeRewrites } from "../../plan/rewrites/recode.ts";
import { roundingRewrites } from "../../plan/rewrites/rounding.ts";
import { samplingRewrites } from "../../plan/rewrites/sampling.ts";
import { shapeRewrites } from "../../plan/rewrites/shape.ts";
import { statisticsRewrites } from "../../plan/rewrites/statistics.ts";
import { windowRewrites } from "../../plan/rewrites/window.ts";
import { cacheVerbs } from "../../plan/verbs/cache.ts";
import { joinOptionVerbs } from "../../plan/verbs/join-options.ts";
import { joinWhereVerbs } from "../../plan/verbs/join-where.ts";
import { pivotVerbs } from "../../plan/verbs/pivot.ts";
import { reshapeVerbs } from "../../plan/verbs/reshape.ts";
import { samplingVerbs } from "../../plan/verbs/sampling.ts";
import { sparseConcatVerbs } from "../../plan/verbs/sparse-concat.ts";
import { structVerbs } from "../../plan/verbs/structs.ts";
import { timeVerbs } from "../../plan/verbs/time.ts";
import { coreFamilies } from "../core/families.ts";
import { type Family, family } from "../family.ts";

const windows = family({
  methods: { values: [WindowMethods] },
  operations: windowOperations,
  rewrites: { ...windowRewrites, ...prefixRewrites },
  kernels: { ...windowKernels, ...prefixKernels },
});

const trigonometry = family({
  methods: { values: [TrigonometryMethods] },
  operations: trigonometryOperations,
  kernels: trigonometryKernels,
});

const statistics = family({
  methods: { values: [StatisticsMethods] },
  operations: statisticsOperations,
  rewrites: statisticsRewrites,
  kernels: { ...statisticsKernels, ...rankKernels },
});

const rolling = family({
  methods: { values: [RollingMethods] },
  operations: rollingOperations,
  kernels: rollingKernels,
});

const ewm = family({
  methods: { values: [EwmMethods] },
  operations: ewmOperations,
  rewrites: ewmRewrites,
  kernels: ewmKernels,
});

const interpolation = family({
  methods: { values: [InterpolationMethods] },
  operations: interpolationOperations,
  kernels: interpolationKernels,
});

const shape = family({
  methods: { values: [ShapeMethods], Series: [SeriesScatter], DataFrame: [GatherRowsMethods] },
  operations: shapeOperations,
  rewrites: shapeRewrites,
  kernels: shapeKernels,
});

const sampling = family({
  methods: { values: [SamplingMethods], frames: [SampleVerbs] },
  verbs: samplingVerbs,
  operations: samplingOperations,
  rewrites: samplingRewrites,
  kernels: sampleKernels,
});

/** Replacements, bins, hashes and callbacks. */
const recoding = family({
  methods: { values: [RecodeMethods], Series: [SeriesHistogram] },
  operations: recodeOperations,
  rewrites: recodeRewrites,
  kernels: { ...binKernels, ...hashKernels, ...recodeKernels },
});

/** Lists, structs and categories. */
const nested = family({
  methods: {
    list: [ListMethods],
    struct: [StructMethods],
    cat: [CategoryMethods],
    str: [TextJoinMethods],
    frames: [StructVerbs],
  },
  operations: nestedOperations,
  rewrites: nestedRewrites,
  verbs: structVerbs,
  kernels: nestedKernels,
});

const calendar = family({
  methods: { dt: [CalendarMethods] },
  operations: calendarOperations,
  rewrites: calendarRewrites,
  kernels: calendarKernels,
});

/** Dates and times as text. */
const formats = family({
  methods: { str: [ParsingMethods], dt: [FormattingMethods] },
  operations: formatOperations,
  rewrites: formatRewrites,
  kernels: temporalTextKernels,
});

const extraction = family({
  methods: { str: [ExtractionMethods] },
  operations: extractionOperations,
  rewrites: extractionRewrites,
  kernels: extractionKernels,
});

const rounding = family({ rewrites: roundingRewrites });

const timeWindows = family({
  methods: { frames: [TimeVerbs] },
  verbs: timeVerbs,
  steps: timeSteps,
});

const reshaping = family({
  methods: { frames: [ReshapeVerbs, PivotVerbs] },
  operations: pivotOperations,
  verbs: { ...reshapeVerbs, ...pivotVerbs },
  kernels: pivotKernels,
  steps: reshapeSteps,
});

const analysis = family({
  methods: { DataFrame: [AnalysisMethods], LazyFrame: [LazyAnalysisMethods], Series: [SeriesAnalysis] },
});

const ranges = family({ operations: rangeOperations, rewrites: rangeRewrites, kernels: rangeKernels });

/** `joinWhere`, and a `join` with more options in place of the plain one. */
const joins = family({
  methods: { frames: [JoinWhereVerbs] },
  operations: checkOperations,
  verbs: { ...joinOptionVerbs, ...joinWhereVerbs },
  kernels: checkKernels,
  steps: joinRangeSteps,
});

const shortcuts = family({ methods: { frames: [ShortcutVerbs], GroupBy: [GroupSummaries] } });

const planning = family({
  methods: { LazyFrame: [PlanningMethods] },
  verbs: cacheVerbs,
});

const storedPlans = family({
  methods: { Expr: [StoredExprMethods], LazyFrame: [StoredPlanMethods] },
});

/** Faster kernels for text that is held as bytes. They replace those of the families before them. */
const textAsBytes = family({ kernels: utf8Kernels, asKey: preferringBytes });

/** It adds no method: it computes those of the others faster, on large frames. */
const blocks = family({ inBlocks: evaluateInBlocks, steps: blockSteps });

/** A quicker diagonal `concat` of many narrow frames, in place of the plain one. */
const sparseConcat = family({ verbs: sparseConcatVerbs });

export const allFamilies: readonly Family[] = [
  ...coreFamilies,
  windows,
  trigonometry,
  statistics,
  rolling,
  ewm,
  interpolation,
  shape,
  sampling,
  recoding,
  nested,
  calendar,
  formats,
  extraction,
  rounding,
  timeWindows,
  reshaping,
  analysis,
  ranges,
  joins,
  shortcuts,
  planning,
  storedPlans,
  textAsBytes,
  blocks,
  sparseConcat,
];
