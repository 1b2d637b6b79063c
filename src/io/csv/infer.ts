// Finds the dtype of a CSV column: the first that holds every cell.
import type { TextColumn } from "../../column/column.ts";
import * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";
import { ColumnBuilder, type ColumnPlan } from "./columns.ts";
import { type CsvSettings, type Layout, provesDecimal } from "./layout.ts";
import { type Parts, readLocally, strayCellWarning } from "./near-misses.ts";
import { unmarked } from "./rows.ts";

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
  const builder = new ColumnBuilder(plan);
  return parts.every((cells) => builder.add(cells) === undefined) ? builder : undefined;
}

export function choosePlan(
  parts: Parts,
  declared: DType | undefined,
  layout: Layout,
  settings: CsvSettings,
): Choice {
  const { decimalComma, inferSchema, tryParseDates, nullValues, escapeFormulas } = settings;
  const { separator, nullTokens } = layout;
  const base = { guessed: !declared, nullTokens, escapeFormulas, quotesMarkText: !layout.quotesAll };
  const marks = decimalComma ? [","] : decimalComma === false || separator === "," ? ["."] : [".", ","];
  const some = (test: (text: string) => boolean) =>
    parts.some((cells) => cells.some((cell) => test(unmarked(cell))));
  // 1,234 or, in a file that may be European, 1.234 is a decimal only where something else shows the mark.
  const isProven = (mark: string) =>
    marks.length === 1 ||
    mark === (layout.decimalMark ?? (separator === ";" ? "" : ".")) ||
    some((text) => provesDecimal(text, mark));
  const isEmpty = !some((text) => text.trim() !== "" && !nullTokens.includes(text.trim()));
  const guesses =
    inferSchema && !isEmpty
      ? [dt.Int64, dt.Boolean, dt.Int128, dt.Float64, ...(tryParseDates ? TEMPORAL : [])]
      : [];
  let isOpen = isEmpty;
  for (const dtype of declared ? [declared] : guesses) {
    const hasMark = dtype.isFloat() || dtype.kind === "Decimal";
    for (const decimalMark of hasMark ? marks : ["."]) {
      const plan = { ...base, dtype, decimalMark };
      const builder = built(parts, plan);
      if (!builder) continue;
      const isUnsure = hasMark && (!declared || decimalMark === ",") && !isProven(decimalMark);
      isOpen ||= isUnsure;
      if (isUnsure && some((text) => text.includes(decimalMark))) continue;
      if (dtype.kind !== "String") return { plan, builder, isOpen };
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
  const { dictionary = [] } = (builder?.column() ?? {}) as Partial<TextColumn>;
  if (nullValues || dictionary.length === 0 || !dictionary.every((text) => /^[A-Z]{2}$/.test(text)))
    return { plan, builder, isOpen };
  // Among codes of two capitals, NA is Namibia or North America.
  const codes = { ...plan, nullTokens: nullTokens.filter((token) => token !== "NA") };
  return { plan: codes, builder: built(parts, codes), isOpen: true };
}
