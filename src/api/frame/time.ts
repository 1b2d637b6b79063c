import { parseOptions, type Spec, withPositional } from "../../plan/options.ts";
import { dynamicParams, rollingParams } from "../../plan/verbs/time.ts";
import { Aggregable } from "../group-by.ts";
import type { Closed } from "../methods/values.ts";
import { columnNode, withNodes } from "../operands.ts";
import type { Nullable } from "../types/columns.ts";
import type { Checkable, ColumnsIn, Computed, Names } from "../types/expr.ts";
import type {
  Amended,
  Checked,
  Framed,
  FrameHost,
  IntoColumns,
  NamesIn,
  Only,
  Option,
  Outputs,
  Seen,
  Using,
} from "../types/frame.ts";
import type { KeysOf, SideBySide, WithoutKeys } from "../types/joins.ts";
import { FrameBase } from "./base.ts";

/** Options of `joinAsof`. */
export interface JoinAsofOptions {
  /** The column to match by nearness, if both sides name it alike. It must ascend within the `by` groups. */
  readonly on?: string;
  /** That column in the left frame. */
  readonly leftOn?: string;
  /** That column in the right frame. */
  readonly rightOn?: string;
  /** Columns that must be equal, if both sides name them alike. */
  readonly by?: Names;
  /** Those columns in the left frame. */
  readonly byLeft?: Names;
  /** Those columns in the right frame. */
  readonly byRight?: Names;
  /** "backward", the default, takes the last right row at or before the left one; "forward" the first at or after it. */
  readonly strategy?: "backward" | "forward" | "nearest";
  /** The largest distance that still matches: a number, or for times a duration such as "5m". */
  readonly tolerance?: number | bigint | string;
  /** Added to a right name that the left has too; "_right" by default. */
  readonly suffix?: string;
}

/** Options of `groupByRolling`. */
export interface GroupByRollingOptions {
  /** The length of a window: a duration such as "3d12h", or "2i" for an integer index. */
  readonly period: string;
  /** Where a window starts, from its row. By default it is `period` earlier. */
  readonly offset?: string;
  /** Which ends belong to a window; "right" by default. */
  readonly closed?: Closed;
  /** Keys whose groups get windows of their own. */
  readonly by?: IntoColumns;
}

/** Options of `groupByDynamic`. */
export interface GroupByDynamicOptions extends Pick<GroupByRollingOptions, "by"> {
  /** The step from one window to the next: a duration such as "1mo", or "2i" for an integer index. */
  readonly every: string;
  /** The length of a window; `every` by default. */
  readonly period?: string;
  /** Moves the windows, unless they start by "datapoint". */
  readonly offset?: string;
  /** Which ends belong to a window; "left" by default. */
  readonly closed?: Closed;
  /** What the index column holds: the window's start (the default), its end, or its first value. */
  readonly label?: "left" | "right" | "datapoint";
  /** Where windows start: at a multiple of `every` (the default), at the first value, or on a day of the week. */
  readonly startBy?:
    | "window"
    | "datapoint"
    | `${"mon" | "tues" | "wednes" | "thurs" | "fri" | "satur" | "sun"}day`;
  /** Adds the columns "_lower_boundary" and "_upper_boundary". */
  readonly includeBoundaries?: boolean;
}

type ByOf<Options, Side extends string> = NamesIn<Option<Options, "by"> | Option<Options, Side>>;

type JoinedAsof<Left, Known, Right, Options> = SideBySide<
  Left,
  Nullable<
    WithoutKeys<Right, ByOf<Options, "byRight"> | (KeysOf<Options, "leftOn"> & KeysOf<Options, "rightOn">)>
  >,
  Option<Options, "suffix", "_right">,
  Known
>;

type Boundaries<Options> = Record<
  true extends Option<Options, "includeBoundaries"> ? "_lower_boundary" | "_upper_boundary" : never,
  unknown
>;

/** Verbs that match or group rows by how near they are in time. */
export abstract class TimeVerbs extends FrameBase {
  /**
   * A left join that gives each row the right row that is nearest in a sorted column. Null matches nothing.
   * @example
   * const rates = af.fromDict({ t: [1, 5], rate: [0.1, 0.2] });
   * af.fromDict({ t: [0, 4, 5] }).joinAsof(rates, { on: "t" }).toDict(); // => { t: [0, 4, 5], rate: [null, 0.1, 0.2] }
   */
  joinAsof<Right, const Options extends JoinAsofOptions, F extends Framed, Columns, Known>(
    this: Using<F, Columns, Known, Checkable<KeysOf<Options, "leftOn"> | ByOf<Options, "byLeft">>>,
    other: Checked<
      Framed<FrameHost<"eager" | NoInfer<F["~frame"]["kind"]>>> & Seen<unknown, Right>,
      Right,
      Checkable<KeysOf<Options, "rightOn"> | ByOf<Options, "byRight">>
    >,
    options: Only<Options, JoinAsofOptions>,
  ): Amended<F, Known, JoinedAsof<Columns, Known, Right, Options>>;
  joinAsof(other: unknown, options: unknown): unknown {
    return this.apply("joinAsof", options, [other]);
  }

  /**
   * Groups the rows into windows at regular steps of a sorted index. Windows may overlap; empty ones are left out.
   * @example
   * const df = af.fromDict({ t: [0, 1, 5], a: [1, 2, 4] });
   * df.groupByDynamic("t", { every: "2i" }).agg(af.sum("a")).toDict(); // => { t: [0, 4], a: [3, 4] }
   */
  groupByDynamic<
    const Index extends string | Computed,
    const Options extends GroupByDynamicOptions,
    F extends Framed,
    Columns,
    Known,
  >(
    this: Using<F, Columns, Known, ColumnsIn<Index | Option<Options, "by">>>,
    indexColumn: Index,
    options: Only<Options, GroupByDynamicOptions>,
  ): Aggregable<
    F["~frame"],
    Outputs<Known, Index | Option<Options, "by">, "rows"> & Boundaries<Options>,
    "groups"
  >;
  groupByDynamic(indexColumn: unknown, options: unknown): unknown {
    return this.windows("groupByDynamic", dynamicParams, indexColumn, options);
  }

  /**
   * Gives each row a window of the rows near it in a sorted index: by default, those of the `period` that ends with it.
   * @example
   * const df = af.fromDict({ t: [0, 1, 5], a: [1, 2, 4] });
   * df.groupByRolling("t", { period: "2i" }).agg(af.sum("a")).toDict(); // => { t: [0, 1, 5], a: [1, 3, 4] }
   */
  groupByRolling<
    const Index extends string | Computed,
    const Options extends GroupByRollingOptions,
    F extends Framed,
    Columns,
    Known,
  >(
    this: Using<F, Columns, Known, ColumnsIn<Index | Option<Options, "by">>>,
    indexColumn: Index,
    options: Only<Options, GroupByRollingOptions>,
  ): Aggregable<F["~frame"], Outputs<Known, Index | Option<Options, "by">, "rows">, "windows">;
  groupByRolling(indexColumn: unknown, options: unknown): unknown {
    return this.windows("groupByRolling", rollingParams, indexColumn, options);
  }

  private windows(
    verb: "groupByDynamic" | "groupByRolling",
    spec: Spec,
    index: unknown,
    options: unknown,
  ): unknown {
    const given = withPositional(verb, withNodes(options, "by"), { index: columnNode(index) });
    const params = parseOptions(verb, spec, given);
    return new Aggregable((exprs) => this.apply(verb, { ...params, exprs }));
  }
}
