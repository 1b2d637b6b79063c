// Finds the dtype of a CSV column: the first that holds every cell.
import { countEntries } from "../../column/column.ts";
import * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";
import { type ColumnBuilder, type ColumnPlan, columnBuilder } from "./columns.ts";
import { type CsvSettings, type Layout, provesDecimal } from "./layout.ts";
import { statedDates } from "./local.ts";
import { findValue, type Parts, readLocally, strayCellWarning } from "./near-misses.ts";

const TEMPORAL = [
  dt.Date,
  dt.Datetime("us"),
  dt.Datetime("us", "UTC"),
  dt.Datetime("ns"),
  dt.Datetime("ns", "UTC"),
  dt.Time,
];

export interface Choice {
  readonly plan: ColumnPlan;
  /** It holds the cells, unless some do not fit their declared dtype. */
  readonly builder: ColumnBuilder | undefined;
  /** Whether more cells could change the choice even if they fit it. */
  readonly isOpen: boolean;
  /** Why a column that looks like numbers or dates is text. */
  readonly warning?: string;
}

function built(parts: Parts, plan: ColumnPlan): ColumnBuilder | undefined {
  const builder = columnBuilder(plan);
  return parts.every((cells) => builder.add(cells()) === undefined) ? builder : undefined;
}

function decimalMarks({ separator }: Layout, { decimalComma, thousands }: CsvSettings): string[] {
  if (decimalComma || thousands === ".") return [","];
  return decimalComma === false || thousands === "," || separator === "," ? ["."] : [".", ","];
}

export function choosePlan(
  parts: Parts,
  declared: DType | undefined,
  layout: Layout,
  settings: CsvSettings,
): Choice {
  const { thousands, dateFormat, inferSchema, tryParseDates, nullValues, escapeFormulas } = settings;
  const { separator, nullTokens } = layout;
  const base = {
    syntax: layout,
    thousands,
    guessed: !declared,
    nullTokens,
    escapeFormulas,
    quotesMarkText: !layout.quotesAll,
  };
  const marks = decimalMarks(layout, settings);
  const some = (test: (text: string) => boolean) => findValue(parts, layout, test) !== undefined;
  // 1,234 or, in a file that may be European, 1.234 is a decimal only where something else shows the mark.
  const isProven = (mark: string) =>
    marks.length === 1 ||
    mark === (layout.decimalMark ?? (separator === ";" ? "" : ".")) ||
    some((text) => provesDecimal(thousands ? text.replace(/[^\d.,]/g, "") : text, mark));
  const isEmpty = !some(() => true);
  if (dateFormat !== undefined && (declared || (inferSchema && !isEmpty))) {
    const { respell, dtypes } = statedDates(dateFormat);
    for (const dtype of declared
      ? [declared].filter(({ kind }) => kind === "Date" || kind === "Datetime")
      : dtypes) {
      // A declared column takes ISO cells too, so that an error names a cell that is in neither form.
      const plan = {
        ...base,
        dtype,
        decimalMark: ".",
        respell: declared ? (text: string) => respell(text) ?? text : respell,
      };
      const builder = built(parts, plan);
      if (builder || declared) return { plan, builder, isOpen: false };
    }
  }
  const guesses =
    inferSchema && !isEmpty
      ? [dt.Int64, dt.Boolean, dt.Int128, dt.Float64, ...(tryParseDates ? TEMPORAL : [])]
      : [];
  let isOpen = isEmpty;
  for (const dtype of declared ? [declared] : guesses) {
    const hasMark = dtype.isFloat() || dtype.kind === "Decimal";
    for (const decimalMark of hasMark ? marks : ["."]) {
      if (dtype.kind === "String") continue;
      const plan = { ...base, dtype, decimalMark };
      const builder = built(parts, plan);
      if (!builder) continue;
      const isUnsure = hasMark && (!declared || decimalMark === ",") && !isProven(decimalMark);
      isOpen ||= isUnsure;
      if (isUnsure && some((text) => text.includes(decimalMark))) continue;
      return { plan, builder, isOpen };
    }
  }
  const isGuessedText = !declared && guesses.length > 0;
  const local =
    isGuessedText || (declared && settings.localFormats)
      ? readLocally(parts, declared, layout, settings)
      : {};
  if (local.reading) {
    const plan = { ...base, ...local.reading, decimalMark: "." };
    const builder = built(parts, plan);
    if (builder) return { plan, builder, isOpen: true };
  }
  const warning = isGuessedText ? (local.warning ?? strayCellWarning(parts, layout)) : undefined;
  const plan = { ...base, dtype: declared ?? dt.String, decimalMark: marks[0] };
  const builder = built(parts, plan);
  if (warning) return { plan, builder, isOpen: true, warning };
  const column = nullValues ? undefined : builder?.column();
  const dictionary = column?.layout === "text" && countEntries(column) <= 26 * 26 ? column.dictionary : [];
  if (dictionary.length === 0 || !dictionary.every((text) => /^[A-Z]{2}$/.test(text)))
    return { plan, builder, isOpen };
  // Among codes of two capitals, NA is Namibia or North America.
  const codes = { ...plan, nullTokens: nullTokens.filter((token) => token !== "NA") };
  return { plan: codes, builder: built(parts, codes), isOpen: true };
}
