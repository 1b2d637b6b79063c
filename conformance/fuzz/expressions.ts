// Grows expressions over a frame. Each candidate is tried in the engine, which tells its dtype and values.
import { type Column, isTextual } from "../../src/backend/index.ts";
import * as af from "../../src/entries/index.ts";
import { columnsOfFrame } from "../kit/check.ts";
import type { Dice } from "./dice.ts";
import { drawValue } from "./frames.ts";
import { type Accepts, anything, boolean, families, type Operands, type Recipe } from "./operations.ts";
import { call, evaluate, type Term } from "./terms.ts";

const TRIES = 8;

export interface Grown {
  readonly term: Term;
  readonly column: Column;
  /** Whether libraries may differ in its last digit. */
  readonly rounded?: boolean;
}

/** Whether sums of the values, and of their products, are exact in any order, even in Float32. */
export function sumsExactly(column: Column): boolean {
  if (column.layout === "list") return sumsExactly(column.child);
  if (column.layout !== "number") return column.layout !== "big";
  const most = column.dtype.isTemporal() ? 2 ** 41 : 256;
  const isTame = (value: number) =>
    !Number.isFinite(value) || (Math.abs(value) <= most && (value * 8) % 1 === 0);
  return column.values.every((value, row) => column.validity?.[row] === 0 || isTame(value));
}

function isAlike(a: af.DType, b: af.DType): boolean {
  return a.kind === b.kind || (a.isNumeric() && b.isNumeric()) || (isTextual(a) && isTextual(b));
}

export class Expressions {
  private readonly dice: Dice;
  private readonly frame: af.DataFrame;
  readonly columns: readonly Grown[];
  /** The columns, and each expression so far that gives one exact value a row. Reuse makes common subexpressions. */
  private readonly pool: Grown[];

  constructor(dice: Dice, frame: af.DataFrame) {
    this.dice = dice;
    this.frame = frame;
    this.columns = columnsOfFrame(frame).map(([name, column]) => ({ term: call("col", name), column }));
    this.pool = [...this.columns];
  }

  /** An expression up to three operations deep. Only with `mayRound` can the last of them be inexact. */
  any(mayRound: boolean, wanted: (recipe: Recipe) => boolean = () => true): Grown {
    let grown = this.dice.pick(this.pool);
    for (let depth = this.dice.oneOf(0, 0, 1, 1, 2); depth > 0; depth--) {
      grown = this.extend(grown, (recipe) => !recipe.rounds) ?? grown;
    }
    return this.extend(grown, (recipe) => wanted(recipe) && (mayRound || !recipe.rounds)) ?? grown;
  }

  /** One operation on a plain column, if there is a column that it takes. */
  byRecipe(recipe: Recipe): Term | undefined {
    const fit = this.columns.filter(({ column }) => recipe.accepts(column.dtype));
    return fit.length > 0 ? this.extend(this.dice.pick(fit), (other) => other === recipe)?.term : undefined;
  }

  /** Mostly a plain column. */
  key(): Term {
    return this.dice.chance(0.8) ? this.dice.pick(this.columns).term : this.any(false).term;
  }

  predicate(): Term {
    const { term, column } = this.dice.flag() ? this.dice.pick(this.pool) : this.any(false);
    if (boolean(column.dtype)) return term;
    if (column.dtype.isNested() || this.dice.chance(0.2))
      return term.call(this.dice.oneOf("isNull", "isNotNull"));
    return term.call(this.dice.oneOf("eq", "ne", "lt", "ge"), this.literal(column.dtype));
  }

  /** The expression within partitions. */
  over(term: Term): Term {
    const { dice } = this;
    const order = {
      orderBy: dice.times(1, dice.oneOf(1, 2), () => this.key()),
      ...dice.options({ descending: dice.flag(), nullsLast: dice.flag() }),
    };
    const keys = dice.times(1, 2, () => this.key());
    return term.call("over", ...dice.oneOf<unknown[]>(keys, keys, [...keys, order], [order]));
  }

  literal(dtype: af.DType): unknown {
    const value = this.dice.chance(0.05) ? null : drawValue(this.dice, dtype, 0.15);
    const isPlain = dtype.isInteger() || dtype.isFloat() || isTextual(dtype) || boolean(dtype);
    return isPlain && this.dice.chance(0.8) ? value : call("lit", value, dtype);
  }

  private extend(from: Grown, wanted: (recipe: Recipe) => boolean): Grown | undefined {
    const { dice } = this;
    const { dtype } = from.column;
    const isTame = sumsExactly(from.column);
    const fits = (recipe: Recipe) =>
      recipe.accepts(dtype) &&
      wanted(recipe) &&
      (isTame || !recipe.sums || (dtype.isInteger() && !recipe.rounds));
    const offered = families.map((family) => family.filter(fits)).filter((family) => family.length > 0);
    for (let tries = 0; tries < TRIES && offered.length > 0; tries++) {
      const recipe = dice.pick(dice.pick(offered));
      const plain = recipe.draw(this.operandsOf(from, recipe));
      const term = !recipe.rounds && dice.chance(0.04) ? this.over(plain) : plain;
      const column = this.tried(term);
      if (!column) continue;
      const grown = { term, column, rounded: recipe.rounds };
      if (!recipe.rounds && column.length === this.columns[0].column.length) this.pool.push(grown);
      return grown;
    }
    return undefined;
  }

  private operandsOf({ term, column: { dtype } }: Grown, { sums }: Recipe): Operands {
    const { dice } = this;
    const itemType = "inner" in dtype && dice.chance(0.7) ? dtype.inner : dtype;
    const expr = (accepts: Accepts = (other) => isAlike(dtype, other)) => {
      const fit = this.pool.filter(({ column }) => accepts(column.dtype) && (!sums || sumsExactly(column)));
      if (fit.length > 0) return dice.pick(fit).term;
      return accepts === boolean ? dice.pick(this.pool).term.call("isNotNull") : term;
    };
    const operand = () => {
      if (dice.flag()) return dice.chance(0.85) ? expr() : expr(anything);
      return this.literal(dtype.isTemporal() && dice.chance(0.3) ? af.Duration("ms") : itemType);
    };
    return { dice, receiver: term, dtype, expr, operand, value: () => drawValue(dice, dtype, 0.15) };
  }

  /**
   * Evaluates a candidate in the engine. An invalid one gives undefined and is dropped, except that crashes and a few
   * ordinary errors are kept, as an empty column, so that errors get compared too.
   */
  private tried(term: Term): Column | undefined {
    try {
      const expr = evaluate(term, new Map()) as af.Expr;
      return columnsOfFrame(this.frame.select({ tried: expr }))[0][1];
    } catch (error) {
      const isKept = !(error instanceof af.AnyframeError) || this.dice.chance(0.03);
      return isKept ? columnsOfFrame(af.fromDict({ failed: [] }))[0][1] : undefined;
    }
  }
}
