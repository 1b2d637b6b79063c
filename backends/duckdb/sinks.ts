// Files that DuckDB writes by itself. Text is spelled in SQL as anyframe/io spells it; what would be lost is refused.
import { type DType, dt, type Fields, type FileSpec, isTextual, lookUp } from "../../src/backend/index.ts";
import { joined, refuse, when } from "../sql/fragments.ts";
import { textOf } from "../sql/lowerings/formatting.ts";
import { characterClass, literalPattern } from "../sql/patterns.ts";
import { Draft, type Query, resultOf } from "../sql/query.ts";
import { presented } from "../sql/relation.ts";
import type { Select } from "../sql/statement.ts";
import type { Writer } from "../sql/writer.ts";
import { duckdbDialect } from "./dialect.ts";

/** The parts of a COPY statement. */
export interface Copy {
  readonly select: Select;
  readonly settings: string;
}

/** The options of `sinkCsv`. */
interface CsvOptions {
  readonly separator: string;
  readonly includeHeader: boolean;
  readonly includeBom: boolean;
  readonly lineTerminator: string;
  readonly nullValue: string;
  readonly decimalComma: boolean;
  readonly escapeFormulas: boolean;
}

/** What a reader takes for null unless it is quoted. */
const NULL_TOKENS = ["NA", "N/A", "n/a", "#N/A", "NULL", "null", "\\N"];

/** Whether a Parquet file that DuckDB writes gives the dtype back. */
function survivesParquet(dtype: DType): boolean {
  if (dtype.kind === "List") return survivesParquet(dtype.inner);
  if (dtype.kind === "Struct") return dtype.fields.every((field) => survivesParquet(field.dtype));
  if (dtype.kind === "Datetime") return dtype.timeZone === null || dtype.equals(dt.Datetime("us", "UTC"));
  return !["Int128", "Duration", "Time", "Enum", "Categorical", "Array", "Null"].includes(dtype.kind);
}

function parquetCopy(query: Query, fields: Fields, { options }: FileSpec): Copy {
  const isDistinct = new Set(Array.from(fields.keys(), (name) => name.toLowerCase())).size === fields.size;
  if (!isDistinct || ![...fields.values()].every(({ dtype }) => survivesParquet(dtype)))
    refuse("the file would lose a name or a dtype");
  // DuckDB fills a row group with whole vectors, so it may exceed its size by up to one.
  const size =
    Math.floor(Number(options.rowGroupSize) / 2048) * 2048 || refuse("the row groups are too small");
  const codec = options.compression === "snappy" ? "snappy" : "uncompressed";
  return {
    select: presented(duckdbDialect, query, fields),
    settings: `FORMAT parquet, COMPRESSION ${codec}, ROW_GROUP_SIZE ${size}`,
  };
}

function scalarText(value: string, dtype: DType, sql: Writer): string {
  if (dtype.isNested() || dtype.kind === "Binary" || dtype.kind === "Duration")
    refuse(`DuckDB does not write ${dtype} as text`);
  const text = textOf(value, dtype, sql);
  return sql.share(dtype.kind === "Datetime" ? `replace(${text}, ' ', 'T')` : text);
}

/** A file of one line a row, which DuckDB copies out as a single column that it leaves unquoted. */
function lines(draft: Draft, query: Query, line: string, ending: string, header?: string): Copy {
  const result = draft.finish([["line", line]], query.order);
  const name = duckdbDialect.quote(header ?? "line");
  const newLine = duckdbDialect.text(JSON.stringify(ending).slice(1, -1));
  return {
    select: resultOf(result, [`${lookUp(result.columns, "line")} AS ${name}`]),
    settings: `FORMAT csv, QUOTE '', ESCAPE '', COMPRESSION none, HEADER ${header !== undefined}, NEW_LINE ${newLine}`,
  };
}

function csvCopy(query: Query, fields: Fields, file: FileSpec): Copy {
  const { separator, includeHeader, includeBom, lineTerminator, nullValue, decimalComma, escapeFormulas } =
    file.options as unknown as CsvOptions;
  const { quoteChar, dateFormat, datetimeFormat, floatPrecision } = file.options;
  const isStyled =
    decimalComma || quoteChar !== '"' || (dateFormat ?? datetimeFormat ?? floatPrecision) !== undefined;
  if (isStyled || includeBom || !",;|\t".includes(separator) || /["\r\n,;|\t]/.test(nullValue))
    refuse("DuckDB writes only plain CSV");
  const names = [...fields.keys()];
  if (
    includeHeader &&
    names.some((name) => !/^\w(?:[\w .-]*\w)?$/.test(name) || [nullValue, ...NULL_TOKENS].includes(name))
  )
    refuse("a name would need quotes");
  const draft = new Draft(duckdbDialect, query);
  const { sql } = draft;
  const space = characterClass("\\s");
  const alone = ["", nullValue, ...NULL_TOKENS].map(literalPattern).join("|");
  const needsQuotes = sql.text(`^(?:${alone})$|^${space}|${space}$|[",;|\\t\\r\\n]|^(?i:sep=)`);
  const cells = Array.from(fields, ([name, { dtype }]) => {
    const given = scalarText(lookUp(query.columns, name), dtype, sql);
    if (!isTextual(dtype)) return given;
    const text = escapeFormulas
      ? sql.bind(when(sql.fn.matches(given, sql.text("^'*[-=+@\t\r]")), `'''' || ${given}`, given))
      : given;
    return when(sql.fn.matches(text, needsQuotes), `'"' || replace(${text}, '"', '""') || '"'`, text);
  });
  const line = sql.bind(
    `concat_ws(${[sql.text(separator), ...cells.map((cell) => `coalesce(${cell}, ${sql.text(nullValue)})`)].join(", ")})`,
  );
  // A row of nulls must not be written as a blank row, which readers skip. So one cell gets `""`, which is read as null
  // in any column that is not text. If all columns are text, the first gets NULL.
  const marked = [...fields.values()].findIndex(({ dtype }) => !isTextual(dtype));
  const nullRow = names
    .map((_, at) => (at === marked ? '""' : marked < 0 && at === 0 ? "NULL" : ""))
    .join(separator);
  const written = when(`length(${line}) < ${names.length}`, sql.text(nullRow), line);
  return lines(draft, query, written, lineTerminator, includeHeader ? names.join(separator) : undefined);
}

function ndjsonCopy(query: Query, fields: Fields): Copy {
  const draft = new Draft(duckdbDialect, query);
  const { sql } = draft;
  const members = Array.from(fields, ([name, { dtype }], index) => {
    const value = lookUp(query.columns, name);
    const text = scalarText(value, dtype, sql);
    const isBare = dtype.isInteger() || dtype.isFloat() || dtype.kind === "Boolean";
    const json = dtype.isFloat()
      ? when(sql.fn.isFinite(value), text)
      : isBare
        ? text
        : `CAST(to_json(${text}) AS VARCHAR)`;
    return `${sql.text(`${index > 0 ? "," : "{"}${JSON.stringify(name)}:`)} || coalesce(${json}, 'null')`;
  });
  return lines(draft, query, joined([...members, "'}'"], "||"), "\n");
}

export function copyOf(query: Query, fields: Fields, file: FileSpec): Copy {
  if (fields.size === 0 || file.format === "ipc") return refuse("DuckDB cannot write this file");
  return { parquet: parquetCopy, csv: csvCopy, ndjson: ndjsonCopy }[file.format](query, fields, file);
}
