import { inContext } from "../types/errors.ts";
import { checkDepth, MAX_PLAN_DEPTH } from "../types/limits.ts";
import { resolveOpen } from "./open-columns.ts";
import { parseOptions } from "./options.ts";
import type { ScanStep, SourceStep, Step } from "./steps.ts";
import type { Verb } from "./verb.ts";
import type { VerbName } from "./verbs/index.ts";

/** A chain of verbs as the user wrote it, each with the plan that it resolved to. */
export type Query = {
  readonly inputs: readonly Query[];
  readonly depth: number;
  /** Whether it has every column that is asked of it, as an empty array of rows does. */
  readonly open: boolean;
} & (
  | { readonly verb: undefined; readonly step: SourceStep | ScanStep }
  | { readonly verb: VerbName; readonly params: Readonly<Record<string, unknown>>; readonly step: Step }
);

export function sourceQuery(step: SourceStep | ScanStep, open = false): Query {
  return Object.freeze({ verb: undefined, inputs: [], depth: 0, step, open });
}

/** Checks a verb's parameters and resolves it. Every mistake that needs no data is raised here. */
export function applyVerb(verb: VerbName, rule: Verb, inputs: readonly Query[], given: unknown): Query {
  const params = parseOptions(verb, rule.params, given);
  try {
    const deepest = inputs.reduce((depth, input) => Math.max(depth, input.depth), 0);
    const depth = checkDepth(deepest + 1, MAX_PLAN_DEPTH, "the plan");
    if (inputs.some((input) => input.open))
      return Object.freeze({ verb, params, inputs, depth, ...resolveOpen(verb, rule, inputs, params) });
    const steps = inputs.map((input) => input.step);
    return Object.freeze({ verb, params, inputs, depth, step: rule.resolve(steps, params), open: false });
  } catch (error) {
    throw inContext(error, verb);
  }
}
