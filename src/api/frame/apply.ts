import { isCompute, mayBorrow, routeStep } from "../../backend/dispatch.ts";
import type { Home } from "../../backend/frame.ts";
import { computeFrame } from "../../backend/run.ts";
import { postOrder } from "../../plan/fold.ts";
import { applyVerb, type Query } from "../../plan/query.ts";
import { type Step, stepInputs } from "../../plan/steps.ts";
import type { Verb } from "../../plan/verb.ts";
import type { VerbName } from "../../plan/verbs/index.ts";
import type { Edition } from "../edition.ts";
import { dataFrameOf, lazyFrameOf } from "../edition.ts";
import { queryOf } from "../query-of.ts";
import { findState, type State } from "../state.ts";

/** Refuses now a step that would have to be borrowed and may not be. The `checked` queries are passed over. */
export function checkRunnable(query: Query, checked: readonly Query[], home: Home): void {
  if (mayBorrow(home)) return;
  const earlier = new Set(checked.map((input) => input.step));
  const { order } = postOrder<Step>([query.step], (step) => (earlier.has(step) ? [] : stepInputs(step)));
  for (const step of order) if (!earlier.has(step) && isCompute(step)) routeStep(step, home);
}

/** The frame for a query: a LazyFrame keeps it, and a DataFrame computes it. */
export function resultOf<Result>(query: Query, kind: State["kind"], home: Home): Result {
  if (kind !== "lazy") return dataFrameOf(computeFrame(query.step, home));
  checkRunnable(query, query.inputs, home);
  return lazyFrameOf(query, home);
}

/**
 * Applies a verb to frames. The result has the kind and the home of the first. If a frame of `anyframe` meets one of
 * `anyframe/core`, the result is of `anyframe`, which can run the steps of both.
 */
export function applyToFrames<Result>(
  caller: Edition,
  verb: VerbName,
  frames: readonly unknown[],
  params: unknown,
): Result {
  const inputs = frames.map((frame) => queryOf(verb, frame));
  const states = frames.map((frame) => findState(frame) as State);
  const editions = states.map((state) => (state.home.runtime ?? caller) as Edition);
  const runtime = editions.find((edition) => edition.name === "full") ?? editions[0];
  const [{ kind, home }] = states;
  const query = applyVerb(verb, caller.verbs[verb] as Verb, inputs, params);
  const isSameHome = runtime === home.runtime && query.open === Boolean(home.open);
  return resultOf(query, kind, isSameHome ? home : { ...home, runtime, open: query.open });
}
