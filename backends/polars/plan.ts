import { collect, type RawFrame, type RawLazy } from "./internals.ts";
import type { Polars } from "./library.ts";

/** Polars recurses over a plan and repeats shared branches, so one of more steps than this is computed first. */
const MOST_STEPS = 200;

/** How a plan was made from others. */
interface Derivation {
  readonly inputs: readonly Plan[];
  /** Whether the step gives its rows in the order of its input. */
  readonly keepsOrder?: boolean;
  /** Whether the step is a `concat`. */
  readonly stacks?: boolean;
  /** For a sort, a quicker plan of its first rows. */
  readonly leading?: ((count: number) => RawLazy) | undefined;
  /** For a plan with a join in it, see `Plan.withJoinsComputed`. */
  readonly computeJoins?: ((ordered: boolean) => Plan) | undefined;
}

/** Each append adds a chunk, and every later step pays for each one. Long chunks are not worth copying. */
function mergeChunks(frame: RawFrame): RawFrame {
  const chunks = frame.nChunks();
  return chunks > 16 && frame.height < 1000 * chunks ? frame.rechunk() : frame;
}

/** The executor's handle: a Polars lazy plan. */
export class Plan {
  /** The copy of the library that the plan belongs to. */
  readonly polars: Polars;
  /** The whole plan with nothing run, as a caller gets it from `toNative`. */
  lazy: RawLazy;
  /** Whether its rows come in the order of a frame in memory, which Polars' optimizer cannot change. */
  hasFixedOrder: boolean;
  /** Whether it has a `concat` in it. */
  stacks: boolean;
  /** How many steps read it. */
  readers = 0;
  leading: Derivation["leading"];
  private steps: number;
  private computeJoins: Derivation["computeJoins"];
  private result: RawFrame | undefined;

  constructor(polars: Polars, lazy: RawLazy, derivation: Derivation = { inputs: [] }) {
    const { inputs, keepsOrder = false, stacks = false } = derivation;
    this.polars = polars;
    this.lazy = lazy;
    this.hasFixedOrder = keepsOrder && inputs.every((input) => input.hasFixedOrder);
    this.stacks = stacks || inputs.some((input) => input.stacks);
    this.steps = inputs.reduce((steps, input) => steps + input.steps, 1);
    this.leading = derivation.leading;
    this.computeJoins = derivation.computeJoins;
    if (this.steps > MOST_STEPS) this.frame();
  }

  static of(polars: Polars, frame: RawFrame): Plan {
    const plan = new Plan(polars, frame.lazy(), { inputs: [], keepsOrder: true });
    plan.result = frame;
    return plan;
  }

  get isComputed(): boolean {
    return this.result !== undefined;
  }

  /** Whether it has a join that is yet to be computed. */
  get hasJoins(): boolean {
    return this.computeJoins !== undefined;
  }

  /**
   * An equal plan that starts from the results of its joins. Where anyframe collects a plan itself, it runs each
   * join on computed inputs, since only those tell whether the join explodes and whether its rows need sorting.
   * Without `ordered`, the rows may come in any order.
   */
  withJoinsComputed(ordered: boolean): Plan {
    // Polars sees the plan in pieces now, so it would compute a shared branch once for each.
    if (this.readers > 1 && this.steps > 1) this.frame();
    return this.computeJoins?.(ordered) ?? this;
  }

  /** Computes the plan, once. Later steps start from the result. */
  frame(): RawFrame {
    if (this.result === undefined) {
      this.result = this.computeJoins ? this.computeJoins(true).frame() : mergeChunks(collect(this.lazy));
      this.lazy = this.result.lazy();
      this.steps = 1;
      this.leading = undefined;
      this.computeJoins = undefined;
      this.hasFixedOrder = true;
      this.stacks = false;
    }
    return this.result;
  }
}
