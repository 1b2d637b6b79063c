// Grows a plan verb by verb. The engine runs each candidate, so the next verb knows the frame that it gets.
import * as af from "../../src/entries/index.ts";
import type { Dice } from "./dice.ts";
import { Expressions, sumsExactly } from "./expressions.ts";
import { drawDType, drawName, drawValue } from "./frames.ts";
import { drawClosed, drawInterpolation, drawShare, drawStrategy, listed } from "./operations.ts";
import { call, evaluate, INPUTS, type Term } from "./terms.ts";

const MOST_ROWS = 5000;
const TRIES = 6;

interface Stage {
  readonly term: Term;
  readonly frame: af.DataFrame;
}

interface Context extends Stage {
  readonly dice: Dice;
  readonly exprs: Expressions;
  /** An input, or an earlier stage of this plan. */
  readonly other: Stage;
  /** Only the last verb may give floats that are not exact. */
  readonly isLast: boolean;
}

type Verb = (context: Context) => Term | undefined;

const name = ({ dice, frame }: Context) => dice.pick(frame.columns);
const names = ({ dice, frame }: Context, most = 2) => dice.some(frame.columns, most);
const namesOf = ({ frame }: Context, accepts: (dtype: af.DType) => boolean) =>
  [...frame.schema].filter(([, dtype]) => accepts(dtype)).map(([column]) => column);
const isIndex = (dtype: af.DType) => dtype.isInteger() || dtype.kind === "Date" || dtype.kind === "Datetime";

/** Few outputs a step, since one that a library lacks makes it borrow them all. */
function outputs({ dice }: Context, draw: () => Term): Record<string, Term> {
  const terms = dice.chance(0.15) ? dice.twins(draw) : dice.times(1, dice.oneOf(1, 2, 3), draw);
  return Object.fromEntries(terms.map((term) => [drawName(dice), term]));
}

function derived(context: Context): Record<string, Term> {
  const { dice, exprs, isLast } = context;
  return outputs(context, () => {
    const { term } = exprs.any(isLast);
    return dice.chance(0.2) ? exprs.over(term) : term;
  });
}

function aggregations(context: Context): Record<string, Term> {
  const { dice, exprs, isLast } = context;
  return outputs(context, () => {
    if (dice.chance(0.1)) return call("len");
    return exprs.any(isLast, dice.chance(0.75) ? (recipe) => recipe.reduces === true : undefined).term;
  });
}

const join: Verb = (context) => {
  const { dice, term, frame, other } = context;
  const how = dice.oneOf("inner", "inner", "left", "left", "right", "full", "semi", "anti", "cross");
  const shared = frame.columns.filter((column) => other.frame.columns.includes(column));
  const on = shared.length > 0 && dice.chance(0.75) ? dice.some(shared, 2) : undefined;
  const [leftOn, rightOn] = [on ?? [name(context)], on ?? [dice.pick(other.frame.columns)]];
  const mayExplode = frame.shape[0] * other.frame.shape[0] > MOST_ROWS;
  if (how === "cross") return mayExplode ? undefined : term.call("join", other.term, { how });
  const isLookup = mayExplode
    ? other.frame.unique({ subset: rightOn }).shape[0] < other.frame.shape[0] / 5
    : false;
  const right = isLookup ? other.term.call("unique", { subset: rightOn, keep: "first" }) : other.term;
  const rare = dice.chance(0.3)
    ? dice.options({
        coalesce: dice.flag(),
        nullsEqual: dice.flag(),
        validate: dice.oneOf("m:m", "m:1", "1:m"),
      })
    : {};
  return term.call("join", right, { how, ...(on ? { on } : { leftOn, rightOn }), ...rare });
};

const joinWhere: Verb = ({ dice, term, frame, other }) => {
  const shared = frame.columns.filter((column) => other.frame.columns.includes(column));
  if (shared.length === 0 || frame.height * other.frame.height > MOST_ROWS) return undefined;
  const predicates = dice
    .some(shared, 3)
    .map((column) =>
      call("col", column).call(dice.oneOf("lt", "le", "gt", "ge", "eq", "ne"), call("col", `${column}2`)),
    );
  return term.call("joinWhere", other.term, ...predicates, { suffix: "2" });
};

const groupSummary: Verb = (context) => {
  const { dice, term } = context;
  const all = term.call("groupBy", name(context));
  const groups = dice.chance(0.2) ? all.call("having", call("len").call("gt", 1)) : all;
  if (dice.chance(0.3)) return groups.call(dice.oneOf("head", "tail"), dice.int(0, 2));
  return groups.call(dice.oneOf("len", "min", "max", "first", "last", "nUnique", "all"));
};

const joinAsof: Verb = (context) => {
  const { dice, term, other } = context;
  const on = dice.pick(namesOf(context, (dtype) => isIndex(dtype) || dtype.isFloat()));
  if (on === undefined) return undefined;
  const sorted = (side: Term) => (dice.chance(0.8) ? side.call("dropNulls", on) : side).call("sort", on);
  const options = dice.options({ by: name(context), tolerance: dice.oneOf<unknown>(1, 2, "1d") });
  const strategy = dice.oneOf("backward", "forward", "nearest");
  return sorted(term).call("joinAsof", sorted(other.term), { on, strategy, ...options });
};

const windows =
  (verb: "groupByDynamic" | "groupByRolling"): Verb =>
  (context) => {
    const { dice, term, frame } = context;
    const index = dice.pick(namesOf(context, isIndex));
    if (index === undefined || frame.shape[0] > 200) return undefined;
    const lengths = frame.schema.get(index)?.isInteger()
      ? ["1i", "2i", "3i"]
      : ["1d", "2d", "1w", "1mo", "36h"];
    const offset = dice.oneOf("", "-") + dice.pick(lengths);
    const options = dice.options({
      offset,
      closed: drawClosed(dice),
      ...dice.options({ by: name(context) }),
    });
    const dynamic = {
      every: dice.pick(lengths),
      ...dice.options({
        period: dice.pick(lengths),
        label: dice.oneOf("left", "right", "datapoint"),
        startBy: dice.oneOf("window", "datapoint", "tuesday"),
        includeBoundaries: dice.flag(),
      }),
    };
    return term
      .call("dropNulls", index)
      .call("sort", index)
      .call(verb, index, {
        ...options,
        ...(verb === "groupByDynamic" ? dynamic : { period: dice.pick(lengths) }),
      })
      .call("agg", aggregations(context));
  };

const summary: Verb = ({ dice, term, exprs, isLast }) => {
  if (!exprs.columns.every(({ column }) => sumsExactly(column))) return term.call(dice.oneOf("min", "max"));
  const verb = isLast ? dice.oneOf("sum", "mean", "median", "std", "var", "quantile") : "sum";
  return verb === "quantile" ? term.call(verb, drawShare(dice), drawInterpolation(dice)) : term.call(verb);
};

const sort: Verb = ({ dice, term, exprs }) => {
  const keys = dice.times(1, 2, () => exprs.key());
  const perKey = () => (dice.flag() ? dice.flag() : keys.map(() => dice.flag()));
  return term.call("sort", ...keys, dice.options({ descending: perKey(), nullsLast: perKey() }));
};

const groupBy: Verb = (context) => {
  const { dice, term, exprs } = context;
  const keys = dice.chance(0.85) ? names(context) : [exprs.key()];
  const options = dice.chance(0.15) ? [{ dropNullKeys: true }] : [];
  return term.call("groupBy", ...keys, ...options).call("agg", aggregations(context));
};

/** Polars holds a column that repeats one value as that value, and computes on it in other ways. */
const repeating: Verb = ({ dice, term, frame }) => {
  const [column, dtype] = dice.pick([...frame.schema]);
  const single = dice.flag()
    ? call("lit", drawValue(dice, dtype, 0.15), dtype)
    : call("col", column).call("last");
  return term.call("withColumns", single.call("alias", column));
};

/** A verb with the arguments that are drawn for it. */
const method =
  (verb: string, args: (context: Context) => unknown[] = () => []): Verb =>
  (context) =>
    context.term.call(verb, ...args(context));

const weighted: readonly (readonly [weight: number, Verb])[] = [
  [14, method("withColumns", (context) => [derived(context)])],
  [8, method("select", (context) => [...(context.dice.chance(0.3) ? names(context) : []), derived(context)])],
  [10, groupBy],
  [3, repeating],
  [7, method("filter", ({ dice, exprs }) => dice.times(1, dice.oneOf(1, 2), () => exprs.predicate()))],
  [7, join],
  [5, sort],
  [2, joinWhere],
  [2, groupSummary],
  [1, ({ dice, term }) => term.call(dice.oneOf("count", "shift", "dropNans"))],
  [1, method("remove", ({ exprs }) => [exprs.predicate()])],
  [
    1,
    ({ dice, term }) =>
      term.call(
        "select",
        call(`selectors.${dice.oneOf("integer", "float", "temporal", "nested", "first", "last")}`),
      ),
  ],
  [2, joinAsof],
  [2, windows("groupByDynamic")],
  [1, windows("groupByRolling")],
  [1, summary],
  [
    3,
    method("unique", (context) => {
      const keep = context.dice.oneOf("any", "first", "last", "none");
      return [
        context.dice.options({
          subset: names(context),
          keep,
          ...context.dice.options({ orderBy: name(context) }),
        }),
      ];
    }),
  ],
  [
    2,
    ({ dice, term, other }) =>
      dice.chance(0.3)
        ? call("concat", [term, other.term.call("select", call("all").call("name.suffix", "2"))], {
            how: "horizontal",
          })
        : call("concat", [term, other.term], {
            how: dice.oneOf("vertical", "diagonal", "vertical_relaxed", "diagonal_relaxed"),
          }),
  ],
  [2, ({ dice, term }) => term.call(dice.oneOf("head", "tail"), dice.int(-2, 5))],
  [1, method("slice", ({ dice }) => [dice.int(-5, 4), ...dice.times(0, 1, () => dice.int(0, 4))])],
  [1, method("select", (context) => names(context, 4))],
  [1, method("drop", (context) => [name(context)])],
  [1, method("rename", (context) => [Object.fromEntries([[name(context), drawName(context.dice)]])])],
  [1, method("dropNulls", (context) => (context.dice.flag() ? [names(context)] : []))],
  [
    1,
    method("topK", (context) => [
      context.dice.int(0, 4),
      { by: names(context), reverse: context.dice.flag() },
    ]),
  ],

  [1, method("gatherEvery", ({ dice }) => [dice.int(1, 3), dice.int(0, 2)])],
  [1, method("reverse")],
  [1, method("withRowIndex", (context) => ["i", context.dice.options({ orderBy: name(context) })])],
  [1, method("fillNull", ({ dice }) => [dice.oneOf<unknown>(0, 1.5, "a", true, drawStrategy(dice))])],
  [1, method("fillNan", ({ dice }) => [dice.oneOf(0, null)])],
  [
    1,
    method("cast", (context) => [
      [[name(context), drawDType(context.dice)]],
      { strict: context.dice.flag() },
    ]),
  ],
  [1, method("unpivot", (context) => [context.dice.options({ on: names(context), index: name(context) })])],
  [
    2,
    method("pivot", (context) => {
      const on = name(context);
      const onColumns = context.frame.getColumn(on).unique().head(2).toList();
      const aggregateFunction = context.dice.oneOf(undefined, undefined, "sum", "len", "max", "first");
      return [on, { onColumns, index: name(context), values: name(context), aggregateFunction }];
    }),
  ],
  [2, method("unnest", (context) => [namesOf(context, ({ kind }) => kind === "Struct"), { separator: "." }])],
  [
    2,
    method("explode", (context) => [
      context.dice.pick(namesOf(context, listed)) ?? "",
      context.dice.options({ emptyAsNull: context.dice.flag(), keepNulls: context.dice.flag() }),
    ]),
  ],
];

const verbs = weighted.flatMap(([weight, verb]) => new Array<Verb>(weight).fill(verb));

/** The frame as stacked slices, which a library may keep as chunks that start in the middle of their buffers. */
function inPieces(dice: Dice, frame: Term): Term {
  const pieces = dice.times(2, 3, () => frame.call("slice", dice.int(0, 4), dice.int(1, 4)));
  return call("concat", pieces);
}

/** A plan of up to five verbs. Now and then its last verb is one that fails. */
export function drawPlan(dice: Dice, inputs: readonly af.DataFrame[]): Term {
  const known = new Map<Term, unknown>(INPUTS.map((term, index) => [term, inputs[index]]));
  const stages: Stage[] = [1, 0].map((index) => ({ term: INPUTS[index], frame: inputs[index] }));
  if (dice.chance(0.1)) {
    const term = inPieces(dice, INPUTS[0]);
    stages.push({ term, frame: evaluate(term, known) as af.DataFrame });
  }
  for (let left = dice.oneOf(1, 1, 2, 2, 3, 3, 4, 5); left > 0; left--) {
    const stage = stages[stages.length - 1];
    const exprs = new Expressions(dice, stage.frame);
    for (let tries = 0; tries < TRIES; tries++) {
      const other = dice.flag() ? stages[0] : dice.pick(stages);
      let term: Term | undefined;
      try {
        term = dice.pick(verbs)({ ...stage, dice, exprs, other, isLast: left === 1 });
        if (!term) continue;
        const frame = evaluate(term, known) as af.DataFrame;
        const [height, width] = frame.shape;
        if (frame === stage.frame || height > MOST_ROWS || width === 0 || (height === 0 && dice.flag()))
          continue;
        stages.push({ term, frame });
        break;
      } catch (error) {
        const isOurs = error instanceof af.AnyframeError;
        if (term && (!isOurs || dice.chance(error instanceof af.ComputeError ? 0.3 : 0.03))) return term;
        if (!isOurs) throw error;
      }
    }
  }
  return stages[stages.length - 1].term;
}
