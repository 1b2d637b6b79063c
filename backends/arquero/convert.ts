import { columnToValues, type Slot, setOwn, type Table, tableOf, take } from "../../src/backend/index.ts";
import { readColumns } from "../arrow-format/table.ts";
import { arrowSlot, columnOfSlot, nativeSlot } from "./cells.ts";
import type { ArqueroTable, TableClass } from "./library.ts";
import { type NativeColumn, nativeColumns } from "./native.ts";

function slotOf({ name, column, rows, cells, arrow }: NativeColumn, height: number): Slot {
  const whole = rows ? undefined : column;
  if (!arrow) return nativeSlot(name, cells, height, whole);
  const [exact] = readColumns("arquero", column.length, [[name, arrow]]).slots.values();
  const read = () => (rows ? take(exact.read(), rows()) : exact.read());
  const shown = () => {
    try {
      return cells();
    } catch {
      // Flechette refuses to give an integer beyond 2^53 as a number.
      return columnToValues(read(), "auto");
    }
  };
  return arrowSlot(exact.field, read, { whole, shown });
}

export function readTable(native: ArqueroTable): Table {
  const height = native.numRows();
  return tableOf(
    height,
    nativeColumns(native).map((column) => [column.name, slotOf(column, height)]),
  );
}

export function buildTable({ slots }: Table, Table: TableClass): ArqueroTable {
  const columns = {};
  for (const [name, slot] of slots) setOwn(columns, name, columnOfSlot(slot));
  return new Table(columns, [...slots.keys()]);
}
