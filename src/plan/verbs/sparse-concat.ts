import type { Step } from "../steps.ts";
import { concatVerb, stackFilled } from "./concat.ts";

/** With no more missing columns than this over all inputs, each input is simply filled out. */
const FEW_GAPS = 1000;

/**
 * Filling out many narrow frames to the full width takes a column of nulls for each cell of the result. Those are
 * stacked in halves instead, where each level adds only as many columns as the inputs have.
 */
function stackInHalves(inputs: readonly Step[]): Step {
  const names = inputs.flatMap((input) => [...input.fields.keys()]);
  const gaps = inputs.length * new Set(names).size - names.length;
  if (gaps <= FEW_GAPS || gaps <= 2 * names.length) return stackFilled(inputs);
  const half = inputs.length >> 1;
  return stackFilled([stackInHalves(inputs.slice(0, half)), stackInHalves(inputs.slice(half))]);
}

export const sparseConcatVerbs = { concat: concatVerb(stackInHalves) };
