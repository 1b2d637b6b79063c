// Reads NDJSON. Lines go from bytes to columns, and only if the scanner gives up is each parsed into an object.
import { fieldsOf, type Table } from "../../column/table.ts";
import type { DType } from "../../types/dtypes.ts";
import { ParseError, SchemaError } from "../../types/errors.ts";
import { lookUp } from "../../types/fields.ts";
import { isPlainObject, show } from "../../types/values.ts";
import type { OpenFile } from "../format.ts";
import { abortable, type Input, placeIn } from "../input.ts";
import { chooseColumns, type TextSettings } from "../options.ts";
import { inWindows, type Parsed } from "../scanner/windows.ts";
import { textChunks, utf8 } from "../text.ts";
import { RecordColumns } from "./columns.ts";
import { parseJson } from "./parse.ts";
import { buildTable, recordsTable } from "./read.ts";
import { RecordScanner } from "./records.ts";
import { namesIn, valuesOf } from "./values.ts";

const LF = 10;

function wholeLines(window: Uint8Array, isLast: boolean): Uint8Array {
  return isLast ? window : window.subarray(0, window.lastIndexOf(LF) + 1);
}

/** Parses lines into objects, and knows how far it has got. */
class LineParser {
  /** How many lines have been passed, and how many records are still wanted. */
  line = 0;
  left: number;
  private readonly file: string;

  constructor(file: string, limit: number) {
    this.file = file;
    this.left = limit;
  }

  /** The records, with the line of each. */
  parse(bytes: Uint8Array): { records: object[]; lines: number[] } {
    const batch = { records: [] as object[], lines: [] as number[] };
    const texts = utf8.decode(bytes).split(/\r*\n|\r/);
    if (texts.at(-1) === "") texts.pop();
    for (const json of texts) {
      this.line++;
      if (this.left === 0 || json.trim() === "") continue;
      const record = json.trimStart().startsWith("[") ? undefined : parseJson(json, this.file, this.line);
      if (!isPlainObject(record))
        throw new ParseError(
          `${placeIn(this.file, this.line, 1)}: expected an object on each line; for an array of records, use readJson`,
        );
      batch.records.push(record);
      batch.lines.push(this.line);
      this.left--;
    }
    return batch;
  }
}

async function readFirst(input: Input, settings: TextSettings, limit = Infinity): Promise<Table> {
  const scanner = new RecordScanner();
  const declared = [...(settings.schema?.keys() ?? [])];
  // With `unionByName`, a file that has none of the chosen columns gives another.
  const wanted = settings.unionByName ? undefined : (settings.columns ?? (settings.schema && declared));
  let columns: RecordColumns | undefined = new RecordColumns(scanner, wanted);
  const { blocks } = columns;
  const parser = new LineParser(input.name, limit);
  const parsed: object[][] = [];
  const parseBlocks = () => {
    for (const lines of blocks.splice(0)) parsed.push(parser.parse(lines).records);
  };
  let left = limit;
  const take = (window: Uint8Array, isLast: boolean): Parsed<undefined> => {
    const lines = wholeLines(window, isLast);
    const taken = columns?.add(lines, left);
    if (!taken) {
      columns = undefined;
      blocks.push(lines);
      parseBlocks();
    }
    left = taken ? left - taken.rows : parser.left;
    return { result: undefined, used: taken?.end ?? lines.length, isDone: left === 0 };
  };
  for await (const _ of inWindows(textChunks(input, settings.encoding), 1, take));
  if (columns) {
    const dtypes = chooseColumns([...scanner.names, ...declared], settings);
    const built = columns.finish(dtypes);
    if (built) return buildTable(input.name, dtypes, (name) => lookUp(built, name));
    parseBlocks();
  }
  return recordsTable(input.name, parsed.flat(), settings);
}

export function readNdjsonTable(input: Input, settings: TextSettings): Promise<Table> {
  // No rows at all would leave nothing to infer from.
  return readFirst(input, settings, settings.nRows === 0 ? 100 : settings.nRows);
}

export async function openNdjson(
  input: Input,
  settings: TextSettings & { inferSchemaLength: number },
): Promise<OpenFile> {
  const { encoding, schema, columns: kept, inferSchemaLength, nRows } = settings;
  const fields = fieldsOf(await readFirst(input, settings, Math.min(inferSchemaLength, nRows || Infinity)));
  const isLate = (name: string) => !schema && !kept && !fields.has(name);
  const placeOf = (line: number) => `${input.name}, in the rows from line ${line}`;
  const parsedTable = (parser: LineParser, bytes: Uint8Array, dtypes: Map<string, DType>) => {
    const { records, lines } = parser.parse(bytes);
    const late = namesIn(records).find(isLate);
    if (late === undefined) return buildTable(placeOf(lines[0]), dtypes, (name) => valuesOf(records, name));
    const line = lines[valuesOf(records, late).findIndex((value) => value !== undefined)];
    const remedy = "pass schema or { inferSchemaLength: Infinity }";
    throw new SchemaError(
      `${input.name}, line ${line}: the key ${show(late)} is not in the first rows; ${remedy}`,
    );
  };
  return {
    fields,
    options: { encoding },
    batches({ columns: names, limit = Infinity, signal }) {
      const dtypes = new Map(names.map((name) => [name, lookUp(fields, name).dtype]));
      const scanner = new RecordScanner();
      const parser = new LineParser(input.name, limit);
      const chunks = textChunks(
        abortable(input, () => signal),
        encoding,
      );
      return inWindows(chunks, 1, (window, isLast) => {
        const lines = wholeLines(window, isLast);
        const columns = new RecordColumns(scanner, names);
        const taken = columns.add(lines, parser.left);
        const lineBreaks = taken?.workspace.countByte(taken.end, LF) ?? 0;
        const built = taken && !scanner.names.some(isLate) && columns.finish(dtypes);
        if (!built)
          return {
            result: parsedTable(parser, lines, dtypes),
            used: lines.length,
            isDone: parser.left === 0,
          };
        const result = buildTable(placeOf(parser.line + 1), dtypes, (name) => lookUp(built, name));
        parser.line += lineBreaks;
        parser.left -= taken.rows;
        return { result, used: taken.end, isDone: parser.left === 0 };
      });
    },
  };
}
