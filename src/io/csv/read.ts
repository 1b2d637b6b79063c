import type { Column, TextColumn } from "../../column/column.ts";
import { type Table, tableOfColumns } from "../../column/table.ts";
import * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";
import { InvalidOperationError, ParseError, SchemaError } from "../../types/errors.ts";
import { lookUp } from "../../types/fields.ts";
import { isOpaque } from "../../types/traits.ts";
import { show } from "../../types/values.ts";
import type { OpenFile } from "../format.ts";
import { chooseColumns } from "../options.ts";
import type { Input } from "../source.ts";
import { peek, textChunks } from "../text.ts";
import { type Block, blocksOf } from "./block.ts";
import { type ColumnPlan, readColumn } from "./columns.ts";
import { type CsvSettings, guessLayout, type Layout, NULL_TOKENS, provesDecimal } from "./layout.ts";

const TEMPORAL = [
  dt.Date,
  dt.Datetime("us"),
  dt.Datetime("us", "UTC"),
  dt.Datetime("ns"),
  dt.Datetime("ns", "UTC"),
  dt.Time,
];

export function checkCsvType(name: string, dtype: DType): void {
  if (dtype.isNested() || isOpaque(dtype) || dtype.kind === "Binary")
    throw new InvalidOperationError(`CSV cannot hold column ${show(name)} of dtype ${dtype}`);
}

function someCell(
  blocks: readonly Block[],
  { index, width }: ColumnPlan,
  test: (text: string) => boolean,
): boolean {
  return blocks.some((block) => {
    for (let row = 0; row < block.rows; row++)
      if (test(block.cellText(2 * (row * width + index)))) return true;
    return false;
  });
}

function readOrRaise(blocks: readonly Block[], name: string, plan: ColumnPlan): Column {
  const result = readColumn(blocks, plan);
  if (!("block" in result)) return result;
  const { block, cell } = result;
  const start = block.cells[cell];
  const remedy = plan.guessed
    ? ", as its first rows were; pass schemaOverrides or { inferSchemaLength: Infinity }"
    : "";
  const problem = `${show(block.cellText(cell))} in column ${show(name)} is not ${plan.dtype}${remedy}`;
  throw new SchemaError(`${block.place(start < 0 ? ~start - 1 : start)}: ${problem}`);
}

/** Reads a column as its declared dtype, or else as the first that holds every cell. */
function settleColumn(
  blocks: readonly Block[],
  name: string,
  declared: DType | undefined,
  base: ColumnPlan,
  layout: Layout,
  settings: CsvSettings,
) {
  const { decimalComma, inferSchema, tryParseDates, nullValues } = settings;
  const separator = String.fromCharCode(layout.separator);
  const marks = decimalComma ? [","] : decimalComma === false || separator === "," ? ["."] : [".", ","];
  // 1,234 or, in a file that may be European, 1.234 is a decimal only where something else shows the mark.
  const isCertain = (plan: ColumnPlan) => {
    const mark = plan.decimalMark;
    if (marks.length === 1 || mark === (layout.decimalMark ?? (separator === ";" ? "" : "."))) return true;
    return (
      someCell(blocks, plan, (text) => provesDecimal(text, mark)) ||
      !someCell(blocks, plan, (text) => text.includes(mark))
    );
  };
  const guesses = [dt.Int64, dt.Boolean, dt.Int128, dt.Float64, ...(tryParseDates ? TEMPORAL : [])];
  for (const dtype of declared ? [declared] : inferSchema ? guesses : []) {
    const hasMark = dtype.isFloat() || dtype.kind === "Decimal";
    for (const decimalMark of hasMark ? marks : ["."]) {
      const plan = { ...base, dtype, decimalMark };
      const column = readColumn(blocks, plan);
      if ("block" in column || (hasMark && (!declared || decimalMark === ",") && !isCertain(plan))) continue;
      if (declared || (column.length > 0 && (column.validity?.includes(1) ?? true))) return { plan, column };
    }
  }
  let plan: ColumnPlan = { ...base, dtype: declared ?? dt.String, decimalMark: marks[0] };
  const column = readOrRaise(blocks, name, plan) as TextColumn;
  const { dictionary, validity } = column;
  if (
    nullValues ||
    !validity ||
    dictionary.length === 0 ||
    !dictionary.every((text) => /^[A-Z]{2}$/.test(text))
  )
    return { plan, column };
  // Among codes of two capitals, NA is Namibia or North America.
  plan = { ...plan, nullTokens: plan.nullTokens.filter((token) => String.fromCharCode(...token) !== "NA") };
  return { plan, column: readOrRaise(blocks, name, plan) };
}

async function findLayout(input: Input, settings: CsvSettings) {
  let chunks = textChunks(input, settings.encoding);
  for (let length = 1 << 16; ; length *= 8) {
    const { head, ended, all } = await peek(chunks, length);
    const layout = guessLayout(input.name, head, ended, settings);
    if (layout) return { layout, chunks: all };
    chunks = all;
  }
}

/** Reads up to `limit` rows, which settle how each column is read. */
async function readStart(input: Input, settings: CsvSettings, limit: number | undefined) {
  if (settings.separator !== undefined && settings.separator === settings.quoteChar)
    throw new InvalidOperationError("separator and quoteChar must differ");
  const { layout, chunks } = await findLayout(input, settings);
  if (layout.names.some((name) => name.includes("\0")))
    throw new ParseError(
      `${input.name} holds zero bytes in its header, so it is not CSV in a known encoding`,
    );
  const blocks: Block[] = [];
  for await (const block of blocksOf(input.name, chunks, layout, limit)) blocks.push(block);
  const indices = new Map(layout.names.map((name, index) => [name, index]));
  const shared = {
    width: layout.width,
    nullTokens: (settings.nullValues ?? NULL_TOKENS).map((token) => new TextEncoder().encode(token)),
    quotesMarkText: !layout.quotesAll,
    escapeFormulas: settings.escapeFormulas,
    decimalMark: ".",
    dtype: dt.String,
  };
  const columns = Array.from(chooseColumns(layout.names, settings), ([name, declared]) => {
    if (declared) checkCsvType(name, declared);
    const base = { ...shared, index: lookUp(indices, name), guessed: !declared };
    return { name, ...settleColumn(blocks, name, declared, base, layout, settings) };
  });
  return { layout, columns };
}

export async function readCsvTable(input: Input, settings: CsvSettings): Promise<Table> {
  // No rows at all would leave nothing to infer from.
  const { columns } = await readStart(input, settings, settings.nRows === 0 ? 100 : settings.nRows);
  return tableOfColumns(columns.map(({ name, column }) => [name, column]));
}

export async function openCsv(
  input: Input,
  settings: CsvSettings & { inferSchemaLength: number },
): Promise<OpenFile> {
  const { layout, columns } = await readStart(
    input,
    settings,
    Math.min(settings.inferSchemaLength, settings.nRows || Infinity),
  );
  const plans = new Map(columns.map(({ name, plan }) => [name, plan]));
  const { backend, schema, schemaOverrides, columns: kept, nRows, ...given } = settings;
  return {
    fields: new Map(Array.from(plans, ([name, { dtype }]) => [name, { dtype }])),
    options: {
      ...given,
      separator: String.fromCharCode(layout.separator),
      skipRows: layout.skipRows,
      trim: layout.trim,
      nullValues: settings.nullValues ?? NULL_TOKENS,
      decimalComma: columns.some(({ plan }) => plan.decimalMark === ","),
      // Every column of the file, in its order.
      names: layout.names,
    },
    async *batches({ columns: names, limit }) {
      for await (const block of blocksOf(input.name, textChunks(input, settings.encoding), layout, limit))
        yield tableOfColumns(names.map((name) => [name, readOrRaise([block], name, lookUp(plans, name))]));
    },
  };
}
