import { parseOptions } from "../../plan/options.ts";
import type { JoinKind } from "../../plan/steps.ts";
import { groupingOptions } from "../../plan/verbs/groups.ts";
import { GroupBy } from "../group-by.ts";
import { outputNodes, splitOptions } from "../operands.ts";
import type { Checkable, Names } from "../types/expr.ts";
import type {
  Framed,
  FrameHost,
  Having,
  IntoColumns,
  Joined,
  KeysOf,
  Only,
  Outputs,
  Reading,
  Same,
} from "../types/frame.ts";
import { FrameBase } from "./base.ts";
import type { OrderOptions } from "./rows.ts";

/** Options of `groupBy`. */
export interface GroupByOptions extends OrderOptions {
  /** Leaves out the groups that have a null key. */
  readonly dropNullKeys?: boolean;
}

/** Options of `join`. */
export interface JoinOptions extends OrderOptions {
  /** "inner" by default. "semi" and "anti" keep the left rows that have, or lack, a match. */
  readonly how?: JoinKind;
  /** The key columns, if both sides name them alike. */
  readonly on?: Names;
  /** The left frame's key columns. */
  readonly leftOn?: Names;
  /** The right frame's key columns. */
  readonly rightOn?: Names;
  /** Added to a right name that the left has too; "_right" by default. */
  readonly suffix?: string;
}

/** Grouping and joining. */
export abstract class RelationVerbs<H extends FrameHost> extends FrameBase<H> {
  /**
   * Groups the rows by columns or expressions. Groups come in order of first appearance, and null is a key too.
   * @example
   * af.fromDict({ g: ["x", "y", "x"], a: [1, 2, 3] }).groupBy("g").agg(af.sum("a")).toDict(); // => { g: ["x", "y"], a: [4, 2] }
   */
  groupBy<const Keys extends readonly IntoColumns[]>(
    this: Reading<H, Keys[number]>,
    ...args: [...keys: Keys, options: GroupByOptions]
  ): GroupBy<H, Outputs<H["columns"], Keys[number]>>;
  groupBy<const Keys extends readonly IntoColumns[]>(
    this: Reading<H, Keys[number]>,
    ...keys: Keys
  ): GroupBy<H, Outputs<H["columns"], Keys[number]>>;
  groupBy(...args: unknown[]): unknown {
    const [keys, options] = splitOptions(args);
    const params = { keys: outputNodes(keys), ...parseOptions("groupBy", groupingOptions, options) };
    return new GroupBy(this, params, (exprs) => this.apply("agg", { ...params, exprs }));
  }

  /**
   * Pairs the rows whose keys are equal; null matches nothing. Rows come by left row, then right row, with
   * unmatched right rows last. Inner and left joins drop the right keys, a right join the left ones.
   * @example
   * const names = af.fromDict({ id: [2], name: ["w"] });
   * af.fromDict({ id: [1, 2] }).join(names, { on: "id", how: "left" }).toDict(); // => { id: [1, 2], name: [null, "w"] }
   */
  join<Right, const Options extends JoinOptions>(
    this: Having<H["columns"], Checkable<KeysOf<Options, "leftOn">>> &
      Having<Right, Checkable<KeysOf<Options, "rightOn">>>,
    other: Framed<FrameHost<"eager" | H["kind"], unknown, Right>>,
    options: Only<Options, JoinOptions>,
  ): Same<H, Joined<H["columns"], Right, Options>>;
  join(other: unknown, options: unknown): unknown {
    return this.apply("join", options, [other]);
  }
}
