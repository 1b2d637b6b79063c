import { Frame } from "../backend/frame.ts";
import { takeRows } from "../column/table.ts";
import { columnToValues } from "../column/to-values.ts";
import type { ExprNode } from "../plan/nodes.ts";
import { groupKeys } from "../plan/verbs/groups.ts";
import { InvalidOperationError } from "../types/errors.ts";
import type { Fields } from "../types/fields.ts";
import { withAskedColumns } from "./eager/asked-columns.ts";
import { partition } from "./eager/partition.ts";
import { dataFrameOf } from "./edition.ts";
import type { GroupSummaries } from "./group-summaries.ts";
import { outputNodes } from "./operands.ts";
import { findState } from "./state.ts";
import type { Flat, UnknownColumns } from "./types/columns.ts";
import type { ColumnsIn } from "./types/expr.ts";
import type { Checked, Framed, FrameHost, IntoOutputs, Outputs, Same, Seen } from "./types/frame.ts";
import type { FrameIn } from "./types/wrappers.ts";

/** @internal */
export interface Grouping {
  readonly keys: readonly ExprNode[];
  readonly dropNullKeys: boolean;
}

/** Groups of rows that wait for `agg`. */
export class Aggregable<
  out H extends FrameHost = FrameHost,
  out Keys = UnknownColumns,
  out Where extends "groups" | "windows" = "groups" | "windows",
> {
  /** Exists only for the compiler. */
  declare readonly "~groups": Framed<H> & { readonly keys: Keys; readonly where: Where };
  /** Exists only for the compiler. */
  declare readonly "~has": (name: keyof H["columns"]) => void;
  /** @internal */
  readonly aggregate: (exprs: readonly ExprNode[]) => unknown;

  /** @internal */
  constructor(aggregate: (exprs: readonly ExprNode[]) => unknown) {
    this.aggregate = aggregate;
  }

  /**
   * One row for each group: its keys, then these expressions. One that does not aggregate gives a list.
   * @example
   * const df = af.fromDict({ g: ["x", "x"], a: [1, 2] });
   * df.groupBy("g").agg("a", { n: af.len() }).toDict(); // => { g: ["x"], a: [[1, 2]], n: [2] }
   */
  agg<
    const Args extends readonly IntoOutputs[],
    Groups extends Aggregable<FrameHost, unknown>["~groups"],
    Known,
  >(
    this: Checked<{ readonly "~groups": Groups & Seen<unknown, Known> }, Known, ColumnsIn<Args[number]>>,
    ...exprs: Args
  ): Same<Groups["~frame"], Flat<Groups["keys"] & Outputs<Known, Args[number], Groups["where"]>>>;
  agg(...exprs: unknown[]): unknown {
    return this.aggregate(outputNodes(exprs));
  }
}

// biome-ignore lint/correctness/noUnusedVariables: an interface that merges with a class repeats its type parameters
export interface GroupBy<H, Keys> extends GroupSummaries {}

/** The rows of a frame, grouped by keys. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the main entry point mixes the members in, and only its frames can call them
export class GroupBy<out H extends FrameHost = FrameHost, out Keys = UnknownColumns> extends Aggregable<
  H,
  Keys,
  "groups"
> {
  /** @internal */
  readonly frame: unknown;
  /** @internal */
  readonly params: Grouping;

  /** @internal */
  constructor(frame: unknown, params: Grouping, aggregate: (exprs: readonly ExprNode[]) => unknown) {
    super(aggregate);
    this.frame = frame;
    this.params = params;
  }

  /**
   * The groups of a DataFrame, each as the values of its keys and a frame of its rows.
   * @example
   * const df = af.fromDict({ g: ["x", "y", "x"], a: [1, 2, 3] });
   * Array.from(df.groupBy("g"), ([key, group]) => [key, group.toDict().a]); // => [[["x"], [1, 3]], [["y"], [2]]]
   */
  [Symbol.iterator](): Iterator<
    [key: unknown[], group: FrameIn<H["edition"], "eager", H["native"], H["columns"]>]
  >;
  *[Symbol.iterator](): Iterator<[unknown[], unknown]> {
    const state = findState(this.frame);
    if (state?.kind !== "frame")
      throw new InvalidOperationError(
        "groupBy: the groups of a LazyFrame cannot be iterated; collect it first",
      );
    const { home } = state;
    const keysIn = (fields: Fields) => groupKeys(this.params.keys, fields).map((key) => key.expr);
    const frame = withAskedColumns(state.frame, keysIn);
    const by = keysIn(frame.fields);
    const groups = partition(frame, by, { dropNullKeys: this.params.dropNullKeys });
    const keys = groups.keys.map((key) => columnToValues(key.read(), "auto"));
    for (let group = 0; group < groups.count; group++) {
      const rows = takeRows(frame.table(), groups.rowsOf(group));
      yield [keys.map((values) => values[group]), dataFrameOf(new Frame(home, rows))];
    }
  }
}
