// Files that DuckDB reads by itself. Where it could read one differently from anyframe/io, it refuses.
import {
  ComputeError,
  type DType,
  dt,
  type Fields,
  type FileSpec,
  isTextual,
  show,
  UNITS_PER_MS,
  UnsupportedError,
} from "../../src/backend/index.ts";
import { ascending, refuse, when } from "../sql/fragments.ts";
import { declared } from "../sql/lowerings/casts.ts";
import { parsed } from "../sql/lowerings/parsing.ts";
import { Draft, type Query, type SourceColumn, sourceQuery } from "../sql/query.ts";
import type { Writer } from "../sql/writer.ts";
import { duckdbDialect } from "./dialect.ts";

/** What a scan has to ask the engine. */
export interface Prober {
  /** The columns of whatever can follow FROM. */
  describe(from: string): Promise<SourceColumn[]>;
  hasRows(query: string): Promise<boolean>;
}

/** The options of `scanCsv`, with its guesses filled in. */
interface CsvOptions {
  readonly separator: string;
  readonly quoteChar: string | null;
  readonly hasHeader: boolean;
  readonly escapeFormulas: boolean;
  readonly nullValues: readonly string[];
  readonly names: readonly string[];
  /** The columns whose dtype was inferred. */
  readonly guessed: readonly string[];
}

const CSV_DEFAULTS = {
  skipRows: 0,
  trim: false,
  decimalComma: false,
  allowRaggedRows: false,
  skipBlankRows: true,
  uniformNulls: true,
};

const { text } = duckdbDialect;

/** DuckDB would take these characters for a pattern. */
const pathOf = ({ path }: FileSpec) => text(path.replace(/[*?[]/g, "[$&]"));

/** The values of some of a source's columns, in the order of its last one, which numbers the rows. */
function numbered(
  from: string,
  columns: readonly SourceColumn[],
  fields: Fields,
  read: (value: string, own: DType, name: string, dtype: DType, sql: Writer) => string,
): Query {
  const source = sourceQuery(duckdbDialect, from, columns);
  const draft = new Draft(duckdbDialect, source);
  const places = new Map(columns.slice(0, -1).map(({ name }, index) => [name, index]));
  const values = Array.from(fields, ([name, { dtype }]) => {
    const index = places.get(name) ?? refuse(`DuckDB does not find the column ${show(name)}`);
    return [
      name,
      read(`c${index}`, columns[index].dtype, name, dtype, draft.sql.about(`column ${show(name)}`)),
    ] as const;
  });
  return draft.finish(values, [{ ...ascending(`c${columns.length - 1}`), serial: true }]);
}

/** Whether DuckDB's reading of a Parquet column holds all that the dtype does. It cuts zoned nanoseconds, for one. */
function holds(own: DType, dtype: DType): boolean {
  if ("inner" in dtype) return "inner" in own && holds(own.inner, dtype.inner);
  if (dtype.kind === "Struct") {
    const fields = own.kind === "Struct" ? own.fields : [];
    return dtype.fields.every(
      ({ name, dtype }, at) => fields[at]?.name === name && holds(fields[at].dtype, dtype),
    );
  }
  if (dtype.kind === "Datetime")
    return own.kind === "Datetime" && UNITS_PER_MS[own.timeUnit] >= UNITS_PER_MS[dtype.timeUnit];
  return (
    own.equals(dtype) || own.equals(isTextual(dtype) ? dt.String : dtype.kind === "Duration" && dt.Int64)
  );
}

async function scanParquet(file: FileSpec, fields: Fields, prober: Prober): Promise<Query> {
  const from = `read_parquet(${pathOf(file)}, file_row_number = true, hive_partitioning = false)`;
  return numbered(from, await prober.describe(from), fields, (value, own, _, dtype, sql) =>
    holds(own, dtype) ? declared(value, own, dtype, sql) : refuse(`DuckDB reads ${dtype} as ${own}`),
  );
}

/** A pattern for text that a cast would take, but that is not exactly a value of a CSV column. */
function misfitOf(dtype: DType, isGuessed: boolean): string | undefined {
  // An inferred number column does not accept "007" or "+49", which are more often codes than numbers.
  if (dtype.isInteger()) return isGuessed ? "^[+]|^-?0.|^-0|[.]" : undefined;
  if (dtype.isFloat()) return isGuessed ? "^[-+]?0[0-9]|^[+][0-9]+$" : undefined;
  if (dtype.kind !== "Datetime") return undefined;
  const lostDigits = `[.][0-9]{${3 + Math.log10(UNITS_PER_MS[dtype.timeUnit])}}0*[1-9]`;
  return isGuessed
    ? `${lostDigits}|${dtype.timeZone === null ? ":.*[-+Z]" : "^[^:]*(:[^-+Z]*)?$"}`
    : lostDigits;
}

function scalarOf(cell: string, dtype: DType, isGuessed: boolean, sql: Writer): string {
  if (dtype.kind === "Boolean") {
    const digits = isGuessed ? [] : [`${cell} IN ('0', '1')`, `${cell} = '1'`];
    return when(`lower(${cell}) IN ('true', 'false')`, `lower(${cell}) = 'true'`, ...digits);
  }
  if (["Decimal", "Duration", "Null"].includes(dtype.kind)) refuse(`DuckDB does not read ${dtype} from CSV`);
  const value = parsed(
    dtype.isInteger() && !isGuessed ? `regexp_replace(${cell}, '[.]0*$', '')` : cell,
    dtype,
    sql,
  );
  const misfit = misfitOf(dtype, isGuessed);
  return misfit ? when(`NOT regexp_matches(${cell}, '${misfit}')`, value) : value;
}

async function scanCsv(file: FileSpec, fields: Fields, prober: Prober): Promise<Query> {
  const { encoding = "utf-8", commentPrefix } = file.options;
  const unusual = Object.entries(CSV_DEFAULTS).find(([name, value]) => file.options[name] !== value);
  if (unusual || encoding !== "utf-8" || commentPrefix !== undefined) refuse("DuckDB reads only plain CSV");
  const { separator, quoteChar, hasHeader, nullValues, escapeFormulas, names, guessed } =
    file.options as unknown as CsvOptions;
  const raw = names.map((_, index) => `s${index}`);
  const tokens = ["", ...nullValues].map(text).join(", ");
  const settings = [
    `columns = {${raw.map((name) => `${name}: 'VARCHAR'`).join(", ")}}`,
    `delim = ${text(separator)}, quote = ${text(quoteChar ?? "")}, escape = ${text(quoteChar ?? "")}, header = ${hasHeader}`,
    `nullstr = [${tokens}], allow_quoted_nulls = false, auto_detect = false, hive_partitioning = false`,
  ];
  const cells = `read_csv(${pathOf(file)}, ${settings.join(", ")})`;
  const from = `(SELECT *, row_number() OVER () FROM ${cells})`;
  const columns = [...names, ""].map((name) => ({ name, dtype: dt.String, read: (value: string) => value }));
  const query = numbered(from, columns, fields, (given, _, name, dtype, sql) => {
    const unescaped = escapeFormulas
      ? when(`regexp_matches(${given}, ${text("^'+[-=+@\t\r]")})`, `substr(${given}, 2)`, given)
      : given;
    if (isTextual(dtype) && dtype.kind !== "Enum") return unescaped;
    const trimmed = `trim(${given}, ${text(" \t\r\n")})`;
    const cell = sql.bind(dtype.kind === "Enum" ? unescaped : when(`${trimmed} NOT IN (${tokens})`, trimmed));
    const value = sql.bind(scalarOf(cell, dtype, guessed.includes(name), sql));
    const failure = sql.fail(
      "SchemaError",
      `"{}" is not ${dtype}; pass schemaOverrides or { inferSchemaLength: Infinity }`,
      cell,
    );
    return when(`${value} IS NULL AND ${cell} IS NOT NULL`, failure, value);
  });
  // A blank row is left out and a row of null tokens is kept, but DuckDB gives both as nulls.
  const blank = `SELECT 1 FROM ${cells} WHERE NOT regexp_matches(concat(${raw.join(", ")}), '\\S') LIMIT 1`;
  return names.length < 2 || (await prober.hasRows(blank))
    ? refuse("DuckDB cannot tell blank rows from null ones")
    : query;
}

/** The rows of a file in its order. A file that DuckDB rejects is refused too, so that anyframe/io reads it or says why not. */
export async function scanQuery(file: FileSpec, fields: Fields, prober: Prober): Promise<Query> {
  try {
    if (file.format === "parquet") return await scanParquet(file, fields, prober);
    return file.format === "csv"
      ? await scanCsv(file, fields, prober)
      : refuse(`DuckDB does not scan ${file.format}`);
  } catch (cause) {
    throw cause instanceof ComputeError ? new UnsupportedError(cause.message, { cause }) : cause;
  }
}
