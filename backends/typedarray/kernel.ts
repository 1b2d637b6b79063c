import {
  bothValid,
  type Column,
  type DType,
  type OperationName,
  type OptionsOf,
} from "../../src/backend/index.ts";
import type { Engine } from "./engine.ts";
import type { Groups } from "./groups.ts";

/** What a kernel knows beside its arguments. */
export interface Context<Options = unknown> {
  readonly options: Options;
  /** The dtype of the result. */
  readonly dtype: DType;
  /** The number of rows in each argument; for an unaligned operation, in the first. */
  readonly length: number;
  /** The groups of those rows. Elementwise kernels have no use for them. */
  readonly groups: Groups;
  /** Each argument's own groups, for an unaligned operation. A single value comes as one row a group. */
  readonly argumentGroups: readonly Groups[];
  /** For an operation that holds an expression of its own. */
  readonly engine: Engine;
}

/** What a reshape gives: group g is the rows from `offsets[g]` up to `offsets[g + 1]`. */
export interface Reshaped {
  readonly column: Column;
  readonly offsets: Int32Array;
}

/** Computes one operation: a value a row, for an aggregate a value a group, and for a reshape any number. */
export interface Kernel<Options = unknown> {
  (args: readonly Column[], context: Context<Options>): Column | Reshaped;
  readonly takesConstants?: boolean;
  readonly takesScatteredGroups?: boolean;
}

export type Kernels = { readonly [Name in OperationName]: Kernel<OptionsOf<Name>> };

/** Marks a kernel that is handed a constant as one row, instead of repeated for every row. */
export function takingConstants<Options>(kernel: Kernel<Options>): Kernel<Options> {
  return Object.assign(kernel, { takesConstants: true });
}

/** Marks a window's kernel that does not need each group's rows side by side, which saves arranging them. */
export function takingScatteredGroups<Options>(kernel: Kernel<Options>): Kernel<Options> {
  return Object.assign(kernel, { takesScatteredGroups: true });
}

/** `row & rowMask(column)` is the row to read: always 0 for a constant, and without a branch. */
export function rowMask({ length }: { readonly length: number }): number {
  return length === 1 ? 0 : -1;
}

/** The rows of the arguments in which none is null. Constants may be among them. */
export function validityOfAll(args: readonly Column[], length: number): Uint8Array | null {
  let all: Uint8Array | null = null;
  for (const { validity } of args) {
    if (validity === null || validity.length === length) all = bothValid(all, validity);
    else if (!validity[0]) return new Uint8Array(length);
  }
  return all;
}
