import { parseOptions } from "../../plan/options.ts";
import type { JoinKind } from "../../plan/steps.ts";
import { groupingOptions } from "../../plan/verbs/groups.ts";
import { editionOf } from "../edition.ts";
import type { GroupBy } from "../group-by.ts";
import { outputNodes, splitOptions } from "../operands.ts";
import type { Checkable, ColumnsIn, Names } from "../types/expr.ts";
import type {
  Amended,
  Checked,
  Framed,
  FrameHost,
  IntoColumns,
  Only,
  Outputs,
  Seen,
  Using,
} from "../types/frame.ts";
import type { Joined, KeysOf } from "../types/joins.ts";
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
  /**
   * Whether each pair of keys becomes one column. By default it does, except in a full join. `anyframe/core` lacks this
   * option and the next two.
   */
  readonly coalesce?: boolean;
  /** Lets null keys match each other. */
  readonly nullsEqual?: boolean;
  /** A side marked 1 must not repeat a key, or the join raises ComputeError. "m:1" is a lookup in the right frame. */
  readonly validate?: "m:m" | "1:m" | "m:1" | "1:1";
}

/** Grouping and joining. */
export abstract class RelationVerbs extends FrameBase {
  /**
   * Groups the rows by columns or expressions. Groups come in order of first appearance, and null is a key too.
   * @example
   * af.fromDict({ g: ["x", "y", "x"], a: [1, 2, 3] }).groupBy("g").agg(af.sum("a")).toDict(); // => { g: ["x", "y"], a: [4, 2] }
   */
  groupBy<const Keys extends readonly IntoColumns[], F extends Framed, Columns, Known>(
    this: Using<F, Columns, Known, ColumnsIn<Keys[number]>>,
    ...args: [...keys: Keys, options: GroupByOptions]
  ): GroupBy<F["~frame"], Outputs<Known, Keys[number], "rows">>;
  groupBy<const Keys extends readonly IntoColumns[], F extends Framed, Columns, Known>(
    this: Using<F, Columns, Known, ColumnsIn<Keys[number]>>,
    ...keys: Keys
  ): GroupBy<F["~frame"], Outputs<Known, Keys[number], "rows">>;
  groupBy(...args: unknown[]): unknown {
    const [keys, options] = splitOptions(args);
    const params = { keys: outputNodes(keys), ...parseOptions("groupBy", groupingOptions, options) };
    return new (editionOf(this.state.home).GroupBy)(this, params, (exprs) =>
      this.apply("agg", { ...params, exprs }),
    );
  }

  /**
   * Pairs the rows whose keys are equal; null matches nothing. Rows come by left row, then right row, with
   * unmatched right rows last. Inner and left joins drop the right keys, a right join the left ones.
   * @example
   * const names = af.fromDict({ id: [2], name: ["w"] });
   * af.fromDict({ id: [1, 2] }).join(names, { on: "id", how: "left" }).toDict(); // => { id: [1, 2], name: [null, "w"] }
   */
  join<Right, const Options extends JoinOptions, F extends Framed, Columns, Known>(
    this: Using<F, Columns, Known, Checkable<KeysOf<Options, "leftOn">>>,
    other: Checked<
      Framed<FrameHost<"eager" | NoInfer<F["~frame"]["kind"]>>> & Seen<unknown, Right>,
      Right,
      Checkable<KeysOf<Options, "rightOn">>
    >,
    options: Only<Options, JoinOptions>,
  ): Amended<F, Known, Joined<Columns, Known, Right, Options>>;
  join(other: unknown, options: unknown): unknown {
    return this.apply("join", options, [other]);
  }
}
