import { type DType, type Field, Slot, type Table, tableOf } from "../../src/backend/index.ts";
import type { Parts } from "./internals.ts";

/** What a slot remembers of the Danfo column behind it. */
class Origin {
  readonly tag: string | undefined;

  constructor(tag: string | undefined) {
    this.tag = tag;
  }
}

/** The origin of labels that were a Danfo index, and so are distinct. */
const INDEX = Symbol("index");

/** The slot of a column. Without a field, its dtype is inferred. */
export function slotOfPart({ tags, column }: Parts, position: number, name: string, field?: Field): Slot {
  return Slot.ofCells(name, () => column(position), field, new Origin(tags[position]));
}

/** Danfo's tags are guessed from the first rows and convert nothing, so dtypes are inferred from the values. */
export function tableOfParts({ names, tags, index, column }: Parts): Table {
  const height = index.length;
  const slotOf = (name: string, position: number) =>
    Slot.ofCallersCells(name, () => column(position), height, new Origin(tags[position]));
  return tableOf(
    height,
    names.map((name, position) => [name, slotOf(name, position)]),
    Slot.ofCallersCells("index", () => index, height, INDEX),
  );
}

/** A copy that keeps the column's tag. */
export function detachSlot(name: string, slot: Slot): Slot | undefined {
  return slot.origin instanceof Origin ? slot.copy(name, slot.origin) : undefined;
}

function tagOfDType(dtype: DType): string {
  if (dtype.isInteger()) return "int32";
  if (dtype.isFloat() || dtype.kind === "Duration") return "float32";
  if (dtype.kind === "Date" || dtype.kind === "Datetime") return "datetime";
  if (dtype.kind === "Null") return "undefined";
  return dtype.kind === "Boolean" ? "boolean" : "string";
}

function tagOf(slot: Slot): string {
  return (slot.origin instanceof Origin && slot.origin.tag) || tagOfDType(slot.dtype);
}

/** Danfo writes to its arrays, so it gets copies. */
function copyOf(slot: Slot): unknown[] {
  const cells = slot.cells();
  return Array.isArray(cells) ? cells.slice() : Array.from(cells);
}

export function positions(height: number): number[] {
  const index = new Array<number>(height);
  for (let i = 0; i < height; i++) index[i] = i;
  return index;
}

/** Whether no row number is repeated, and none is -1, which stands for a row of nulls. */
function areDistinct(rows: Int32Array): boolean {
  let last = 0;
  for (let i = 0; i < rows.length; i++) last = Math.max(last, rows[i]);
  const seen = new Uint8Array(last + 1);
  for (let i = 0; i < rows.length; i++) if (rows[i] < 0 || seen[rows[i]]++ > 0) return false;
  return true;
}

/** Danfo's labels must be distinct, so a frame that repeats or adds rows is numbered afresh. */
function indexOf({ labels, height }: Table): unknown[] {
  if (!labels) return positions(height);
  const index = copyOf(labels);
  const isValid =
    labels.origin === INDEX
      ? !labels.selection || areDistinct(labels.selection.rows)
      : !index.includes(null) && new Set(index).size === height;
  return isValid ? index : positions(height);
}

export function partsOfTable(table: Table): Parts {
  const slots = [...table.slots.values()];
  return {
    names: [...table.slots.keys()],
    tags: slots.map(tagOf),
    index: indexOf(table),
    column: (position) => copyOf(slots[position]),
  };
}
