import { columnToValues } from "../column/to-values.ts";
import { isDType } from "../types/dtypes.ts";
import { isPlainObject, show } from "../types/values.ts";
import { fold } from "./fold.ts";
import type { Step } from "./steps.ts";
import { isTyped, type Output, type SortKey, type Typed, typedChildren } from "./typed.ts";

const LONGEST_TEXT = 200;

function clipped(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}

/** An Object literal may contain itself, so only this many levels are shown. */
const DEEPEST_VALUE = 4;

function describeValue(value: unknown, depth = 0): string {
  if (isDType(value) || value instanceof RegExp) return String(value);
  if (depth === DEEPEST_VALUE) return show(value);
  const inner = (item: unknown) => describeValue(item, depth + 1);
  if (Array.isArray(value)) return clipped(`[${value.map(inner).join(", ")}]`);
  if (!isPlainObject(value)) return show(value);
  const fields = Object.entries(value).map(([name, field]) => `${show(name)}: ${inner(field)}`);
  return clipped(`{${fields.join(", ")}}`);
}

/** An option may also hold a callback, a parsed duration or another expression. */
function describeOption(value: unknown): string {
  if (typeof value === "function") return "callback";
  if (!isPlainObject(value)) return describeValue(value);
  if (isTyped(value)) return describeExpr(value);
  return typeof value.nanos === "bigint" && "text" in value ? show(value.text) : describeValue(value);
}

export function describeExpr(expr: Typed): string {
  return fold(expr, typedChildren, (node, args: string[]) => {
    switch (node.kind) {
      case "column":
        return `col(${show(node.name)})`;
      case "literal":
        return describeValue(columnToValues(node.column, "auto")[0]);
      case "series":
        return `series(${show(node.source)})`;
      case "over": {
        const [partition, order] = [
          args.slice(1, node.partitionBy.length + 1),
          args.slice(node.partitionBy.length + 1),
        ];
        const keys = order.length > 0 ? [...partition, `orderBy: [${order.join(", ")}]`] : partition;
        return clipped(`${args[0]}.over(${keys.join(", ")})`);
      }
      case "call": {
        const options = Object.entries(node.options).filter(([, value]) => value !== undefined);
        const rest = [
          ...args.slice(1),
          ...options.map(([name, value]) => `${name}: ${describeOption(value)}`),
        ];
        return clipped(`${args.length > 0 ? `${args[0]}.` : ""}${node.op}(${rest.join(", ")})`);
      }
    }
  });
}

const MOST_ITEMS = 20;

function listed<T>(items: readonly T[], describe: (item: T, index: number) => string): string {
  const more = items.length > MOST_ITEMS ? [`… ${items.length - MOST_ITEMS} more`] : [];
  return [...items.slice(0, MOST_ITEMS).map(describe), ...more].join(", ");
}

const describeNames = (names: Iterable<string>) => `[${listed([...names], (name) => show(name))}]`;

const describeOutputs = (outputs: readonly Output[]) =>
  listed(outputs, ({ name, expr }) => `${show(name)} = ${describeExpr(expr)}`);

const describePairs = (left: readonly Typed[], right: readonly Typed[]) =>
  listed(left, (key, index) => `${describeExpr(key)} = ${describeExpr(right[index])}`);

const groupedBy = (keys: readonly Output[]) => listed(keys, (key) => describeExpr(key.expr));

/** Those of the settings that have a value, each after a comma. */
function settings(values: Record<string, string | number | bigint | undefined>): string {
  const given = Object.entries(values).filter(([, value]) => value !== undefined && value !== "");
  return given.map(([name, value]) => `, ${name} ${value}`).join("");
}

const describeKey = ({ expr, descending, nullsLast }: SortKey) =>
  `${describeExpr(expr)}${descending ? " descending" : ""}${nullsLast ? " nulls last" : ""}`;

function details(step: Step): string {
  switch (step.kind) {
    case "source":
      return describeNames(step.fields.keys());
    case "scan": {
      const hints = { where: step.predicate && describeExpr(step.predicate), first: step.limit };
      return `${step.scan.description} ${describeNames(step.fields.keys())}${settings(hints)}`;
    }
    case "cache":
      return "";
    case "project":
      return `[${listed(step.columns, ({ name, from }) => (name === from ? show(name) : `${show(name)} = ${show(from)}`))}]`;
    case "select":
    case "withColumns":
      return describeOutputs(step.outputs);
    case "filter":
      return describeExpr(step.predicate);
    case "sort":
      return listed(step.keys, describeKey) + settings({ first: step.limit });
    case "slice":
      return `${step.start} to ${step.end ?? "end"}`;
    case "unique":
      return `${describeNames(step.subset)} keep ${step.keep}`;
    case "aggregate":
      return `${describeOutputs(step.outputs)} by ${groupedBy(step.keys)}`.trimStart();
    case "join":
      return `${step.how} ${describePairs(step.leftKeys, step.rightKeys)}`;
    case "joinRanges":
      return step.inequalities
        .map(({ left, op, right }) => `${describeExpr(left)} ${op} ${describeExpr(right)}`)
        .join(", ");
    case "joinAsof": {
      const rest = { by: describePairs(step.leftKeys, step.rightKeys), tolerance: step.tolerance };
      return `${step.strategy} ${describePairs([step.leftOn], [step.rightOn])}${settings(rest)}`;
    }
    case "groupByDynamic":
    case "groupByRolling": {
      const { period, offset, closed } = step;
      const grid =
        step.kind === "groupByDynamic"
          ? { every: step.every.text, label: step.label, startBy: step.startBy }
          : {};
      const rest = { ...grid, period: period.text, offset: offset?.text, closed, by: groupedBy(step.keys) };
      return `${describeOutputs(step.outputs)} along ${show(step.index.name)}${settings(rest)}`.trimStart();
    }
    case "concat":
      return step.how;
    case "explode":
      return describeNames(step.columns);
    case "unpivot":
      return describeNames(step.on.map(({ name }) => name)) + settings({ index: describeNames(step.index) });
  }
}

export function describeStep(step: Step): string {
  return `${step.kind} ${details(step)}`.trimEnd();
}

/** A plan as an indented tree, last step first. A branch that is used again is printed once. */
export function explainPlan(root: Step, markOf: (step: Step) => string | undefined): string {
  const lines: string[] = [];
  const printed = new Set<Step>();
  const pending = [{ step: root, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { step, depth } = next;
    const mark = printed.has(step) ? "as above" : markOf(step);
    lines.push("  ".repeat(depth) + describeStep(step) + (mark ? ` [${mark}]` : ""));
    if (printed.has(step)) continue;
    printed.add(step);
    for (const input of step.inputs.toReversed()) pending.push({ step: input, depth: depth + 1 });
  }
  return lines.join("\n");
}
