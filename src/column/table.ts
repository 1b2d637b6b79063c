import { ShapeError } from "../types/errors.ts";
import { type Field, type Fields, lookUp, uniquelyNamed } from "../types/fields.ts";
import { checkRowCount } from "../types/limits.ts";
import { once, show } from "../types/values.ts";
import { type Column, range } from "./column.ts";
import { Selection, Slot } from "./slot.ts";

/** The backend-neutral form of a frame. A table without columns has no rows. */
export interface Table {
  readonly height: number;
  readonly slots: ReadonlyMap<string, Slot>;
  /** Row labels, for a library that has an index. They follow the rows through steps that keep rows. */
  readonly labels?: Slot;
}

export function tableOf(height: number, slots: Iterable<readonly [string, Slot]>, labels?: Slot): Table {
  const named = uniquelyNamed(slots);
  return named.size === 0 ? { height: 0, slots: named } : { height, slots: named, labels };
}

/** The length that all columns share, or a ShapeError that names the first to differ. */
export function commonLength(columns: readonly (readonly [string, { readonly length: number }])[]): number {
  if (columns.length === 0) return 0;
  const [firstName, { length }] = columns[0];
  for (const [name, column] of columns) {
    if (column.length === length) continue;
    throw new ShapeError(
      `column ${show(name)} has ${column.length} rows, but ${show(firstName)} has ${length}`,
    );
  }
  return length;
}

export function tableOfColumns(columns: readonly (readonly [string, Column])[]): Table {
  const slots = columns.map(([name, column]) => [name, Slot.of(column)] as const);
  return tableOf(commonLength(columns), slots);
}

export function fieldsOf(table: Table): Fields {
  const fields = new Map<string, Field>();
  for (const [name, slot] of table.slots) fields.set(name, slot.field);
  return fields;
}

function mapSlots(table: Table, height: number, change: (slot: Slot) => Slot): Table {
  const slots = Array.from(table.slots, ([name, slot]) => [name, change(slot)] as const);
  return tableOf(height, slots, table.labels && change(table.labels));
}

/** The given rows of every column. Nothing is copied until a column is read. */
export function takeRows(table: Table, rows: Int32Array, nullable = false): Table {
  const selection = new Selection(rows, nullable);
  return mapSlots(table, rows.length, (slot) => slot.take(selection));
}

export function sliceRows(table: Table, start: number, end: number): Table {
  const selection = once(() => new Selection(range(start, end)));
  return mapSlots(table, end - start, (slot) => slot.slice(start, end, selection));
}

/** One or more tables with the same fields, end to end. */
export function concatTables(tables: readonly Table[]): Table {
  if (tables.length === 1) return tables[0];
  const height = checkRowCount(tables.reduce((sum, table) => sum + table.height, 0));
  const stacked = (name: string) => Slot.concat(tables.map((table) => lookUp(table.slots, name)));
  return tableOf(
    height,
    Array.from(tables[0].slots.keys(), (name) => [name, stacked(name)]),
  );
}

/** Reads the named columns as the given dtypes, and the others as they are. */
export function declareFields(table: Table, fields: Fields): Table {
  const slots = new Map(table.slots);
  for (const [name, field] of fields) slots.set(name, lookUp(slots, name).declare(name, field));
  return withSlots(table, slots);
}

/** The same rows with other columns. It leaves `height` unread, since a lazy frame has to run to know it. */
export function withSlots(table: Table, slots: ReadonlyMap<string, Slot>): Table {
  if (slots.size === 0) return { height: 0, slots };
  const known = Object.getOwnPropertyDescriptor(table, "height")?.value;
  if (known !== undefined) return { height: known, slots, labels: table.labels };
  return {
    get height() {
      return table.height;
    },
    slots,
    labels: table.labels,
  };
}
