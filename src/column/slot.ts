import type { DType } from "../types/dtypes.ts";
import { inContext, ShapeError } from "../types/errors.ts";
import type { Field } from "../types/fields.ts";
import { once, show } from "../types/values.ts";
import { type Column, type ObjectColumn, range } from "./column.ts";
import { concatColumns } from "./concat.ts";
import { copyCells, ownCells, ownColumn } from "./copy.ts";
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

interface Source extends SlotSource {
  /** Whether `read` only converts `cells`, so that the cells alone hold everything. */
  readonly convertsCells?: boolean;
  /** Some of `cells`, if those can be had for less than all. The index -1 gives null. */
  readonly cellsAt?: (rows: Int32Array) => unknown[] | undefined;
  /** For cells in the caller's own array: copies a plain array, once. False for a typed array, which stays shared. */
  readonly snapshot?: () => boolean;
}

/**
 * One column of a table. It is converted and gathered only when something reads it, and until then it
 * remembers the native column behind it, so that columns that a query does not touch keep their values.
 */
export class Slot {
  readonly field: Field;
  private source: Source;
  private rows: Selection | undefined;
  private column: Column | undefined;

  private constructor(field: Field, source: Source, rows?: Selection) {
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
    return Slot.converting(name, declared, { cells: once(getCells), origin });
  }

  /**
   * Like `ofCells`, for an array that the caller may still change. It is read in place until `snapshot` is called.
   * @internal
   */
  static ofCallersCells(
    name: string,
    getCells: () => ArrayLike<unknown>,
    height: number,
    origin?: unknown,
  ): Slot {
    let held = once(getCells);
    const cells = () => {
      const array = held();
      if (array.length === height) return array;
      if (array.length > height) return Array.prototype.slice.call(array, 0, height);
      throw new ShapeError(`column ${show(name)} has lost rows since it was wrapped; wrap the data again`);
    };
    const snapshot = once(() => {
      if (ArrayBuffer.isView(held())) return false;
      held = constant(copyCells(cells()));
      return true;
    });
    return Slot.converting(name, undefined, { cells, origin, snapshot });
  }

  private static converting(
    name: string,
    declared: Field | undefined,
    { cells, origin, snapshot }: Pick<Source, "origin" | "snapshot"> & { cells: () => ArrayLike<unknown> },
  ): Slot {
    const field = declared ?? new InferredField(name, cells);
    const read = once(() => convertCells(name, cells, field));
    return new Slot(field, { read, cells, origin, convertsCells: true, snapshot });
  }

  /**
   * A slot whose source remembers what it has read itself.
   * @internal
   */
  static ofSource(field: Field, source: Source): Slot {
    return new Slot(field, source);
  }

  /** Slots of one dtype, end to end. Native cells are kept if every part has them. */
  static concat(parts: readonly Slot[]): Slot {
    const column = concatColumns(parts.map((part) => part.read()));
    if (!parts.every((part) => part.source.cells)) return Slot.of(column);
    // Joining the cells later would keep the parts, and through them every earlier concatenation.
    const cells = new Array<unknown>(column.length);
    let next = 0;
    for (const part of parts) {
      const partCells = part.cells();
      for (let i = 0; i < partCells.length; i++) cells[next++] = partCells[i];
    }
    return new Slot(settledField(parts[0].field), { read: constant(column), cells: constant(cells) });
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

  /**
   * The column before its rows are gathered, and the selection that gathers them, if that is still to do.
   * @internal
   */
  ungathered(): [Column, Selection?] {
    return this.column ? [this.column] : [this.source.read(), this.rows];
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
    const picked = this.rows && this.source.cellsAt?.(this.rows.rows);
    if (picked) return picked;
    const cells = this.source.cells?.();
    if (cells === undefined) return columnToValues(this.read(), "auto");
    if (this.rows === undefined) return cells;
    const { rows, nullable } = this.rows;
    if (!ArrayBuffer.isView(cells) || (nullable && rows.includes(-1))) return takeCells(cells, rows);
    const taken = new (cells.constructor as ArrayConstructor)<unknown>(rows.length);
    for (let i = 0; i < rows.length; i++) taken[i] = cells[rows[i]];
    return taken;
  }

  /**
   * Like `cells`, in an array that the caller may change. A whole typed array is still shared.
   * @internal
   */
  cellsToKeep(): ArrayLike<unknown> {
    const cells = this.cells();
    return Array.isArray(cells) && this.source.cells && !this.rows ? cells.slice() : cells;
  }

  /**
   * Stops reading the caller's plain array in place. False if the slot picks rows of the caller's typed array, which
   * only a `copy` of those rows can stop.
   * @internal
   */
  snapshot(): boolean {
    return this.source.snapshot?.() !== false || this.rows === undefined;
  }

  /**
   * The same values in a slot that holds nothing of this one's source. A converted column that owns its arrays is
   * shared, unless `always` is set.
   * @internal
   */
  copy(name: string, origin?: unknown, always = true): Slot {
    const { source, rows } = this;
    const field = source.convertsCells ? fieldIfAny(this.field) : settledField(this.field);
    const held = source.cells && this.cells();
    // Cells that were picked by `rows` are in a new array already.
    const cells = held && constant(ownCells(held, field?.dtype, rows !== undefined));
    if (cells && source.convertsCells) return Slot.converting(name, field, { cells, origin });
    const column = ownColumn(this.read(), !rows && (always || this.isNative));
    return cells ? new Slot(field as Field, { read: constant(column), cells, origin }) : Slot.of(column);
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
      if (this.rows) return Slot.ofCells(name, () => this.cells(), field);
      return Slot.converting(name, field, { ...this.source, cells: this.source.cells });
    }
    if (field.dtype.equals(this.dtype)) return this;
    const read = () => convertCells(name, () => this.cells(), field);
    return Slot.deferred(field, { read });
  }
}

/** A closure that is made here holds the value alone. One made in place would hold all that its neighbours use. */
function constant<T>(value: T): () => T {
  return () => value;
}

/** A field whose getters have run, and so no longer hold the cells that they infer from. */
function settledField({ dtype, whyObject }: Field): Field {
  return { dtype, whyObject };
}

/** The field of JavaScript values, which is inferred on first use. V8 is slow to make a literal that has getters. */
export class InferredField implements Field {
  private known: DType | undefined;
  private readonly name: string;
  private readonly cells: () => ArrayLike<unknown>;

  constructor(name: string, cells: () => ArrayLike<unknown>) {
    this.name = name;
    this.cells = cells;
  }

  get dtype(): DType {
    this.known ??= namingColumn(this.name, () => inferDType(this.cells()));
    return this.known;
  }

  get whyObject(): string | undefined {
    return this.dtype.kind === "Object" ? whyObject(this.cells()) : undefined;
  }
}

export function convertCells(name: string, cells: () => ArrayLike<unknown>, { dtype }: Field): Column {
  return namingColumn(name, () => columnFromData(cells(), dtype));
}

/** Undefined for cells that have no dtype, such as an object that contains itself. They can still be carried along. */
function fieldIfAny(field: Field): Field | undefined {
  try {
    return settledField(field);
  } catch {
    return undefined;
  }
}

/** Runs `work`, and adds the column's name to any of our errors. */
export function namingColumn<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw inContext(error, `column ${show(name)}`);
  }
}
