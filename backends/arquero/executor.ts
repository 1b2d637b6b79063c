import {
  ComputeError,
  type ComputeStep,
  type Executor,
  type Table,
  UnsupportedError,
} from "../../src/backend/index.ts";
import type { TableClass } from "./library.ts";
import { Scope } from "./scope.ts";
import { columnSteps } from "./steps/columns.ts";
import { joinSteps } from "./steps/join.ts";
import { rowSteps } from "./steps/rows.ts";
import { stackSteps } from "./steps/stack.ts";
import type { Prepared } from "./steps/step.ts";
import { guardsOf } from "./terms.ts";

interface Handle {
  readonly Table: TableClass;
  readonly data: Table;
}

const steps = { ...columnSteps, ...rowSteps, ...joinSteps, ...stackSteps };

const NO_CODE = "Arquero's verbs generate code, which is forbidden here";

/** Set when Arquero's first attempt fails. A test of our own would itself violate the Content Security Policy. */
let mayGenerateCode = true;

function runStep(step: Prepared, inputs: readonly Handle[]): Handle {
  const [{ Table }] = inputs;
  try {
    return { Table, data: step.run(inputs.map(({ data }) => new Scope(Table, data))) };
  } catch (error) {
    const cause = error instanceof ComputeError ? (error.cause as Error | undefined) : undefined;
    if (cause?.name !== "EvalError") throw error;
    mayGenerateCode = false;
    throw new UnsupportedError(NO_CODE, { cause });
  }
}

export function arqueroExecutor(classOf: (like: unknown) => TableClass): Executor<unknown, Handle> {
  return {
    marksFailures: true,
    enter: (input) => ({ Table: classOf(input.like), data: input.table() }),
    lower(step) {
      if (!mayGenerateCode) throw new UnsupportedError(NO_CODE);
      const prepare = steps[step.kind] as ((step: ComputeStep) => Prepared) | undefined;
      if (!prepare) throw new UnsupportedError(`Arquero has no exact ${step.kind}`);
      const prepared = prepare(step);
      const guards = () => [...(prepared.guards ?? []), ...guardsOf(prepared.terms ?? [])];
      return Object.assign((inputs: readonly Handle[]) => runStep(prepared, inputs), { guards });
    },
    leave: ({ data }) => data,
  };
}
