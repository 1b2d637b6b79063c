import type { ComputeStep } from "../../../src/backend/index.ts";
import type { Dialect } from "../dialect.ts";
import { refuse } from "../fragments.ts";
import type { Query } from "../query.ts";
import { asofSteps } from "./asof.ts";
import { columnSteps } from "./columns.ts";
import { joinSteps } from "./join.ts";
import { reshapeSteps } from "./reshape.ts";
import { rowSteps } from "./rows.ts";
import type { StepCompiler, StepCompilers } from "./step.ts";
import { uniqueSteps } from "./unique.ts";
import { windowSteps } from "./windows.ts";

const compilers: StepCompilers = {
  ...columnSteps,
  ...rowSteps,
  ...uniqueSteps,
  ...joinSteps,
  // The engine's planner finds the inequalities in the filter above.
  joinRanges: (step, inputs, dialect) =>
    compileStep(
      { ...step, kind: "join", how: "cross", leftKeys: [], rightKeys: [], maintainOrder: true },
      inputs,
      dialect,
    ),
  ...reshapeSteps,
  ...asofSteps,
  ...windowSteps,
};

/** The query for a step, from those of its inputs. It throws UnsupportedError if the answer could be wrong. */
export function compileStep(step: ComputeStep, inputs: readonly Query[], dialect: Dialect): Query {
  const compile = compilers[step.kind] as StepCompiler | undefined;
  return compile ? compile(step, inputs, dialect) : refuse("it has no translation to SQL");
}
