// The families that most libraries need.

import { arithmeticKernels } from "../../../backends/typedarray/kernels/arithmetic.ts";
import { castKernels } from "../../../backends/typedarray/kernels/cast.ts";
import { compareKernels } from "../../../backends/typedarray/kernels/compare.ts";
import { distinctKernels } from "../../../backends/typedarray/kernels/distinct.ts";
import { logicKernels } from "../../../backends/typedarray/kernels/logic.ts";
import { mathKernels } from "../../../backends/typedarray/kernels/math.ts";
import { nullKernels } from "../../../backends/typedarray/kernels/nulls.ts";
import { pickKernels } from "../../../backends/typedarray/kernels/picks.ts";
import { quantileKernels } from "../../../backends/typedarray/kernels/quantiles.ts";
import { rowKernels } from "../../../backends/typedarray/kernels/rows.ts";
import { sumKernels } from "../../../backends/typedarray/kernels/sums.ts";
import { temporalKernels } from "../../../backends/typedarray/kernels/temporal.ts";
import { textKernels } from "../../../backends/typedarray/kernels/text.ts";
import { columnSteps } from "../../../backends/typedarray/steps/columns.ts";
import { joinSteps } from "../../../backends/typedarray/steps/join.ts";
import { rowSteps } from "../../../backends/typedarray/steps/rows.ts";
import { CellMethods } from "../../api/eager/cells.ts";
import { ComparisonMethods } from "../../api/eager/comparison.ts";
import { ColumnVerbs } from "../../api/frame/columns.ts";
import { EachColumnVerbs } from "../../api/frame/each-column.ts";
import { PickVerbs } from "../../api/frame/picks.ts";
import { RelationVerbs } from "../../api/frame/relations.ts";
import { RowVerbs } from "../../api/frame/rows.ts";
import { SummaryVerbs } from "../../api/frame/summaries.ts";
import { AggregateMethods } from "../../api/methods/aggregates.ts";
import { DistinctMethods } from "../../api/methods/distinct.ts";
import { MathMethods } from "../../api/methods/math.ts";
import { NullMethods } from "../../api/methods/nulls.ts";
import { OperatorMethods } from "../../api/methods/operators.ts";
import { ValueMethods } from "../../api/methods/values.ts";
import { DatePartMethods } from "../../api/namespaces/temporal.ts";
import { TextMethods } from "../../api/namespaces/text.ts";
import { SeriesCounts } from "../../api/series/counts.ts";
import { SeriesValues } from "../../api/series/values.ts";
import { baseOperations } from "../../plan/operations/base.ts";
import { distinctOperations } from "../../plan/operations/distinct.ts";
import { temporalOperations } from "../../plan/operations/temporal.ts";
import { textOperations } from "../../plan/operations/text.ts";
import { baseRewrites } from "../../plan/rewrites/base.ts";
import { distinctRewrites } from "../../plan/rewrites/distinct.ts";
import { temporalRewrites } from "../../plan/rewrites/temporal.ts";
import { textRewrites } from "../../plan/rewrites/text.ts";
import { columnVerbs } from "../../plan/verbs/columns.ts";
import { concatVerbs } from "../../plan/verbs/concat.ts";
import { eachColumnVerbs } from "../../plan/verbs/each-column.ts";
import { groupVerbs } from "../../plan/verbs/groups.ts";
import { joinVerbs } from "../../plan/verbs/joins.ts";
import { pickVerbs } from "../../plan/verbs/picks.ts";
import { rowVerbs } from "../../plan/verbs/rows.ts";
import { summaryVerbs } from "../../plan/verbs/summaries.ts";
import { type Family, family } from "../family.ts";

/** What every other family may build on. */
const base = family({
  methods: {
    values: [OperatorMethods, ValueMethods, AggregateMethods, NullMethods, MathMethods],
    Series: [SeriesValues, SeriesCounts],
  },
  operations: baseOperations,
  rewrites: baseRewrites,
  kernels: {
    ...arithmeticKernels,
    ...castKernels,
    ...compareKernels,
    ...logicKernels,
    ...mathKernels,
    ...nullKernels,
    ...pickKernels,
    ...quantileKernels,
    ...rowKernels,
    ...sumKernels,
  },
});

const frames = family({
  methods: {
    frames: [ColumnVerbs, RowVerbs, RelationVerbs, PickVerbs, SummaryVerbs, EachColumnVerbs],
    DataFrame: [CellMethods, ComparisonMethods],
  },
  verbs: {
    ...columnVerbs,
    ...rowVerbs,
    ...groupVerbs,
    ...joinVerbs,
    ...concatVerbs,
    ...pickVerbs,
    ...summaryVerbs,
    ...eachColumnVerbs,
  },
  steps: { ...columnSteps, ...rowSteps, ...joinSteps },
});

const distinct = family({
  methods: { values: [DistinctMethods] },
  operations: distinctOperations,
  rewrites: distinctRewrites,
  kernels: distinctKernels,
});

const text = family({
  methods: { str: [TextMethods] },
  operations: textOperations,
  rewrites: textRewrites,
  kernels: textKernels,
});

const dateParts = family({
  methods: { dt: [DatePartMethods] },
  operations: temporalOperations,
  rewrites: temporalRewrites,
  kernels: temporalKernels,
});

export const coreFamilies: readonly Family[] = [base, frames, distinct, text, dateParts];
