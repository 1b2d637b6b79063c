import type { ExprNode } from "../plan/nodes.ts";

/** A list that grows without being copied, so that a chain of 10,000 calls takes linear time. */
export interface Chain {
  readonly earlier: Chain | undefined;
  readonly node: ExprNode;
}

/** The terms of a run of `and`, of `or` or of `when` branches, which become one flat node. */
export interface Run {
  readonly op: "and" | "or" | "when";
  readonly terms: Chain;
}

export function extended(chain: Chain | undefined, node: ExprNode): Chain {
  return { earlier: chain, node };
}

export function chainNodes(chain: Chain): ExprNode[] {
  const nodes: ExprNode[] = [];
  for (let link: Chain | undefined = chain; link; link = link.earlier) nodes.push(link.node);
  return nodes.reverse();
}
