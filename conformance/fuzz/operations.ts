// How to call each operation. What a receiver accepts is only a hint: resolve rejects the ill-typed calls.
import { isTextual } from "../../src/backend/index.ts";
import * as af from "../../src/entries/index.ts";
import type { Dice } from "./dice.ts";
import { drawDType, TEXTS, UNITS, ZONES } from "./frames.ts";
import { call, Term } from "./terms.ts";

export type Accepts = (dtype: af.DType) => boolean;

/** What a call's arguments are drawn from. */
export interface Operands {
  readonly dice: Dice;
  readonly receiver: Term;
  readonly dtype: af.DType;
  /** A value that suits the receiver. */
  value(): unknown;
  /** An expression, by default of a dtype like the receiver's. */
  expr(accepts?: Accepts): Term;
  /** One or the other. */
  operand(): unknown;
}

/**
 * How libraries may differ in the floats of an operation. One that `sums` is given only numbers whose sums are exact
 * in any order. One that `rounds` may differ in the last digit, so nothing is computed from its result.
 */
export interface Floats {
  readonly sums?: boolean;
  readonly rounds?: boolean;
}

export interface Recipe extends Floats {
  readonly accepts: Accepts;
  /** Whether it gives one value a group. */
  readonly reduces?: boolean;
  draw(operands: Operands): Term;
}

type Args = (operands: Operands) => unknown[];

/**
 * Makes recipes from a table whose keys list method names and whose values draw their arguments. A name that starts
 * with "af." is a function, which gets the receiver as its first argument.
 */
function family(
  accepts: Accepts,
  traits: Floats & { reduces?: boolean },
  rows: Record<string, Args>,
): Recipe[] {
  return Object.entries(rows).flatMap(([paths, args]) =>
    paths.split(" ").map((path) => ({
      ...traits,
      accepts,
      draw: (from: Operands) =>
        path.startsWith("af.")
          ? call(path.slice(3), from.receiver, ...args(from))
          : from.receiver.call(path, ...args(from)),
    })),
  );
}

const kinds =
  (...names: af.DType["kind"][]): Accepts =>
  (dtype) =>
    names.includes(dtype.kind);
export const anything: Accepts = () => true;
export const boolean = kinds("Boolean");
const numeric: Accepts = (dtype) => dtype.isNumeric() || dtype.kind === "Null";
const summable: Accepts = (dtype) => numeric(dtype) || boolean(dtype) || dtype.kind === "Duration";
const measurable: Accepts = (dtype) => summable(dtype) || dtype.isTemporal();
const dated = kinds("Date", "Datetime");
export const listed = kinds("List", "Array");

const none: Args = () => [];
const operand: Args = (from) => [from.operand()];
const expr: Args = (from) => [from.expr()];
const count: Args = ({ dice }) => [dice.int(0, 4)];
const offset: Args = ({ dice }) => [dice.int(-3, 3)];
const span: Args = ({ dice }) => [dice.int(-4, 4), ...dice.times(0, 1, () => dice.int(0, 3))];
const flags =
  (...names: string[]): Args =>
  ({ dice }) => [dice.options(Object.fromEntries(names.map((name) => [name, dice.flag()])))];
const spread: Args = ({ dice }) => [dice.options({ ddof: dice.int(0, 2) })];
const text = ({ dice, expr }: Operands) => (dice.chance(0.3) ? expr(isTextual) : dice.pick(TEXTS));
const window = ({ dice }: Operands, more: Record<string, unknown> = {}) => {
  const size = dice.int(1, 4);
  const weights = dice.chance(0.15) && { weights: dice.times(size, size, () => dice.oneOf(0.5, 1, 2)) };
  return [
    size,
    { ...dice.options({ minSamples: dice.int(1, size), center: dice.flag(), ...more }), ...weights },
  ];
};
const decay: Args = ({ dice }) => [
  {
    ...dice.oneOf<object>({ alpha: 0.5 }, { alpha: 1 }, { span: 7 }, { com: 3 }, { halfLife: 1 }),
    ...dice.options({ adjust: dice.flag(), ignoreNulls: dice.flag(), minSamples: dice.int(1, 2) }),
  },
];
const mapping = ({ dice, value }: Operands) => {
  const old = [...new Set(dice.times(1, 3, value))];
  return [old, old.map(value)];
};

export const drawClosed = (dice: Dice) => dice.oneOf("both", "left", "right", "none");
export const drawShare = (dice: Dice) => dice.oneOf(0, 0.25, 0.5, 0.75, 1);
export const drawInterpolation = (dice: Dice) =>
  dice.oneOf("nearest", "lower", "higher", "midpoint", "linear");
export const drawStrategy = (dice: Dice) =>
  dice.flag()
    ? { strategy: dice.oneOf("forward", "backward"), ...dice.options({ limit: dice.int(0, 2) }) }
    : { strategy: dice.oneOf("min", "max", "zero", "one") };

const PATTERNS = [
  "a",
  "^a",
  "b$",
  "",
  ".",
  "a|b",
  "(a)(b)?",
  "\\d+",
  "\\w",
  "\\s",
  "[^a]",
  "a*",
  "(?i)b",
  "\\b",
  /a(?=b)/,
];
const FORMATS = [
  "%Y-%m-%d",
  "%d/%m/%y %j",
  "%H:%M:%S",
  "%a %b %e",
  "%I%p %%",
  "%S%.f",
  "%G-%V-%u",
  "%F %T%.3f %z",
];
const DURATIONS = ["1d", "2d", "1w", "1mo", "1q", "1y", "1h", "90m", "7s", "1ms"];

const general = [
  ...family(
    anything,
    {},
    {
      "eq ne lt le gt ge eqMissing neMissing fillNull append": operand,
      "isNull isNotNull toPhysical isDuplicated isUnique isFirstDistinct isLastDistinct": none,
      "unique argUnique uniqueCounts mode rle rleId reverse dropNulls peakMin peakMax": none,
      "af.coalesce af.minHorizontal af.maxHorizontal af.list searchSorted": expr,
      "af.struct": ({ expr }) => [{ q: expr(anything) }],
      "af.concatStr": ({ dice, expr }) => [
        expr(anything),
        dice.options({ separator: "-", ignoreNulls: dice.flag() }),
      ],
      "cast cast cast cast": ({ dice }) => [drawDType(dice), { strict: dice.chance(0.3) }],
      cast: ({ dice }) => [dice.oneOf<af.DType>(af.String, af.Float64, af.Int64), { strict: false }],
      isIn: ({ dice, value }) => [
        dice.times(0, 3, () => (dice.chance(0.15) ? null : value())),
        { nullsEqual: dice.chance(0.3) },
      ],
      isBetween: ({ dice, expr }) => [expr(), expr(), { closed: drawClosed(dice) }],
      fillNull: ({ dice }) => [drawStrategy(dice)],
      filter: ({ expr }) => [expr(boolean)],
      "shift head tail": offset,
      shift: (from) => [from.dice.int(-2, 2), { fillValue: from.operand() }],
      "topK bottomK clear": count,
      slice: span,
      "cumMin cumMax cumCount": flags("reverse"),
      "sort argSort": flags("descending", "nullsLast"),
      sortBy: (from) => [from.expr(anything), ...flags("descending", "nullsLast")(from)],
      "rank rank": ({ dice }) => [
        { method: dice.oneOf("average", "min", "max", "dense", "ordinal"), descending: dice.flag() },
      ],
      rank: ({ dice }) => [{ method: "random", seed: dice.int(0, 9) }],
      gather: ({ dice }) => [dice.times(0, 3, () => dice.int(-2, 3)), { nullOnOob: dice.chance(0.8) }],
      gatherEvery: ({ dice }) => [dice.int(1, 3), dice.int(0, 2)],
      extendConstant: ({ dice, value }) => [value(), dice.int(0, 2)],
      reshape: () => [[-1, 2]],
      "replace replaceStrict": mapping,
      replaceStrict: (from) => [...mapping(from), { default: from.operand() }],
      "shuffle hash": ({ dice }) => [{ seed: dice.int(0, 9) }],
      bucket: ({ dice }) => [dice.int(1, 9), { seed: dice.int(0, 9) }],
      sample: ({ dice }) => [{ fraction: 0.5, withReplacement: dice.flag(), seed: dice.int(0, 9) }],
      mapElements: () => [(value: unknown) => typeof value, { returnDtype: af.String }],
      mapBatches: () => [(values: af.Series) => values.isNull(), { returnDtype: af.Boolean }],
      cumulativeEval: ({ dice }) => [call("all").call(dice.oneOf("first", "max", "nUnique"))],
    },
  ),
  ...family(
    anything,
    { reduces: true },
    {
      "len count nullCount nUnique min max first last argMin argMax hasNulls implode": none,
      "minBy maxBy": ({ expr }) => [expr(anything)],
      "first last": ({ dice }) => [{ orderBy: dice.oneOf("a", "b") }],
      anyValue: flags("ignoreNulls"),
      mode: () => [{ keep: "any" }],
      mapBatches: () => [
        (values: af.Series) => values.nullCount(),
        { returnDtype: af.Int64, returnsScalar: true },
      ],
    },
  ),
];

const choices: Recipe = {
  accepts: anything,
  draw: ({ dice, receiver, expr, value }) => {
    const first = call("when", expr(boolean)).call("then", receiver);
    const last = dice.chance(0.3) ? first.call("when", expr(boolean)).call("then", expr()) : first;
    return dice.chance(0.3) ? last : last.call("otherwise", dice.flag() ? expr() : call("lit", value()));
  },
};

/** A sort followed by a short slice, which exercises the engine's top-k path. */
const bestRows: Recipe = {
  accepts: anything,
  draw: ({ dice, receiver, expr }) =>
    receiver
      .call("sortBy", expr(anything), { descending: dice.flag(), nullsLast: true })
      .call("slice", 0, dice.int(1, 3)),
};

const numbers = [
  ...family(
    measurable,
    {},
    {
      "add add sub sub": operand,
      "mul div": ({ expr, dice }) => [dice.flag() ? expr(numeric) : dice.oneOf(2, -3, 0.5, 0)],
      diff: ({ dice }) => [{ n: dice.int(-2, 2), nullBehavior: dice.oneOf("ignore", "ignore", "drop") }],
      clip: ({ dice, operand }) => [dice.flag() ? operand() : null, operand()],
      "rollingMin rollingMax": window,
      interpolate: () => [{ method: "nearest" }],
    },
  ),
  ...family(
    numeric,
    {},
    {
      "mul div floorDiv mod fillNan isClose": operand,
      "neg abs sign ceil floor sqrt isNan isNotNan isFinite isInfinite dropNans lowerBound upperBound": none,
      "round round": ({ dice }) => [dice.int(0, 2)],
      round: ({ dice }) => [dice.int(0, 2), { mode: "half_away_from_zero" }],
      cut: (from) => [[0, 1.5], ...flags("leftClosed", "includeBreaks")(from)],
      rollingMap: ({ dice }) => [(values: unknown[]) => values.length, dice.int(1, 3)],
    },
  ),
  ...family(
    numeric,
    { rounds: true },
    {
      "exp log log10 log1p cbrt sin cos tan cot arcsin arccos arctan sinh cosh tanh arcsinh arccosh arctanh":
        none,
      "pow pow": operand,
      log: () => [2],
      roundSigFigs: ({ dice }) => [dice.int(1, 3)],
    },
  ),
  ...family(
    summable,
    { sums: true },
    {
      cumSum: flags("reverse"),
      "af.sumHorizontal": expr,
      rollingSum: window,
      qcut: () => [[0.25, 0.5], { allowDuplicates: true, labels: ["p", "q", "r"] }],
    },
  ),
  ...family(summable, { sums: true, reduces: true }, { "sum sum sum": none }),
  ...family(
    measurable,
    { sums: true, rounds: true },
    {
      "pctChange interpolate": none,
      cumProd: flags("reverse"),
      "af.meanHorizontal interpolateBy": expr,
      fillNull: () => [{ strategy: "mean" }],
      "rollingMean rollingMedian rollingSkew": window,
      "rollingVar rollingStd": (from) => window(from, { ddof: from.dice.int(0, 1) }),
      rollingQuantile: (from) => [
        drawShare(from.dice),
        ...window(from, { interpolation: drawInterpolation(from.dice) }),
      ],
      "ewmMean ewmVar ewmStd": decay,
      ewmMeanBy: ({ receiver }) => [receiver.call("cumCount"), { halfLife: "2i" }],
    },
  ),
  ...family(
    measurable,
    { sums: true, rounds: true, reduces: true },
    {
      "mean mean median product entropy": none,
      quantile: ({ dice }) => [drawShare(dice), drawInterpolation(dice)],
      "std var": spread,
      skew: flags("bias"),
      kurtosis: flags("bias", "fisher"),
      "dot af.cov": expr,
      "af.corr": ({ dice, expr }) => [expr(), { method: dice.oneOf("pearson", "spearman") }],
    },
  ),
  ...family(numeric, { reduces: true }, { "nanMin nanMax": none }),
  ...family((dtype) => boolean(dtype) || dtype.isInteger(), {}, { "and or xor": operand, not: none }),
  ...family(
    boolean,
    {},
    {
      "and or": expr,
      argTrue: none,
      "af.allHorizontal af.anyHorizontal": (from) => [from.expr(), ...flags("ignoreNulls")(from)],
    },
  ),
  ...family(boolean, { reduces: true }, { "any all": flags("ignoreNulls") }),
];

const texts = [
  ...family(
    isTextual,
    {},
    {
      "str.lenChars str.toLowercase str.toUppercase str.toTitlecase cat.getCategories": none,
      "str.startsWith str.endsWith add": (from) => [text(from)],
      "str.stripChars str.stripCharsStart str.stripCharsEnd": (from) => [
        from.dice.flag() ? null : text(from),
      ],
      "str.contains": (from) =>
        from.dice.flag() ? [text(from), { literal: true }] : [from.dice.pick(PATTERNS)],
      "str.extract": ({ dice }) => [dice.pick(PATTERNS), { groupIndex: dice.int(0, 1) }],
      "str.replace str.replaceAll": (from) => [
        from.dice.pick(PATTERNS),
        from.dice.flag() ? text(from) : from.dice.oneOf("$1", "<$&>", "$$", "\\1"),
        ...flags("literal")(from),
      ],
      "str.slice": span,
      "str.head str.tail": offset,
      "str.padStart str.padEnd": ({ dice }) => [dice.int(0, 5), dice.oneOf(" ", "😀", "0")],
      "str.zfill": count,
      "str.split str.split": ({ dice }) => [dice.oneOf(",", "a", "", " "), { inclusive: dice.chance(0.3) }],
      "str.split": (from) => [from.dice.pick(PATTERNS), { literal: false, inclusive: from.dice.flag() }],
      "str.stripPrefix str.stripSuffix": ({ dice }) => [dice.pick(TEXTS)],
      "str.extractAll str.countMatches": ({ dice }) => [dice.pick(PATTERNS)],
      "str.toDate str.toTime": ({ dice }) => [dice.oneOf("%Y-%m-%d", "%H:%M:%S"), { strict: false }],
      "str.toDatetime": ({ dice }) => [
        dice.oneOf("%Y-%m-%dT%H:%M:%S", null),
        { strict: false, ...dice.options({ timeUnit: dice.pick(UNITS), timeZone: dice.pick(ZONES) }) },
      ],
    },
  ),
  ...family(isTextual, { reduces: true }, { "str.join": flags("ignoreNulls") }),
];

/** Random text is seldom a date, so the parsers get what `dt.toString` wrote. */
const parsers = [
  ["toDate", "%d/%m/%Y"],
  ["toDatetime", "%Y-%m-%d %H:%M:%S"],
  ["toTime", "%H:%M:%S"],
].map(
  ([parser, format]): Recipe => ({
    accepts: (dtype) => dtype.isTemporal() || dtype.kind === "String",
    draw: ({ receiver, dtype }) =>
      dtype.isTemporal()
        ? receiver.call("dt.toString", format).call(`str.${parser}`, format)
        : receiver.call(`str.${parser}`),
  }),
);

const json: Recipe = {
  accepts: (dtype) => dtype.isInteger() || boolean(dtype),
  draw: ({ receiver, dtype }) => receiver.call("cast", af.String).call("str.jsonDecode", dtype),
};

/** From the least value to the greatest, or for integers a few steps from the number of values. */
const ranges: Omit<Recipe, "accepts"> = {
  draw: ({ dice, receiver, dtype }) => {
    if (dtype.isInteger())
      return call("intRange", receiver.call("count"), dice.int(-2, 9), { step: dice.oneOf(1, 2, -1, -3) });
    const start = receiver.call("min");
    const options = { interval: dice.oneOf("20d", "2w", "1mo"), closed: drawClosed(dice) };
    return call(
      dtype.kind === "Date" ? "dateRange" : "datetimeRange",
      start,
      start.call("dt.offsetBy", "3mo"),
      options,
    );
  },
};

const times = [
  ...family(
    dated,
    {},
    {
      "dt.year dt.month dt.day dt.ordinalDay dt.weekday dt.date": none,
      "dt.quarter dt.week dt.isoYear dt.daysInMonth dt.monthStart dt.monthEnd": none,
      "dt.replaceTimeZone": ({ dice }) => [
        dice.pick(ZONES),
        { ambiguous: dice.oneOf("earliest", "latest", "null"), nonExistent: "null" },
      ],
      "dt.timestamp": ({ dice }) => [dice.pick(UNITS)],
      "dt.truncate dt.truncate": ({ dice }) => [dice.pick(DURATIONS)],
      "dt.offsetBy dt.offsetBy": ({ dice }) => [dice.oneOf("", "-") + dice.pick([...DURATIONS, "1mo1d2h"])],
      "dt.convertTimeZone dt.replaceTimeZone": ({ dice }) => [dice.pick([...ZONES, null])],
    },
  ),
  ...family(
    kinds("Datetime", "Time"),
    {},
    {
      "dt.hour dt.minute dt.second dt.millisecond dt.microsecond dt.nanosecond": none,
    },
  ),
  ...family(
    kinds("Date", "Datetime", "Time"),
    {},
    { "dt.toString dt.toString": ({ dice }) => [dice.pick([...FORMATS, "iso", "iso:strict"])] },
  ),
  ...family(
    kinds("Duration"),
    {},
    {
      "dt.totalMinutes dt.totalSeconds dt.totalMilliseconds dt.totalMicroseconds dt.totalNanoseconds abs neg":
        none,
    },
  ),
];

const nested = [
  ...family(
    listed,
    {},
    {
      "list.len list.first list.last list.min list.max list.unique": none,
      "list.get": (from) => [...offset(from), ...flags("nullOnOob")(from)],

      "list.head list.tail": count,
      "list.slice": span,
      "list.contains": operand,
      "list.sort": flags("descending", "nullsLast"),
      "list.join": (from) => [text(from), ...flags("ignoreNulls")(from)],
      explode: flags("emptyAsNull", "keepNulls"),
    },
  ),
  ...family(listed, { sums: true }, { "list.sum": none }),
  ...family(listed, { sums: true, rounds: true }, { "list.mean list.median": none }),
  ...family(
    kinds("Struct"),
    {},
    {
      "struct.field": ({ dice }) => [dice.oneOf("p", "q")],
      "struct.renameFields": () => [["q", "r"]],
    },
  ),
  { accepts: kinds("Struct"), draw: ({ receiver }: Operands) => new Term(receiver, "struct.fields") },
];

/** A family is drawn first, so that the few operations of a rare dtype are not lost among the general ones. */
export const families: readonly (readonly Recipe[])[] = [
  [...general, choices, choices, choices, bestRows],
  [...numbers, json, { ...ranges, accepts: (dtype) => dtype.isInteger() }],
  texts,
  [...times, ...parsers, { ...ranges, accepts: dated }],
  nested,
];
