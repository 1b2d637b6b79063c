import type { ComputeStep } from "../../../src/backend/index.ts";
import type { Dialect } from "../dialect.ts";
import type { Query } from "../query.ts";

export type StepCompiler<Step = ComputeStep> = (
  step: Step,
  inputs: readonly Query[],
  dialect: Dialect,
) => Query;

/** A step without a row is refused. */
export type StepCompilers = {
  readonly [Kind in ComputeStep["kind"]]?: StepCompiler<Extract<ComputeStep, { kind: Kind }>>;
};
