// Drops the columns that nothing reads, as early as possible.

import type { Fields } from "../../types/fields.ts";
import { postOrder } from "../fold.ts";
import { type JoinColumn, type SelectStep, type Step, stepInputs } from "../steps.ts";
import { callsBack, columnsRead, fieldOf, type Output, type Typed, typedNodes } from "../typed.ts";
import { keepColumns } from "../verbs/columns.ts";
import { exprsOf, sameItems } from "./expressions.ts";
import { withInputs } from "./walk.ts";

/** The columns that are used; undefined for all of them, in their order. */
type Needed = ReadonlySet<string> | undefined;

/** What a step needs of each input, and the step on inputs that have at least that. */
interface Pruned {
  readonly needs: readonly Needed[];
  build(inputs: readonly Step[]): Step;
}

function only(fields: Fields, kept: { has(name: string): boolean } | undefined): Fields {
  return kept ? new Map([...fields].filter(([name]) => kept.has(name))) : fields;
}

function plus(needed: Needed, names: Iterable<string>): Needed {
  const missing = needed ? [...names].filter((name) => !needed.has(name)) : [];
  return needed && missing.length > 0 ? new Set([...needed, ...missing]) : needed;
}

function usedOutputs(outputs: readonly Output[], needed: Needed): readonly Output[] {
  if (!needed) return outputs;
  const unused = outputs.filter(({ name }) => !needed.has(name));
  if (typedNodes(exprsOf(unused)).some(callsBack)) return outputs;
  return outputs.filter(({ name }) => needed.has(name));
}

function without(fields: Fields, all: readonly Output[], kept: readonly Output[]): Fields {
  if (kept.length === all.length) return fields;
  const names = new Set(fields.keys());
  for (const { name } of all) names.delete(name);
  for (const { name } of kept) names.add(name);
  return only(fields, names);
}

/**
 * The outputs of a `select` that must be kept. Together they decide the row count, so an unused output stays if
 * dropping it would change that count, as when only aggregates would be left.
 */
function usedSelection({ outputs }: SelectStep, needed: Needed): readonly Output[] {
  const used = usedOutputs(outputs, needed);
  if (used.length === outputs.length) return outputs;
  const hasOwnLength = (node: Typed) => node.kind === "series" || node.extent === "changed";
  if (typedNodes(exprsOf(outputs)).some(hasOwnLength)) return outputs;
  const givesRows = ({ expr }: Output) => expr.extent === "rows";
  const anchor = used.some(givesRows) ? undefined : outputs.find(givesRows);
  return anchor ? usedOutputs(outputs, plus(needed, [anchor.name])) : used;
}

function prune(step: Step, needed: Needed): Pruned {
  const isNeeded = ({ name }: { readonly name: string }) => !needed || needed.has(name);
  const reshaped = (needs: Needed[], changes: (inputs: readonly Step[]) => object): Pruned => ({
    needs,
    build: (inputs) => ({ ...step, inputs, ...changes(inputs) }),
  });
  const carrying = (reads: () => Iterable<string>) =>
    reshaped([needed && plus(needed, reads())], ([{ fields }]) => ({ fields }));
  const joining = (all: readonly JoinColumn[], keys: (readonly Typed[])[]) => {
    const columns = all.filter(isNeeded);
    const taken = (side: number) => columns.filter((each) => each.side === side).map(({ from }) => from);
    const needs = keys.map((exprs, side) => plus(columnsRead(exprs), taken(side)));
    return reshaped(needs, () => ({ columns, fields: only(step.fields, needed) }));
  };
  const computing = (all: readonly Output[], outputs: readonly Output[], others: Typed[]) =>
    reshaped([columnsRead([...others, ...exprsOf(outputs)])], () => ({
      outputs,
      fields: without(step.fields, all, outputs),
    }));
  switch (step.kind) {
    case "scan": {
      const kept = plus(needed, columnsRead(step.predicate ? [step.predicate] : []));
      return reshaped([], () => ({ fields: only(step.fields, kept) }));
    }
    case "project": {
      const columns = step.columns.filter(isNeeded);
      const needs = [new Set(columns.map(({ from }) => from))];
      return reshaped(needs, () => ({ columns, fields: only(step.fields, needed) }));
    }
    case "select":
      return computing(step.outputs, usedSelection(step, needed), []);
    case "aggregate":
      return computing(step.outputs, usedOutputs(step.outputs, needed), exprsOf(step.keys));
    case "groupByDynamic":
    case "groupByRolling": {
      const others = [...exprsOf(step.keys), step.index.expr, step.position];
      return computing(step.outputs, usedOutputs(step.outputs, needed), others);
    }
    case "withColumns": {
      if (!needed) break;
      const outputs = usedOutputs(step.outputs, needed);
      const carried = new Set(needed);
      for (const { name } of outputs) carried.delete(name);
      const written = outputs.map(({ name, expr }) => [name, fieldOf(expr)] as const);
      const build = ([input]: readonly Step[]): Step =>
        outputs.length === 0
          ? input
          : { ...step, inputs: [input], outputs, fields: new Map([...input.fields, ...written]) };
      return { needs: [plus(carried, columnsRead(exprsOf(outputs)))], build };
    }
    case "filter":
      return carrying(() => columnsRead([step.predicate]));
    case "sort":
      return carrying(() => columnsRead(exprsOf(step.keys)));
    case "unique":
      return carrying(() => step.subset);
    case "slice":
    case "cache":
      return carrying(() => []);
    case "explode":
      return reshaped([plus(needed, step.columns)], ([input]) => ({
        fields: new Map([...input.fields, ...only(step.fields, new Set(step.columns))]),
      }));
    case "unpivot": {
      const index = step.index.filter((name) => isNeeded({ name }));
      const fields = only(step.fields, plus(needed, [step.variableName, step.valueName]));
      return reshaped([new Set([...index, ...step.on.map(({ from }) => from)])], () => ({ index, fields }));
    }
    case "join":
      return joining(step.columns, [step.leftKeys, step.rightKeys]);
    case "joinRanges":
      return joining(step.columns, [
        step.inequalities.map(({ left }) => left),
        step.inequalities.map(({ right }) => right),
      ]);
    case "joinAsof":
      return joining(step.columns, [
        [step.leftOn, ...step.leftKeys],
        [step.rightOn, ...step.rightKeys],
      ]);
    case "concat": {
      if (!needed) break;
      if (step.how === "horizontal") {
        const needs = step.inputs.map((input) => new Set(only(input.fields, needed).keys()));
        return reshaped(needs, (inputs) => ({
          fields: new Map(inputs.flatMap(({ fields }) => [...fields])),
        }));
      }
      const fields = only(step.fields, needed);
      const needs = step.inputs.map(() => needed);
      return reshaped(needs, (inputs) => ({ fields, inputs: inputs.map((input) => exactly(input, fields)) }));
    }
  }
  return { needs: step.inputs.map(() => undefined), build: (inputs) => withInputs(step, inputs) };
}

function exactly(step: Step, fields: Fields): Step {
  const names = [...fields.keys()];
  return sameItems([...step.fields.keys()], names) ? step : keepColumns(step, names);
}

/**
 * The union of the columns that a step's consumers need. At least one is kept, because a frame without columns loses
 * its row count.
 */
function combined({ fields }: Step, needs: readonly Needed[]): Needed {
  if (needs.includes(undefined)) return undefined;
  const needed = needs.length === 1 ? needs[0] : new Set(needs.flatMap((names) => [...(names ?? [])]));
  if (needed?.size !== 0) return needed;
  const [first] = fields.keys();
  return first === undefined ? undefined : new Set([first]);
}

/** Steps that read just the columns that they name, and so gain nothing from a narrower source. */
const PICKING = new Set<Step["kind"]>(["project", "select", "aggregate"]);

export function pushProjections(plan: Step): Step {
  const { order } = postOrder([plan], stepInputs);
  const asked = new Map(order.map((step): [Step, Needed[]] => [step, step === plan ? [undefined] : []]));
  const carried = new Set<Step>();
  const builders = order.toReversed().map((step): Pruned["build"] => {
    const needed = combined(step, asked.get(step) as Needed[]);
    asked.delete(step);
    if (step.kind === "source")
      return () => (needed && carried.has(step) ? exactly(step, only(step.fields, needed)) : step);
    const { needs, build } = prune(step, needed);
    for (const [index, input] of step.inputs.entries()) {
      asked.get(input)?.push(needs[index]);
      if (!PICKING.has(step.kind)) carried.add(input);
    }
    return build;
  });
  const built = new Map<Step, Step>();
  for (const step of order) {
    const build = builders.pop() as Pruned["build"];
    built.set(step, build(step.inputs.map((input) => built.get(input) as Step)));
  }
  return built.get(plan) as Step;
}
