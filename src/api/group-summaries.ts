import type { CallName, ExprNode } from "../plan/nodes.ts";
import { aliasNode, callNode } from "../plan/nodes.ts";
import { OpenFields } from "../plan/open-columns.ts";
import { callback, string, wholeFrom } from "../plan/options.ts";
import { groupKeys } from "../plan/verbs/groups.ts";
import { callIn, editionOf } from "./edition.ts";
import { applyToFrames } from "./frame/apply.ts";
import type { GroupBy, Grouping } from "./group-by.ts";
import type { Interpolation } from "./methods/aggregates.ts";
import { predicateNodes, valueNode } from "./operands.ts";
import { queryOf } from "./query-of.ts";
import { choiceNode } from "./selector.ts";
import type { AllOf, Flat, ListedNames, Omitted } from "./types/columns.ts";
import type { ColumnsIn, Computed } from "./types/expr.ts";
import type { Checked, Framed, FrameHost, Same, Seen } from "./types/frame.ts";
import type { Summarized } from "./types/reshape.ts";
import type { DataFrame, FrameIn } from "./types/wrappers.ts";

/** The groups of a frame of `anyframe`. Those of `anyframe/core` have only `agg`. */
type FullGroups = Framed<FrameHost<"eager" | "lazy", unknown, unknown, "full">> & { readonly keys: unknown };

export interface Grouped<Groups, Known> {
  readonly "~groups": Groups & Seen<unknown, Known>;
}

/** The keys, beside the other columns as `Values` has them. */
type PerGroup<Groups extends FullGroups, Values> = Same<
  Groups["~frame"],
  Flat<Groups["keys"] & Omitted<Values, ListedNames<Groups["keys"]>>>
>;

/** The members of a GroupBy beside `agg`. */
export abstract class GroupSummaries {
  /** @internal */
  declare readonly frame: unknown;
  /** @internal */
  declare readonly params: Grouping;
  /** @internal */
  declare readonly aggregate: (exprs: readonly ExprNode[]) => unknown;

  /** @internal */
  summarize(op: CallName, args: readonly ExprNode[] = [], options?: unknown): unknown {
    const edition = editionOf((this.frame as DataFrame).state.home);
    return this.aggregate([callIn(edition, op, [choiceNode({ by: "all" }), ...args], options)]);
  }

  /**
   * The number of rows in each group, in a column that is named "len" by default.
   * @example
   * const df = af.fromDict({ g: ["x", "y", "x"], a: [1, 2, 4] });
   * df.groupBy("g").len("n").toDict(); // => { g: ["x", "y"], n: [2, 1] }
   */
  len<Groups extends FullGroups, Name extends string = "len">(
    this: Grouped<Groups, unknown>,
    name?: Name,
  ): Same<Groups["~frame"], Flat<Groups["keys"] & Record<NoInfer<Name>, number>>>;
  len(name = "len"): unknown {
    return this.aggregate([aliasNode(callNode("rowCount", []), string(name, "len: the name"))]);
  }

  /**
   * The sum of each other column. Here and in the like members, a dtype that has no such aggregation is an error.
   * @example
   * const df = af.fromDict({ g: ["x", "y", "x"], a: [1, 2, 4] });
   * df.groupBy("g").sum().toDict(); // => { g: ["x", "y"], a: [5, 2] }
   */
  sum<Groups extends FullGroups, Known>(
    this: Grouped<Groups, Known>,
  ): PerGroup<Groups, Summarized<Known, never>>;
  sum(): unknown {
    return this.summarize("sum");
  }

  /**
   * The mean of each other column.
   * @example
   * const df = af.fromDict({ g: ["x", "y", "x"], a: [1, 2, 4] });
   * df.groupBy("g").mean().toDict(); // => { g: ["x", "y"], a: [2.5, 2] }
   */
  mean<Groups extends FullGroups, Known>(
    this: Grouped<Groups, Known>,
  ): PerGroup<Groups, Summarized<Known, null>>;
  mean(): unknown {
    return this.summarize("mean");
  }

  /**
   * The median of each other column.
   * @example
   * const df = af.fromDict({ g: ["x", "y", "x"], a: [1, 2, 4] });
   * df.groupBy("g").median().toDict(); // => { g: ["x", "y"], a: [2.5, 2] }
   */
  median<Groups extends FullGroups, Known>(
    this: Grouped<Groups, Known>,
  ): PerGroup<Groups, Summarized<Known, null>>;
  median(): unknown {
    return this.summarize("median");
  }

  /**
   * The least value of each other column.
   * @example
   * const df = af.fromDict({ g: ["x", "y", "x"], a: [1, 2, 4] });
   * df.groupBy("g").min().toDict(); // => { g: ["x", "y"], a: [1, 2] }
   */
  min<Groups extends FullGroups, Known>(this: Grouped<Groups, Known>): PerGroup<Groups, Known>;
  min(): unknown {
    return this.summarize("min");
  }

  /**
   * The greatest value of each other column.
   * @example
   * const df = af.fromDict({ g: ["x", "y", "x"], a: [1, 2, 4] });
   * df.groupBy("g").max().toDict(); // => { g: ["x", "y"], a: [4, 2] }
   */
  max<Groups extends FullGroups, Known>(this: Grouped<Groups, Known>): PerGroup<Groups, Known>;
  max(): unknown {
    return this.summarize("max");
  }

  /**
   * The first row of each group.
   * @example
   * const df = af.fromDict({ g: ["x", "y", "x"], a: [1, 2, 4] });
   * df.groupBy("g").first().toDict(); // => { g: ["x", "y"], a: [1, 2] }
   */
  first<Groups extends FullGroups, Known>(this: Grouped<Groups, Known>): PerGroup<Groups, Known>;
  first(): unknown {
    return this.summarize("first");
  }

  /**
   * The last row of each group.
   * @example
   * const df = af.fromDict({ g: ["x", "y", "x"], a: [1, 2, 4] });
   * df.groupBy("g").last().toDict(); // => { g: ["x", "y"], a: [4, 2] }
   */
  last<Groups extends FullGroups, Known>(this: Grouped<Groups, Known>): PerGroup<Groups, Known>;
  last(): unknown {
    return this.summarize("last");
  }

  /**
   * How many distinct values each other column has. Null counts as one.
   * @example
   * const df = af.fromDict({ g: ["x", "y", "x"], a: [1, 2, 4] });
   * df.groupBy("g").nUnique().toDict(); // => { g: ["x", "y"], a: [2, 1] }
   */
  nUnique<Groups extends FullGroups, Known>(
    this: Grouped<Groups, Known>,
  ): PerGroup<Groups, AllOf<Known, number>>;
  nUnique(): unknown {
    return this.summarize("nUnique");
  }

  /**
   * A quantile of each other column, by default the nearest value.
   * @example
   * const df = af.fromDict({ g: ["x", "y", "x"], a: [1, 2, 4] });
   * df.groupBy("g").quantile(0.25, "linear").toDict(); // => { g: ["x", "y"], a: [1.75, 2] }
   */
  quantile<Groups extends FullGroups, Known>(
    this: Grouped<Groups, Known>,
    quantile: number,
    interpolation?: Interpolation,
  ): PerGroup<Groups, Summarized<Known, null>>;
  quantile(quantile: number, interpolation?: Interpolation): unknown {
    return this.summarize("quantile", [], { quantile, interpolation });
  }

  /**
   * The values of each other column, as a List.
   * @example
   * const df = af.fromDict({ g: ["x", "y", "x"], a: [1, 2, 4] });
   * df.groupBy("g").all().toDict(); // => { g: ["x", "y"], a: [[1, 4], [2]] }
   */
  all<Groups extends FullGroups, Known>(
    this: Grouped<Groups, Known>,
  ): PerGroup<Groups, AllOf<Known, unknown[]>>;
  all(): unknown {
    return this.summarize("implode");
  }

  /**
   * The first `n` rows of each group, 5 by default, group after group. The keys come first.
   * @example
   * const df = af.fromDict({ g: ["x", "y", "x"], a: [1, 2, 4] });
   * df.groupBy("g").head(1).toDict(); // => { g: ["x", "y"], a: [1, 2] }
   */
  head<Groups extends FullGroups, Known>(this: Grouped<Groups, Known>, n?: number): PerGroup<Groups, Known>;
  head(n = 5): unknown {
    return endRows(this, "head", n);
  }

  /**
   * The last `n` rows of each group, 5 by default, group after group. The keys come first.
   * @example
   * const df = af.fromDict({ g: ["x", "y", "x"], a: [1, 2, 4] });
   * df.groupBy("g").tail(1).toDict(); // => { g: ["x", "y"], a: [4, 2] }
   */
  tail<Groups extends FullGroups, Known>(this: Grouped<Groups, Known>, n?: number): PerGroup<Groups, Known>;
  tail(n = 5): unknown {
    return endRows(this, "tail", n);
  }

  /**
   * Keeps the groups for which every predicate, an aggregation, is true.
   * @example
   * const df = af.fromDict({ g: ["x", "y", "x"], a: [1, 2, 4] });
   * df.groupBy("g").having(af.len().gt(1)).sum().toDict(); // => { g: ["x"], a: [5] }
   */
  having<
    const Args extends readonly (Computed | readonly Computed[])[],
    Self extends Grouped<FullGroups, unknown>,
  >(
    this: Checked<Self, Self["~groups"]["~frame"]["columns"], ColumnsIn<Args[number]>>,
    ...predicates: Args
  ): Self;
  having(...predicates: unknown[]): unknown {
    const test = callNode("allHorizontal", predicateNodes(predicates));
    const tested = (exprs: readonly ExprNode[]) => {
      const name = `having ${exprs.length}`;
      return [this.aggregate([...exprs, aliasNode(test, name)]) as DataFrame, name] as const;
    };
    const { GroupBy } = editionOf((this.frame as DataFrame).state.home);
    const kept = new GroupBy(this.frame, this.params, (exprs) => {
      const [groups, name] = tested(exprs);
      return groups.filter(name).drop(name);
    });
    const iterate = () => {
      const all = [...(this as unknown as GroupBy)];
      const [groups, name] = tested([]);
      const passes = groups.getColumn(name).toList();
      return all.filter((_, group) => passes[group]).values();
    };
    return Object.assign(kept, { [Symbol.iterator]: iterate });
  }

  /**
   * Calls a function on each group of a DataFrame, and stacks the frames that it gives. Without groups it is called once,
   * on no rows. An expression in `agg` or `over` is much faster.
   * @example
   * const df = af.fromDict({ g: ["x", "y", "x"], a: [1, 2, 4] });
   * df.groupBy("g").mapGroups((group) => group.topK(1, { by: "a" })).toDict(); // => { g: ["x", "y"], a: [4, 2] }
   */
  mapGroups<Groups extends FullGroups, Result extends Framed>(
    this: Grouped<Groups, unknown>,
    fn: (
      group: FrameIn<
        Groups["~frame"]["edition"],
        "eager",
        Groups["~frame"]["native"],
        Groups["~frame"]["columns"]
      >,
    ) => Result,
  ): Result;
  mapGroups(fn: unknown): unknown {
    const map = callback<(group: unknown) => unknown>()(fn, "mapGroups: the argument");
    const frame = this.frame as DataFrame;
    const results = Array.from(this as unknown as GroupBy, ([, group]) => map(group));
    if (results.length === 0) results.push(map(frame.head(0)));
    return applyToFrames(editionOf(frame.state.home), "concat", results, {});
  }
}

function endRows(groups: GroupSummaries, end: "head" | "tail", n: number): unknown {
  const lists = groups.summarize(end, [valueNode(wholeFrom(0)(n, `${end}: n`))]) as DataFrame;
  const { fields } = queryOf(end, groups.frame).step;
  const keys = groupKeys(groups.params.keys, new OpenFields(fields));
  return lists.explode(lists.columns.slice(keys.length), { emptyAsNull: false });
}
