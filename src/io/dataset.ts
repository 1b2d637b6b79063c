// Several files as one table, with a column for each key=value in the names of their folders.
import { fileSystem } from "#file-system";
import type { Home } from "../backend/frame.ts";
import { type Column, nullColumn } from "../column/column.ts";
import { Slot } from "../column/slot.ts";
import { fieldsOf, type Table, tableOf } from "../column/table.ts";
import { take } from "../column/take.ts";
import { allOf, call, column } from "../plan/bind.ts";
import { postOrder } from "../plan/fold.ts";
import { isRowLocal } from "../plan/optimize/expressions.ts";
import type { FileSpec } from "../plan/steps.ts";
import { columnsRead, type Typed } from "../plan/typed.ts";
import { withColumns } from "../plan/verbs/columns.ts";
import * as dt from "../types/dt.ts";
import type { DType } from "../types/dtypes.ts";
import { InvalidOperationError, SchemaError } from "../types/errors.ts";
import { type Fields, lookUp } from "../types/fields.ts";
import { supertype } from "../types/supertype.ts";
import { show } from "../types/values.ts";
import { columnOfTexts } from "./csv/columns.ts";
import { fileSpecOf, type OpenFile } from "./format.ts";
import type { Input } from "./input.ts";
import { joinTables } from "./join.ts";
import type { ReadSettings } from "./options.ts";
import { noRowPasses, statisticsOfConstant } from "./parquet/statistics.ts";
import { computeOn, NULL_PARTITION, passingFiles } from "./partitions.ts";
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
  for (const dtype of declared ? [declared] : [dt.Int64, dt.Date, dt.String]) {
    const column = columnOfTexts(values, { dtype, guessed: !declared, nullTokens: [NULL_PARTITION] });
    if (column) return column;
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
  private readonly declared: Fields;
  private readonly engine: Home;
  /** The dtype of each stored column so far, and the file that gave it. */
  private readonly stored = new Map<string, { readonly dtype: DType; readonly file: string }>();
  private firstFile?: string;

  constructor(members: readonly Member[], settings: Settings, engine: Home) {
    this.settings = settings;
    this.engine = engine;
    this.declared = new Map([...(settings.schema ?? []), ...(settings.schemaOverrides ?? [])]);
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

  /** Checks that a file has the columns of the earlier ones, in any order, or with `unionByName` unites them. */
  admit(file: string, all: Fields): void {
    const { columns, schema, unionByName } = this.fileSettings;
    const wanted = new Set(columns ?? (schema ?? all).keys());
    const isFirst = this.firstFile === undefined;
    this.firstFile ??= file;
    for (const name of new Set([...this.stored.keys(), ...wanted])) {
      const earlier = this.stored.get(name);
      const found = all.has(name) ? (this.declared.get(name) ?? lookUp(all, name)).dtype : undefined;
      const united = earlier && found ? supertype(earlier.dtype, found) : (found ?? earlier?.dtype);
      const agrees = isFirst || this.partitions.has(name) || (earlier && found?.equals(earlier.dtype));
      if (agrees || (unionByName && (united || !found))) {
        if (united && !earlier?.dtype.equals(united)) this.stored.set(name, { dtype: united, file });
        continue;
      }
      const remedy = earlier && found ? "declare it in schemaOverrides" : "name the shared ones in columns";
      throw new SchemaError(
        `column ${show(name)} is ${earlier?.dtype ?? "missing"} in ${earlier?.file ?? this.firstFile} but ${found ?? "missing"} in ${file}; ${remedy}${united ? ", or pass unionByName: true" : ""}`,
      );
    }
  }

  fields(): Fields {
    const { columns, schema, schemaOverrides } = this.settings;
    const all = new Map<string, { readonly dtype: DType }>([...this.stored, ...this.partitions]);
    if (!columns && !schema) for (const name of schemaOverrides?.keys() ?? []) lookUp(all, name);
    const names = columns ?? (schema ?? all).keys();
    return new Map(Array.from(names, (name) => [name, { dtype: lookUp(all, name).dtype }]));
  }

  /** Rows of file number `index` as `fields`. Its partition values win over a stored column of the same name. */
  complete({ slots, height }: Table, index: number, fields: Fields): Table {
    const slotOf = (name: string, dtype: DType) => {
      const values = this.partitions.get(name);
      if (values) return Slot.of(take(values, new Int32Array(height).fill(index)));
      return slots.get(name) ?? Slot.of(nullColumn(dtype, height));
    };
    const table = tableOf(
      height,
      Array.from(fields, ([name, { dtype }]) => [name, slotOf(name, dtype)]),
    );
    const differing = [...fields].filter(
      ([name, { dtype }]) => !lookUp(table.slots, name).dtype.equals(dtype),
    );
    if (differing.length === 0) return table;
    return computeOn(table, this.engine, (source) =>
      withColumns(
        source,
        differing.map(([name, { dtype }]) => ({
          name,
          expr: call("cast", [column(source.fields, name)], { dtype }),
        })),
      ),
    );
  }
}

/** `inputs` has one for each member, and `engine` is a home in the typedarray engine. */
export async function readDataset<Settings extends ReadSettings>(
  members: readonly Member[],
  settings: Settings,
  inputs: readonly Input[],
  read: (input: Input, settings: Settings) => Promise<Table>,
  engine: Home,
): Promise<Table> {
  const dataset = new Dataset(members, settings, engine);
  const tables: Table[] = [];
  let rows = 0;
  for (const input of inputs) {
    const table = await read(input, dataset.fileSettings);
    dataset.admit(input.name, fieldsOf(table));
    tables.push(table);
    rows += table.height;
    // Any later file may add a column to a union.
    if (rows >= (settings.nRows ?? Infinity) && !settings.unionByName) break;
  }
  const fields = dataset.fields();
  return joinTables(tables.map((table, index) => dataset.complete(table, index, fields)));
}

/** The conditions that a predicate joins with `and`. */
function conditionsOf(predicate: Typed | undefined): Typed[] {
  const termsOf = (node: Typed) => (node.kind === "call" && node.op === "and" ? node.args : []);
  const { order } = postOrder(predicate ? [predicate] : [], termsOf);
  return order.filter((node) => termsOf(node).length === 0 && node.extent === "rows" && isRowLocal([node]));
}

const readsOnly = (has: (name: string) => boolean) => (condition: Typed) =>
  [...columnsRead([condition])].every(has);

export async function openDataset<Settings extends ReadSettings>(
  format: FileSpec["format"],
  members: readonly Member[],
  settings: Settings,
  inputs: readonly Input[],
  open: (input: Input, settings: Settings) => Promise<OpenFile>,
  engine: Home,
): Promise<OpenFile> {
  const dataset = new Dataset(members, settings, engine);
  const files: OpenFile[] = [];
  for (const input of inputs) {
    files.push(await open(input, dataset.fileSettings));
    dataset.admit(input.name, files[files.length - 1].fields);
  }
  const { partitions } = dataset;
  const fields = dataset.fields();

  /** The numbers of the files in which the names of the folders leave a chance that the predicate is true. */
  function filesToRead(predicate: Typed | undefined): number[] {
    const onFolders = conditionsOf(predicate).filter(readsOnly((name) => partitions.has(name)));
    const passing = onFolders.length > 0 ? passingFiles(partitions, onFolders, engine) : undefined;
    return [...files.keys()].filter((index) => {
      const statisticsOf = (name: string) => {
        const values = partitions.get(name);
        return values && statisticsOfConstant(take(values, Int32Array.of(index)));
      };
      // Statistics settle an `or` whose sides also read stored columns.
      return passing?.has(index) !== false && !(predicate && noRowPasses(predicate, 1n, statisticsOf));
    });
  }

  /** Whether a file stores every column in the dataset's dtype, so that an engine has nothing to fill in or cast. */
  const isComplete = (file: OpenFile) =>
    [...fields].every(
      ([name, { dtype }]) => partitions.has(name) || dtype.equals(file.fields.get(name)?.dtype),
    );

  return {
    fields,
    options: {},
    filesFor(predicate) {
      const wanted = filesToRead(predicate);
      const chosen = Int32Array.from(wanted.length > 0 ? wanted : [0]);
      const specs = Array.from(chosen, (index) =>
        isComplete(files[index]) ? fileSpecOf(format, inputs[index], files[index]) : undefined,
      );
      if (!specs.every((spec) => spec !== undefined)) return undefined;
      const constants = new Map(Array.from(partitions, ([key, values]) => [key, take(values, chosen)]));
      return { files: specs, constants };
    },
    async *batches({ columns, predicate, limit, signal }) {
      const wanted = new Map(columns.map((name) => [name, lookUp(fields, name)]));
      const conditions = conditionsOf(predicate);
      let left = limit;
      for (const index of filesToRead(predicate)) {
        const file = files[index];
        const isStored = (name: string) => !partitions.has(name) && file.fields.has(name);
        const stored = columns.filter(isStored);
        // A file can judge only conditions on columns that it holds with the dataset's dtype.
        const own = conditions.filter(
          readsOnly(
            (name) => isStored(name) && lookUp(file.fields, name).dtype.equals(lookUp(fields, name).dtype),
          ),
        );
        const request = {
          // One column is read in any case, to count the rows.
          columns: stored.length > 0 ? stored : [...file.fields.keys()].slice(0, 1),
          predicate: own.length > 0 ? allOf(own) : undefined,
          limit: left,
          signal,
        };
        for await (const batch of file.batches(request)) {
          yield dataset.complete(batch, index, wanted);
          if (left !== undefined) left -= batch.height;
        }
        if (left !== undefined && left <= 0) return;
      }
    },
  };
}
