// The columns that the key=value names of folders hold: tests them against a filter, and splits rows by them.
import { Frame, type Home } from "../backend/frame.ts";
import { computeFrame } from "../backend/run.ts";
import type { Column, ListColumn, NumberColumn } from "../column/column.ts";
import { concatTables, type Table, tableOf, tableOfColumns, takeRows } from "../column/table.ts";
import { columnToValues } from "../column/to-values.ts";
import { allOf, call, coerce, column } from "../plan/bind.ts";
import type { Step } from "../plan/steps.ts";
import type { Typed } from "../plan/typed.ts";
import { outputFields, select } from "../plan/verbs/columns.ts";
import * as dt from "../types/dt.ts";
import { ComputeError, InvalidOperationError } from "../types/errors.ts";
import { type Fields, lookUp, uniquelyNamed } from "../types/fields.ts";
import { isTextual } from "../types/traits.ts";
import { show } from "../types/values.ts";
import { retain } from "./retain.ts";

/** What Hive puts in a folder's name for a null. */
export const NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";

/** Runs steps on a table in the engine. */
export function computeOn(table: Table, engine: Home, build: (source: Step) => Step): Table {
  return computeFrame(build(new Frame(engine, table).asSource()), engine).table();
}

/** The rows of the partition columns that pass some conditions, or undefined if a condition fails on one. */
export function passingFiles(
  partitions: ReadonlyMap<string, Column>,
  conditions: readonly Typed[],
  engine: Home,
): Set<number> | undefined {
  try {
    const { slots } = computeOn(tableOfColumns([...partitions]), engine, (source) => {
      const passes = allOf(conditions);
      return select(source, [{ name: "file", expr: call("filter", [call("rowIndex", []), passes]) }]);
    });
    return new Set((lookUp(slots, "file").read() as NumberColumn).values);
  } catch (error) {
    // The query itself raises it, unless that file has no rows.
    if (error instanceof ComputeError) return undefined;
    throw error;
  }
}

/** The fields that stay in the files when `keys` go into the names of the folders. */
export function storedFields(fields: Fields, keys: readonly string[]): Fields {
  if (keys.length === 0) throw new InvalidOperationError("partitionBy names no column");
  for (const [key, { dtype }] of uniquelyNamed(keys.map((key) => [key, lookUp(fields, key)]))) {
    if (key === "") throw new InvalidOperationError("cannot partition by a column with an empty name");
    if (dtype.isInteger() || isTextual(dtype) || dtype.kind === "Date" || dtype.kind === "Boolean") continue;
    throw new InvalidOperationError(
      `cannot partition by ${show(key)} of dtype ${dtype}; use integers, text, dates or Booleans`,
    );
  }
  const stored = new Map([...fields].filter(([name]) => !keys.includes(name)));
  if (stored.size === 0) throw new InvalidOperationError("partitionBy leaves no column for the files");
  return stored;
}

/** Readers pass over names that start with "." or "_", and Windows refuses "*" and drops a final ".". */
function escaped(text: string): string {
  return encodeURIComponent(text).replace(
    /^[._]|\*|\.$/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

function folderName(key: string, value: string | null): string {
  if (value === "" || value === NULL_PARTITION || /\p{Surrogate}/u.test(value ?? ""))
    throw new InvalidOperationError(`a folder's name cannot hold the value ${show(value)} of ${show(key)}`);
  return `${escaped(key)}=${value === null ? NULL_PARTITION : escaped(value)}`;
}

/** The rows of a batch by the path of their folder, without the keys. */
function* splitBatch(batch: Table, names: readonly string[], engine: Home): Generator<[string, Table]> {
  const { slots, height } = computeOn(batch, engine, (source) => {
    const keys = names.map((name, index) => ({ name: String(index), expr: column(source.fields, name) }));
    const numbered = select(source, [...keys, { name: "rows", expr: call("rowIndex", []) }]);
    const own = ({ name }: { name: string }) => ({ name, expr: column(numbered.fields, name) });
    const outputs = [{ name: "rows", expr: call("implode", [column(numbered.fields, "rows")]) }];
    const fields = outputFields([...keys, ...outputs]);
    const groups: Step = {
      kind: "aggregate",
      inputs: [numbered],
      fields,
      keys: keys.map(own),
      outputs,
      maintainOrder: true,
    };
    const texts = keys.map(({ name }) => ({ name, expr: coerce(column(fields, name), dt.String) }));
    return select(groups, [...texts, { name: "rows", expr: column(fields, "rows") }]);
  });
  const texts = names.map((_, index) => columnToValues(lookUp(slots, String(index)).read(), "bigint"));
  const { offsets, child } = lookUp(slots, "rows").read() as ListColumn;
  const rows = new Int32Array((child as NumberColumn).values);
  const stored = tableOf(
    batch.height,
    [...batch.slots].filter(([name]) => !names.includes(name)),
  );
  for (let group = 0; group < height; group++) {
    const folders = names.map((name, index) => folderName(name, texts[index][group] as string | null));
    const taken = takeRows(stored, rows.subarray(offsets[group], offsets[group + 1]));
    const copied = Array.from(taken.slots, ([name, slot]) => [name, retain(slot.read())] as const);
    yield [folders.join("/"), tableOfColumns(copied)];
  }
}

/** How many cells wait in memory before the fullest partitions are written. */
const HELD_CELLS = 1 << 23;
/** A small table takes about as much memory as this many more rows. */
const ROWS_OF_OVERHEAD = 32;

/** The rows of each file to write, with the path of its folder. A folder may get several files. */
export async function* partitioned(
  batches: AsyncIterable<Table>,
  keys: readonly string[],
  engine: Home,
): AsyncGenerator<[folder: string, rows: Table]> {
  const held = new Map<string, { tables: Table[]; cells: number }>();
  let cells = 0;
  for await (const batch of batches) {
    if (batch.height === 0) continue;
    for (const [folder, table] of splitBatch(batch, keys, engine)) {
      const waiting = held.get(folder) ?? { tables: [], cells: 0 };
      const size = (table.height + ROWS_OF_OVERHEAD) * table.slots.size;
      held.set(folder, waiting);
      waiting.tables.push(table);
      waiting.cells += size;
      cells += size;
    }
    if (cells < HELD_CELLS) continue;
    for (const [folder, waiting] of [...held].sort(([, a], [, b]) => b.cells - a.cells)) {
      if (cells < HELD_CELLS / 2) break;
      held.delete(folder);
      cells -= waiting.cells;
      yield [folder, concatTables(waiting.tables)];
    }
  }
  for (const [folder, { tables }] of held) yield [folder, concatTables(tables)];
}
