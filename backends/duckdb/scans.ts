// Files that DuckDB reads by itself. Where it could read one differently from anyframe/io, it refuses.
import {
  type DType,
  dt,
  type Fields,
  type FileSet,
  isTextual,
  show,
  UNITS_PER_MS,
} from "../../src/backend/index.ts";
import { ascending, refuse, when } from "../sql/fragments.ts";
import { literalsOf } from "../sql/literals.ts";
import { declared } from "../sql/lowerings/casts.ts";
import { parsed } from "../sql/lowerings/parsing.ts";
import { Draft, type Query, tableQuery } from "../sql/query.ts";
import type { SourceColumn } from "../sql/source.ts";
import type { Writer } from "../sql/writer.ts";
import { describe } from "./catalog.ts";
import { duckdbDialect } from "./dialect.ts";
import type { Lease } from "./lease.ts";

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

/** The paths as a list. DuckDB would take some characters in them for a pattern. */
const pathsOf = ({ files }: FileSet) =>
  `[${files.map(({ path }) => text(path.replace(/[*?[]/g, "[$&]"))).join(", ")}]`;

/** A table function that reads files. */
interface Reader {
  /** What to write after FROM. Beside `columns`, it has `file_index` and `file_row_number`, which give the order. */
  readonly from: string;
  readonly columns: readonly (SourceColumn & { readonly reference: string })[];
  /** Brings a column from DuckDB's reading of it into its dtype. */
  convert(value: string, own: DType, name: string, dtype: DType, sql: Writer): string;
}

function queryOf({ from, columns, convert }: Reader, { files, constants }: FileSet, fields: Fields): Query {
  const numbers = ["file_index", "file_row_number"].slice(files.length > 1 ? 0 : 1).map((reference) => ({
    name: reference,
    reference,
    dtype: dt.Int64,
    read: (value: string) => `CAST(${value} AS BIGINT)`,
  }));
  const all = [...columns, ...numbers];
  const references = all.map((column) => column.reference);
  const draft = new Draft(duckdbDialect, tableQuery(duckdbDialect, from, all, references));
  const order = numbers.map((_, at) => ({
    ...ascending(`c${columns.length + at}`),
    serial: files.length === 1,
  }));
  const fileIndex = files.length > 1 ? order[0].sql : "0";
  const places = new Map(columns.map(({ name }, index) => [name, index]));
  const values = Array.from(fields, ([name, { dtype }]) => {
    const sql = draft.sql.about(`column ${show(name)}`);
    const perFile = constants.get(name);
    if (perFile) return [name, sql.fn.listAt(sql.fn.list(literalsOf(perFile, sql)), fileIndex)] as const;
    const index = places.get(name) ?? refuse(`DuckDB does not find the column ${show(name)}`);
    return [name, convert(`c${index}`, columns[index].dtype, name, dtype, sql)] as const;
  });
  return draft.finish(values, order);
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

async function scanParquet(files: FileSet, fields: Fields, lease: Lease): Promise<Query> {
  // Without `can_have_nan`, DuckDB skips a row group by its maximum, which leaves NaN out.
  const from = `read_parquet(${pathsOf(files)}, hive_partitioning = false, can_have_nan = true)`;
  const described = await describe(lease, from);
  if (described.some(({ name }) => /^file_(?:index|row_number)$/i.test(name)))
    refuse("a column hides DuckDB's numbering of the rows");
  const columns = described
    .filter(({ name }) => fields.has(name))
    .map((column) => ({ ...column, reference: `source.${duckdbDialect.quote(column.name)}` }));
  const convert: Reader["convert"] = (value, own, _, dtype, sql) =>
    holds(own, dtype) ? declared(value, own, dtype, sql) : refuse(`DuckDB reads ${dtype} as ${own}`);
  return queryOf({ from: `${from} AS source`, columns, convert }, files, fields);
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

async function scanCsv(files: FileSet, fields: Fields, lease: Lease): Promise<Query> {
  const [file, ...others] = files.files;
  if (others.some(({ options }) => JSON.stringify(options) !== JSON.stringify(file.options)))
    refuse("the files differ in layout");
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
  const cells = `read_csv(${pathsOf(files)}, ${settings.join(", ")})`;
  const from = `(SELECT *, file_index, row_number() OVER () AS file_row_number FROM ${cells})`;
  const columns = names.map((name, at) => ({
    name,
    reference: raw[at],
    dtype: dt.String,
    read: (value: string) => value,
  }));
  const convert: Reader["convert"] = (given, _, name, dtype, sql) => {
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
  };
  const query = queryOf({ from, columns, convert }, files, fields);
  // The probe below fails on a file that DuckDB cannot parse, and a failure would abort the transaction.
  if (await lease.isInCallersTransaction()) refuse("DuckDB cannot try a CSV file inside a transaction");
  // A blank row is left out and a row of null tokens is kept, but DuckDB gives both as nulls.
  const blank = `SELECT 1 FROM ${cells} WHERE NOT regexp_matches(concat(${raw.join(", ")}), '\\S') LIMIT 1`;
  if (names.length < 2 || (await (await lease.compute(blank)).fetchChunk())?.rowCount)
    refuse("DuckDB cannot tell blank rows from null ones");
  return query;
}

/** The rows of some files, in order. */
export async function scanQuery(files: FileSet, fields: Fields, lease: Lease): Promise<Query> {
  const [{ format }] = files.files;
  if (format === "parquet") return scanParquet(files, fields, lease);
  return format === "csv" ? scanCsv(files, fields, lease) : refuse(`DuckDB does not scan ${format}`);
}
