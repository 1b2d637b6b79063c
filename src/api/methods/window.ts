import { optional, parseOptions, withPositional } from "../../plan/options.ts";
import { hasNode, nodeKey, valueNode } from "../operands.ts";
import type { Apply, CellOf, Present } from "../types/cells.ts";
import type {
  CellOfOperand,
  Changed,
  Computed,
  Fewer,
  Filled,
  Host,
  Mapped,
  OnOwn,
  Operand,
  Own,
  ReadsOf,
  Receiver,
  Steering,
} from "../types/expr.ts";
import { Methods } from "./base.ts";

/** Options of the cumulative methods. */
export interface CumulativeOptions {
  /** Runs from the last row to the first. */
  readonly reverse?: boolean;
}

/** Options of `diff` and `pctChange`. */
export interface ChangeOptions {
  /** How many rows back the other value lies. 1 by default; a negative number looks ahead. */
  readonly n?: number;
}

/** Methods that give each row a value from the rows around it. */
export abstract class WindowMethods<H extends Host> extends Methods<H> {
  /**
   * The value `n` rows earlier, 1 by default, or later if `n` is negative. Where there is no such row it is null, or
   * `fillValue`, in which a string is text.
   * @example
   * af.newSeries("a", [1, 2, 3]).shift().toList(); // => [null, 1, 2]
   * af.newSeries("a", [1, null, 3]).shift(-1, { fillValue: 0 }).toList(); // => [null, 3, 0]
   */
  shift<Self extends Receiver>(this: Self, n?: number): Mapped<Self, Own<Self> | null>;
  shift<const Fill extends Operand, Self extends Receiver>(
    this: Self,
    n: number | undefined,
    options: { readonly fillValue?: Fill },
  ): Mapped<Self, Changed<Self> | Present<CellOfOperand<Fill>> | null, Steering<ReadsOf<Fill>>>;
  shift(n?: number, options?: unknown): unknown {
    const { fillValue } = parseOptions("shift", { fillValue: optional(valueNode) }, options);
    return fillValue ? this.call("shiftAndFill", [fillValue], { n }) : this.call("shift", [], { n });
  }

  /**
   * Each value minus the one `n` rows earlier. `nullBehavior: "drop"` leaves out the rows that have no such row.
   * @example
   * af.newSeries("a", [1, 4, 9]).diff().toList(); // => [null, 3, 5]
   * af.newSeries("a", [1, 4, 9]).diff({ nullBehavior: "drop" }).toList(); // => [3, 5]
   */
  diff<Self extends Receiver>(
    this: Self,
    options?: ChangeOptions & { readonly nullBehavior?: "ignore" },
  ): Mapped<Self, Apply<"sub", Own<Self>, Own<Self>> | null>;
  diff<Self extends Receiver>(
    this: Self,
    options: ChangeOptions & { readonly nullBehavior?: "ignore" | "drop" },
  ): Fewer<Self, Apply<"sub", Own<Self>, Own<Self>> | null>;
  diff(options?: unknown): unknown {
    return this.call("diff", [], options);
  }

  /**
   * The change from the value before, as a fraction of that value.
   * @example
   * af.newSeries("a", [10, 15, 12]).pctChange().toList(); // => [null, 0.5, -0.2]
   */
  pctChange<Self extends Receiver>(this: Self, options?: ChangeOptions): Mapped<Self, number | null> {
    return this.call("pctChange", [], options);
  }

  /**
   * The sum so far. A null row stays null. Integers and Booleans give Int64.
   * @example
   * af.newSeries("a", [1, null, 2]).cumSum().toList(); // => [1, null, 3]
   */
  cumSum<Self extends Receiver>(
    this: Self,
    options?: CumulativeOptions,
  ): Mapped<Self, OnOwn<"number", Self>> {
    return this.call("cumSum", [], options);
  }

  /**
   * The product so far. A null row stays null. Integers and Booleans give Int64.
   * @example
   * af.newSeries("a", [2, 3, 4]).cumProd({ reverse: true }).toList(); // => [24, 12, 4]
   */
  cumProd<Self extends Receiver>(
    this: Self,
    options?: CumulativeOptions,
  ): Mapped<Self, OnOwn<"number", Self>> {
    return this.call("cumProd", [], options);
  }

  /**
   * The smallest value so far. A null row stays null.
   * @example
   * af.newSeries("a", [2, 3, 1]).cumMin().toList(); // => [2, 2, 1]
   */
  cumMin<Self extends Receiver>(this: Self, options?: CumulativeOptions): Mapped<Self> {
    return this.call("cumMin", [], options);
  }

  /**
   * The largest value so far. A null row stays null.
   * @example
   * af.newSeries("a", [2, 3, 1]).cumMax().toList(); // => [2, 3, 3]
   */
  cumMax<Self extends Receiver>(this: Self, options?: CumulativeOptions): Mapped<Self> {
    return this.call("cumMax", [], options);
  }

  /**
   * How many values so far are not null.
   * @example
   * af.newSeries("a", ["x", null, "y"]).cumCount().toList(); // => [1, 1, 2]
   */
  cumCount<Self extends Receiver>(this: Self, options?: CumulativeOptions): Filled<Self, number> {
    return this.call("cumCount", [], options);
  }

  /**
   * Computes an aggregation anew on the rows so far, for each row, and so takes quadratic time. The aggregation sees
   * one column, with this one's name, which `af.all()` selects too. A result needs `minSamples` values, 1 by default.
   * @example
   * af.newSeries("a", [1, 5, 2]).cumulativeEval(af.all().median()).toList(); // => [1, 3, 2]
   */
  cumulativeEval<Aggregation extends Host, Self extends Receiver>(
    this: Self,
    expr: Computed<Aggregation>,
    options?: { readonly minSamples?: number },
  ): Filled<Self, CellOf<Aggregation["value"]> | null> {
    const positional = { expr: hasNode(expr) ? expr[nodeKey] : expr };
    return this.call("cumulativeEval", [], withPositional("cumulativeEval", options, positional));
  }

  /**
   * Whether the value is below both of its neighbours. The rows beyond the ends count as 0.
   * @example
   * af.newSeries("a", [3, 1, 2]).peakMin().toList(); // => [false, true, false]
   */
  peakMin<Self extends Receiver>(this: Self): Mapped<Self, boolean> {
    return this.call("peakMin");
  }

  /**
   * Whether the value is above both of its neighbours. The rows beyond the ends count as 0.
   * @example
   * af.newSeries("a", [3, 1, 2]).peakMax().toList(); // => [true, false, true]
   */
  peakMax<Self extends Receiver>(this: Self): Mapped<Self, boolean> {
    return this.call("peakMax");
  }
}
