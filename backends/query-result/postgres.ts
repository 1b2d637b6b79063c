// The results of pg and PGlite.
import {
  columnFromData,
  type DType,
  dt,
  type Fields,
  getOwn,
  isDate,
  namingColumn,
  once,
  Slot,
  type Table,
} from "../../src/backend/index.ts";
import { convertRows, tableOfResult } from "./columns.ts";
import { JSON_TYPE, JSONB, type PostgresField, postgresType, TIMESTAMP } from "./postgres-types.ts";
import { postgresValue } from "./postgres-values.ts";

interface PostgresResult {
  /** Objects, or arrays under `rowMode: "array"`. */
  readonly rows: readonly object[];
  readonly fields: readonly PostgresField[];
  /** The parsers that pg read the result with. */
  readonly _types?: { getTypeParser?(type: number, format: "text"): (text: string) => unknown };
}

export function isPostgresResult(value: unknown): value is PostgresResult {
  const { rows, fields } = (value ?? {}) as Partial<PostgresResult>;
  if (!Array.isArray(rows) || !Array.isArray(fields)) return false;
  const isField = (field: PostgresField) =>
    typeof field?.name === "string" && typeof field.dataTypeID === "number";
  return fields.length > 0 ? fields.every(isField) : "command" in (value as object);
}

/** Both clients read a timestamp without a zone as local time, but many programs give pg a parser that reads UTC. */
function parsesTimestampsAsUtc({ _types }: PostgresResult): boolean {
  return ["2020-01-01", "2020-07-01"].every((day) => {
    const parsed = _types?.getTypeParser?.(TIMESTAMP, "text")(`${day} 00:00:00`);
    return isDate(parsed) && parsed.getTime() === Date.parse(day);
  });
}

function slotOf(result: PostgresResult, position: number, declared: DType | undefined): Slot {
  const field = result.fields[position];
  const { name } = field;
  const cells = once(() =>
    result.rows.map((row) => (Array.isArray(row) ? row[position] : getOwn(row, name)) ?? null),
  );
  const type = postgresType(field);
  if (type === undefined || declared?.kind === "Object") {
    // JSON, enums and the types of extensions are whatever the client made of them. For all but JSON, that is text
    // unless it has a parser for the type.
    const isJson = field.dataTypeID === JSON_TYPE || field.dataTypeID === JSONB;
    return Slot.ofCells(name, cells, result.rows.length === 0 && !isJson ? { dtype: dt.String } : undefined);
  }
  const dtype = once(() => declared ?? type.dtypeOf(cells));
  const read = () => {
    // pg's parser for an array does not go through the one for its items.
    const inUtc = type.id === TIMESTAMP && !type.isArray && parsesTimestampsAsUtc(result);
    const values = convertRows(cells(), (cell) => postgresValue(cell, type.id, dtype(), inUtc));
    return columnFromData(values, dtype());
  };
  const lazyField = {
    get dtype() {
      return dtype();
    },
  };
  return Slot.deferred(lazyField, { read: () => namingColumn(name, read) });
}

export function readPostgres(result: PostgresResult, declared: Fields | undefined): Table {
  const names = result.fields.map((field) => field.name);
  return tableOfResult(result.rows.length, names, (name, position) =>
    slotOf(result, position, declared?.get(name)?.dtype),
  );
}
