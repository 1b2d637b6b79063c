// Writes expressions and queries as the user wrote them, in flat lists that keep what is shared.
import { inContext } from "../../types/errors.ts";
import { isPlainObject } from "../../types/values.ts";
import { postOrder } from "../fold.ts";
import { type ExprNode, isNode, nodeChildren } from "../nodes.ts";
import type { Query } from "../query.ts";
import { EXPR_FORMAT, PLAN_FORMAT, VERSION } from "./format.ts";
import { saveColumn, saveValue } from "./values.ts";

type Positions = ReadonlyMap<ExprNode, number>;

const nodesIn = (options: object) => Object.values(options).flat().filter(isNode);

/** Options that are not given are left out, and a duration is its text. */
function saveOptions(owner: string, options: object, positions: Positions): object | undefined {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const plain = (value: unknown) => (isPlainObject(value) && "nanos" in value ? value.text : value);
  try {
    const saved = given.map(([name, value]) => [name, saveValue(plain(value), positions)]);
    return saved.length === 0 ? undefined : Object.fromEntries(saved);
  } catch (error) {
    throw inContext(error, owner);
  }
}

function saveNode(node: ExprNode, positions: Positions): object {
  const at = (nodes: readonly ExprNode[]) => nodes.map((each) => positions.get(each));
  switch (node.kind) {
    case "column":
      return { name: node.name };
    case "literal":
      return { ...saveColumn(node.column), flexible: node.flexible };
    case "series":
      return { name: node.name, ...saveColumn(node.slot.read()) };
    case "selector":
      return { ...saveOptions("a selector", node.selector, positions) };
    case "combination":
      return { how: node.how, args: at(node.args) };
    case "rename":
      return { expr: positions.get(node.expr), ...saveOptions("name.map", node.renaming, positions) };
    case "over": {
      const { expr, partitionBy, orderBy, descending, nullsLast } = node;
      const keys = { partitionBy: at(partitionBy), orderBy: at(orderBy) };
      return { expr: positions.get(expr), ...keys, descending, nullsLast };
    }
    case "call":
      return { op: node.op, args: at(node.args), options: saveOptions(node.op, node.options, positions) };
  }
}

function saveNodes(roots: readonly ExprNode[]): { nodes: object[]; positions: Positions } {
  const { order } = postOrder(roots, (node) =>
    node.kind === "call" ? [...node.args, ...nodesIn(node.options)] : nodeChildren(node),
  );
  const positions = new Map(order.map((node, index) => [node, index]));
  try {
    return { nodes: order.map((node) => ({ kind: node.kind, ...saveNode(node, positions) })), positions };
  } catch (error) {
    throw inContext(error, "serialize");
  }
}

export function saveExpr(root: ExprNode): string {
  return JSON.stringify({ format: EXPR_FORMAT, version: VERSION, nodes: saveNodes([root]).nodes });
}

export function savePlan(root: Query): string {
  const { order } = postOrder([root], (query) => query.inputs);
  const { nodes, positions } = saveNodes(order.flatMap((query) => (query.verb ? nodesIn(query.params) : [])));
  const places = new Map(order.map((query, index) => [query, index]));
  const sources = new Map<unknown, number>();
  const queries = order.map((query) => {
    if (query.verb) {
      const inputs = query.inputs.map((input) => places.get(input));
      return { verb: query.verb, inputs, params: saveOptions(query.verb, query.params, positions) };
    }
    const data = query.step.kind === "scan" ? query.step.scan : query.step.frame;
    sources.set(data, sources.get(data) ?? sources.size);
    return { source: sources.get(data) };
  });
  return JSON.stringify({ format: PLAN_FORMAT, version: VERSION, sources: sources.size, nodes, queries });
}
