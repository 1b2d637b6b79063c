// What each file format provides.
import type { Backend } from "../backend/contract.ts";
import type { Table } from "../column/table.ts";
import type { FileSpec, Scan } from "../plan/steps.ts";
import type { Fields } from "../types/fields.ts";
import type { Input } from "./input.ts";

/** A file whose schema is known. */
export interface OpenFile extends Pick<Scan, "batches"> {
  /** @internal */
  readonly filesFor?: Scan["filesFor"];
  readonly fields: Fields;
  /** How it is read, guesses included. */
  readonly options: FileSpec["options"];
  /** True if an engine would read other values from it, whatever the options say. */
  readonly needsOwnReader?: boolean;
  /** All rows of some columns, read by a backend's own library. Undefined unless that gives what our reader would. */
  readInLibrary?(backend: Backend, columns: readonly string[]): Promise<Table | undefined>;
}

/** Turns batches of rows into the parts of a file. */
export type Encoder<Part, Settings> = (
  batches: AsyncIterable<Table>,
  fields: Fields,
  settings: Settings,
) => AsyncIterable<Part>;

/** A file as an engine may read it. Undefined if only our own reader will do. */
export function fileSpecOf(
  format: FileSpec["format"],
  { path, isUnchanged }: Pick<Input, "path" | "isUnchanged">,
  { options, needsOwnReader }: OpenFile,
): FileSpec | undefined {
  // An engine would apply the old layout to a file that has changed, so only our reader, which checks, gets that.
  return path !== undefined && !needsOwnReader && isUnchanged?.() ? { format, path, options } : undefined;
}
