// Reads and makes rows without going through an array of cells for each column.
import {
  type Column,
  convertCells,
  type DType,
  dt,
  InferredField,
  numberColumn,
  once,
  Slot,
  setOwn,
  type Table,
  takeCells,
} from "../../src/backend/index.ts";
import { type Row, RowKey } from "./frames.ts";
import { cellsOfRows } from "./native.ts";

/** The column of a key that turns out to hold numbers. An array of cells would box each of them. */
function numbersOf(key: RowKey): Column | undefined {
  const { name } = key;
  const rows = key.rows as readonly Row[];
  if (typeof rows[0]?.[name] !== "number") return undefined;
  const values = new Float64Array(rows.length);
  let validity: Uint8Array | null = null;
  for (let i = 0; i < rows.length; i++) {
    const cell = rows[i][name];
    if (typeof cell === "number") {
      values[i] = cell;
    } else {
      if (cell !== null && cell !== undefined) return undefined;
      validity ??= new Uint8Array(rows.length).fill(1);
      validity[i] = 0;
    }
  }
  return numberColumn(dt.Float64, values, validity);
}

/** For numbers, one pass over the rows both infers the dtype and makes the column. */
class KeyField extends InferredField {
  readonly numbers: () => Column | undefined;

  constructor(key: RowKey, cells: () => unknown[]) {
    super(key.name, cells);
    this.numbers = once(() => numbersOf(key));
  }

  override get dtype(): DType {
    return this.numbers()?.dtype ?? super.dtype;
  }
}

export function slotOfKey(key: RowKey): Slot {
  const { rows, name } = key;
  const cells = once(() => cellsOfRows(rows, name));
  const field = new KeyField(key, cells);
  return Slot.ofSource(field, {
    read: once(() => field.numbers() ?? convertCells(name, cells, field)),
    cells,
    cellsAt: (picked) =>
      picked.length < rows.length ? cellsOfRows(takeCells(rows, picked), name) : undefined,
    convertsCells: true,
    origin: key,
  });
}

/** Whether a row has exactly these keys in this order, and so the shape of the others, and no `undefined`. */
function isComplete(row: Row, keys: readonly string[]): boolean {
  let position = 0;
  for (const key in row) {
    if (position === keys.length || key !== keys[position++] || row[key] === undefined) return false;
  }
  return position === keys.length;
}

/**
 * Builds the rows of a table that starts with the columns of the caller's rows, as after a filter, a sort, a join or
 * `withColumns`. V8 copies a whole object several times as fast as it adds keys one by one, and the columns that are
 * only carried along are never read. Where the caller's row will not do, `fromCells` builds one.
 */
export function copyRows({ height, slots }: Table, fromCells: (row: number) => Row): Row[] | undefined {
  const names = [...slots.keys()];
  const first = [...slots.values()].find((slot) => slot.origin instanceof RowKey);
  if (!first || height === 0) return undefined;
  const { selection } = first;
  const source = (first.origin as RowKey).rows;
  const keys = Reflect.ownKeys(source[0] ?? {}) as string[];
  // Object.assign would take "__proto__" for the prototype.
  if (!keys.every((key, position) => key === names[position] && key !== "__proto__")) return undefined;
  const isCarried = (name: string, { origin, selection: own }: Slot) =>
    origin instanceof RowKey && origin.rows === source && origin.name === name && own === selection;
  const others = [...slots].filter(([name, slot]) => !keys.includes(name) || !isCarried(name, slot));
  const otherNames = others.map(([name]) => name);
  const otherCells = others.map(([, slot]) => slot.cells());
  const addsKeys = names.length > keys.length;
  const rows = new Array<Row>(height);
  for (let i = 0; i < height; i++) {
    const original = source[selection ? selection.rows[i] : i] as Row;
    // Spreading is the faster, but V8 is slow to add a key to an object that it made that way.
    const row: Row = addsKeys ? Object.assign({}, original) : { ...original };
    if (isComplete(row, keys)) {
      for (let j = 0; j < otherNames.length; j++) setOwn(row, otherNames[j], otherCells[j][i]);
      rows[i] = row;
    } else {
      rows[i] = fromCells(i);
    }
  }
  return rows;
}
