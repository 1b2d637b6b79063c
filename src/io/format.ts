// What each file format provides.
import type { Table } from "../column/table.ts";
import type { FileSpec, Scan } from "../plan/steps.ts";
import type { Fields } from "../types/fields.ts";

/** A file whose schema is known. */
export interface OpenFile extends Pick<Scan, "batches"> {
  readonly fields: Fields;
  /** How it is read, guesses included. */
  readonly options: FileSpec["options"];
  /** True if an engine would read other values from it, whatever the options say. */
  readonly needsOwnReader?: boolean;
}

/** Turns batches of rows into the parts of a file. */
export type Encoder<Part, Settings> = (
  batches: AsyncIterable<Table>,
  fields: Fields,
  settings: Settings,
) => AsyncIterable<Part>;
