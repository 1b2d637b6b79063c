/** Every node that the roots reach, children before parents, with how often each is used. */
export function postOrder<Node>(roots: readonly Node[], childrenOf: (node: Node) => readonly Node[]) {
  const order: Node[] = [];
  const uses = new Map<Node, number>();
  const stack: { node?: Node; children: readonly Node[]; next: number }[] = [{ children: roots, next: 0 }];
  while (stack.length > 0) {
    const top = stack[stack.length - 1];
    if (top.next === top.children.length) {
      stack.pop();
      if (top.node !== undefined) order.push(top.node);
      continue;
    }
    const node = top.children[top.next++];
    const seen = uses.get(node) ?? 0;
    uses.set(node, seen + 1);
    if (seen === 0) stack.push({ node, children: childrenOf(node), next: 0 });
  }
  return { order, uses };
}

/**
 * The parts of a fold, for callers that run the loop themselves: the nodes with children first, a map for their
 * results, and `consume`, which reads a result and frees it after its last use.
 */
export function schedule<Node, Result>(roots: readonly Node[], childrenOf: (node: Node) => readonly Node[]) {
  const { order, uses } = postOrder(roots, childrenOf);
  const results = new Map<Node, Result>();
  const consume = (node: Node) => {
    const result = results.get(node) as Result;
    const left = (uses.get(node) as number) - 1;
    uses.set(node, left);
    if (left === 0) results.delete(node);
    return result;
  };
  return { order, results, consume };
}

/**
 * Computes a result for each root from its children's results. It does not recurse, so depth cannot overflow
 * the stack; it visits a shared node once; and it drops each result after its last use.
 */
export function foldAll<Node, Result>(
  roots: readonly Node[],
  childrenOf: (node: Node) => readonly Node[],
  visit: (node: Node, children: Result[]) => Result,
): Result[] {
  const { order, results, consume } = schedule<Node, Result>(roots, childrenOf);
  for (const node of order) results.set(node, visit(node, childrenOf(node).map(consume)));
  return roots.map(consume);
}

/** `foldAll` for one root. */
export function fold<Node, Result>(
  root: Node,
  childrenOf: (node: Node) => readonly Node[],
  visit: (node: Node, children: Result[]) => Result,
): Result {
  return foldAll([root], childrenOf, visit)[0];
}
