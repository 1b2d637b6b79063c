import { collect, type RawFrame, type RawLazy } from "./internals.ts";
import type { Polars } from "./library.ts";

/** Polars recurses over a plan and repeats shared branches, so one of more steps than this is computed first. */
const MOST_STEPS = 200;

/** The executor's handle: a Polars lazy plan. */
export class Plan {
  /** The copy of the library that the plan belongs to. */
  readonly polars: Polars;
  lazy: RawLazy;
  /** Whether its rows come in the order of a frame in memory, which Polars' optimizer cannot change. */
  hasFixedOrder: boolean;
  /** Whether it stacks frames. If it is used twice, Polars may lose a slice that it has moved into them. */
  stacks: boolean;
  private steps: number;
  private result: RawFrame | undefined;

  constructor(polars: Polars, lazy: RawLazy, inputs: readonly Plan[] = [], keepsOrder = false) {
    this.polars = polars;
    this.hasFixedOrder = keepsOrder && inputs.every((input) => input.hasFixedOrder);
    this.stacks = inputs.some((input) => input.stacks);
    this.lazy = lazy;
    this.steps = inputs.reduce((steps, input) => steps + input.steps, 1);
    if (this.steps > MOST_STEPS) this.frame();
  }

  static of(polars: Polars, frame: RawFrame): Plan {
    const plan = new Plan(polars, frame.lazy(), [], true);
    plan.result = frame;
    return plan;
  }

  get isComputed(): boolean {
    return this.result !== undefined;
  }

  /** Computes the plan, once. Later steps start from the result. */
  frame(): RawFrame {
    if (this.result === undefined) {
      this.result = collect(this.lazy);
      this.lazy = this.result.lazy();
      this.steps = 1;
      this.hasFixedOrder = true;
      this.stacks = false;
    }
    return this.result;
  }
}
