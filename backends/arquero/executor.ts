import { type ComputeStep, type Executor, type Table, UnsupportedError } from "../../src/backend/index.ts";
import type { TableClass } from "./library.ts";
import { Scope } from "./scope.ts";
import { columnSteps } from "./steps/columns.ts";
import { joinSteps } from "./steps/join.ts";
import { rowSteps } from "./steps/rows.ts";
import { stackSteps } from "./steps/stack.ts";

interface Handle {
  readonly Table: TableClass;
  readonly data: Table;
}

const steps = { ...columnSteps, ...rowSteps, ...joinSteps, ...stackSteps };

const NO_CODE = "Arquero's verbs generate code, which is forbidden here";

/** Learnt from Arquero's first attempt, since to test for it would be to generate code ourselves. */
let mayGenerateCode = true;

export function arqueroExecutor(classOf: (like: unknown) => TableClass): Executor<unknown, Handle> {
  return {
    enter: (input) => ({ Table: classOf(input.like), data: input.table() }),
    lower(step) {
      if (!mayGenerateCode) throw new UnsupportedError(NO_CODE);
      const prepare = steps[step.kind] as ((step: ComputeStep) => (inputs: Scope[]) => Table) | undefined;
      if (!prepare) throw new UnsupportedError(`Arquero has no exact ${step.kind}`);
      const run = prepare(step);
      return (inputs) => {
        const [{ Table }] = inputs;
        try {
          return { Table, data: run(inputs.map(({ data }) => new Scope(Table, data))) };
        } catch (error) {
          if ((error as Error).name !== "EvalError") throw error;
          mayGenerateCode = false;
          throw new UnsupportedError(NO_CODE, { cause: error });
        }
      };
    },
    leave: ({ data }) => data,
  };
}
