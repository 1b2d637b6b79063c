import type { DType, OperationName, OptionsOf, Typed } from "../../src/backend/index.ts";
import type { Order } from "./fragments.ts";
import type { Group } from "./group.ts";
import type { Writer } from "./writer.ts";

/** What a lowering knows of its call, beside the SQL of the arguments. */
export interface Call<Options = unknown> {
  readonly dtype: DType;
  readonly options: Options;
  /** The arguments as expressions, for their dtypes and literal values. */
  readonly nodes: readonly Typed[];
  /** Writes where the result is computed. An aggregate's arguments belong to `group.sql` instead. */
  readonly sql: Writer;
  readonly group: Group;
}

/**
 * The result of an operation that filters or reorders values. The values stay in their SQL rows, with a mask and an
 * order beside them.
 */
export interface Rearranged {
  readonly value: string;
  /** Keeps only the rows for which it is true. */
  readonly keep?: string;
  readonly order?: Order;
}

/**
 * Writes one operation. Arguments may be repeated freely. Where the result is a float, Float32 arguments come as
 * doubles; a result that is a Float32 or an integer is cast to its dtype afterwards.
 */
export type Lowering<Options = unknown> = (
  args: readonly string[],
  call: Call<Options>,
) => string | Rearranged;

/** An operation without a row is refused. */
export type Lowerings = { readonly [Name in OperationName]?: Lowering<OptionsOf<Name>> };
