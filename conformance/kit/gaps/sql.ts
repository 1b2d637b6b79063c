import type { Gap } from "../remote/fixture.ts";

function untranslated(operations: string, reason: string): Gap {
  return { reason, message: new RegExp(`\\((?:${operations})(?: of .*)?: it has no translation`, "s") };
}

/** What the SQL compiler refuses in every dialect. */
export const sqlGaps: readonly Gap[] = [
  untranslated(
    "mapElements|mapBatches|reduceBatches|rollingMap",
    "A JavaScript callback cannot run inside the engine.",
  ),
  untranslated(
    "hash|shuffle|sample",
    "The engine's hashes and random draws are not anyframe's, so a seed would give another answer.",
  ),
  untranslated(
    "exponentialMean|exponentialVar|exponentialMeanBy",
    "Each row follows from the result before it, which a SQL window cannot read.",
  ),
  untranslated(
    "strSplitByPattern|strJsonDecode",
    "The engines split by a pattern, and read JSON, by rules of their own.",
  ),
  untranslated(
    "steps",
    "`intRange`, `dateRange` and `datetimeRange` make rows. Make the range with `eager`, and join it.",
  ),
  untranslated("aggregatePrefixes", "`cumulativeEval` would join every row to all rows before it."),
  untranslated(
    "explode|append|extendConstant|reshape|searchSorted",
    "An expression keeps, drops or reorders its frame's rows, but adds none. This covers `gather` and `searchSorted`; the verb `explode` runs.",
  ),
  {
    reason: "An Enum may have more categories than the frame has rows; read them from the schema.",
    message: /getCategories.*longer than the frame/,
  },
  {
    reason: "A single value has no rows to filter or reorder. This covers `searchSorted` of one value.",
    message: /its input is a single value/,
  },
  { reason: "Weighted rolling quantiles have no SQL form.", message: /no weighted quantile/ },
  {
    reason:
      "SQL multiplies a column only as doubles, so a product of Decimals, or of integers beyond 2^53, would be inexact.",
    message: /a product of/,
  },
  {
    reason:
      "A pattern, or a replacement with `$` forms, is translated before the query runs, so it cannot come from a column.",
    message: /in a column cannot be translated/,
  },
  {
    reason: "Patterns have no look-around, backreferences, or anchors under the m flag.",
    message: /SQL patterns/,
  },
  {
    reason:
      "A pattern is replaced once or everywhere. It is replaced everywhere, counted or listed only if it cannot match the empty text.",
    message: /first match of a pattern, or all|an empty one/,
  },
  { reason: "Engines abbreviate time zones differently, so there is no `%Z` outside UTC.", message: /no %Z/ },
  {
    reason: "A row may lie in at most 10,000 windows of `groupByDynamic`.",
    message: /a row would lie in more than/,
  },
  { reason: "A table cannot hold JavaScript objects.", message: /no type for .*Object/ },
  {
    reason:
      "Rows are computed in no fixed order, so a failed cast names a bad value, which need not be the first.",
    cases: /^cast: the error names the first bad value$/,
    message: /"x".*"three".*Int32/,
    wording: true,
  },
  { reason: "Padding stops at 2^30 characters.", message: /text cannot be \d+ characters long/ },
];
