// The plans that Polars is asked about.
import type * as af from "../../../src/entries/index.ts";
import { holds } from "../../../src/io/ipc/write.ts";
import { Dice } from "../../fuzz/dice.ts";
import { Expressions } from "../../fuzz/expressions.ts";
import { drawFrames } from "../../fuzz/frames.ts";
import { families } from "../../fuzz/operations.ts";
import { drawPlan } from "../../fuzz/plans.ts";
import { INPUTS, print, type Term } from "../../fuzz/terms.ts";
import { engineFrame, PLANS_A_TRIAL } from "../../fuzz/trials.ts";
import { NOT_IN_POLARS } from "./differences.ts";
import { type Question, questionsOf } from "./questions.ts";

/** Polars reads these names as patterns. */
const PATTERN_NAMES = /"\*"|"\^a\.\*\$"/;
const MOST_ROWS = 100;
const FRAMES_TO_TRY = 300;
const DRAWS_A_RECIPE = 5;

/** The data travels as Arrow IPC, which has neither of these dtypes. */
const canTravel = (dtype: af.DType) => !holds(dtype, "Object") && !holds(dtype, "Int128");

function drawInputs(dice: Dice): af.DataFrame[] {
  for (;;) {
    const inputs = drawFrames(dice);
    const isFit = inputs
      .flat()
      .every(
        ([name, { dtype, values }]) =>
          canTravel(dtype) && values.length <= MOST_ROWS && !PATTERN_NAMES.test(print(name)),
      );
    if (isFit) return inputs.map(engineFrame);
  }
}

/** Polars visits every window between two rows, also the empty ones, so it would not finish on far-apart integers. */
function isEndless({ member, operands }: Question): boolean {
  if (member !== "frame.groupByDynamic") return false;
  const columns = [...operands[0].iterColumns()].filter(({ dtype }) => dtype.isInteger());
  return columns.some((column) =>
    column.toList({ bigint: true }).some((value) => Math.abs(Number(value)) > 1e6),
  );
}

function askable(plan: Term, inputs: readonly af.DataFrame[]): Question[] {
  if (PATTERN_NAMES.test(print(plan))) return [];
  return questionsOf(plan, inputs).filter(
    (question) =>
      question.dtypes.every(canTravel) && !isEndless(question) && !NOT_IN_POLARS.includes(question.member),
  );
}

/** Random plans seldom reach an operation on a rare dtype, so each is also drawn a few times on its own. */
function eachOperation(dice: Dice): Question[] {
  const frames = Array.from({ length: FRAMES_TO_TRY }, () => drawInputs(dice)[0]);
  return [...new Set(families.flat())].flatMap((recipe) => {
    const drawn: Question[][] = [];
    for (let tries = 0; tries < FRAMES_TO_TRY && drawn.length < DRAWS_A_RECIPE; tries++) {
      const frame = dice.pick(frames);
      if (!frame.dtypes.some(recipe.accepts)) continue;
      const term = new Expressions(dice, frame).byRecipe(recipe);
      // The last question, about the `select` itself, would repeat the one before it.
      const questions = term ? askable(INPUTS[0].call("select", { x: term }), [frame]).slice(0, -1) : [];
      if (questions.length > 0) drawn.push(questions);
    }
    return drawn.flat();
  });
}

export function drawQuestions(seed: number, plans: number): Question[] {
  const dice = Dice.seeded(seed);
  const questions = eachOperation(dice);
  for (let made = 0; made < plans; made += PLANS_A_TRIAL) {
    const inputs = drawInputs(dice);
    for (let plan = 0; plan < PLANS_A_TRIAL; plan++)
      questions.push(...askable(drawPlan(dice, inputs), inputs));
  }
  return questions;
}
