// What a row in the table of operations looks like.
import {
  type DType,
  type OperationName,
  type OptionsOf,
  type Typed,
  UnsupportedError,
} from "../../src/backend/index.ts";
import type { Expr } from "./expr.ts";

/** What a lowering knows besides its arguments. */
export interface Call<Options = unknown> {
  readonly options: Options;
  /** The result's dtype. */
  readonly dtype: DType;
  /** The first argument's dtype. */
  readonly input: DType;
  readonly operands: readonly Typed[];
  /** Whether the call may be computed within groups. */
  readonly grouped: boolean;
  /** An argument broadcast to the length of the others, if it is a constant or an aggregate. */
  spread(index: number): Expr;
  /**
   * Has the step borrowed if `fault` is true in any row. The input is computed first to find out, so this is
   * only for operations that would otherwise always be borrowed. `perGroup` is for a fault that depends on other rows.
   */
  refuseIf(fault: Expr, reason: string, perGroup?: boolean): void;
}

/** Gives the Polars expression, of exactly the call's dtype, or throws UnsupportedError. */
export type Lowering<Options = unknown> = (args: Expr[], call: Call<Options>) => Expr;

export type Lowerings = { readonly [Name in OperationName]?: Lowering<OptionsOf<Name>> };

export function refuse(reason: string): never {
  throw new UnsupportedError(reason);
}

/**
 * The call for a lowering inside `list.eval`. No check can read those items beforehand, so one that is needed refuses
 * the step.
 */
export function withinLists(call: Call, items: DType): Call {
  return { ...call, input: items, grouped: true, refuseIf: (_, reason) => refuse(reason) };
}
