import type { DType } from "../types/dtypes.ts";
import { inContext } from "../types/errors.ts";
import type { Field } from "../types/fields.ts";
import { once, show } from "../types/values.ts";
import { type Column, type ObjectColumn, range } from "./column.ts";
import { concatColumns } from "./concat.ts";
import { columnFromData } from "./from-data.ts";
import { inferDType, whyObject } from "./infer.ts";
import { sliceColumn, take, takeCells, takerOrNull } from "./take.ts";
import { columnToValues } from "./to-values.ts";

/** A choice of rows, shared by all columns of a table so that choices are combined once. */
export class Selection {
  readonly rows: Int32Array;
  /** Whether `rows` may hold -1, which stands for a null row. */
  readonly nullable: boolean;
  private combined?: WeakMap<Selection, Selection>;
  private taker?: (column: Column) => Column;

  constructor(rows: Int32Array, nullable = false) {
    this.rows = rows;
    this.nullable = nullable;
  }

  /** These rows of a column. */
  from(column: Column): Column {
    if (!this.nullable) return take(column, this.rows);
    this.taker ??= takerOrNull(this.rows);
    return this.taker(column);
  }

  /** The one selection that has the effect of `earlier` followed by this one. */
  after(earlier: Selection): Selection {
    this.combined ??= new WeakMap();
    let combined = this.combined.get(earlier);
    if (combined === undefined) {
      const [outer, inner] = [this.rows, earlier.rows];
      const rows = new Int32Array(outer.length);
      for (let i = 0; i < rows.length; i++) rows[i] = outer[i] < 0 ? -1 : inner[outer[i]];
      combined = new Selection(rows, this.nullable || earlier.nullable);
      this.combined.set(earlier, combined);
    }
    return combined;
  }
}

/** Where a slot's values come from. `read` and `cells` are called at most once. */
export interface SlotSource {
  readonly read: () => Column;
  /** The native frame's own JavaScript values, for libraries that hold them. */
  readonly cells?: () => ArrayLike<unknown>;
  /** Whatever lets the backend that made the slot reuse its native column without converting it. */
  readonly origin?: unknown;
}

/**
 * One column of a table. It is converted and gathered only when something reads it, and until then it
 * remembers the native column behind it, so that columns that a query does not touch keep their values.
 */
export class Slot {
  readonly field: Field;
  private source: SlotSource;
  private rows: Selection | undefined;
  private column: Column | undefined;

  private constructor(field: Field, source: SlotSource, rows?: Selection) {
    this.field = field;
    this.source = source;
    this.rows = rows;
  }

  /** A column that is already converted. */
  static of(column: Column): Slot {
    const { dtype } = column;
    const field =
      dtype.kind === "Object" ? { dtype, whyObject: whyObject((column as ObjectColumn).values) } : { dtype };
    const slot = new Slot(field, { read: () => column });
    slot.column = column;
    return slot;
  }

  /** A column of a library that has dtypes of its own. */
  static deferred(field: Field, { read, cells, origin }: SlotSource): Slot {
    return new Slot(field, { read: once(read), cells: cells && once(cells), origin });
  }

  /** A column of JavaScript values. Without a declared field, its dtype is inferred when first needed. */
  static ofCells(name: string, getCells: () => ArrayLike<unknown>, declared?: Field, origin?: unknown): Slot {
    const cells = once(getCells);
    const field = declared ?? inferredField(name, cells);
    const read = () => {
      const { dtype } = field;
      return namingColumn(name, () => columnFromData(cells(), dtype));
    };
    return Slot.deferred(field, { read, cells, origin });
  }

  /** Slots of one dtype, end to end. Native cells are kept if every part has them. */
  static concat(parts: readonly Slot[]): Slot {
    const column = concatColumns(parts.map((part) => part.read()));
    if (!parts.every((part) => part.source.cells)) return Slot.of(column);
    const cells = () => parts.flatMap((part) => Array.from(part.cells()));
    return Slot.deferred(parts[0].field, { read: () => column, cells });
  }

  get dtype(): DType {
    return this.field.dtype;
  }

  /** What the backend gave as `origin`. It describes the column before `selection`. */
  get origin(): unknown {
    return this.source.origin;
  }

  /** The rows of the origin that this slot holds, or undefined for all of them in order. */
  get selection(): Selection | undefined {
    return this.rows;
  }

  private get isNative(): boolean {
    return this.source.cells !== undefined || this.source.origin !== undefined;
  }

  read(): Column {
    if (this.column) return this.column;
    const whole = this.source.read();
    const column = this.rows ? this.rows.from(whole) : whole;
    this.column = column;
    if (!this.isNative) {
      // Let go of the larger column that this one was cut from.
      this.source = Slot.of(column).source;
      this.rows = undefined;
    }
    return column;
  }

  /** The values for a native frame of JavaScript values: the original cells where there are any. Do not write to them. */
  cells(): ArrayLike<unknown> {
    const cells = this.source.cells?.();
    if (cells === undefined) return columnToValues(this.read(), "auto");
    if (this.rows === undefined) return cells;
    const taken = takeCells(cells, this.rows.rows);
    if (!ArrayBuffer.isView(cells) || (this.rows.nullable && this.rows.rows.includes(-1))) return taken;
    return new (cells.constructor as new (values: unknown[]) => ArrayLike<unknown>)(taken);
  }

  take(selection: Selection): Slot {
    return new Slot(this.field, this.source, this.rows ? selection.after(this.rows) : selection);
  }

  /** Rows `start` to `end`; `selection` gives the same rows, for when no view can be cut. */
  slice(start: number, end: number, selection = () => new Selection(range(start, end))): Slot {
    return this.column && !this.isNative
      ? Slot.of(sliceColumn(this.column, start, end))
      : this.take(selection());
  }

  /** The same values, read as the dtype of `field`. */
  declare(name: string, field: Field): Slot {
    if (field === this.field) return this;
    if (this.source.cells) {
      const origin = this.rows ? undefined : this.origin;
      return Slot.ofCells(name, () => this.cells(), field, origin);
    }
    if (field.dtype.equals(this.dtype)) return this;
    const read = () => namingColumn(name, () => columnFromData(this.cells(), field.dtype));
    return Slot.deferred(field, { read });
  }
}

function inferredField(name: string, cells: () => ArrayLike<unknown>): Field {
  const inferred = once(() => {
    const dtype = namingColumn(name, () => inferDType(cells()));
    return { dtype, whyObject: dtype.kind === "Object" ? whyObject(cells()) : undefined };
  });
  return {
    get dtype() {
      return inferred().dtype;
    },
    get whyObject() {
      return inferred().whyObject;
    },
  };
}

/** Runs `work`, and adds the column's name to any of our errors. */
export function namingColumn<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw inContext(error, `column ${show(name)}`);
  }
}
