// Columns that no plain dtype holds, but that are not quite text either.
import { type Column, textOfRow } from "../../column/column.ts";
import * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";
import { show } from "../../types/values.ts";
import type { Cells } from "../scanner/cells.ts";
import { textOf } from "./columns.ts";
import type { CsvSettings, Layout } from "./layout.ts";
import {
  isLedgerNegative,
  type Respell,
  withDayFirst,
  withDecimalComma,
  withDecimalPoint,
  withMonthFirst,
} from "./local.ts";
import { scalarReader } from "./scalars.ts";

/** The cells of a column, block by block. Each is valid until the next is asked for. */
export type Parts = readonly (() => Cells)[];

/** The first value that is not null and passes the test. */
export function findValue(parts: Parts, layout: Layout, test: (text: string) => boolean): string | undefined {
  for (const part of parts) {
    const cells = part();
    for (let row = 0; row < cells.rows; row++) {
      const text = textOf(cells, row, layout).trim();
      if (text !== "" && !layout.nullTokens.includes(text) && test(text)) return text;
    }
  }
  return undefined;
}

export interface LocalReading {
  readonly dtype: DType;
  readonly respell: Respell;
}

interface LocalKind {
  readonly noun: string;
  readonly dtypes: readonly DType[];
  readonly spellings: readonly Respell[];
  /** The option that chooses between the spellings. */
  readonly option: string;
}

function localKinds(declared: DType | undefined, settings: CsvSettings): LocalKind[] {
  const { decimalComma, dayFirst, tryParseDates } = settings;
  const given = <T>(choice: boolean | undefined, ifTrue: T, ifFalse: T) =>
    choice === undefined ? [ifTrue, ifFalse] : [choice ? ifTrue : ifFalse];
  const numbers = {
    noun: "numbers",
    dtypes: declared ? [declared].filter((dtype) => dtype.isNumeric()) : [dt.Int64, dt.Float64],
    spellings: given(decimalComma, withDecimalComma, withDecimalPoint),
    option: "decimalComma",
  };
  const dates = {
    noun: "dates",
    dtypes: declared
      ? [declared].filter(({ kind }) => kind === "Date" || kind === "Datetime")
      : tryParseDates
        ? [dt.Date, dt.Datetime("us")]
        : [],
    spellings: given(dayFirst, withDayFirst, withMonthFirst),
    option: "dayFirst",
  };
  return [numbers, dates];
}

const isIpAddress = (text: string) => /^\d+(\.[012]\d\d){3}$/.test(text);

/** The column's one reading as local numbers or dates if `localFormats` asks for it, or else why it stays text. */
export function readLocally(
  parts: Parts,
  declared: DType | undefined,
  layout: Layout,
  settings: CsvSettings,
): { reading?: LocalReading; warning?: string } {
  const find = (test: (text: string) => boolean) => findValue(parts, layout, test);
  if (settings.localFormats === false || find((text) => !isIpAddress(text)) === undefined) return {};
  // Where every cell is in brackets, as years often are, the brackets are no sign.
  if (!declared && find((text) => !isLedgerNegative(text)) === undefined) return {};
  for (const { noun, dtypes, spellings, option } of localKinds(declared, settings)) {
    let readings = spellings.flatMap((respell) => {
      const dtype = dtypes.find((dtype) => {
        const read = scalarReader(dtype, !declared, ".");
        return find((text) => read(respell(text) ?? "") === undefined) === undefined;
      });
      return dtype ? [{ dtype, respell }] : [];
    });
    if (readings.length === 0) continue;
    // Other columns of the file may show its decimal mark.
    if (readings.length > 1 && noun === "numbers" && layout.decimalMark)
      readings = [readings[layout.decimalMark === "," ? 0 : 1]];
    const [reading, rival] = readings;
    const ambiguous = rival && find((text) => reading.respell(text) !== rival.respell(text));
    if (!ambiguous && settings.localFormats) return { reading };
    const example = ambiguous ?? find((text) => reading.respell(text) !== text);
    if (example === undefined) continue;
    const warning = ambiguous
      ? `${show(example)} can be read in two ways; pass { localFormats: true } and ${option} to get ${noun}`
      : `${show(example)} is in a local format; pass { localFormats: true } to get ${noun}, or false to keep the text`;
    return { warning };
  }
  return {};
}

/** As many rows as units, a second header or totals take at either end of a file. */
const EDGE_ROWS = 2;

/** A warning if the column is numbers or dates but for a cell or two, such as a unit, a total or #DIV/0!. */
export function strayCellWarning(parts: Parts, layout: Layout): string | undefined {
  const readers = [
    ["numbers", scalarReader(dt.Float64, true, layout.decimalMark ?? ".")],
    ["dates", scalarReader(dt.Date, true, ".")],
  ] as const;
  for (const [noun, read] of readers) {
    const strays: { text: string; row: number }[] = [];
    let rows = 0;
    const tooMany = findValue(parts, layout, (text) => {
      if (read(text) === undefined) strays.push({ text, row: rows });
      rows++;
      return strays.length > EDGE_ROWS;
    });
    const isAtEdge = ({ row }: { row: number }) => row < EDGE_ROWS || row >= rows - EDGE_ROWS;
    // A cell such as "007" shows that the column holds codes.
    const isLabel = ({ text }: { text: string }) => /[^\d\s.,+-]/.test(text);
    if (tooMany !== undefined || strays.length === 0 || rows < 3 * strays.length) continue;
    const isRare = rows >= 10 * strays.length;
    if (!strays.every((stray) => (isRare || isAtEdge(stray)) && isLabel(stray))) continue;
    const remedy = strays[0].row >= Math.max(rows - EDGE_ROWS, 1) ? "nullValues or nRows" : "nullValues";
    return `${show(strays[0].text)} stands among ${noun}; leave it out with ${remedy}, or declare the column in schemaOverrides`;
  }
  return undefined;
}

function endsInItsSum(column: Column): boolean {
  if (column.layout !== "number" || !column.dtype.isNumeric()) return false;
  const { values, validity } = column;
  const last = values.length - 1;
  let sum = 0;
  for (let row = 0; row < last; row++) if (validity?.[row] !== 0) sum += values[row];
  return validity?.[last] !== 0 && Math.abs(sum - values[last]) < 1e-6 * Math.abs(sum);
}

/** A warning if the last row is labelled as a total and is one, since a sum would then count everything twice. */
export function totalRowWarning([labels, ...others]: readonly Column[]): string | undefined {
  if (labels?.layout !== "text" || labels.length < 3 || labels.validity?.at(-1) === 0) return undefined;
  const label = textOfRow(labels, labels.length - 1);
  if (!/^(?:grand )?(?:totals?|sum)\b/i.test(label) || !others.some(endsInItsSum)) return undefined;
  return `the last row, ${show(label)}, is the sum of the others; leave it out with { nRows: ${labels.length - 1} }`;
}
