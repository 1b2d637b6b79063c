import type { NumberColumn, OperationName, TypedCallOf } from "../../../src/backend/index.ts";
import type { Program } from "./program.ts";
import type { Term } from "./terms.ts";

/** Adds the instructions of an operation to a program. */
export type Emitter = (program: Program, args: readonly Term[]) => Term;

/**
 * How a call runs in blocks, or undefined if only its kernel can compute it. Its arguments are all held
 * as numbers. `constants` has the value of each that is a constant other than null.
 */
export type Rule<Name extends OperationName = OperationName> = (
  call: TypedCallOf<Name>,
  constants: readonly (number | undefined)[],
) => Emitter | undefined;

export type Rules = { readonly [Name in OperationName]?: Rule<Name> };

export function constantOf({ values, validity }: NumberColumn): number | undefined {
  return validity?.[0] === 0 ? undefined : values[0];
}
