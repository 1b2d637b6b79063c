// The options that all readers or writers share.
import { backendOption, schemaOption } from "../api/options.ts";
import type { Backend } from "../backend/contract.ts";
import * as option from "../plan/options.ts";
import type { FileProgress } from "../plan/steps.ts";
import type { DType, IntoSchema } from "../types/dtypes.ts";
import { InvalidOperationError } from "../types/errors.ts";
import { type Fields, lookUp, uniquelyNamed } from "../types/fields.ts";

/** Options of every reader and scan. */
export interface ReadOptions {
  /** The backend of the frame; "typedarray" by default. */
  readonly backend?: string | Backend;
  /** All the columns to read, by name and in this order, with their dtypes. */
  readonly schema?: IntoSchema;
  /** Dtypes for some columns. */
  readonly schemaOverrides?: IntoSchema;
  /** The columns to keep, in this order. */
  readonly columns?: readonly string[];
  /** Stops after this many rows. */
  readonly nRows?: number;
  /** Aborts the read. For a scan it covers the opening only; `collect` and the sinks take their own. */
  readonly signal?: AbortSignal;
  /** Is told where the file has a second sensible reading, and which option chooses it. `console.warn` by default. */
  readonly onWarning?: (message: string) => void;
  /** Is told how far a read has got. For a scan, give it to `collect` or to the sink instead. */
  readonly onProgress?: (progress: FileProgress) => void;
  /** Headers to send with each request for a URL. */
  readonly headers?: Headers | Readonly<Record<string, string>>;
  /** Lets several files differ: a column that a file lacks is null there, and dtypes widen to hold every file's. */
  readonly unionByName?: boolean;
}

/** Options of the readers of text formats. */
export interface TextReadOptions extends ReadOptions {
  /** A label that `TextDecoder` knows. By default UTF-8, UTF-16 and Windows-1252 are told apart. */
  readonly encoding?: string;
}

/** Options of the scans of text formats. */
export interface InferOptions {
  /** How many rows decide the dtypes: 50,000 by default, or `Infinity` for all. */
  readonly inferSchemaLength?: number;
}

/** Options of every writer and sink. */
export interface WriteOptions {
  /** Aborts the write, leaving any earlier file as it was. */
  readonly signal?: AbortSignal;
  /** Is told how many bytes and rows have been written. */
  readonly onProgress?: (progress: FileProgress) => void;
  /** Writes a new folder, with a `key=value` folder for each value of these columns. */
  readonly partitionBy?: string | readonly string[];
}

const signal = option.optional(
  option.checked<AbortSignal>("an AbortSignal", (value) => value instanceof AbortSignal),
);

const onProgress = option.optional(option.callback<(progress: FileProgress) => void>());

/** The error leaves out the value and the cause, since a header may hold a secret. */
function headers(value: unknown, name: string): Readonly<Record<string, string>> {
  const invalid = new InvalidOperationError(`${name} must be valid HTTP headers, as an object of strings`);
  if (Object.values(Object(value)).includes(undefined)) throw invalid;
  let parsed: Headers;
  try {
    parsed = new Headers(value as Headers);
  } catch {
    throw invalid;
  }
  if (parsed.has("Range"))
    throw new InvalidOperationError(`${name} cannot have Range, which the reader sets`);
  return Object.fromEntries(parsed);
}

export type Warn = (message: string) => void;

export const readSpec = {
  signal,
  onProgress,
  headers: option.optional(headers),
  unionByName: option.flag(false),
  onWarning: option.withDefault(
    option.checked<Warn>("a function", (value) => typeof value === "function"),
    (message: string) => console.warn(`anyframe: ${message}`),
  ),
  backend: backendOption,
  schema: schemaOption,
  schemaOverrides: schemaOption,
  columns: option.optional(option.listOf(option.string)),
  nRows: option.optional(option.wholeFrom(0)),
};

function canonicalEncoding(label: unknown): string | undefined {
  try {
    return typeof label === "string" ? new TextDecoder(label).encoding : undefined;
  } catch {
    return undefined;
  }
}

const encodingLabel = option.checked(
  "the name of an encoding",
  (value) => canonicalEncoding(value) !== undefined,
);

export const textSpec = {
  ...readSpec,
  encoding: option.optional((value, name) => canonicalEncoding(encodingLabel(value, name))),
};

export const inferSpec = {
  inferSchemaLength: option.withDefault(
    (value, name) => (value === Infinity ? value : option.wholeFrom(1)(value, name)),
    50_000,
  ),
};

export const writeSpec = { signal, onProgress, partitionBy: option.optional(option.listOf(option.string)) };

export type ReadSettings = option.Parsed<typeof readSpec>;
export type TextSettings = option.Parsed<typeof textSpec>;

/** The columns to read out of those that a file has, each with its declared dtype if there is one. */
export function chooseColumns(
  available: Iterable<string>,
  { schema, schemaOverrides, columns, unionByName }: ReadSettings,
): Map<string, DType | undefined> {
  const inFile = new Map(Array.from(available, (name) => [name, name]));
  const declared: Fields = new Map([...(schema ?? []), ...(schemaOverrides ?? [])]);
  let names = columns ?? [...(schema ?? inFile).keys()];
  if (unionByName) {
    // Another file may have the rest. One column is read in any case, to count the rows.
    names = names.filter((name) => inFile.has(name));
    if (names.length === 0) names = [...inFile.keys()].slice(0, 1);
  } else for (const name of [...declared.keys(), ...names]) lookUp(inFile, name);
  return uniquelyNamed(Array.from(names, (name) => [name, declared.get(name)?.dtype]));
}
