// Several files as one table, with a column for each key=value in the names of their folders.
import { fileSystem } from "#file-system";
import type { Column } from "../column/column.ts";
import { concatTables, fieldsOf, type Table, tableOfColumns } from "../column/table.ts";
import { take } from "../column/take.ts";
import { typedNodes } from "../plan/typed.ts";
import * as dt from "../types/dt.ts";
import type { DType } from "../types/dtypes.ts";
import { InvalidOperationError, SchemaError } from "../types/errors.ts";
import { type Fields, lookUp } from "../types/fields.ts";
import { show } from "../types/values.ts";
import { ColumnBuilder } from "./csv/columns.ts";
import type { OpenFile } from "./format.ts";
import type { Input } from "./input.ts";
import type { ReadSettings } from "./options.ts";
import { noRowPasses, statisticsOfConstant } from "./parquet/statistics.ts";
import type { Source } from "./source.ts";

/** One source, or a list of paths, globs, folders and URLs whose files are read one after another. */
export type Sources = Source | readonly (string | URL)[];

export interface Member {
  readonly source: string | URL;
  /** The values in the names of its folders, by key. */
  readonly partition: ReadonlyMap<string, string>;
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function partitionOf(folders: readonly string[]): Map<string, string> {
  const pairs = folders.map((folder) => /^([^=]+)=(.*)$/s.exec(folder)).filter((match) => match !== null);
  return new Map(pairs.map(([, key, value]) => [unescaped(key), unescaped(value)]));
}

async function expand(source: unknown): Promise<Member[] | undefined> {
  if (typeof source !== "string" && !(source instanceof URL && source.protocol === "file:")) return undefined;
  const files = await fileSystem().list(source);
  return files?.map(({ path, folders }) => ({ source: path, partition: partitionOf(folders) }));
}

/** The files of a list, glob or folder. Undefined for a single source. */
export async function membersOf(sources: Sources): Promise<Member[] | undefined> {
  if (!Array.isArray(sources)) return expand(sources);
  if (sources.length === 0) throw new InvalidOperationError("the list of files is empty");
  const members: Member[][] = [];
  for (const source of sources) {
    if (typeof source !== "string" && !(source instanceof URL))
      throw new InvalidOperationError(`a list of files holds paths and URLs, got ${show(source)}`);
    members.push((await expand(source)) ?? [{ source, partition: new Map() }]);
  }
  return members.flat();
}

function partitionColumn(key: string, values: readonly string[], declared: DType | undefined): Column {
  const base = { decimalMark: ".", nullTokens: ["__HIVE_DEFAULT_PARTITION__"], quotesMarkText: false };
  for (const dtype of declared ? [declared] : [dt.Int64, dt.Date, dt.String]) {
    const builder = new ColumnBuilder({ ...base, dtype, guessed: !declared, escapeFormulas: false });
    if (builder.add(values) === undefined) return builder.column();
  }
  throw new SchemaError(`the values of ${show(key)} in the names of the folders are not all ${declared}`);
}

/** A column for each key, with a row for each file. */
function partitionColumns(members: readonly Member[], { schema, schemaOverrides }: ReadSettings) {
  const keys = new Set(members.flatMap(({ partition }) => [...partition.keys()]));
  return new Map(
    Array.from(keys, (key) => {
      const values = members.map(({ source, partition }) => {
        const value = partition.get(key);
        if (value !== undefined) return value;
        const file = typeof source === "string" ? source : source.pathname;
        throw new SchemaError(`${file} is not in a folder ${key}=…, as other files are`);
      });
      return [key, partitionColumn(key, values, (schemaOverrides?.get(key) ?? schema?.get(key))?.dtype)];
    }),
  );
}

/** What reads and scans of several files share. */
class Dataset<Settings extends ReadSettings> {
  readonly partitions: ReadonlyMap<string, Column>;
  /** The settings for each file, which say nothing of the partition columns. */
  readonly fileSettings: Settings;
  private readonly settings: Settings;
  private first?: { readonly name: string; readonly fields: Fields };

  constructor(members: readonly Member[], settings: Settings) {
    this.settings = settings;
    this.partitions = partitionColumns(members, settings);
    const inFile = (name: string) => !this.partitions.has(name);
    const without = (fields: Fields | undefined) => {
      const kept = [...(fields ?? [])].filter(([name]) => inFile(name));
      return kept.length > 0 ? new Map(kept) : undefined;
    };
    const columns = settings.columns?.filter(inFile);
    this.fileSettings = {
      ...settings,
      columns: columns?.length ? columns : undefined,
      schema: without(settings.schema),
      schemaOverrides: without(settings.schemaOverrides),
    };
  }

  /** Checks that a file has the columns of the first, in any order. */
  admit(name: string, all: Fields): void {
    const { columns, schema } = this.fileSettings;
    const wanted = columns ?? (schema ?? all).keys();
    const fields = new Map(Array.from(wanted, (column) => [column, lookUp(all, column)]));
    this.first ??= { name, fields };
    for (const column of new Set([...this.first.fields.keys(), ...fields.keys()])) {
      const [expected, found] = [this.first.fields, fields].map((of) => of.get(column)?.dtype);
      if (this.partitions.has(column) || (expected && found?.equals(expected))) continue;
      const remedy =
        expected && found
          ? "declare it in schemaOverrides (for Parquet and IPC, in a read rather than a scan)"
          : "name the shared ones in columns";
      throw new SchemaError(
        `column ${show(column)} is ${expected ?? "missing"} in ${this.first.name} but ${found ?? "missing"} in ${name}; ${remedy}`,
      );
    }
  }

  fields(): Fields {
    const all = new Map(this.first?.fields);
    for (const [key, { dtype }] of this.partitions) all.set(key, { dtype });
    const names = this.settings.columns ?? (this.settings.schema ?? all).keys();
    return new Map(Array.from(names, (name) => [name, { dtype: lookUp(all, name).dtype }]));
  }

  /** Rows of file number `index`, with its partition values. These win over a stored column of the same name. */
  complete({ slots, height }: Table, index: number, names: readonly string[]): Table {
    const columnOf = (name: string) => {
      const values = this.partitions.get(name);
      return values ? take(values, new Int32Array(height).fill(index)) : lookUp(slots, name).read();
    };
    return tableOfColumns(names.map((name) => [name, columnOf(name)]));
  }
}

export async function readDataset<Settings extends ReadSettings>(
  members: readonly Member[],
  settings: Settings,
  inputOf: (source: Source) => Promise<Input>,
  read: (input: Input, settings: Settings) => Promise<Table>,
): Promise<Table> {
  const dataset = new Dataset(members, settings);
  const tables: Table[] = [];
  let rows = 0;
  for (const [index, { source }] of members.entries()) {
    const input = await inputOf(source);
    const table = await read(input, dataset.fileSettings);
    dataset.admit(input.name, fieldsOf(table));
    tables.push(dataset.complete(table, index, [...dataset.fields().keys()]));
    rows += table.height;
    if (rows >= (settings.nRows ?? Infinity)) break;
  }
  return concatTables(tables);
}

export async function openDataset<Settings extends ReadSettings>(
  members: readonly Member[],
  settings: Settings,
  inputOf: (source: Source) => Promise<Input>,
  open: (input: Input, settings: Settings) => Promise<OpenFile>,
): Promise<OpenFile> {
  const dataset = new Dataset(members, settings);
  const files: OpenFile[] = [];
  for (const { source } of members) {
    const input = await inputOf(source);
    files.push(await open(input, dataset.fileSettings));
    dataset.admit(input.name, files[files.length - 1].fields);
  }
  const { partitions } = dataset;
  return {
    fields: dataset.fields(),
    options: {},
    async *batches({ columns, predicate, limit, signal }) {
      const stored = columns.filter((name) => !partitions.has(name));
      let left = limit;
      for (const [index, file] of files.entries()) {
        const statisticsOf = (name: string) => {
          const values = partitions.get(name);
          return values && statisticsOfConstant(take(values, Int32Array.of(index)));
        };
        if (predicate && noRowPasses(predicate, 1n, statisticsOf)) continue;
        // A file cannot judge a filter on columns that it lacks, or that the folder's name overrides.
        const usesPartition =
          predicate &&
          typedNodes([predicate]).some((node) => node.kind === "column" && partitions.has(node.name));
        // One column is read in any case, to count the rows.
        const needed = stored.length > 0 ? stored : [...file.fields.keys()].slice(0, 1);
        const request = {
          columns: needed,
          predicate: usesPartition ? undefined : predicate,
          limit: left,
          signal,
        };
        for await (const batch of file.batches(request)) {
          yield dataset.complete(batch, index, columns);
          if (left !== undefined) left -= batch.height;
        }
        if (left !== undefined && left <= 0) return;
      }
    },
  };
}
