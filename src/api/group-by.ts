import type { ExprNode } from "../plan/nodes.ts";
import { outputNodes } from "./operands.ts";
import type {
  FrameHost,
  IntoOutputs,
  Merged,
  Outputs,
  Reading,
  Same,
  UnknownColumns,
} from "./types/frame.ts";

/** Groups of rows that wait for `agg`. */
export class Aggregable<out H extends FrameHost = FrameHost, out Keys = UnknownColumns> {
  private readonly aggregate: (exprs: readonly ExprNode[]) => unknown;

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
  agg<const Args extends readonly IntoOutputs[], Own extends FrameHost = H, OwnKeys = Keys>(
    this: Reading<NoInfer<Own>, Args[number]>,
    ...exprs: Args
  ): NoInfer<Same<Own, Merged<OwnKeys, { [Name in keyof Outputs<Own["columns"], Args[number]>]: unknown }>>>;
  agg(...exprs: unknown[]): unknown {
    return this.aggregate(outputNodes(exprs));
  }
}

/** The rows of a frame, grouped by keys. */
export class GroupBy<out H extends FrameHost = FrameHost, out Keys = UnknownColumns> extends Aggregable<
  H,
  Keys
> {
  protected readonly frame: unknown;
  protected readonly params: { readonly keys: readonly ExprNode[]; readonly dropNullKeys: boolean };

  /** @internal */
  constructor(frame: unknown, params: GroupBy["params"], aggregate: (exprs: readonly ExprNode[]) => unknown) {
    super(aggregate);
    this.frame = frame;
    this.params = params;
  }
}
