// Expressions as the user wrote them: frozen plain data that knows no schema yet.

import type { Column } from "../column/column.ts";
import type { Slot } from "../column/slot.ts";
import { InvalidOperationError, UnsupportedError } from "../types/errors.ts";
import { checkDepth, MAX_PLAN_DEPTH } from "../types/limits.ts";
import type { Operation, Signature } from "./operation.ts";
import { baseOperations } from "./operations/base.ts";
import type { OperationName, OptionsOf } from "./operations/index.ts";
import { checked, listOf, type Parsed, parseOptions, type sortDirections } from "./options.ts";
import type { Rewrite } from "./rewrite.ts";
import { baseRewrites } from "./rewrites/base.ts";
import type { RewriteName, RewriteOptionsOf } from "./rewrites/index.ts";
import type { Selector } from "./selectors.ts";

/** Anything that an expression can call: a primitive operation or a rewrite. */
export type CallName = OperationName | RewriteName;

/** What a call means. */
export type Rule = Operation | Rewrite;

/** Rules by name. Where a rewrite has the name of an operation, the name stands for the rewrite. */
export type Rules = { readonly [Name in CallName]?: Rule };

type CallOf<Name, Options> = {
  readonly kind: "call";
  readonly op: Name;
  /**
   * The node holds its own rule, so that resolving needs no table of all operations, which a bundler could not shrink.
   * Nodes made by anyframe 0.1 lack it.
   */
  readonly rule?: Rule;
  readonly args: readonly ExprNode[];
  readonly options: Options;
};

type Call =
  | { [Name in OperationName]: CallOf<Name, OptionsOf<Name>> }[OperationName]
  | { [Name in RewriteName]: CallOf<Name, RewriteOptionsOf<Name>> }[RewriteName];

export type Renaming =
  | { readonly how: "alias" | "prefix" | "suffix"; readonly text: string }
  | { readonly how: "keep" | "toLowercase" | "toUppercase" }
  | { readonly how: "map"; readonly map: (name: string) => string };

type NodeData =
  | Call
  | { readonly kind: "column"; readonly name: string }
  | { readonly kind: "selector"; readonly selector: Selector }
  /** A set operation on two selectors. */
  | { readonly kind: "combination"; readonly how: "and" | "or" | "sub"; readonly args: readonly ExprNode[] }
  | { readonly kind: "literal"; readonly column: Column; readonly flexible: boolean }
  | { readonly kind: "series"; readonly name: string; readonly slot: Slot; readonly length: number }
  | { readonly kind: "rename"; readonly expr: ExprNode; readonly renaming: Renaming }
  | ({
      readonly kind: "over";
      readonly expr: ExprNode;
      readonly partitionBy: readonly ExprNode[];
      readonly orderBy: readonly ExprNode[];
    } & Parsed<typeof sortDirections>);

const depthKey: unique symbol = Symbol.for("anyframe.expression.depth");

export type ExprNode = NodeData & { readonly [depthKey]: number };

export function nodeChildren(node: NodeData): readonly ExprNode[] {
  if (node.kind === "call" || node.kind === "combination") return node.args;
  if (node.kind === "over") return [node.expr, ...node.partitionBy, ...node.orderBy];
  return node.kind === "rename" ? [node.expr] : [];
}

/** Freezes a new object as a node, after checking how deeply it is nested. */
export function makeNode(data: NodeData): ExprNode {
  let depth = 0;
  for (const child of nodeChildren(data)) depth = Math.max(depth, child[depthKey] + 1);
  return Object.freeze(
    Object.assign(data, { [depthKey]: checkDepth(depth, MAX_PLAN_DEPTH, "the expression") }),
  );
}

export function isNode(value: unknown): value is ExprNode {
  return typeof value === "object" && value !== null && depthKey in value;
}

const baseRules = { ...baseOperations, ...baseRewrites };

export type BaseCallName = keyof typeof baseRules;

/** The rule of a name among those of an entry point, by default the base's. */
export function ruleOf(op: CallName, rules = baseRules as Rules): Rule {
  const rule = rules[op];
  if (rule) return rule;
  throw new UnsupportedError(`${op}: this expression comes from an older copy of anyframe; update that copy`);
}

/** A call of a base operation or rewrite. */
export function callNode(op: BaseCallName, args: readonly ExprNode[], options?: unknown): ExprNode {
  return ruleNode(op, ruleOf(op), args, options);
}

/** A call, with its options checked and their defaults filled in. */
export function ruleNode(op: CallName, rule: Rule, args: readonly ExprNode[], options?: unknown): ExprNode {
  if (!rule.horizontal) checkArity(op, rule, args.length);
  const parsed = parseOptions(op, rule.options ?? {}, options);
  return makeNode({ kind: "call", op, rule, args, options: parsed } as Call);
}

export function checkArity(op: CallName, { arity = 1 }: Signature, count: number): void {
  const [least, most] = typeof arity === "number" ? [arity, arity] : arity;
  if (count >= least && count <= most) return;
  const bound = count < least ? `at least ${least}` : `at most ${most}`;
  throw new InvalidOperationError(
    `${op}: it takes ${bound} expression${bound.endsWith(" 1") ? "" : "s"}, got ${count}`,
  );
}

export function aliasNode(expr: ExprNode, name: string): ExprNode {
  return makeNode({ kind: "rename", expr, renaming: { how: "alias", text: name } });
}

/** Parsers for the parameters of verbs that are expressions. */
export const expression = checked<ExprNode>("an expression", isNode);
export const expressions = listOf(expression);
