// An expression, prepared for Arquero. Names and values are never part of its source text: columns get
// positional aliases, and values are passed as params.
import {
  type DType,
  integerTraits,
  type OperationName,
  postOrder,
  type TypedCallOf,
  UnsupportedError,
} from "../../src/backend/index.ts";
import type { Cells } from "./cells.ts";
import { InvalidValue } from "./library.ts";
import type { Scope } from "./scope.ts";

/** How many values a term has: one, one a group, or one a row. */
export type Level = "constant" | "group" | "row";

/** Source text, given that of its arguments. Neighbouring formulas become one Arquero expression. */
export interface Formula {
  readonly kind: "formula";
  readonly level: Level;
  readonly args: readonly Term[];
  write(...args: string[]): string;
}

/** Values that take a verb of their own, or come from a column. It gets one value a row for each argument. */
export interface Computed {
  readonly kind: "computed";
  readonly level: Level;
  readonly args: readonly Term[];
  compute(scope: Scope, args: Cells[]): Cells;
}

export type Term = (Formula | Computed) & {
  /** The reasons for which computing it may refuse the data, apart from those of its arguments. */
  readonly guards?: readonly string[];
};

/** How each operation is written in Arquero. One that is missing, or gives undefined for a call, is borrowed. */
export type Lowerings = {
  readonly [Name in OperationName]?: (args: Term[], call: TypedCallOf<Name>) => Term | undefined;
};

export function computed(level: Level, args: readonly Term[], compute: Computed["compute"]): Term {
  return { kind: "computed", level, args, compute };
}

export function guarded(term: Term, ...guards: readonly string[]): Term {
  return { ...term, guards };
}

/** Every reason for which computing the terms may refuse the data. */
export function guardsOf(terms: readonly Term[]): string[] {
  return postOrder(terms, (term) => term.args).order.flatMap((term) => term.guards ?? []);
}

export function constant(value: unknown): Term {
  return computed("constant", [], () => [value]);
}

export function formula(args: readonly Term[], write: Formula["write"]): Term {
  const level = (["row", "group"] as const).find((wide) => args.some((arg) => arg.level === wide));
  return { kind: "formula", level: level ?? "constant", args, write };
}

/** A formula that is null where an argument is. JavaScript would take null for 0. */
export function nullSafe(args: readonly Term[], write: Formula["write"]): Term {
  return formula(
    args,
    (...names) => `${names.map((name) => `${name} === null`).join(" || ")} ? null : (${write(...names)})`,
  );
}

const INEXACT = "an integer overflows, or is beyond 2^53";
const MISORDERED = "Arquero would order this text by UTF-16 unit";

/** Arquero's expressions can neither throw nor call our functions, but they can read a getter of a param. */
export const STOPS = {
  get inexact(): never {
    throw new UnsupportedError(INEXACT);
  },
  get misordered(): never {
    throw new UnsupportedError(MISORDERED);
  },
  get invalid(): never {
    throw new InvalidValue("a value is not valid for the operation");
  },
};

export function stop(reason: keyof typeof STOPS): string {
  return `$.stop.${reason}`;
}

/**
 * Converts the result of double arithmetic to the dtype. An integer that is out of range stops the step, which the
 * engine then runs. Adding 0 turns -0 into 0.
 */
export function fitted(term: Term, dtype: DType): Term {
  if (dtype.kind === "Float64") return term;
  if (dtype.kind === "Float32") return nullSafe([term], (x) => `op.fround(${x})`);
  const { min, max } = integerTraits(dtype);
  const lowest = Math.max(Number(min), Number.MIN_SAFE_INTEGER);
  const highest = Math.min(Number(max), Number.MAX_SAFE_INTEGER);
  const write = (x: string) => `${x} >= ${lowest} && ${x} <= ${highest} ? ${x} + 0 : ${stop("inexact")}`;
  return guarded(nullSafe([term], write), INEXACT);
}

/**
 * Guards text that is about to be compared with `<`, which orders by UTF-16 code unit. That differs from code point
 * order only for U+E000 to U+FFFF, so such a character stops the step, and the engine runs it.
 */
export function ordered(term: Term, dtype: DType): Term {
  if (dtype.kind !== "String" && dtype.kind !== "Categorical") return term;
  const late = constant(/[\uE000-\uFFFF]/);
  const write = (x: string, pattern: string) => `op.match(${x}, ${pattern}) ? ${stop("misordered")} : ${x}`;
  return guarded(formula([term, late], write), MISORDERED);
}
