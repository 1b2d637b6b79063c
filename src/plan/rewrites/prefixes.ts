// `cumulativeEval` holds an expression of its own, which is resolved against a frame of just the receiver.

import { InvalidOperationError } from "../../types/errors.ts";
import { callsOf } from "../bind.ts";
import { postOrder } from "../fold.ts";
import { type ExprNode, isNode, nodeChildren } from "../nodes.ts";
import { samplesSoFar } from "../operations/aggregates.ts";
import { windowOperations } from "../operations/window.ts";
import * as option from "../options.ts";
import { resolveExprs } from "../resolve.ts";
import { rewrite } from "../rewrite.ts";
import type { Typed } from "../typed.ts";

const call = callsOf(windowOperations);

// `expr` is typed as `object` because `ExprNode` is derived from this table, and naming it here would be circular.
const options = {
  expr: option.checked<object>("an expression", (value) => isNode(value)),
  minSamples: samplesSoFar,
};

function expand(
  args: readonly Typed[],
  { expr, minSamples }: option.Parsed<typeof options>,
  [name]: readonly string[],
): Typed {
  const roots = [expr as ExprNode];
  if (
    postOrder(roots, nodeChildren).order.some((node) => node.kind === "call" && node.op === "cumulativeEval")
  )
    throw new InvalidOperationError("it cannot be nested in itself");
  const outputs = resolveExprs(roots, new Map([[name, { dtype: args[0].dtype }]]));
  if (outputs.length !== 1 || outputs[0].expr.extent !== "scalar")
    throw new InvalidOperationError("the expression must aggregate to one value");
  return call("aggregatePrefixes", args, { aggregate: outputs[0].expr, name, minSamples });
}

export const prefixRewrites = { cumulativeEval: rewrite({ options, expand }) };
