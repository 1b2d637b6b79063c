import {
  broadcast,
  type Column,
  ComputeError,
  columnFromValues,
  type DType,
  escapePattern,
  isValid,
  LimitError,
  regExpOf,
  type TextColumn,
  take,
  textOfRow,
} from "../../../src/backend/index.ts";
import { type Kernel, type Kernels, rowMask, takingConstants } from "../kernel.ts";
import { groupRows } from "../keys/grouping.ts";
import { mapDictionary } from "./cast-text.ts";
import { lengthOf, paddingOf, sliceOf, stripper, titleCase } from "./code-points.ts";

type TextFunction = (text: string) => unknown;

/** How many characters one operation may add to a column's distinct texts. More could exhaust the heap. */
const MAX_GROWTH = 2 ** 30;

/** A row's text, or null. The column may be a constant. */
export function textAt(column: TextColumn, row: number): string | null {
  const index = row & rowMask(column);
  return isValid(column, index) ? textOfRow(column, index) : null;
}

/** The runtime throws a RangeError for a string that is too long, and for a match that runs too deep. */
export function withinTextLimits(compute: () => Column): Column {
  try {
    return compute();
  } catch (cause) {
    throw cause instanceof RangeError
      ? new LimitError("the text is too long for JavaScript", { cause })
      : cause;
  }
}

/** Applies functions to texts, and keeps count of how much longer the results are. */
function limitingGrowth(): (compute: TextFunction, text: string) => unknown {
  let growth = 0;
  return (compute, text) => {
    const result = compute(text);
    if (typeof result === "string") growth += result.length - text.length;
    if (growth > MAX_GROWTH)
      throw new LimitError(`the text would grow by more than ${MAX_GROWTH} characters`);
    return result;
  };
}

/** Computes a value once for each distinct row of the columns. */
export function mapDistinctRows(
  columns: readonly Column[],
  dtype: DType,
  valueAt: (row: number) => unknown,
): Column {
  const { groups, firstRows } = groupRows(columns);
  return take(columnFromValues(Array.from(firstRows, valueAt), dtype), groups.ids);
}

/**
 * A kernel from a function of text, which is prepared once for each value of the second argument: null if there
 * is none. Null text stays null.
 */
export function mapText<Options>(
  prepare: (options: Options, other: string | null) => TextFunction,
): Kernel<Options> {
  return takingConstants((args, { options, dtype, length }) =>
    withinTextLimits(() => {
      const texts = broadcast(args[0], length) as TextColumn;
      const others = args[1] as TextColumn | undefined;
      const apply = limitingGrowth();
      if (others?.length !== length) {
        const compute = prepare(options, others ? textAt(others, 0) : null);
        return mapDictionary(texts, (dictionary) => {
          const results = dictionary.map((text) => apply(compute, text));
          return columnFromValues(results, dtype);
        });
      }
      const prepared: TextFunction[] = [];
      return mapDistinctRows([texts, others], dtype, (row) => {
        const text = textAt(texts, row);
        if (text === null) return null;
        const place = isValid(others, row) ? others.codes[row] + 1 : 0;
        prepared[place] ??= prepare(options, textAt(others, row));
        return apply(prepared[place], text);
      });
    }),
  );
}

function searching(test: (text: string, sought: string) => boolean): Kernel {
  return mapText((_, sought) => (text) => (sought === null ? null : test(text, sought)));
}

function patternInData(source: string): RegExp {
  try {
    return regExpOf(source, "the pattern");
  } catch (error) {
    throw new ComputeError((error as Error).message, { cause: (error as Error).cause });
  }
}

function matching<Options extends { readonly pattern: RegExp | undefined }>(
  read: (pattern: RegExp, text: string, options: Options) => unknown,
): Kernel<Options> {
  return mapText((options, source) => {
    const pattern = source === null ? options.pattern : patternInData(source);
    return (text) => pattern && read(pattern, text, options);
  });
}

function replacer(pattern: RegExp, n: number, replacement: string | null): TextFunction {
  if (replacement === null) return (text) => text;
  const matcher = n === 1 ? pattern : new RegExp(pattern, `${pattern.flags}g`);
  let left = n;
  // `replace` asks `exec` for each match, so this stops it early and leaves the `$` forms to the runtime.
  if (n !== 1 && n >= 0) matcher.exec = (text) => (left-- > 0 ? pattern.exec.call(matcher, text) : null);
  return (text) => {
    left = n;
    return text.replace(matcher, replacement);
  };
}

export const textKernels = {
  strLenChars: mapText(() => lengthOf),
  strToLowercase: mapText(() => (text) => text.toLowerCase()),
  strToUppercase: mapText(() => (text) => text.toUpperCase()),
  strToTitlecase: mapText(() => titleCase),
  strStartsWith: searching((text, prefix) => text.startsWith(prefix)),
  strEndsWith: searching((text, suffix) => text.endsWith(suffix)),
  strContains: searching((text, part) => text.includes(part)),
  strMatches: matching((pattern, text) => pattern.test(text)),
  strExtract: matching((pattern, text, { groupIndex }) => pattern.exec(text)?.[groupIndex]),
  strReplace: mapText(({ pattern, n }, value) => replacer(pattern, n, value)),
  strReplaceLiteral: mapText(({ pattern, n }, value) => {
    const escaped = new RegExp(escapePattern(pattern), "u");
    return replacer(escaped, n, value?.replaceAll("$", "$$$$") ?? null);
  }),
  strStripChars: mapText(({ side }, characters) => stripper(characters, side)),
  strSlice: mapText((options) => (text) => sliceOf(text, options.offset, options.length)),
  strPad: mapText((options) => (text) => {
    const padding = paddingOf(text, options.length, options.fill);
    return options.side === "start" ? padding + text : text + padding;
  }),
  strZfill: mapText((options) => (text) => {
    const sign = text[0] === "-" || text[0] === "+" ? text[0] : "";
    return sign + paddingOf(text, options.width, "0") + text.slice(sign.length);
  }),
  strSplit: mapText((options) => (text) => (options.by === "" ? [...text] : text.split(options.by))),
  concatStr: (args, { dtype, options: { separator, ignoreNulls } }) =>
    withinTextLimits(() =>
      mapDistinctRows(args, dtype, (row) => {
        let joined: string | undefined;
        for (const column of args) {
          const part = textAt(column as TextColumn, row);
          if (part !== null) joined = joined === undefined ? part : joined + separator + part;
          else if (!ignoreNulls) return null;
        }
        return joined ?? "";
      }),
    ),
} satisfies Partial<Kernels>;
