// Turns expressions into typed outputs for one schema.

import { InvalidOperationError, inContext } from "../types/errors.ts";
import type { Fields } from "../types/fields.ts";
import { show } from "../types/values.ts";
import { applyOperation, column, literalOf, over, series } from "./bind.ts";
import { foldAll } from "./fold.ts";
import { checkArity, type ExprNode, nodeChildren, type Renaming, ruleOf } from "./nodes.ts";
import type { OperationName } from "./operations/index.ts";
import { directionsOf, string } from "./options.ts";
import { expandSelector } from "./selectors.ts";
import type { Output } from "./typed.ts";

const NONE: ReadonlySet<string> = new Set();

/** The outputs of expressions, in order. Selectors pass over the `hidden` columns. */
export function resolveExprs(nodes: readonly ExprNode[], fields: Fields, hidden = NONE): Output[] {
  const named = (name: string): Output => ({ name, expr: column(fields, name) });
  const visit = (node: ExprNode, children: Output[][]): Output[] => {
    switch (node.kind) {
      case "column":
        return [named(node.name)];
      case "selector":
        return expandSelector(node.selector, fields, hidden).map(named);
      case "combination":
        return combine(node.how, children, fields).map(named);
      case "literal":
        return [{ name: "literal", expr: literalOf(node.column, node.flexible) }];
      case "series":
        return [{ name: node.name, expr: series(node.name, node.slot, node.length) }];
      case "rename":
        return children[0].map((output) => ({ name: renamed(output, node.renaming), expr: output.expr }));
      case "over":
        return resolveOver(node, children);
      case "call":
        return argumentLists(node, children).flatMap((args) => resolveCall(node, args));
    }
  };
  const outputs = foldAll(nodes, nodeChildren, visit);
  return outputs.length === 1 ? outputs[0] : outputs.flat();
}

/** Says which operation and column an error is about. */
export function describeUse(op: string, source: string | undefined): string {
  return source === undefined ? op : `${op} of ${show(source)}`;
}

type CallNode = Extract<ExprNode, { kind: "call" }>;

/** The arguments of each call that a node stands for: arguments with several outputs are paired up. */
function argumentLists({ op, rule = ruleOf(op) }: CallNode, children: Output[][]): Output[][] {
  if (rule.horizontal) {
    const args = children.flat();
    checkArity(op, rule, args.length);
    return [args];
  }
  if (children.every((outputs) => outputs.length === 1)) return [children.map((outputs) => outputs[0])];
  const counts = new Set(children.map((outputs) => outputs.length).filter((count) => count !== 1));
  if (counts.size > 1) {
    throw new InvalidOperationError(`${op}: its arguments select ${[...counts].join(" and ")} columns`);
  }
  const [count] = counts;
  return Array.from({ length: count }, (_, index) =>
    children.map((outputs) => outputs[outputs.length === 1 ? 0 : index]),
  );
}

function resolveCall({ op, rule = ruleOf(op), options }: CallNode, outputs: Output[]): Output[] {
  const names = outputs.map((output) => output.name);
  const args = outputs.map((output) => output.expr);
  try {
    const each = ("expand" in rule && rule.split?.(args, options)) || [options];
    return each.map((own) => {
      const expr =
        "expand" in rule
          ? rule.expand(args, own, names)
          : applyOperation(op as OperationName, rule, args, own);
      return { name: rule.name?.(names, own) ?? names[0], expr };
    });
  } catch (error) {
    throw inContext(error, describeUse(op, args.find((arg) => arg.source !== undefined)?.source));
  }
}

function resolveOver(node: Extract<ExprNode, { kind: "over" }>, [outputs, ...keys]: Output[][]): Output[] {
  const exprsOf = (lists: Output[][]) => lists.flat().map((output) => output.expr);
  const partitionBy = exprsOf(keys.slice(0, node.partitionBy.length));
  const orderKeys = exprsOf(keys.slice(node.partitionBy.length));
  return outputs.map(({ name, expr }) => {
    try {
      const orderBy = directionsOf(node, orderKeys.length).map((way, key) => ({
        ...way,
        expr: orderKeys[key],
      }));
      return { name, expr: over(expr, partitionBy, orderBy) };
    } catch (error) {
      throw inContext(error, describeUse("over", expr.source));
    }
  });
}

function combine(how: "and" | "or" | "sub", children: Output[][], fields: Fields): string[] {
  const [a, b] = children.map((outputs) => new Set(outputs.map((output) => output.name)));
  const picks = (name: string) =>
    how === "or" ? a.has(name) || b.has(name) : a.has(name) && b.has(name) === (how === "and");
  return [...fields.keys()].filter(picks);
}

function renamed({ name, expr }: Output, renaming: Renaming): string {
  switch (renaming.how) {
    case "alias":
      return renaming.text;
    case "prefix":
      return renaming.text + name;
    case "suffix":
      return name + renaming.text;
    case "keep":
      return expr.source ?? name;
    case "toLowercase":
      return name.toLowerCase();
    case "toUppercase":
      return name.toUpperCase();
    case "map":
      return string(renaming.map(name), "name.map: the new name");
  }
}
