import { type Table, tableOfColumns } from "../../column/table.ts";
import type { DType } from "../../types/dtypes.ts";
import { InvalidOperationError, ParseError, SchemaError } from "../../types/errors.ts";
import { lookUp } from "../../types/fields.ts";
import { isOpaque } from "../../types/traits.ts";
import { show } from "../../types/values.ts";
import type { OpenFile } from "../format.ts";
import { abortable, type Input } from "../input.ts";
import { chooseColumns } from "../options.ts";
import { Cells, type Grid } from "../scanner/cells.ts";
import { peek, textChunks } from "../text.ts";
import { type Block, blocksOf, type Reading } from "./block.ts";
import { type ColumnBuilder, columnBuilder, textOf } from "./columns.ts";
import { choosePlan } from "./infer.ts";
import { type CsvSettings, guessLayout } from "./layout.ts";
import { totalRowWarning } from "./near-misses.ts";

export function checkCsvType(name: string, dtype: DType): void {
  if (dtype.isNested() || isOpaque(dtype) || dtype.kind === "Binary")
    throw new InvalidOperationError(`CSV cannot hold column ${show(name)} of dtype ${dtype}`);
}

/** A column that is to be read, and where it is in the file. */
interface Wanted {
  readonly name: string;
  readonly index: number;
}

function addOrRaise(builder: ColumnBuilder, block: Block, cells: Cells, { name, index }: Wanted): void {
  const row = builder.add(cells);
  if (row === undefined) return;
  const { dtype, guessed, syntax } = builder.plan;
  const remedy = guessed
    ? ", as its first rows were; pass schemaOverrides or { inferSchemaLength: Infinity }"
    : "";
  const problem = `${show(textOf(cells, row, syntax))} in column ${show(name)} is not ${dtype}${remedy}`;
  throw new SchemaError(`${block.placeOfCell(row, index)}: ${problem}`);
}

async function findLayout(input: Input, settings: CsvSettings) {
  let chunks = textChunks(input, settings.encoding);
  for (let length = 1 << 18; ; length *= 8) {
    const { head, ended, all } = await peek(chunks, length);
    // The guess sees a fixed length, so that it does not depend on how the bytes arrived.
    const layout = guessLayout(input.name, head.subarray(0, length), ended, settings);
    if (layout) return { layout, chunks: all };
    chunks = all;
  }
}

/** Reads the rows that settle how each column is read. */
async function readStart(input: Input, settings: CsvSettings, reading: Reading) {
  if (settings.separator !== undefined && settings.separator === settings.quoteChar)
    throw new InvalidOperationError("separator and quoteChar must differ");
  const { layout, chunks } = await findLayout(input, settings);
  if (layout.names.some((name) => name.includes("\0")))
    throw new ParseError(
      `${input.name} holds zero bytes in its header, so it is not CSV in a known encoding`,
    );
  const indices = new Map(layout.names.map((name, index) => [name, index]));
  const wanted = Array.from(chooseColumns(layout.names, settings), ([name, declared]) => {
    if (declared) checkCsvType(name, declared);
    return { name, declared, index: lookUp(indices, name) };
  });
  // The first block suggests each dtype, so that the cells of a block can go as soon as it is converted.
  const blocks: Block[] = [];
  let builders: (ColumnBuilder | undefined)[] = [];
  const convert = (block: Block, grid: Grid) => {
    builders = wanted.map(({ index, declared }, at) => {
      const cells = new Cells(grid, index);
      if (blocks.length > 0) return builders[at]?.add(cells) === undefined ? builders[at] : undefined;
      const { builder, isOpen } = choosePlan([() => cells], declared, layout, settings);
      return isOpen ? undefined : builder;
    });
    return block;
  };
  for await (const block of blocksOf(input.name, chunks, layout, reading, convert)) blocks.push(block);
  // Columns for which that did not hold are decided by all their cells.
  const undecided = new Map(
    wanted.filter((_, at) => !builders[at]).map(({ index }) => [index, [] as (() => Cells)[]]),
  );
  for (const block of undecided.size > 0 ? blocks : []) {
    const grid = block.split();
    for (const [index, parts] of undecided) parts.push(new Cells(grid, index).save());
  }
  let hasWarned = false;
  const decide = (column: (typeof wanted)[number]) => {
    const parts = undecided.get(column.index) ?? [];
    const { plan, builder, warning } = choosePlan(parts, column.declared, layout, settings);
    if (warning) settings.onWarning(`${input.name}: column ${show(column.name)} is text, since ${warning}`);
    hasWarned ||= warning !== undefined;
    if (builder) return builder;
    const strict = columnBuilder(plan);
    for (const [at, block] of blocks.entries()) addOrRaise(strict, block, parts[at](), column);
    return strict;
  };
  const columns = wanted.map((column, at) => ({ ...column, builder: builders[at] ?? decide(column) }));
  return { layout, columns, hasWarned };
}

export async function readCsvTable(input: Input, settings: CsvSettings): Promise<Table> {
  // No rows at all would leave nothing to infer from.
  const { columns, hasWarned } = await readStart(
    input,
    settings,
    settings.nRows === 0 ? { limit: 100 } : { limit: settings.nRows, onBadRow: settings.onBadRow },
  );
  const built = columns.map(({ builder }) => builder.column());
  const warning =
    settings.inferSchema && settings.nRows === undefined && !hasWarned && totalRowWarning(built);
  if (warning) settings.onWarning(`${input.name}: ${warning}`);
  return tableOfColumns(columns.map(({ name }, at) => [name, built[at]]));
}

export async function openCsv(
  input: Input,
  settings: CsvSettings & { inferSchemaLength: number },
): Promise<OpenFile> {
  const { layout, columns } = await readStart(input, settings, {
    limit: Math.min(settings.inferSchemaLength, settings.nRows || Infinity),
  });
  const plans = new Map(
    columns.map(({ name, index, builder }) => [name, { name, index, plan: builder.plan }]),
  );
  const {
    backend,
    schema,
    schemaOverrides,
    columns: kept,
    nRows,
    signal,
    onWarning,
    onBadRow,
    ...given
  } = settings;
  return {
    fields: new Map(Array.from(plans, ([name, { plan }]) => [name, { dtype: plan.dtype }])),
    needsOwnReader:
      layout.hasRowNames ||
      layout.skipsBadRows ||
      settings.thousands !== undefined ||
      [...plans.values()].some(({ plan }) => plan.respell),
    options: {
      ...given,
      separator: layout.separator,
      skipRows: layout.skipRows,
      trim: layout.trim,
      nullValues: layout.nullTokens,
      decimalComma: [...plans.values()].some(({ plan }) => plan.decimalMark === ","),
      // False if, in some column, a quoted null token is null or a bare one is text.
      uniformNulls: [...plans.values()].every(
        ({ plan }) => plan.quotesMarkText && plan.nullTokens.length === layout.nullTokens.length,
      ),
      guessed: [...plans.values()].filter(({ plan }) => plan.guessed).map(({ name }) => name),
      // Every column of the file, in its order.
      names: layout.names,
    },
    batches({ columns: names, limit, signal }) {
      const chunks = textChunks(
        abortable(input, () => signal),
        settings.encoding,
      );
      return blocksOf(input.name, chunks, layout, { limit, onBadRow }, (block, grid) => {
        const read = (name: string) => {
          const column = lookUp(plans, name);
          const builder = columnBuilder(column.plan);
          addOrRaise(builder, block, new Cells(grid, column.index), column);
          return builder.column();
        };
        return tableOfColumns(names.map((name) => [name, read(name)]));
      });
    },
  };
}
