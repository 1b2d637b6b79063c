// An engine is what some families bring to it, so that a bundle holds only the kernels that its entry point lists.

import {
  type Column,
  type ComputeStep,
  type Operation,
  type OperationName,
  type Pausing,
  type Table,
  type Typed,
  UnsupportedError,
} from "../../src/backend/index.ts";
import type { Operations } from "../../src/plan/typed.ts";
import type { Scope, Value } from "./evaluate.ts";
import type { Kernel, Kernels } from "./kernel.ts";
import type { StepRunner, StepRunners } from "./steps/runner.ts";

/** What one family brings to the engine. */
export interface EnginePart {
  readonly operations?: { readonly [Name in OperationName]?: unknown };
  readonly kernels?: Partial<Kernels>;
  readonly steps?: Partial<StepRunners>;
  /** Gives a column's values in the form in which they are fastest to group, join and sort by. */
  readonly asKey?: (column: Column) => Column;
  /** Evaluates expressions a block of rows at a time, or gives undefined to leave them to the kernels. */
  readonly inBlocks?: (scope: Scope, exprs: readonly Typed[]) => Pausing<Value[]> | undefined;
}

function present<T>(found: T | undefined, name: string): T {
  if (found !== undefined) return found;
  throw new UnsupportedError(
    `${name} is not in this entry point or version of anyframe; wrap the frame with the one that made the expression`,
  );
}

export class Engine {
  readonly operations: Operations = {};
  readonly asKey: (column: Column) => Column;
  readonly inBlocks: EnginePart["inBlocks"];
  private readonly kernels: Partial<Record<OperationName, Kernel>> = {};
  private readonly steps: Partial<StepRunners> = {};

  constructor(parts: readonly EnginePart[]) {
    this.asKey = parts.findLast((part) => part.asKey)?.asKey ?? ((column) => column);
    for (const { operations, kernels, steps, inBlocks } of parts) {
      this.inBlocks ??= inBlocks;
      Object.assign(this.operations, operations);
      Object.assign(this.kernels, kernels);
      Object.assign(this.steps, steps);
    }
  }

  operation(op: OperationName): Operation {
    return present(this.operations[op], op);
  }

  kernel(op: OperationName): Kernel {
    return present(this.kernels[op], op);
  }

  *run(step: ComputeStep, inputs: readonly Table[]): Pausing<Table> {
    const runner = present(this.steps[step.kind], step.kind) as StepRunner<ComputeStep>;
    const result = runner(step, inputs, this);
    return "slots" in result ? result : yield* result;
  }
}
