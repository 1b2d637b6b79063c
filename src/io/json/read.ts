import { namingColumn } from "../../column/slot.ts";
import { fieldsOf, type Table, tableOfColumns } from "../../column/table.ts";
import type { DType } from "../../types/dtypes.ts";
import { inContext, LimitError, ParseError, SchemaError } from "../../types/errors.ts";
import { lookUp } from "../../types/fields.ts";
import { getOwn, isPlainObject, show } from "../../types/values.ts";
import type { OpenFile } from "../format.ts";
import { abortable, type Input, placeIn } from "../input.ts";
import { chooseColumns, type TextSettings } from "../options.ts";
import { textChunks, utf8 } from "../text.ts";
import { pandasColumns } from "./pandas.ts";
import { keyOf, parseJson } from "./parse.ts";
import { checkSparseness, jsonColumn, namesIn, valuesOf } from "./values.ts";

function buildTable(
  place: string,
  columns: Iterable<readonly [string, DType | undefined]>,
  values: (name: string) => unknown[],
): Table {
  try {
    return tableOfColumns(
      Array.from(columns, ([name, dtype]) => [
        name,
        namingColumn(name, () => jsonColumn(values(name), dtype)),
      ]),
    );
  } catch (error) {
    throw inContext(error, place);
  }
}

/** A key that `schema` names may be missing from every record. */
function recordsTable(file: string, records: readonly object[], settings: TextSettings): Table {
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

/** The records of up to `limit` lines, a chunk at a time, with the line of each. */
async function* recordBatches(input: Input, encoding: string | undefined, limit = Infinity) {
  let [rest, line, left] = ["", 0, limit];
  const parseLines = (text: string) => {
    const batch = { records: [] as object[], lines: [] as number[] };
    for (const json of text.split(/\r*\n|\r/)) {
      line++;
      if (left === 0 || json.trim() === "") continue;
      const record = json.trimStart().startsWith("[") ? undefined : parseJson(json, input.name, line);
      if (!isPlainObject(record))
        throw new ParseError(
          `${placeIn(input.name, line, 1)}: expected an object on each line; for an array of records, use readJson`,
        );
      batch.records.push(record);
      batch.lines.push(line);
      left--;
    }
    return batch;
  };
  for await (const chunk of textChunks(input, encoding)) {
    const text = utf8.decode(chunk);
    const end = text.lastIndexOf("\n");
    if (end >= 0) yield parseLines((rest + text.slice(0, end)).replace(/\r$/, ""));
    if (left === 0) return;
    rest = end >= 0 ? text.slice(end + 1) : rest + text;
  }
  yield parseLines(rest);
}

async function firstRecords(
  input: Input,
  { encoding }: TextSettings,
  limit: number | undefined,
): Promise<object[]> {
  const batches: object[][] = [];
  for await (const { records } of recordBatches(input, encoding, limit)) batches.push(records);
  return batches.flat();
}

export async function readNdjsonTable(input: Input, settings: TextSettings): Promise<Table> {
  return recordsTable(
    input.name,
    await firstRecords(input, settings, settings.nRows === 0 ? 100 : settings.nRows),
    settings,
  );
}

export async function openNdjson(
  input: Input,
  settings: TextSettings & { inferSchemaLength: number },
): Promise<OpenFile> {
  const { encoding, schema, columns: kept, inferSchemaLength, nRows } = settings;
  const sample = await firstRecords(input, settings, Math.min(inferSchemaLength, nRows || Infinity));
  const fields = fieldsOf(recordsTable(input.name, sample, settings));
  const remedy = "pass schema or { inferSchemaLength: Infinity }";
  return {
    fields,
    options: { encoding },
    async *batches({ columns, limit, signal }) {
      const dtypes = columns.map((name) => [name, lookUp(fields, name).dtype] as const);
      for await (const { records, lines } of recordBatches(
        abortable(input, () => signal),
        encoding,
        limit,
      )) {
        const late = schema || kept ? undefined : namesIn(records).find((name) => !fields.has(name));
        if (late !== undefined) {
          const line = lines[valuesOf(records, late).findIndex((value) => value !== undefined)];
          throw new SchemaError(
            `${input.name}, line ${line}: the key ${show(late)} is not in the first rows; ${remedy}`,
          );
        }
        yield buildTable(`${input.name}, in the rows from line ${lines[0]}`, dtypes, (name) =>
          valuesOf(records, name),
        );
      }
    },
  };
}
