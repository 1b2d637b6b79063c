// Compares Polars' answers with ours, and looks each difference up among the known ones.

import type * as af from "../../../src/entries/index.ts";
import { columnsOfFrame } from "../../kit/check.ts";
import { describeValue, exactValues, frameDifferences } from "../../kit/compare.ts";
import { type Difference, differences, type Sighting } from "./differences.ts";
import type { Answer } from "./polars.ts";
import type { Question } from "./questions.ts";

function describeFrame(frame: af.DataFrame): string {
  const columns = columnsOfFrame(frame).map(
    ([, column]) => `${column.dtype} ${describeValue(exactValues(column))}`,
  );
  return columns.join(", ");
}

function membersIn({ parts }: Question): string[] {
  return parts.flatMap((part) => [...membersIn(part), part.member]);
}

function fits(sighting: Sighting, question: Question): boolean {
  const { members, args, operands } = sighting;
  const isAbout = (asked: Question) =>
    (members?.split(" ").includes(asked.member) ?? true) &&
    (args?.test(asked.args) ?? true) &&
    (operands?.test(asked.operands.map(describeFrame).join(", ")) ?? true);
  // What agrees on a whole column may still differ within groups.
  const isWithin = (asked: Question): boolean => asked.parts.some((part) => isAbout(part) || isWithin(part));
  return (
    (!sighting.nested && isAbout(question)) ||
    (/^over$|^frame.groupBy/.test(question.member) && isWithin(question))
  );
}

/** The known differences that account for all that is different in an answer; none if something is left over. */
function explanations(question: Question, inValues: boolean, dtypes: readonly string[]): Difference[] {
  const rowsWith = (test: (sighting: Sighting) => boolean) =>
    differences.filter(({ seen = [] }) =>
      seen.some((sighting) => test(sighting) && fits(sighting, question)),
    );
  if (inValues) return rowsWith((sighting) => sighting.in === "values");
  const each = dtypes.map((pair) => rowsWith((sighting) => sighting.dtypes?.test(pair) === true));
  return each.some((rows) => rows.length === 0) ? [] : each.flat();
}

export function judge(questions: readonly Question[], answers: readonly Answer[]) {
  const counts = { equal: 0, otherDtype: 0, otherValues: 0, refusedByPolars: 0, afterADifference: 0 };
  /** The differences that are not known. */
  const faults: string[] = [];
  const explained = new Map<Question, Difference[]>();
  /** The members on which Polars never gave an answer, each with a reason. */
  const uncompared = new Map(questions.map(({ member }) => [member, "it always follows a difference"]));
  const agreed = new Set<Question>();
  for (const [index, question] of questions.entries()) {
    const [answer, { member, args, operands, parts, ours }] = [answers[index], question];
    if (!parts.every((part) => agreed.has(part))) {
      counts.afterADifference++;
      continue;
    }
    if ("error" in answer) {
      counts.refusedByPolars++;
      if (uncompared.has(member)) uncompared.set(member, answer.error);
      continue;
    }
    uncompared.delete(member);
    const inValues = frameDifferences(columnsOfFrame(ours), columnsOfFrame(answer.frame)).length > 0;
    if (!inValues) agreed.add(question);
    const kind = inValues ? "otherValues" : answer.dtypes.length > 0 ? "otherDtype" : "equal";
    counts[kind]++;
    if (kind === "equal") continue;
    const known = explanations(question, inValues, answer.dtypes);
    explained.set(question, known);
    if (known.length > 0) continue;
    const [given, got, wanted] = [operands, [ours], [answer.frame]].map((frames) =>
      frames.map(describeFrame).join("; ").slice(0, 300),
    );
    const found = inValues ? `gives ${got}\n  and in Polars ${wanted}` : `in Polars is ${answer.dtypes}`;
    faults.push(
      `${member} ${inValues ? "values" : "dtype"}: ${args.slice(0, 300)}, after ${membersIn(question)}\n  of ${given}\n  ${found}`,
    );
  }

  return { counts, faults, explained, uncompared };
}
