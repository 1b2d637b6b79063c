import type { DType } from "../types/dtypes.ts";
import type { Parsed, Spec } from "./options.ts";

/**
 * How many values an expression gives. "constant" is one for the whole frame, "scalar" is one per group, "rows" is one
 * per row, and "changed" is a number that depends on the data, as after `filter` or `unique`.
 */
export type Extent = "constant" | "scalar" | "rows" | "changed";

/** What an operation's rules can see of an argument. */
export interface Operand {
  readonly dtype: DType;
  readonly extent: Extent;
  /** True for a literal that was given no dtype, and so may take the dtype of the other operand. */
  readonly flexible?: boolean;
  /** A literal's JavaScript value. */
  readonly value?: unknown;
}

/** Gives the dtype that each argument must be cast to, or throws InvalidOperationError. */
export type InputRule<Options = unknown> = (
  operands: readonly Operand[],
  options: Options,
) => readonly DType[];

/** What a primitive operation and a rewrite both declare: how they are called. */
export interface Signature<S extends Spec = Spec> {
  /** How many expression arguments it takes, the receiver included. One by default. */
  readonly arity?: number | readonly [least: number, most: number];
  readonly options?: S;
  /** Whether an argument with several outputs adds that many arguments, instead of repeating the call for each. */
  readonly horizontal?: boolean;
  /** The output's name; by default that of the first argument. */
  name?(names: readonly string[], options: Parsed<S>): string;
}

/** The definition of a primitive operation. Backends see only these, because rewrites are expanded into them. */
export interface Operation<S extends Spec = Spec> extends Signature<S> {
  /**
   * elementwise: each row from that row alone. aggregate: one value a group. window: one value a row, from its
   * whole group. reshape: any number of values a group.
   */
  readonly kind: "elementwise" | "aggregate" | "window" | "reshape";
  /** By default every dtype is taken as it is. */
  inputs?(operands: readonly Operand[], options: Parsed<S>): readonly DType[];
  /** The result's dtype, from the arguments' dtypes after `inputs`. */
  returns(dtypes: readonly DType[], options: Parsed<S>): DType;
  /** Whether it only moves values or asks if they are null, and so takes Object columns. */
  readonly takesObjects?: boolean;
  /** Whether its arguments may differ in length. The first one then decides a window's length. */
  readonly unaligned?: boolean;
  /** Whether no value of these dtypes can make it raise, so that a planner may run it on more rows. */
  neverFails?(dtypes: readonly DType[], options: Parsed<S>): boolean;
}

export type NoOptions = Record<never, never>;
export type OptionsIn<Definition> = Definition extends Signature<infer S> ? Parsed<S> : never;

function ofKind(kind: Operation["kind"]) {
  return <S extends Spec = NoOptions>(definition: Omit<Operation<S>, "kind">): Operation<S> => ({
    ...definition,
    kind,
  });
}

export const elementwise = ofKind("elementwise");
export const aggregate = ofKind("aggregate");
export const window = ofKind("window");
export const reshape = ofKind("reshape");

export const MANY = Infinity;
export const always = () => true;

/** For `returns`: the dtype of the first argument. */
export const sameAsInput = (dtypes: readonly DType[]): DType => dtypes[0];

/** For `returns`: one dtype, whatever goes in. */
export const fixed = (dtype: DType) => (): DType => dtype;
