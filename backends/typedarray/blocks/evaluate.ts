// Evaluates expressions so that chains of elementwise calls, and the aggregates behind them, run in blocks. Such calls
// are put off until a kernel or the caller needs their column, and then become one program.
import {
  type Column,
  callsBack,
  type DType,
  lookUp,
  type NumberColumn,
  type OperationName,
  type Pausing,
  type Typed,
  type TypedCall,
  typedNodes,
} from "../../../src/backend/index.ts";
import { schedule } from "../../../src/plan/fold.ts";
import { operandsOf, type Scope, type Value } from "../evaluate.ts";
import { Groups } from "../groups.ts";
import { type Aggregate, aggregates, type Sink } from "./aggregates.ts";
import { arithmeticRules } from "./arithmetic.ts";
import { loadColumn, loadConstant, storeColumn } from "./columns.ts";
import { logicRules } from "./logic.ts";
import { amongFew, byEntry, labelling } from "./lookups.ts";
import { type Program, Unsuited } from "./program.ts";
import { constantOf, type Emitter, type Rule, type Rules } from "./rule.ts";
import { newProgram, settings } from "./settings.ts";
import { temporalRules } from "./temporal.ts";
import type { Term } from "./terms.ts";
import { windowRules } from "./windows.ts";

const elementwiseRules: Rules = { ...arithmeticRules, ...logicRules, ...temporalRules };
export const rules: Rules = { ...elementwiseRules, ...windowRules };

/** A longer chain is cut in two, which bounds the registers of a program and the depth of the recursion here. */
const MOST_CALLS = 48;

/** Given a constant, these never fail, and give null exactly for null. */
const TESTS: ReadonlySet<OperationName> = new Set<OperationName>([
  "eq",
  "ne",
  "lt",
  "le",
  "gt",
  "ge",
  "isIn",
]);

/** How a program computes a node. */
interface Recipe {
  readonly emitter: Emitter;
  /** The arguments that the emitter takes. */
  readonly inputs: readonly Item[];
  /** Makes the node's value from the emitter's rows, if it is not those rows. Nothing can be chained to it then. */
  readonly sink?: Sink;
}

/** A node of the expressions. It has a recipe while it is put off, and a value afterwards. */
interface Item {
  readonly node: Typed;
  args: readonly Item[];
  recipe?: Recipe;
  value?: Value;
  /** The calls that are put off in it, counted as a tree. */
  calls: number;
}

const constantIn = ({ value }: Item) => (value?.extent === "constant" ? value.column : undefined);

function isHeldAsNumbers(dtype: DType): boolean {
  return dtype.isNumeric() || dtype.isTemporal() || dtype.kind === "Boolean";
}

class Evaluation {
  private readonly scope: Scope;
  private readonly groups: Groups;
  /** The items that are put off and could still raise an error, in the order in which the kernels would meet them. */
  private readonly unchecked = new Set<Item>();

  constructor(scope: Scope) {
    this.scope = scope;
    this.groups = scope.groups;
  }

  *run(exprs: readonly Typed[]): Pausing<Value[]> {
    const { order, results, consume } = schedule<Typed, Item>(exprs, operandsOf);
    try {
      for (const node of order) results.set(node, yield* this.visit(node, operandsOf(node).map(consume)));
      const items = exprs.map(consume);
      yield* this.compute(items);
      return items.map((item) => this.valueOf(item));
    } catch (error) {
      // Of several mistakes in the data, the one to report is the one that the kernels alone would have met first.
      for (const item of this.unchecked) this.valueOf(item);
      throw error;
    }
  }

  private *visit(node: Typed, args: readonly Item[]): Pausing<Item> {
    const item: Item = { node, args, calls: 0 };
    if (node.kind === "column") item.recipe = this.gathering(node.name);
    if (node.kind === "call") {
      const countCalls = () => args.reduce((sum, arg) => sum + arg.calls, 1);
      yield* this.compute(countCalls() > MOST_CALLS ? args : args.filter((arg) => arg.recipe?.sink));
      item.recipe = this.recipeFor(node, args);
      item.calls = countCalls();
    }
    if (item.recipe) {
      if (node.kind === "call") this.unchecked.add(item);
      return item;
    }
    yield* this.compute(args);
    this.valueOf(item);
    if (node.kind === "call" || node.kind === "over") yield;
    return item;
  }

  /** For a column of numbers of which a filter, sort or join has chosen rows: they are gathered a block at a time. */
  private gathering(name: string): Recipe | undefined {
    const slot = lookUp(this.scope.table.slots, name);
    if (this.scope.rows || slot.selection?.nullable !== false) return undefined;
    const [whole, selection] = slot.ungathered();
    if (!selection || whole.layout !== "number" || !isHeldAsNumbers(whole.dtype)) return undefined;
    return { emitter: (program) => loadColumn(program, whole, selection.rows), inputs: [] };
  }

  private recipeFor(call: TypedCall, inputs: readonly Item[]): Recipe | undefined {
    if (!inputs.some((input) => input.node.extent === "rows")) return undefined;
    if (!isHeldAsNumbers(call.dtype) || !inputs.every((input) => this.canLoad(input)))
      return this.lookup(call, inputs);
    const sink = (aggregates[call.op] as Aggregate | undefined)?.(call, this.groups);
    if (sink) return { emitter: (_, [term]) => term, inputs, sink };
    const constants = inputs.map(constantIn).map((column) => column && constantOf(column as NumberColumn));
    const rule = (this.groups.count === 1 ? rules : elementwiseRules)[call.op] as Rule | undefined;
    const emitter = rule?.(call, constants);
    return emitter && { emitter, inputs };
  }

  /** A recipe for a call that takes or gives something other than numbers. */
  private lookup(call: TypedCall, args: readonly Item[]): Recipe | undefined {
    if (call.op === "when") {
      const isCondition = (_: Item, index: number) => index % 2 === 0 && index < args.length - 1;
      const inputs = args.filter(isCondition);
      const labels = args
        .filter((arg, index) => !isCondition(arg, index))
        .flatMap((arg) => constantIn(arg) ?? []);
      const suits = labels.length > inputs.length && inputs.every((input) => this.canLoad(input));
      return suits ? { ...labelling(labels), inputs } : undefined;
    }
    const [subject, other] = args;
    const constant = TESTS.has(call.op) ? constantIn(other) : undefined;
    if (constant?.layout === "list" && this.canLoad(subject)) {
      const emitter = amongFew(constant);
      return emitter && { emitter, inputs: [subject] };
    }
    const { value } = subject;
    if (!constant || value?.column.layout !== "text" || value.groups !== this.groups) return undefined;
    const emitter = byEntry(value.column, (column) => {
      const entries: Value = { column, extent: "rows", groups: Groups.whole(column.length) };
      return this.scope.visit(call, [entries, this.valueOf(other)]).column;
    });
    return emitter && { emitter, inputs: [] };
  }

  private canLoad({ value }: Item): boolean {
    if (!value) return true;
    const { column, groups } = value;
    return column.layout === "number" && isHeldAsNumbers(column.dtype) && (!groups || groups === this.groups);
  }

  /** The item's value. The kernels compute it, on whole columns, if no program has. */
  private valueOf(item: Item): Value {
    if (item.value) return item.value;
    const args = item.args.map((arg) => this.valueOf(arg));
    return this.settle(item, this.scope.visit(item.node, args));
  }

  private settle(item: Item, value: Value): Value {
    Object.assign(item, { value, args: [], recipe: undefined, calls: 0 });
    this.unchecked.delete(item);
    return value;
  }

  /** Gives values to the calls among the items, with as few programs as will hold them. */
  private *compute(items: readonly Item[]): Pausing<void> {
    const sinks = new Map<Item, Sink>();
    for (const item of items) {
      if (item.value || item.node.kind !== "call") continue;
      sinks.set(item, item.recipe?.sink ?? ((program, term) => storeColumn(program, term, item.node.dtype)));
    }
    try {
      while (sinks.size > 0) yield* this.runProgram(sinks);
    } catch (error) {
      if (!(error instanceof Unsuited)) throw error;
      for (const item of sinks.keys()) this.valueOf(item);
    }
  }

  /** Runs as many of the sinks as fit one program, and takes out those that need no further pass. */
  private *runProgram(sinks: Map<Item, Sink>): Pausing<void> {
    const program = newProgram(this.groups.length);
    const terms = new Map<Item | Column, Term>();
    const finishers = new Map<Item, () => Column | Sink>();
    for (const [item, sink] of sinks) {
      if (!program.isFull) finishers.set(item, sink(program, this.termOf(item, program, terms)));
    }
    yield* program.run();
    for (const done of terms.keys()) this.unchecked.delete(done as Item);
    for (const [item, finish] of finishers) {
      const result = finish();
      if (typeof result === "function") {
        sinks.set(item, result);
        continue;
      }
      this.settle(item, {
        column: result,
        extent: item.node.extent,
        groups: item.node.extent === "rows" ? this.groups : undefined,
      });
      sinks.delete(item);
    }
  }

  /** A column that several nodes name is loaded once. */
  private termOf(item: Item, program: Program, terms: Map<Item | Column, Term>): Term {
    const { value, recipe } = item;
    const key = value?.column ?? item;
    let term = terms.get(key);
    if (!term) {
      const args = recipe?.inputs.map((input) => this.termOf(input, program, terms)) ?? [];
      term = recipe ? recipe.emitter(program, args) : this.load(value as Value, program);
      terms.set(key, term);
    }
    return term;
  }

  private load({ column, extent, groups }: Value, program: Program): Term {
    if (groups) return loadColumn(program, column as NumberColumn);
    if (extent === "constant" || this.groups.count === 1)
      return loadConstant(program, column as NumberColumn);
    return loadColumn(program, column as NumberColumn, this.groups.ids);
  }
}

/** Undefined if the kernels should compute whole columns. A callback must see the same order of events as with them. */
export function evaluateInBlocks(scope: Scope, exprs: readonly Typed[]): Pausing<Value[]> | undefined {
  if (scope.groups.length < settings.leastRows || typedNodes(exprs).some(callsBack)) return undefined;
  return new Evaluation(scope).run(exprs);
}
