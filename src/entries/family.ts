import type { EnginePart } from "../../backends/typedarray/engine.ts";
import type { Kernels } from "../../backends/typedarray/kernel.ts";
import type { ApiPart } from "../api/assemble.ts";
import type { OperationName } from "../plan/operations/index.ts";

/** A unit that an entry point has or lacks as a whole: its methods, their rules, and the kernels that compute them. */
export type Family = ApiPart & EnginePart;

/** A family. One that lacks the kernel of an operation does not compile. */
export function family<Name extends OperationName = never>(
  parts: Family & {
    readonly operations?: Readonly<Record<Name, unknown>>;
  } & NoInfer<[Name] extends [never] ? unknown : { readonly kernels: Pick<Kernels, Name> }>,
): Family {
  return parts;
}
