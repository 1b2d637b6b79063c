import { InvalidOperationError } from "../../types/errors.ts";
import { type Fields, lookUp, uniquelyNamed } from "../../types/fields.ts";
import { expressions } from "../nodes.ts";
import * as option from "../options.ts";
import { resolveExprs } from "../resolve.ts";
import type { ProjectStep, Step } from "../steps.ts";
import { fieldOf, type Output } from "../typed.ts";
import { verb } from "../verb.ts";

export function outputFields(outputs: readonly Output[]): Fields {
  return uniquelyNamed(outputs.map(({ name, expr }) => [name, fieldOf(expr)]));
}

export function project(input: Step, columns: ProjectStep["columns"]): Step {
  const fields = uniquelyNamed(columns.map(({ name, from }) => [name, lookUp(input.fields, from)]));
  return { kind: "project", inputs: [input], fields, columns };
}

/** The named columns, in that order. */
export function keepColumns(input: Step, names: Iterable<string>): Step {
  const columns = Array.from(names, (name) => ({ name, from: name }));
  return project(input, columns);
}

export function select(input: Step, outputs: readonly Output[]): Step {
  if (outputs.some(({ expr }) => expr.kind !== "column"))
    return { kind: "select", inputs: [input], fields: outputFields(outputs), outputs };
  const columns = columnNames(outputs).map((from, index) => ({ name: outputs[index].name, from }));
  return project(input, columns);
}

export function withColumns(input: Step, outputs: readonly Output[]): Step {
  if (outputs.length === 0) return input;
  if (input.fields.size === 0) return select(input, outputs);
  const fields = new Map([...input.fields, ...outputFields(outputs)]);
  return { kind: "withColumns", inputs: [input], fields, outputs };
}

const namePair = option.checked<readonly [string, string]>(
  "an object of old and new names",
  (pair) => Array.isArray(pair) && pair.length === 2 && pair.every((name) => typeof name === "string"),
);

export const columnVerbs = {
  select: verb({
    params: { exprs: expressions },
    resolve: ([input], { exprs }) => select(input, resolveExprs(exprs, input.fields)),
  }),
  withColumns: verb({
    params: { exprs: expressions },
    resolve: ([input], { exprs }) => withColumns(input, resolveExprs(exprs, input.fields)),
  }),
  drop: verb({
    params: { columns: expressions, strict: option.flag(true) },
    resolve: ([input], { columns, strict }) => {
      const present = columns.filter(
        (node) => strict || node.kind !== "column" || input.fields.has(node.name),
      );
      const dropped = new Set(columnNames(resolveExprs(present, input.fields)));
      const kept = [...input.fields.keys()].filter((name) => !dropped.has(name));
      return keepColumns(input, kept);
    },
  }),
  rename: verb({
    params: { mapping: option.listOf(namePair) },
    resolve: ([input], { mapping }) => {
      const newNames = new Map(mapping);
      for (const from of newNames.keys()) lookUp(input.fields, from);
      const columns = Array.from(input.fields.keys(), (from) => ({ name: newNames.get(from) ?? from, from }));
      return project(input, columns);
    },
  }),
};

/** The columns behind outputs that must be names or selectors. */
export function columnNames(outputs: readonly Output[]): string[] {
  return outputs.map(({ expr }) => {
    if (expr.kind !== "column")
      throw new InvalidOperationError("expected column names or selectors, got a computation");
    return expr.name;
  });
}
