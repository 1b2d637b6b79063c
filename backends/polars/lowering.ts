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
  /** The first spelling of a node that this version of Polars can load. Only samples are tried. */
  knows(sample: Expr): boolean;
  /** An argument with a value in every row, even if it is a single value. */
  spread(index: number): Expr;
  /**
   * Has the step borrowed if `fault` is true in any row. The input is computed first to find out, so this is
   * only for operations that would otherwise always be borrowed.
   */
  refuseIf(fault: Expr, reason: string): void;
}

/** Gives the Polars expression, of exactly the call's dtype, or throws UnsupportedError. */
export type Lowering<Options = unknown> = (args: Expr[], call: Call<Options>) => Expr;

export type Lowerings = { readonly [Name in OperationName]?: Lowering<OptionsOf<Name>> };

export function refuse(reason: string): never {
  throw new UnsupportedError(reason);
}

/** The value of an argument that Polars takes only as an option. */
export function constantOf<Value>({ operands }: Call, index: number): Value | null {
  const operand = operands[index];
  return operand.kind === "literal"
    ? (operand.value as Value | null)
    : refuse("an argument is not a literal");
}
