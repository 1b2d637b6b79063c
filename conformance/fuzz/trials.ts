// What fast-check draws and shrinks.
import fc from "fast-check";
import * as af from "../../src/entries/index.ts";
import type { Entries } from "../kit/data.ts";
import { Dice } from "./dice.ts";
import { drawFrames } from "./frames.ts";
import { drawPlan } from "./plans.ts";
import { simpler, Term } from "./terms.ts";

/** Making a library's frames costs more than running a plan, so several plans share them. */
export const PLANS_A_TRIAL = 10;

export interface Trial {
  readonly inputs: readonly Entries[];
  readonly plans: readonly Term[];
}

export function engineFrame(input: Entries): af.DataFrame {
  const columns = input.map(([name, { dtype, values }]) => af.newSeries(name, values, dtype).toFrame());
  return af.concat(columns, { how: "horizontal" });
}

function* smallerFrames(input: Entries): Generator<Entries> {
  const height = input[0][1].values.length;
  for (const dropped of input.length > 1 ? input : []) yield input.filter((entry) => entry !== dropped);
  for (let size = height; size > 0 && size * 16 >= height; size >>= 1) {
    for (let start = 0; start < height; start += size) {
      const isKept = (_: unknown, row: number) => row < start || row >= start + size;
      yield input.map(([name, { dtype, values }]) => [name, { dtype, values: values.filter(isKept) }]);
    }
  }
}

function* smallerTrials({ inputs, plans }: Trial): Generator<Trial> {
  if (plans.length > 1) {
    for (const plan of plans) yield { inputs, plans: [plan] };
    return;
  }
  for (const plan of simpler(plans[0])) if (plan instanceof Term) yield { inputs, plans: [plan] };
  for (const input of inputs) {
    for (const smaller of smallerFrames(input))
      yield { inputs: inputs.map((other) => (other === input ? smaller : other)), plans };
  }
}

export class Trials extends fc.Arbitrary<Trial> {
  generate(random: fc.Random): fc.Value<Trial> {
    const dice = new Dice(random);
    const inputs = drawFrames(dice);
    const frames = inputs.map(engineFrame);
    return new fc.Value(
      { inputs, plans: Array.from({ length: PLANS_A_TRIAL }, () => drawPlan(dice, frames)) },
      undefined,
    );
  }

  canShrinkWithoutContext(_value: unknown): _value is Trial {
    return false;
  }

  shrink(trial: Trial): fc.Stream<fc.Value<Trial>> {
    return new fc.Stream(smallerTrials(trial)).map((smaller) => new fc.Value(smaller, undefined));
  }
}
