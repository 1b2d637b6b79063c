// Text kernels that work on UTF-8 bytes and make no strings. They only save time: each hands what it cannot do to
// the kernel for strings that it replaces.
import {
  type Column,
  compactText,
  countEntries,
  type DType,
  dt,
  encodeUtf8,
  isUncoded,
  type ListColumn,
  listColumn,
  maskColumn,
  numberColumn,
  preferringBytes,
  range,
  type TextColumn,
  take,
  takeOrNull,
  type Utf8,
  utf8Column,
  utf8Of,
} from "../../../../src/backend/index.ts";
import type { Groups } from "../../groups.ts";
import { type Context, type Kernel, type Kernels, validityOfAll } from "../../kernel.ts";
import { arithmeticKernels } from "../arithmetic.ts";
import { compareKernels } from "../compare.ts";
import { distinctKernels } from "../distinct.ts";
import { nestedKernels } from "../nested.ts";
import { pickKernels } from "../picks.ts";
import { rankKernels } from "../ranks.ts";
import { rowKernels } from "../rows.ts";
import { sumKernels } from "../sums.ts";
import { temporalTextKernels } from "../temporal-text.ts";
import { textAt, textKernels } from "../text.ts";
import { toLowerCase, toUpperCase } from "./case.ts";
import { countCharacters, slice, split, strip } from "./cuts.ts";
import { type CodedBytes, joinColumns, joinPieces, replace } from "./joins.ts";
import { orderRows } from "./order.ts";
import { plainTextsOf } from "./patterns.ts";
import { contains, endsWith, equals, Needle, startsWith } from "./search.ts";
import { formatTimes } from "./times.ts";

/** Gives undefined for arguments that it leaves to another kernel. */
type Attempt<Options> = (args: readonly Column[], context: Context<Options>) => Column | undefined;

function trying<Options>(attempt: Attempt<NoInfer<Options>>, fallback: Kernel<Options>): Kernel<Options> {
  const kernel: Kernel<Options> = (args, context) => attempt(args, context) ?? fallback(args, context);
  return Object.assign(kernel, fallback);
}

/** Undefined for null, and for a text with a lone surrogate. */
function bytesOfText(text: string | null): Utf8 | undefined {
  return text === null ? undefined : encodeUtf8([text]);
}

function needleOf(text: string | null): Needle | undefined {
  const bytes = bytesOfText(text);
  return bytes && new Needle(bytes);
}

/** What an operation gives for each entry of a dictionary. `other` is its second argument, or null. */
type OnEntries<Options> = (
  texts: Utf8,
  other: string | null,
  context: Context<Options>,
) => Utf8 | Column | undefined;

/** Computes a result once for each entry, where any second argument is a constant. Null text stays null. */
function byEntry<Options>(
  fallback: Kernel<Options>,
  compute: OnEntries<NoInfer<Options>>,
  bytesOf: (column: TextColumn) => Utf8 | undefined = utf8Of,
): Kernel<Options> {
  return trying(([first, second], context) => {
    if (first.length !== context.length || (second && second.length !== 1)) return undefined;
    const column = compactText(first as TextColumn);
    const { codes, validity } = column;
    const texts = bytesOf(column);
    if (!texts || texts.length === 0) return undefined;
    const results = compute(texts, second ? textAt(second as TextColumn, 0) : null, context);
    if (!results) return undefined;
    if (!("layout" in results)) return utf8Column(context.dtype, codes, results, false, validity);
    return maskColumn(isUncoded(codes, texts.length) ? results : take(results, codes), validity);
  }, fallback);
}

/** Encoding strings costs more than looking into them, and only pays where new ones would be made. */
const heldBytes = (column: TextColumn) => column.utf8;

function searching(fallback: Kernel, test: (texts: Utf8, sought: Needle) => Uint8Array): Kernel {
  const compute: OnEntries<unknown> = (texts, sought) => {
    const needle = needleOf(sought);
    return needle && numberColumn(dt.Boolean, test(texts, needle));
  };
  return byEntry(fallback, compute, heldBytes);
}

function matchPlainTexts(texts: Utf8, pattern: RegExp | undefined): Column | undefined {
  const alternatives = pattern && plainTextsOf(pattern);
  if (!alternatives) return undefined;
  const found = new Uint8Array(texts.length);
  for (const { text, atStart, atEnd } of alternatives) {
    const needle = needleOf(text);
    if (!needle) return undefined;
    const test = atStart ? (atEnd ? equals : startsWith) : atEnd ? endsWith : contains;
    const matches = test(texts, needle);
    for (let i = 0; i < found.length; i++) found[i] |= matches[i];
  }
  return numberColumn(dt.Boolean, found);
}

function replacePlainText(texts: Utf8, sought: string, value: string | null, most: number): Utf8 | undefined {
  const [needle, replacement] = [needleOf(sought), bytesOfText(value)];
  return needle?.size && replacement ? replace(texts, needle, replacement, most) : undefined;
}

function splitToLists(texts: Utf8, by: string, dtype: DType): Column | undefined {
  const separator = needleOf(by);
  if (!separator?.size) return undefined;
  const { pieces, offsets } = split(texts, separator);
  return listColumn(dtype, offsets, utf8Column(dt.String, range(0, pieces.length), pieces, false));
}

/** Columns with few texts have few combinations, which the kernel for strings joins once each. */
function concatenate(args: readonly Column[], length: number, between: string, ignoreNulls: boolean) {
  const columns = args.map((arg) => compactText(arg as TextColumn));
  const combinations = columns.reduce((count, column) => count * countEntries(column), 1);
  const separator = bytesOfText(between);
  if (!separator || 4 * combinations < length || !columns.some(utf8Of)) return undefined;
  const parts: CodedBytes[] = [];
  for (const column of columns) {
    const texts = utf8Of(column) ?? encodeUtf8(column.dictionary);
    if (!texts) return undefined;
    parts.push({ texts, codes: column.codes, validity: column.validity });
  }
  const joined = joinColumns(parts, length, separator);
  const validity = ignoreNulls ? null : validityOfAll(args, length);
  return joined && utf8Column(dt.String, range(0, length), joined, false, validity);
}

function joinLists({ child, offsets, length, validity }: ListColumn, separators: TextColumn) {
  if (child.layout !== "text" || !child.utf8 || child.validity || separators.validity) return undefined;
  const separator = countEntries(separators) === 1 ? bytesOfText(separators.dictionary[0]) : undefined;
  const joined = separator && joinPieces({ pieces: child.utf8.take(child.codes), offsets }, separator);
  return joined && utf8Column(dt.String, range(0, length), joined, false, validity);
}

const ZERO = numberColumn(dt.Int32, Int32Array.of(0));

/** A comparison in which a column of bytes takes part compares the order of each pair of texts with zero. */
function comparing(kernel: Kernel, isOrdered = true): Kernel {
  return trying((args, context) => {
    if (!args.some((arg) => arg.layout === "text" && arg.utf8 && arg.length === context.length))
      return undefined;
    const [a, b] = args.map((arg) => compactText(arg as TextColumn));
    const orders = orderRows(a, b, context.length, isOrdered);
    const validity = validityOfAll(args, context.length);
    return orders && (kernel([numberColumn(dt.Int32, orders, validity), ZERO], context) as Column);
  }, kernel);
}

/** Each group's last text in order (`sign` 1) or its first (-1). Text that repeats is better ranked once. */
function extreme(column: Column, { ids, count }: Groups, sign: 1 | -1): Column | undefined {
  if (column.layout !== "text" || column.dtype.kind === "Enum" || 8 * countEntries(column) < column.length)
    return undefined;
  const compact = compactText(column);
  const [utf8, { codes, validity }] = [utf8Of(compact), compact];
  if (!utf8) return undefined;
  const rows = new Int32Array(count).fill(-1);
  for (let row = 0; row < ids.length; row++) {
    if (validity !== null && !validity[row]) continue;
    const best = rows[ids[row]];
    if (best < 0 || sign * utf8.compare(codes[row], utf8, codes[best]) > 0) rows[ids[row]] = row;
  }
  return takeOrNull(column, rows);
}

/** A kernel that hashes or sorts its arguments from `firstKey` on, and does so faster on bytes. */
function withByteKeys<Options>(kernel: Kernel<Options>, firstKey = 0): Kernel<Options> {
  const prepare = (arg: Column, index: number) => (index < firstKey ? arg : preferringBytes(arg));
  const prepared: Kernel<Options> = (args, context) => kernel(args.map(prepare), context);
  return Object.assign(prepared, kernel);
}

export const utf8Kernels = {
  nUnique: withByteKeys(sumKernels.nUnique),
  isDuplicated: withByteKeys(distinctKernels.isDuplicated),
  isFirstDistinct: withByteKeys(distinctKernels.isFirstDistinct),
  isLastDistinct: withByteKeys(distinctKernels.isLastDistinct),
  eq: comparing(compareKernels.eq, false),
  ne: comparing(compareKernels.ne, false),
  lt: comparing(compareKernels.lt),
  le: comparing(compareKernels.le),
  gt: comparing(compareKernels.gt),
  ge: comparing(compareKernels.ge),
  isIn: withByteKeys(compareKernels.isIn),
  tiedRank: withByteKeys(rankKernels.tiedRank),
  ordinalRank: withByteKeys(rankKernels.ordinalRank),
  sortBy: withByteKeys(rowKernels.sortBy, 1),
  strLenChars: byEntry(
    textKernels.strLenChars,
    (texts, _, { dtype }) => numberColumn(dtype, countCharacters(texts)),
    heldBytes,
  ),
  strStartsWith: searching(textKernels.strStartsWith, startsWith),
  strEndsWith: searching(textKernels.strEndsWith, endsWith),
  strContains: searching(textKernels.strContains, contains),
  strToLowercase: byEntry(textKernels.strToLowercase, toLowerCase),
  strToUppercase: byEntry(textKernels.strToUppercase, toUpperCase),
  strSlice: byEntry(textKernels.strSlice, (texts, _, { options }) =>
    slice(texts, options.offset, options.length),
  ),
  strStripChars: byEntry(textKernels.strStripChars, (texts, characters, { options }) =>
    strip(texts, characters, options.side),
  ),
  strSplit: byEntry(textKernels.strSplit, (texts, _, { options, dtype }) =>
    splitToLists(texts, options.by, dtype),
  ),
  strMatches: byEntry(
    textKernels.strMatches,
    (texts, _, { options }) => matchPlainTexts(texts, options.pattern),
    heldBytes,
  ),
  strReplace: byEntry(
    textKernels.strReplace,
    (texts, value, { options }) => {
      const [plain, ...others] = plainTextsOf(options.pattern) ?? [];
      const isPlain = plain && others.length === 0 && !plain.atStart && !plain.atEnd && !value?.includes("$");
      return isPlain ? replacePlainText(texts, plain.text, value, options.n) : undefined;
    },
    heldBytes,
  ),
  strReplaceLiteral: byEntry(textKernels.strReplaceLiteral, (texts, value, { options }) =>
    replacePlainText(texts, options.pattern, value, options.n),
  ),
  concatStr: trying(
    (args, { length, options }) => concatenate(args, length, options.separator, options.ignoreNulls),
    textKernels.concatStr,
  ),
  add: trying(
    (args, { dtype, length }) => (dtype.kind === "String" ? concatenate(args, length, "", false) : undefined),
    arithmeticKernels.add,
  ),
  // Dates repeat, and the kernel for strings writes each once.
  strftime: trying(([column], { length, options }) => {
    const texts = column.dtype.kind === "Date" ? undefined : formatTimes(column, options.format);
    return texts && utf8Column(dt.String, range(0, length), texts, false, column.validity);
  }, temporalTextKernels.strftime),
  listJoin: trying(
    ([lists, separators]) => joinLists(lists as ListColumn, separators as TextColumn),
    nestedKernels.listJoin,
  ),
  min: trying(([column], { groups }) => extreme(column, groups, -1), pickKernels.min),
  max: trying(([column], { groups }) => extreme(column, groups, 1), pickKernels.max),
} satisfies Partial<Kernels>;
