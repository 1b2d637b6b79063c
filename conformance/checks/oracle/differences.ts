// Where anyframe differs from Polars on purpose. The table in docs/semantics.md has the same rows.
import * as af from "../../../src/entries/index.ts";
import { call, INPUTS, type Term } from "../../fuzz/terms.ts";
import { type Data, f32, f64, i32, nulls, of, str, u64 } from "../../kit/data.ts";

/** The calls in which a difference may show. Each pattern that is given must match. */
export interface Sighting {
  readonly in: "dtype" | "values";
  /** Their names, as a Question has them, with spaces between. By default any. */
  readonly members?: string;
  /** Whether they differ only inside an `over` or an `agg`. */
  readonly nested?: true;
  /** For their arguments, as code. */
  readonly args?: RegExp;
  /** For the dtypes and values of what they compute on. */
  readonly operands?: RegExp;
  /** For "POLARS_DTYPE, not OUR_DTYPE". */
  readonly dtypes?: RegExp;
}

export interface Difference {
  readonly member: string;
  readonly inAnyframe: string;
  /** Absent if the fuzzer's plans cannot show it, as when one side raises an error. */
  readonly seen?: readonly Sighting[];
  /** A plan that must show it, so that the row fails once the difference is gone. */
  readonly example?: readonly [input: Data, plan: Term];
}

/** Members of the fuzzer's plans that Python cannot evaluate: Polars' Expr lacks them, or they take a callback. */
export const NOT_IN_POLARS = [
  "clear",
  "struct.fields",
  "mapElements",
  "mapBatches",
  "rollingMap",
  "cat.getCategories",
  "bucket",
];

const [left] = INPUTS;
const x = call("col", "x");
const select = (term: Term) => left.call("select", term);

export const differences: readonly Difference[] = [
  { member: "`explode`", inAnyframe: "an empty list gives one null row, as in Narwhals" },
  {
    member: "`unique`, `mode`, `topK` of an expression",
    inAnyframe: "are in order of first appearance, except that `topK` is sorted, with nulls last",
  },
  {
    member: "`clip`, `extendConstant`",
    inAnyframe: "widen the dtype to hold their argument",
    seen: [
      { in: "dtype", members: "clip extendConstant", dtypes: /./ },
      {
        in: "values",
        members: "clip",
        args: /\d\.\d|e[+-]|NaN|Infinity/,
        operands: /^(U?Int|Decimal|Float32)/,
      },
      { in: "values", members: "clip", operands: /^(\S+) .*\], (?!\1 )[A-Z]\S* \[/ },
    ],
    example: [{ x: i32(1) }, select(x.call("clip", 1.5, 2.5))],
  },
  { member: "`replace`, `scatter`", inAnyframe: "keep the dtype, and refuse a value that does not fit it" },
  {
    member: "`cut`, `qcut`",
    inAnyframe: 'give Enums, so the default labels of `qcut` name quantiles: `"[0%, 50%]"`',
    seen: [{ in: "dtype", members: "cut qcut", dtypes: /Enum/ }],
    example: [{ x: f64(1) }, select(x.call("qcut", [0.5], { labels: ["p", "q"] }))],
  },
  { member: "`hist`", inAnyframe: "by default, bins span the finite values; at most 100,000 bins" },
  {
    member: "`mapElements`, `mapBatches`",
    inAnyframe: "without `returnDtype`, an expression keeps its dtype and a Series infers one",
  },
  {
    member: "rolling methods",
    inAnyframe:
      "`minSamples` is at least 1; weights accept nulls; a weighted variance has `ddof: 0` by default, and honours another",
    seen: [{ in: "values", members: "rollingVar rollingStd", args: /ddof: 1.*weights/ }],
  },
  {
    member: "`cumulativeEval`",
    inAnyframe: "takes an aggregation of `af.all()`, which stands for the values so far",
  },
  {
    member: "`sample`, `shuffle`, `hash`",
    inAnyframe: "[have algorithms of their own](hashing.md); a seed restarts in each group",
    seen: [
      { in: "values", members: "sample shuffle hash" },
      { in: "values", members: "rank", args: /random/ },
    ],
    example: [{ x: i32(1) }, select(x.call("hash", { seed: 1 }))],
  },
  {
    member: "`sum`, `min` and the like of a frame",
    inAnyframe: "give null for a column whose dtype does not support the aggregation",
    seen: [
      {
        in: "values",
        members: "frame.min frame.max frame.sum frame.mean frame.median frame.std frame.var frame.quantile",
        operands: /List|Array|Struct/,
      },
    ],
    example: [{ x: of(af.List(af.Int32))([1]) }, left.call("max")],
  },
  { member: "`describe`", inAnyframe: "has a `unique_count` row, which counts null as a value" },
  {
    member: "`pivot`",
    inAnyframe: 'the float 1.0 gives the column name "1", not "1.0"',
    seen: [
      { in: "values", members: "frame.pivot", operands: /Float|Date|Time|Duration|Binary|List|Array|Struct/ },
    ],
  },
  { member: "`estimatedSize`", inAnyframe: "is the packed size of the values, the same on every backend" },
  {
    member: "`toPhysical`, `sumHorizontal`",
    inAnyframe: "`toPhysical` refuses a Categorical, and `sumHorizontal` refuses text",
  },
  {
    member: "`str.toTitlecase`",
    inAnyframe: "differs on ŉ and nine Greek letters",
    seen: [{ in: "values", members: "str.toTitlecase", operands: /ß|İ|Σ/ }],
  },
  { member: "`struct.fields`", inAnyframe: "is a property that lists the field names" },
  {
    member: "counts, lengths, ranks and indices",
    inAnyframe: "are Int64, not UInt32",
    seen: [{ in: "dtype", dtypes: /UInt32.*, not .*Int64/ }],
    example: [{ x: i32(1) }, select(x.call("count"))],
  },
  {
    member: "sums of integers",
    inAnyframe: "are Int64, so a sum of Int32 does not wrap around",
    seen: [
      {
        in: "dtype",
        members:
          "sum cumSum cumProd product dot rollingSum list.sum af.sumHorizontal frame.sum groups.sum frame.pivot",
        dtypes: /not Int64/,
      },
      {
        in: "values",
        members: "sum cumSum rollingSum list.sum dot af.sumHorizontal frame.sum frame.pivot",
        operands: /Int(8|16|32)/,
      },
    ],
    example: [{ x: i32(2 ** 31 - 1, 1) }, select(x.call("sum"))],
  },
  {
    member: "a number in an expression",
    inAnyframe: "takes an integer or Decimal dtype that holds it exactly, and is otherwise Float64",
    seen: [
      {
        in: "dtype",
        members:
          "add sub mul div floorDiv mod pow then otherwise shift append fillNull fillNan replaceStrict frame.fillNull frame.fillNan",
        dtypes: /not .*(Float64|Int|Decimal)/,
      },
      {
        in: "values",
        members: "add sub mul div floorDiv mod pow",
        operands: /^(Float32|Decimal)/,
        args: /^\[-?\d/,
      },
    ],
    example: [{ x: f32(1) }, select(x.call("mul", 0.5))],
  },
  {
    member: "two time units",
    inAnyframe: "meet in the finer one",
    seen: [
      { in: "dtype", dtypes: /^(Datetime|Duration).*, not \1/ },
      {
        in: "values",
        operands: /\("([mun]s)".*\("(?!\1)[mun]s"/,
        members:
          "add sub div eq ne lt le gt ge isBetween fillNull shift append then otherwise af.coalesce af.list af.minHorizontal af.maxHorizontal af.sumHorizontal",
      },
    ],
    example: [{ x: of(af.Duration("ms"))(1) }, select(x.call("add", call("lit", 1, af.Duration("ns"))))],
  },
  {
    member: "a float as text",
    inAnyframe: 'has no ".0" if it is whole, and is spelled as in JavaScript',
    seen: [
      { in: "values", members: "cast frame.cast", args: /String|Binary|Categorical/, operands: /Float/ },
      {
        in: "values",
        members: "af.concatStr frame.unpivot af.concat",
        operands: /Float.*String|String.*Float/,
      },
      { in: "values", members: "af.concatStr", operands: /Float/ },
    ],
    example: [{ x: f64(1) }, select(x.call("cast", af.String))],
  },
  {
    member: "a column of dtype Null",
    inAnyframe: "counts as Float64 where a number is needed, so its sum is 0",
    seen: [
      { in: "dtype", dtypes: /^(List\()?Null/ },
      {
        in: "values",
        members: "sum cumSum rollingSum product dot af.sumHorizontal list.sum frame.sum",
        operands: /Null/,
      },
    ],
    example: [{ x: nulls(null) }, select(x.call("sum"))],
  },
  {
    member: "ties in `argMin`, `argMax`, `minBy`, `maxBy` and `topK`",
    inAnyframe: "go to the first row, and `topK` of a frame is sorted",
    seen: [
      { in: "values", members: "argMin argMax minBy maxBy", operands: /[[ ]([^,[\]]+), (.*, )?\1[,\]]/ },
      { in: "values", members: "frame.topK" },
    ],
  },
  {
    member: "`groupByDynamic`, `groupByRolling`",
    inAnyframe: "with `by`, give the groups in order of first appearance",
    seen: [{ in: "values", members: "frame.groupByDynamic frame.groupByRolling", args: /by: / }],
  },
  {
    member: "`list.min`, `list.max` of a Categorical",
    inAnyframe: "go by the text, also inside `agg`",
    seen: [{ in: "values", members: "list.min list.max", operands: /^List\(Categorical/ }],
  },
  {
    member: "`groupByDynamic` by months",
    inAnyframe: "keeps a window whose only rows lie on its closed upper end",
    seen: [{ in: "values", members: "frame.groupByDynamic", args: /closed: "(both|right)".*every: "1mo"/ }],
  },
  {
    member: "the mean or median of times",
    inAnyframe: "is exact to the unit, where Polars goes through a float",
    seen: [
      {
        in: "values",
        members: "mean median quantile list.mean list.median rollingMean rollingMedian rollingQuantile",
        operands: /^(List\()?(Date|Duration|Time)/,
      },
    ],
  },
  {
    member: "`corr`, `cov`",
    inAnyframe: "are Float64, also for Float32 columns",
    seen: [
      { in: "dtype", members: "af.corr af.cov", dtypes: /^Float32/ },
      { in: "values", members: "af.corr af.cov", operands: /^Float32/ },
    ],
  },
  {
    member: "text in an expression",
    inAnyframe: "takes the temporal or Enum dtype of the values beside it, if that can hold it",
    seen: [
      {
        in: "dtype",
        members: "then otherwise fillNull shift append replaceStrict",
        dtypes: /^String, not (Date|Time|Enum)/,
      },
    ],
  },
  {
    member: "a median or quantile of Booleans",
    inAnyframe: "counts them as 0 and 1, also in a list or a whole frame",
    seen: [
      { in: "values", members: "frame.quantile list.median", operands: /Boolean/ },
      { in: "dtype", members: "frame.quantile", dtypes: /^Boolean/ },
    ],
  },
  {
    member: "a number beside a Duration",
    inAnyframe: "is milliseconds, whatever the unit",
    seen: [
      { in: "values", members: "then otherwise fillNull shift append", operands: /^Duration/, args: /\d/ },
      {
        in: "dtype",
        members: "then otherwise fillNull shift append",
        dtypes: /^(Int|Float).*, not Duration/,
      },
    ],
  },
  {
    member: "`str.split` by an empty pattern",
    inAnyframe: "also gives an empty text at each end",
    seen: [{ in: "values", members: "str.split", args: /^\["", \{ literal: false/ }],
  },
  {
    member: "`groupBy` of no rows",
    inAnyframe: "has no groups, even if its key is an aggregation",
    seen: [{ in: "values", members: "frame.groupBy", operands: /^[^[]* \[\]/, args: /^\[af\./ }],
  },
  {
    member: "a Date before 1970 that is computed from a time of day",
    inAnyframe: "is the day in which that time falls, where Polars rounds up to the next",
    seen: [
      {
        in: "values",
        members: "dt.truncate dt.offsetBy fillNull",
        args: /mean|\d(h|m|s|ms)"/,
        operands: /^Date \[.*Date\((0|19[0-6])/,
      },
    ],
  },
  {
    member: "`over` inside `over`",
    inAnyframe: "gives in each outer partition what it gives on those rows alone",
    seen: [{ in: "values", members: "over", nested: true }],
  },
  {
    member: "`joinAsof`",
    inAnyframe: "equal keys match, and are within any tolerance, even if they are NaN or infinite",
    seen: [{ in: "values", members: "frame.joinAsof", args: /tolerance|nearest/, operands: /NaN|Infinity/ }],
    example: [{ x: f64(NaN), y: i32(1) }, left.call("joinAsof", left, { on: "x", tolerance: 1 })],
  },
  {
    member: "`head`, `tail` of a GroupBy",
    inAnyframe: "give no rows for an `n` of 0",
    seen: [{ in: "values", members: "groups.head groups.tail", args: / 0\]$/ }],
    example: [{ x: i32(1), y: i32(2) }, left.call("groupBy", "x").call("head", 0)],
  },
  {
    member: "`diff` of UInt64",
    inAnyframe: "is null only if the difference itself is beyond Int64",
    seen: [{ in: "values", members: "diff", operands: /^UInt64.*\d{19}/ }],
    example: [{ x: u64(2n ** 63n, 2n ** 63n) }, select(x.call("diff"))],
  },
  {
    member: "`fillNan`",
    inAnyframe: "leaves a column that is not a float as it is",
    seen: [{ in: "values", members: "fillNan", operands: /^(U?Int|Decimal)/ }],
  },
  {
    member: "`str.split`, `str.extractAll`, `str.countMatches`",
    inAnyframe: "find an empty match right after another match, as JavaScript does",
    seen: [
      { in: "values", members: "str.split str.extractAll str.countMatches str.replaceAll", args: /a\*/ },
    ],
    example: [{ x: str("a") }, select(x.call("str.countMatches", "a*"))],
  },
  {
    member: "patterns and replacements",
    inAnyframe: "are JavaScript's: `\\w` and `\\b` know only ASCII, and `$&` is the match",
    seen: [
      {
        in: "values",
        members:
          "str.contains str.extract str.extractAll str.countMatches str.split str.replace str.replaceAll",
        args: /\\\\[wb]/,
        operands: /[^ -~]/,
      },
      { in: "values", members: "str.replace str.replaceAll", args: /\$[1&$]/ },
    ],
    example: [{ x: str("é") }, select(x.call("str.contains", "\\w"))],
  },
  {
    member: "`str.jsonDecode`",
    inAnyframe: "refuses a value of another type, such as 1.5 for an integer, which Polars converts",
  },
  { member: "a Decimal divided by 0", inAnyframe: "is null, where Polars raises" },
  {
    member: "the supertype of a Decimal and another dtype",
    inAnyframe: "has 38 digits, or is Float64 beside a float",
    seen: [{ in: "dtype", dtypes: /Decimal.*, not .*Decimal/ }],
  },
  {
    member: "`interpolate` of Decimals and times",
    inAnyframe: "is exact to one unit in a long gap, where Polars adds up a rounded step",
    seen: [{ in: "values", members: "interpolate", operands: /^(Decimal|Date|Time|Duration)/ }],
    example: [{ x: of(af.Decimal(9, 2))("0", null, null, "0.02") }, select(x.call("interpolate"))],
  },
  {
    member: "`ewmMean`, `ewmVar`, `ewmStd`",
    inAnyframe: "go by their formulas over NaN and infinities: the mean of Infinity and 1 is Infinity",
    seen: [{ in: "values", members: "ewmMean ewmVar ewmStd ewmMeanBy", operands: /NaN|Infinity/ }],
    example: [{ x: f64(Infinity, 1, 1) }, select(x.call("ewmMean", { alpha: 0.5 }))],
  },
  {
    member: "`entropy`",
    inAnyframe: "is NaN if a value's share is negative, and a share of 0 adds nothing",
    seen: [{ in: "values", members: "entropy", operands: /[[ ](-|0[,\]])/ }],
  },
  {
    member: "`toDummies`",
    inAnyframe: "gives Int8 columns, ordered by the text of their values, with that for null last",
  },
];
