import { columnToValues } from "../column/to-values.ts";
import { isDType } from "../types/dtypes.ts";
import { show } from "../types/values.ts";
import { fold } from "./fold.ts";
import type { Step } from "./steps.ts";
import { type Output, type SortKey, type Typed, typedChildren } from "./typed.ts";

const LONGEST_TEXT = 200;

function clipped(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}

function describeValue(value: unknown): string {
  if (Array.isArray(value)) return clipped(`[${value.map(describeValue).join(", ")}]`);
  return isDType(value) || value instanceof RegExp ? String(value) : show(value);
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
          ...options.map(([name, value]) => `${name}: ${describeValue(value)}`),
        ];
        return clipped(`${args.length > 0 ? `${args[0]}.` : ""}${node.op}(${rest.join(", ")})`);
      }
    }
  });
}

const describeOutputs = (outputs: readonly Output[]) =>
  outputs.map(({ name, expr }) => `${show(name)} = ${describeExpr(expr)}`).join(", ");

const describeKey = ({ expr, descending, nullsLast }: SortKey) =>
  `${describeExpr(expr)}${descending ? " descending" : ""}${nullsLast ? " nulls last" : ""}`;

function details(step: Step): string {
  switch (step.kind) {
    case "select":
    case "withColumns":
      return describeOutputs(step.outputs);
    case "filter":
      return describeExpr(step.predicate);
    case "sort":
      return (
        step.keys.map(describeKey).join(", ") + (step.limit === undefined ? "" : `, first ${step.limit}`)
      );
    case "slice":
      return `${step.start} to ${step.end ?? "end"}`;
    case "unique":
      return `${describeValue(step.subset)} keep ${step.keep}`;
    case "aggregate":
      return `${describeOutputs(step.outputs)} by ${step.keys.map((key) => describeExpr(key.expr)).join(", ")}`;
    case "join":
      return `${step.how} ${step.leftKeys.map((key, i) => `${describeExpr(key)} = ${describeExpr(step.rightKeys[i])}`).join(", ")}`;
    case "concat":
      return step.how;
    default:
      return describeValue([...step.fields.keys()]);
  }
}

/** A plan as an indented tree, last step first. A branch that is used again is printed once. */
export function explainPlan(root: Step, markOf: (step: Step) => string | undefined): string {
  const lines: string[] = [];
  const printed = new Set<Step>();
  const pending = [{ step: root, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { step, depth } = next;
    const mark = printed.has(step) ? "as above" : markOf(step);
    lines.push(`${"  ".repeat(depth)}${step.kind} ${details(step)}`.trimEnd() + (mark ? ` [${mark}]` : ""));
    if (printed.has(step)) continue;
    printed.add(step);
    for (const input of step.inputs.toReversed()) pending.push({ step: input, depth: depth + 1 });
  }
  return lines.join("\n");
}
