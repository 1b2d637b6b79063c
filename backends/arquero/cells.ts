// Converts between slots and the JavaScript values that Arquero's expressions compute on.
import {
  allocateNumbers,
  type Column,
  copyCells,
  type DType,
  type Field,
  integerTraits,
  isOpaque,
  numberColumn,
  Slot,
  sameCells,
  takeCells,
  textColumn,
  trimValidity,
  UnsupportedError,
} from "../../src/backend/index.ts";
import type { ArqueroColumn } from "./library.ts";

/**
 * Numbers, strings or booleans, with null or undefined for null. Times, decimals and Enums are the numbers that
 * store them, since Arquero compares Dates by identity and knows no declared order.
 */
export type Cells = ArrayLike<unknown>;

/** What a slot remembers of where its values came from. */
class Origin {
  /** The field that the values are known to fit. A slot with another has had a dtype declared for it. */
  declare field?: Field;
  /** Whether we computed them, so that wide integers are numbers and not bigints. */
  declare computed?: boolean;
  /** The caller's column, if the slot holds all of it in order. */
  declare whole?: ArqueroColumn;
  /** What Arquero shows for an Arrow column, which need not be our JavaScript values for its dtype. */
  declare shown?: () => ArrayLike<unknown>;

  constructor(facts: Origin) {
    Object.assign(this, facts);
  }
}

/** Records in a new slot's origin that its values are known to fit its field. */
function fitting(slot: Slot): Slot {
  (slot.origin as Origin).field = slot.field;
  return slot;
}

export function nativeSlot(
  name: string,
  values: () => ArrayLike<unknown>,
  height: number,
  whole?: ArqueroColumn,
): Slot {
  return fitting(Slot.ofCallersCells(name, values, height, new Origin({ whole })));
}

export function arrowSlot(field: Field, read: () => Column, facts: Pick<Origin, "whole" | "shown">): Slot {
  return Slot.deferred(field, { read, origin: new Origin(facts) });
}

/** Converts a slot to a column for an Arquero table. It reuses the caller's own column if that is unchanged. */
export function columnOfSlot(slot: Slot): ArqueroColumn | ArrayLike<unknown> {
  const { origin, selection } = slot;
  const { whole, shown } = origin instanceof Origin ? origin : new Origin({});
  if (selection) return shown ? takeCells(shown(), selection.rows) : slot.cells();
  if (whole && (!Array.isArray(whole) || sameCells(whole, slot.cells()))) return whole;
  return shown ? copyCells(shown()) : slot.cellsToKeep();
}

/**
 * Copies the slot of an Arrow column for `collect` and `clone`, keeping the values that Arquero would show. A whole
 * column is not copied, so that it keeps its Arrow type.
 */
export function detachSlot(name: string, slot: Slot): Slot | undefined {
  const { origin } = slot;
  if (!(origin instanceof Origin && origin.shown)) return undefined;
  if (origin.whole && !slot.selection) return slot;
  const [copy, cells] = [slot.copy(name), columnOfSlot(slot) as Cells];
  return arrowSlot(copy.field, () => copy.read(), { shown: () => cells });
}

export function isComputable(dtype: DType): boolean {
  return !dtype.isNested() && !isOpaque(dtype) && dtype.kind !== "Binary";
}

/** Whether the dtype's cells are its JavaScript values. */
function isPlain(dtype: DType): boolean {
  return !dtype.isTemporal() && dtype.kind !== "Decimal" && dtype.kind !== "Enum";
}

export function isWideInteger(dtype: DType): boolean {
  return dtype.isInteger() && integerTraits(dtype).bits >= 64;
}

/** Whether a slot's JavaScript values can be computed on as they are. */
export function holdsCells({ origin, field }: Slot): boolean {
  if (!(origin instanceof Origin) || origin.field !== field) return false;
  return (
    origin.computed || (isComputable(field.dtype) && isPlain(field.dtype) && !isWideInteger(field.dtype))
  );
}

export function cellsOfSlot(slot: Slot): Cells {
  return holdsCells(slot) ? slot.cells() : cellsOfColumn(slot.read());
}

const TOO_WIDE = "a value is beyond 2^53";

/** The reason, if any, for which `cellsOfColumn` may refuse a column of the dtype. */
export function guardsOfCells(dtype: DType): string[] {
  const isWide = dtype.kind === "Decimal" ? dtype.precision > 15 : isWideInteger(dtype);
  return isWide || dtype.kind === "Datetime" || dtype.kind === "Duration" ? [TOO_WIDE] : [];
}

export function cellsOfColumn(column: Column): Cells {
  if (column.layout !== "number" && column.layout !== "text") throw new UnsupportedError(TOO_WIDE);
  const { dtype, length, validity } = column;
  const stored = column.layout === "text" ? column.codes : column.values;
  const meanings = meaningsOf(column);
  if (validity === null && meanings === undefined) return stored;
  if (dtype.kind === "Null") return new Array(length).fill(null);
  const cells = new Array<unknown>(length);
  for (let i = 0; i < length; i++)
    cells[i] = validity !== null && !validity[i] ? null : meanings ? meanings[stored[i]] : stored[i];
  return cells;
}

/** The lookup table from stored numbers to values, for Booleans and dictionary-encoded text. Otherwise undefined. */
function meaningsOf(column: Column): readonly unknown[] | undefined {
  if (column.dtype.kind === "Boolean") return [false, true];
  return column.layout === "text" && column.dtype.kind !== "Enum" ? column.dictionary : undefined;
}

/** The slot of computed cells. */
export function slotOfCells(name: string, cells: Cells, dtype: DType): Slot {
  if (isPlain(dtype))
    return fitting(Slot.ofCells(name, () => cells, { dtype }, new Origin({ computed: true })));
  const stored = dtype.kind === "Enum" ? new Int32Array(cells.length) : allocateNumbers(dtype, cells.length);
  const valid = new Uint8Array(cells.length);
  for (let i = 0; i < stored.length; i++) {
    if (cells[i] === null || cells[i] === undefined) continue;
    stored[i] = cells[i] as number;
    valid[i] = 1;
  }
  const validity = trimValidity(valid);
  if (dtype.kind !== "Enum") return Slot.of(numberColumn(dtype, stored, validity));
  return Slot.of(textColumn(dtype, stored as Int32Array, dtype.categories, true, validity));
}

export function hasNaN(cells: Cells): boolean {
  return (cells as unknown[]).includes(NaN);
}

export function hasNull(cells: Cells): boolean {
  return Array.isArray(cells) && (cells.includes(null) || cells.includes(undefined));
}
