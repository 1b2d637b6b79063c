import type { DType } from "../../src/backend/index.ts";
import type { SqlFunctions } from "./functions.ts";
import type { Lowerings } from "./lowering.ts";
import type { Writer } from "./writer.ts";

/**
 * How one engine spells SQL. It knows nothing of connections. Any member may call `refuse`.
 *
 * Inside a query, columns and struct fields have generated names, so a user's names reach the engine only in
 * the last select list of `relation.sql`. Each dtype is held in one SQL type:
 *
 * - Enum as its code, Categorical as text, Array as a list, and Struct with the fields f0, f1, …
 * - Duration and Time as their stored 64-bit integers
 * - Date, Datetime and Decimal as the dialect likes, given that `toStored` and `fromStored` agree
 */
export interface Dialect {
  /** The backend's name. */
  readonly name: string;
  /** A name as an identifier. */
  quote(name: string): string;
  /** Text as an expression. */
  text(value: string): string;
  /** The SQL type in which a dtype is held. */
  typeName(dtype: DType): string;
  /** An integer type of at least 38 digits, in which the product of two 64-bit integers fits. */
  readonly wideInteger: string;
  /** A Date as days, a Datetime as units since 1970, a Decimal as its unscaled digits in `wideInteger`. */
  toStored(value: string, dtype: DType): string;
  /** The reverse of `toStored`, for an integer of any type that is within the dtype's range. */
  fromStored(stored: string, dtype: DType): string;
  /** A value in the type that the engine's own users expect, such as a struct with its real field names. */
  present(value: string, dtype: DType, sql: Writer): string;
  /** A value as `Session.fetch` wants it, if that is not as it is held. */
  fetched?(value: string, dtype: DType, sql: Writer): string;
  /**
   * Wraps a subquery in an optimization fence. An engine needs this if its optimizer would otherwise evaluate a guard
   * on rows that a filter or join drops, and so raise a false error.
   */
  fence?(from: string): string;
  /** Whether the engine has `AS MATERIALIZED`. */
  readonly materializes?: boolean;
  /** The usual spellings, with the engine's own in their place. */
  readonly functions: SqlFunctions;
  /** Lowerings that replace or add to the shared ones. */
  readonly operations: Lowerings;
}
