// The options that all readers or writers share.
import { backendOption, schemaOption } from "../api/options.ts";
import type { Backend } from "../backend/contract.ts";
import * as option from "../plan/options.ts";
import type { DType, IntoSchema } from "../types/dtypes.ts";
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
}

const signal = option.optional(
  option.checked<AbortSignal>("an AbortSignal", (value) => value instanceof AbortSignal),
);

export type Warn = (message: string) => void;

export const readSpec = {
  signal,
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

export const writeSpec = { signal };

export type ReadSettings = option.Parsed<typeof readSpec>;
export type TextSettings = option.Parsed<typeof textSpec>;

/** The columns to read out of those that a file has, each with its declared dtype if there is one. */
export function chooseColumns(
  available: Iterable<string>,
  { schema, schemaOverrides, columns }: ReadSettings,
): Map<string, DType | undefined> {
  const inFile = new Map(Array.from(available, (name) => [name, name]));
  const declared: Fields = new Map([...(schema ?? []), ...(schemaOverrides ?? [])]);
  for (const name of [...declared.keys(), ...(columns ?? [])]) lookUp(inFile, name);
  const names = columns ?? (schema ?? inFile).keys();
  return uniquelyNamed(Array.from(names, (name) => [name, declared.get(name)?.dtype]));
}
