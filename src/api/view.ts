import type { Frame } from "../backend/frame.ts";
import { namingColumn, type Slot } from "../column/slot.ts";
import { rowObject } from "../column/to-values.ts";
import { type ViewedFrame, type Viewer, viewOfColumn } from "../column/view.ts";
import { ColumnNotFoundError, InvalidOperationError } from "../types/errors.ts";
import { uniquelyNamed } from "../types/fields.ts";
import { Schema } from "../types/schema.ts";
import { isPlainObject, once, show } from "../types/values.ts";
import { findState } from "./state.ts";

/** Options of `readFrame`. */
export interface ReadOptions {
  /** Gives integers of 64 bits and more as bigints. Otherwise they are numbers, and one beyond 2^53 is an error. */
  readonly bigint?: boolean;
}

/** Views our own DataFrame, whichever backend holds its data. */
export const dataFrameViewer: Viewer = {
  isFrame: (value) => findState(value)?.kind === "frame",
  view(dataFrame) {
    const { height, slots } = (findState(dataFrame) as { frame: Frame }).frame.table();
    const viewOf = (slot: Slot) =>
      viewOfColumn(
        () => slot.dtype,
        () => slot.read(),
      );
    return { height, columns: Array.from(slots, ([name, slot]) => [name, viewOf(slot)]) };
  },
};

/** The schema and values of a frame. It never changes the frame, and the frame must not change while it is in use. */
export class FrameView {
  /** The column names, in order. */
  readonly columns: readonly string[];
  /** The number of rows. */
  readonly rowCount: number;
  readonly #schema: () => Schema;
  readonly #values: ReadonlyMap<string, () => readonly unknown[]>;

  /** @internal */
  constructor({ height, columns }: ViewedFrame, options: ReadOptions = {}) {
    const isKnown = ([name, value]: [string, unknown]) =>
      name === "bigint" && typeof (value ?? false) === "boolean";
    if (!isPlainObject(options) || !Object.entries(options).every(isKnown)) {
      throw new InvalidOperationError("readFrame: the only option is bigint, which is true or false");
    }
    const wide = options.bigint ? "bigint" : "number";
    this.#values = uniquelyNamed(
      columns.map(([name, { values }]) => [name, once(() => namingColumn(name, () => values(wide)))]),
    );
    this.#schema = once(
      () => new Schema(columns.map(([name, { dtype }]) => [name, namingColumn(name, dtype)] as const)),
    );
    this.columns = [...this.#values.keys()];
    this.rowCount = columns.length === 0 ? 0 : height;
  }

  /**
   * The names and dtypes, as `fromNative` would give them.
   * @example
   * import { readFrame } from "anyframe/read";
   *
   * readFrame([{ at: new Date(0) }]).schema.get("at")?.isTemporal(); // => true
   */
  get schema(): Schema {
    return this.#schema();
  }

  /**
   * The values of a column, with null for each missing one. Every call gives the same array, so do not write to it.
   * @example
   * import { readFrame } from "anyframe/read";
   *
   * readFrame([{ a: 1 }, {}]).column("a"); // => [1, null]
   */
  column(name: string): readonly unknown[] {
    const values = this.#values.get(name);
    if (values) return values();
    throw new ColumnNotFoundError(`there is no column ${show(name)}`);
  }

  /**
   * All rows as plain objects, or `length` of them from `offset` on.
   * @example
   * import { readFrame } from "anyframe/read";
   *
   * readFrame({ a: [1, 2, 3] }).rows(1, 5); // => [{ a: 2 }, { a: 3 }]
   */
  rows(offset = 0, length = this.rowCount): Record<string, unknown>[] {
    for (const count of [offset, length]) {
      if (!Number.isInteger(count) || count < 0)
        throw new InvalidOperationError(`rows: expected a whole number, 0 or more, got ${show(count)}`);
    }
    const values = this.columns.map((name) => this.column(name));
    return Array.from({ length: Math.min(length, this.rowCount - offset) }, (_, i) =>
      rowObject(this.columns, values, offset + i),
    );
  }
}
