import type { Switches } from "../plan/optimize/switches.ts";
import type { Step } from "../plan/steps.ts";
import type { Operations } from "../plan/typed.ts";
import type { Progress } from "./collect.ts";
import type { Backend } from "./contract.ts";
import type { Home } from "./frame.ts";

/** What happens to a lazy query before it runs. */
export interface Planner {
  optimize(plan: Step, home: Home, switches?: Switches): Step;
  /** The plan with its files opened or read. */
  loadScans(plan: Step, home: Home, signal?: AbortSignal, progress?: Progress): Promise<Step>;
}

/** What an entry point gives its frames to run on. */
export interface Runtime {
  /** In the order in which they are asked about an object. The engine is among them. */
  readonly builtInBackends: readonly Backend[];
  readonly operations: Operations;
  /** Without one, a plan runs as it was written. */
  readonly planner?: Planner;
}

/** The plan that runs for a query. */
export function planToRun(plan: Step, home: Home, switches?: Switches): Step {
  return home.runtime.planner?.optimize(plan, home, switches) ?? plan;
}
