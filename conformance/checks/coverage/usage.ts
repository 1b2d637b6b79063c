// Finds out which operations, rewrites and verbs a case uses, by running it on the typedarray engine.
import { isPlainObject, observeSteps, type Typed, typedNodes } from "../../../src/backend/index.ts";
import { LazyFrame } from "../../../src/entries/index.ts";
import { rewrites } from "../../../src/plan/rewrites/index.ts";
import { verbs } from "../../../src/plan/verbs/index.ts";
import type { Case } from "../../kit/case.ts";
import { columnsOfData, frameOfColumns } from "../../kit/check.ts";

/** Calls `listener` whenever a method of one of a table's rows returns, until the returned function is called. */
function watch(table: object, method: string, listener: (name: string) => void): () => void {
  // Nodes carry their rows along, so the rows themselves are changed.
  const restores = Object.entries(table).map(([name, row]) => {
    const original = row[method];
    row[method] = (...args: unknown[]) => {
      const result = original(...args);
      listener(name);
      return result;
    };
    return () => Object.assign(row, { [method]: original });
  });
  return () => {
    for (const restore of restores) restore();
  };
}

/** The expressions of a step, wherever its kind keeps them. */
function expressionsIn(part: unknown): Typed[] {
  if (!Array.isArray(part) && !isPlainObject(part)) return [];
  if ("extent" in part) return [part as unknown as Typed];
  return Object.entries(part).flatMap(([key, item]) => (key === "inputs" ? [] : expressionsIn(item)));
}

/** For each expression or verb, the cases that use it and expect a result. Verbs are named "frame.NAME". */
export function usageOf(cases: readonly Case[]): Map<string, Case[]> {
  const usage = new Map<string, Case[]>();
  const used = new Set<string>();
  const stops = [
    watch(rewrites, "expand", (name) => used.add(name)),
    watch(verbs, "resolve", (name) => used.add(`frame.${name}`)),
    observeSteps(({ step }) => {
      for (const node of typedNodes(expressionsIn(step))) {
        if (node.kind === "call" || node.kind === "over") used.add(node.kind === "call" ? node.op : "over");
      }
    }),
  ];
  try {
    for (const testCase of cases.filter(({ expected }) => expected.kind !== "error")) {
      used.clear();
      const result = testCase.run(...testCase.inputs.map((input) => frameOfColumns(columnsOfData(input))));
      if (result instanceof LazyFrame) result.collectSync();
      for (const name of used) usage.set(name, [...(usage.get(name) ?? []), testCase]);
    }
  } finally {
    for (const stop of stops) stop();
  }
  return usage;
}
