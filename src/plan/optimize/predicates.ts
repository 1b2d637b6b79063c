// Moves filters towards the sources, one term of a conjunction at a time.

import { allOf, column } from "../bind.ts";
import { postOrder } from "../fold.ts";
import { neverFails } from "../never-fails.ts";
import type { FilterStep, Step } from "../steps.ts";
import { type Output, type Typed, type TypedColumn, typedNodes } from "../typed.ts";
import { aliases, exprsOf, isGroupLocal, isRowLocal, mapNodes, mapsRows } from "./expressions.ts";
import { type Descent, pushDown, type Target, withInputs } from "./walk.ts";

// These bound the work for each step, which keeps the pass linear.
const MOST_TERMS = 32;
const MOST_RENAMED_NODES = 500;

/**
 * One conjunct of a filter. It reads a single row and cannot raise an error, so it is safe to push down to where it
 * sees rows that the original filter did not.
 */
interface Term {
  readonly expr: Typed;
  readonly columns: readonly TypedColumn[];
  readonly nodeCount: number;
  /** Terms of different filters are never merged, since a library may be able to run only one of them. */
  readonly origin: FilterStep;
}

/** Maps a column of a step's result to the input column that a predicate can test instead, if there is one. */
type Lineage = (name: string) => string | undefined;

function termOf(expr: Typed, origin: FilterStep): Term {
  const nodes = typedNodes([expr]);
  return { expr, origin, nodeCount: nodes.length, columns: nodes.filter((node) => node.kind === "column") };
}

function conjuncts(predicate: Typed): Typed[] {
  const found: Typed[] = [];
  const pending = [predicate];
  for (let expr = pending.pop(); expr; expr = pending.pop()) {
    const parts = expr.kind === "call" && expr.op === "and" ? expr.args : [];
    const fits = found.length + pending.length + parts.length <= MOST_TERMS;
    if (parts.length > 0 && fits && parts.every((part) => part.extent === "rows"))
      pending.push(...parts.toReversed());
    else found.push(expr);
  }
  return found;
}

function filtered(input: Step, exprs: readonly Typed[]): Step {
  if (exprs.length === 0) return input;
  return { kind: "filter", inputs: [input], fields: input.fields, predicate: allOf(exprs) };
}

function applyTerms(step: Step, terms: readonly Term[]): Step {
  const origins = [...new Set(terms.map((term) => term.origin))];
  const ownExprs = (origin: FilterStep) => exprsOf(terms.filter((term) => term.origin === origin));
  return origins.reduce((input, origin) => filtered(input, ownExprs(origin)), step);
}

/**
 * Whether keys that compare equal are identical. Float keys are not: 0 equals -0, yet a predicate can tell them apart.
 */
function isExactKey(step: Step, name: string): boolean {
  const { dtype } = column(step.fields, name);
  return !dtype.isFloat() && !dtype.isNested();
}

function throughKeys(step: Step, keys: readonly Output[], others: readonly Typed[]): Lineage[] {
  if (!isRowLocal(exprsOf(keys)) || !isGroupLocal(others)) return [];
  const sources = aliases(keys);
  return [(name) => (sources.has(name) && isExactKey(step, name) ? sources.get(name) : undefined)];
}

function among(names: readonly string[], isWanted = true): Lineage {
  const listed = new Set(names);
  return (name) => (listed.has(name) === isWanted ? name : undefined);
}

function renaming(columns: readonly { readonly name: string; readonly from: string }[]): Lineage {
  const sources = new Map(columns.map(({ name, from }) => [name, from]));
  return (name) => sources.get(name);
}

const unchanged: Lineage = (name) => name;

/** The lineage of each input that a filter may move to. */
function lineages(step: Step): (Lineage | undefined)[] {
  switch (step.kind) {
    case "project":
      return [renaming(step.columns)];
    case "select":
    case "withColumns": {
      if (!mapsRows(step)) return [];
      const sources = aliases(step.outputs);
      const untouched = among(
        step.outputs.map((output) => output.name),
        false,
      );
      return [(name) => sources.get(name) ?? untouched(name)];
    }
    case "sort":
      return step.limit === undefined && isRowLocal(exprsOf(step.keys)) ? [unchanged] : [];
    case "unique": {
      const key = among(step.subset);
      return [(name) => (key(name) !== undefined && isExactKey(step, name) ? name : undefined)];
    }
    case "aggregate":
    case "groupByDynamic":
    case "groupByRolling": {
      const index = step.kind === "aggregate" ? [] : [step.position];
      return isRowLocal(index) ? throughKeys(step, step.keys, exprsOf(step.outputs)) : [];
    }
    case "join": {
      // A side that is padded with nulls must keep its rows.
      const isPadded = [step.how === "right", step.how === "left"];
      return isPadded.map((padded, side) =>
        padded || step.how === "full"
          ? undefined
          : renaming(step.columns.filter((each) => each.side === side)),
      );
    }
    case "joinAsof":
      return isRowLocal([step.leftOn]) ? [renaming(step.columns.filter(({ side }) => side === 0))] : [];
    case "concat":
      return step.how === "vertical" ? step.inputs.map(() => unchanged) : [];
    case "explode":
      return [among(step.columns, false)];
    case "unpivot":
      return [among(step.index)];
    default:
      return [];
  }
}

/** Rewrites a term to read the columns of an input. Undefined if it cannot be pushed down to that input. */
function moved(term: Term, { fields }: Step, lineage: Lineage | undefined): Term | undefined {
  if (!lineage || term.columns.some(({ name }) => lineage(name) === undefined)) return undefined;
  if (term.columns.every(({ name, field }) => lineage(name) === name && fields.get(name) === field))
    return term;
  if (term.nodeCount > MOST_RENAMED_NODES) return undefined;
  const rebound = (node: Typed) =>
    node.kind === "column" ? column(fields, lineage(node.name) as string) : node;
  return termOf(mapNodes([term.expr], rebound)[0], term.origin);
}

function throughFilter(step: FilterStep, above: readonly Term[]): Descent<readonly Term[]> {
  if (step.predicate.extent !== "rows" || !isRowLocal([step.predicate]))
    return { build: (inputs) => applyTerms(withInputs(step, inputs), above) };
  const own: Term[] = [];
  const staying: Typed[] = [];
  for (const expr of conjuncts(step.predicate)) {
    if (neverFails(expr)) own.push(termOf(expr, step));
    else staying.push(expr);
  }
  const [passing, stopped] = own.length + above.length > MOST_TERMS ? [[], above] : [above, []];
  return {
    demands: [[...own, ...passing]],
    build: ([input]) => applyTerms(filtered(input, staying), stopped),
  };
}

function descend(step: Step, terms: readonly Term[]): Descent<readonly Term[]> {
  if (step.kind === "filter") return throughFilter(step, terms);
  if (terms.length === 0) return { build: (inputs) => withInputs(step, inputs) };
  if (step.kind === "scan" && step.limit === undefined)
    return { build: () => applyTerms({ ...step, predicate: allOf(exprsOf(terms)) }, terms) };
  const routes = lineages(step);
  const demands = step.inputs.map((): Term[] => []);
  const staying = terms.filter((term) => {
    const forms = step.inputs.map((input, index) => moved(term, input, routes[index]));
    // A term moves below a concat only if every input can take it. Below a join, one side is enough.
    const isTaken = step.kind === "concat" ? forms.every(Boolean) : forms.some(Boolean);
    for (const [index, form] of forms.entries()) if (isTaken && form) demands[index].push(form);
    return !isTaken;
  });
  return { demands, build: (inputs) => applyTerms(withInputs(step, inputs), staying) };
}

/** Whether the step labels its rows afresh, by their positions. */
function numbersRows(step: Step): boolean {
  if (step.kind === "join") return step.how !== "semi" && step.how !== "anti";
  if (step.kind === "concat") return step.how === "vertical";
  return [
    "aggregate",
    "explode",
    "unpivot",
    "joinRanges",
    "joinAsof",
    "groupByDynamic",
    "groupByRolling",
  ].includes(step.kind);
}

export function pushPredicates(plan: Step, { indexed }: Target): Step {
  // On a backend with an index, the result's labels are row positions in a scan or in the last step that numbers rows.
  // A filter pushed below that step would change the labels, so filters stop above it.
  const labelsFrom = (step: Step) => (numbersRows(step) ? [] : step.inputs.slice(0, 1));
  const numbering = indexed ? postOrder([plan], labelsFrom).order[0] : undefined;
  const descendTo = (step: Step, terms: readonly Term[] = []): Descent<readonly Term[]> =>
    step === numbering
      ? { build: (inputs) => applyTerms(withInputs(step, inputs), terms) }
      : descend(step, terms);
  return pushDown(plan, descendTo, applyTerms);
}
