import type { Column } from "../../column/column.ts";
import { namingColumn } from "../../column/slot.ts";
import { type Table, tableOfColumns } from "../../column/table.ts";
import type { DType } from "../../types/dtypes.ts";
import { inContext, LimitError, ParseError } from "../../types/errors.ts";
import { lookUp } from "../../types/fields.ts";
import { getOwn, isPlainObject } from "../../types/values.ts";
import type { Input } from "../input.ts";
import { chooseColumns, type TextSettings } from "../options.ts";
import { textChunks, utf8 } from "../text.ts";
import { pandasColumns } from "./pandas.ts";
import { keyOf, parseJson } from "./parse.ts";
import { checkSparseness, jsonColumn, namesIn, valuesOf } from "./values.ts";

export function buildTable(
  place: string,
  columns: Iterable<readonly [string, DType | undefined]>,
  cellsOf: (name: string) => Column | unknown[],
): Table {
  const build = (cells: Column | unknown[], dtype: DType | undefined) =>
    Array.isArray(cells) ? jsonColumn(cells, dtype) : cells;
  try {
    return tableOfColumns(
      Array.from(columns, ([name, dtype]) => [name, namingColumn(name, () => build(cellsOf(name), dtype))]),
    );
  } catch (error) {
    throw inContext(error, place);
  }
}

/** A key that `schema` names may be missing from every record. */
export function recordsTable(file: string, records: readonly object[], settings: TextSettings): Table {
  const names = [...namesIn(records), ...(settings.schema?.keys() ?? [])];
  const columns = chooseColumns(names, settings);
  if (!settings.columns && !settings.schema)
    checkSparseness(
      records,
      columns.size,
      `${file}: the records`,
      "name the keys to read in columns or schema",
    );
  return buildTable(file, columns, (name) => valuesOf(records, name));
}

async function wholeText(input: Input, encoding: string | undefined): Promise<string> {
  let text = "";
  for await (const chunk of textChunks(input, encoding)) {
    const more = utf8.decode(chunk);
    try {
      text += more;
    } catch (cause) {
      const problem = `is longer than the longest string of this runtime, about ${text.length} characters`;
      throw new LimitError(`${input.name} ${problem}; save it with one record a line and use scanNdjson`, {
        cause,
      });
    }
  }
  return text;
}

export async function readJsonTable(input: Input, settings: TextSettings): Promise<Table> {
  const data = parseJson(await wholeText(input, settings.encoding), input.name, 1);
  const first = <T>(values: T[]) => values.slice(0, settings.nRows || undefined);
  if (Array.isArray(data)) {
    const odd = data.findIndex((record) => !isPlainObject(record));
    if (odd >= 0)
      throw new ParseError(`${input.name}: item ${odd} is not an object, so the array is not one of records`);
    return recordsTable(input.name, first(data), settings);
  }
  if (!isPlainObject(data))
    throw new ParseError(`${input.name}: expected an array of records or an object of columns`);
  const declared = [...(settings.schema?.values() ?? []), ...(settings.schemaOverrides?.values() ?? [])];
  const saved = declared.some(({ dtype }) => dtype.kind === "Struct") ? undefined : pandasColumns(data);
  if (saved)
    return buildTable(input.name, chooseColumns(saved.keys(), settings), (name) =>
      first(lookUp(saved, name)),
    );
  const names = namesIn([data]);
  const column = (name: string) => getOwn(data, keyOf(name)) as unknown[];
  if (!names.every((name) => Array.isArray(column(name)))) return recordsTable(input.name, [data], settings);
  return buildTable(input.name, chooseColumns(names, settings), (name) => first(column(name)));
}
