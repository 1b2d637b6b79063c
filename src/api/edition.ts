// An edition is what one entry point assembles from its families: `anyframe` has one, and `anyframe/core` another.

import type { Frame, Home } from "../backend/frame.ts";
import type { Runtime } from "../backend/runtime.ts";
import { type CallName, type ExprNode, type Rules, ruleNode } from "../plan/nodes.ts";
import { needsMainEntry } from "../plan/options.ts";
import type { Query } from "../plan/query.ts";
import type { Verb } from "../plan/verb.ts";
import type { VerbName } from "../plan/verbs/index.ts";
import { UnsupportedError } from "../types/errors.ts";
import type { Run } from "./chain.ts";
import type { GroupBy } from "./group-by.ts";
import type { EditionName } from "./types/wrappers.ts";

export type Verbs = { readonly [Name in VerbName]?: Verb };

export type ExprClass = new (node: ExprNode | (() => ExprNode), run?: Run) => object;

/** The classes of an edition's wrappers. */
export interface Classes {
  readonly Expr: ExprClass;
  readonly Series: new (frame: Frame) => object;
  readonly DataFrame: new (frame: Frame) => object;
  readonly LazyFrame: new (query: Query, home: Home) => object;
}

export interface Edition extends Runtime, Classes {
  readonly name: EditionName;
  readonly rules: Rules;
  readonly verbs: Verbs;
  readonly Selector: ExprClass;
  readonly Then: ExprClass;
  readonly GroupBy: new (...args: ConstructorParameters<typeof GroupBy>) => object;
}

export function editionOf(home: Home): Edition {
  if (home.runtime) return home.runtime as Edition;
  throw new UnsupportedError(
    "the frame comes from an older copy of anyframe; pass it through fromNative first",
  );
}

/** Whether something of the edition `other` has all that `edition` promises. A frame of anyframe 0.1 has no edition. */
export function covers(other: Runtime | undefined, edition: Edition): boolean {
  return other !== undefined && (edition.name === "core" || (other as Edition).name === "full");
}

/** A call of any operation or rewrite that the edition has. */
export function callIn(
  edition: Edition,
  op: CallName,
  args: readonly ExprNode[],
  options?: unknown,
): ExprNode {
  return ruleNode(op, edition.rules[op] ?? needsMainEntry(op), args, options);
}

// These make wrappers. Each `Result` is whatever the calling method declares.

export function exprOf<Result>(edition: Edition, node: ExprNode | (() => ExprNode), run?: Run): Result {
  return new edition.Expr(node, run) as Result;
}

export function seriesOf<Result>(frame: Frame): Result {
  return new (editionOf(frame.home).Series)(frame) as Result;
}

export function dataFrameOf<Result>(frame: Frame): Result {
  return new (editionOf(frame.home).DataFrame)(frame) as Result;
}

export function lazyFrameOf<Result>(query: Query, home: Home): Result {
  return new (editionOf(home).LazyFrame)(query, home) as Result;
}
