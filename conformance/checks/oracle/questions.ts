// Takes a plan apart into one question for each call in it, so that a difference is traced to a single member.

import { splitOptions } from "../../../src/api/operands.ts";
import * as af from "../../../src/entries/index.ts";
import { isDType } from "../../../src/types/dtypes.ts";
import { isPlainObject } from "../../../src/types/values.ts";
import { evaluate, INPUTS, print, Term, termsIn } from "../../fuzz/terms.ts";
import { Python } from "./polars.ts";
import { spell } from "./spelling.ts";

export interface Question {
  /** "af." leads a function, "frame." a verb and "groups." a member of GroupBy. */
  readonly member: string;
  /** The call's arguments, as code. */
  readonly args: string;
  /** What the call computes on, as frames. */
  readonly operands: readonly af.DataFrame[];
  /** The questions about its expressions. It says nothing of its own unless Polars agrees on all of those. */
  readonly parts: readonly Question[];
  /** The dtypes of all the data that it needs. */
  readonly dtypes: readonly af.DType[];
  readonly call: Python;
  readonly ours: af.DataFrame;
}

/** The calls that only prepare another one, which is asked about in their place. */
const PREPARING = /^(when|groupBy.*|having|col|lit|all|selectors\..*|name\..*)$/;

function isPreparing({ path, receiver }: Term): boolean {
  return PREPARING.test(path) && !(path === "all" && receiver);
}

/** The questions about a plan, inner calls first. Each verb starts from the frames that anyframe computed. */
export function questionsOf(plan: Term, inputs: readonly af.DataFrame[]): Question[] {
  const known = new Map<Term, unknown>(INPUTS.map((term, index) => [term, inputs[index]]));
  const questions: Question[] = [];
  const visited = new Set<Term>();
  const frameOf = (term: Term) => {
    const value = evaluate(term, known);
    return value instanceof af.DataFrame ? value : undefined;
  };

  function askVerb(verb: Term): void {
    if (INPUTS.includes(verb) || visited.has(verb)) return;
    visited.add(verb);
    const sources = (term: Term): Term[] =>
      termsIn([term.receiver, term.args]).flatMap((part) => (frameOf(part) ? [part] : sources(part)));
    sources(verb).forEach(askVerb);
    const ours = frameOf(verb) as af.DataFrame;
    const operands = sources(verb).map((source) => frameOf(source) as af.DataFrame);
    const asked = new Map<Term, Question>();
    const results = new Map<Term, af.DataFrame>();
    const selected = (term: Term) => {
      const result = results.get(term) ?? operands[0].select({ x: evaluate(term, known) as af.Expr });
      results.set(term, result);
      return result;
    };
    const partsOf = (term: Term): Question[] =>
      termsIn([term.receiver, term.args]).flatMap((part) =>
        frameOf(part) ? [] : (asked.get(part) ?? partsOf(part)),
      );

    /** An inner result is cast to our dtype, so that a difference in dtype is not met again further out. */
    function translate(value: unknown, isInner = true): unknown {
      if (Array.isArray(value)) return value.map((item) => translate(item));
      if (isPlainObject(value) && !isDType(value))
        return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, translate(item)]));
      if (!(value instanceof Term)) return value;
      if (value !== verb && frameOf(value)) return frameOf(value);
      const { receiver, path, args } = value;
      const isExpr = evaluate(value, known) instanceof af.Expr;
      const isVerb = !isExpr && path !== "when";
      const inner = termsIn([receiver, args]).filter(
        (part) =>
          isExpr &&
          verb.path !== "joinWhere" &&
          path !== "cumulativeEval" &&
          evaluate(part, known) instanceof af.Expr &&
          part.path !== "all",
      );
      const own = inner.map(selected);
      const on = receiver && translate(receiver, path !== "when" && path !== "otherwise");
      const [positional, options] = splitOptions(
        path === "lit"
          ? [...(args ?? []), {}]
          : path === "cumulativeEval"
            ? (args ?? [])
            : (translate(args ?? []) as unknown[]),
      );
      const call = args
        ? spell({ on, path, args: positional, options, dtype: own[0]?.dtypes[0] }, isVerb)
        : new Python(on, path);
      if (!isExpr || isPreparing(value) || verb.path === "joinWhere") return call;
      const question = asked.get(value) ?? {
        member: receiver ? path : `af.${path}`,
        args: print(args ?? []),
        operands: own,
        parts: partsOf(value),
        dtypes: [operands[0], ...own, selected(value)]
          .flatMap((frame) => frame.dtypes)
          .concat(partsOf(value).flatMap((part) => part.dtypes)),
        call: new Python(operands[0], "select", [], { x: call }),
        ours: selected(value),
      };
      if (!asked.has(value)) questions.push(question);
      asked.set(value, question);
      return isInner ? call.call("cast", question.ours.dtypes, { strict: false }) : call;
    }

    const call = translate(verb) as Python;
    const { receiver, path, args } = verb;
    const grouping = receiver && !frameOf(receiver) ? receiver : undefined;
    const member =
      path === "agg"
        ? `frame.${grouping?.path}`
        : `${grouping ? "groups" : receiver ? "frame" : "af"}.${path}`;
    const shown = [...(grouping?.args ?? []), ...(args ?? [])].filter((arg) => !termsIn(arg).some(frameOf));
    const parts = partsOf(verb);
    const dtypes = [...operands, ours, ...parts].flatMap((each) => each.dtypes);
    questions.push({ member, args: print(shown), operands, parts, dtypes, call, ours });
  }

  try {
    askVerb(plan);
  } catch (error) {
    // The rest of a plan that anyframe refuses has no result to compare.
    if (!(error instanceof af.AnyframeError)) throw error;
  }
  return questions;
}
