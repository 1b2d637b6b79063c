// Orders rows. Every dtype becomes a few 32-bit words, and each word is sorted only where those before it tie.
import {
  type Column,
  compactText,
  compareText,
  type Direction,
  forRows,
  type ListColumn,
  range,
  type Utf8,
} from "../../../src/backend/index.ts";
import { Groups } from "../groups.ts";
import { RadixSorter } from "./radix.ts";
import { bigWords, bytesAsText, numberWords } from "./words.ts";

export interface SortColumn extends Direction {
  readonly column: Column;
}

export function ascending(column: Column): SortColumn {
  return { column, descending: false, nullsLast: false };
}

/**
 * The rows in the stable order of one or more keys; with `groups`, group by group. With a `limit`, only that many
 * first rows are in their final place.
 */
export function sortedRows(keys: readonly SortColumn[], groups?: Groups, limit = Infinity): Int32Array {
  const { length } = keys[0].column;
  const sorter = new RadixSorter(groups && !groups.contiguous ? groups.order.slice() : range(0, length));
  let ties: number[] = [];
  (groups ?? Groups.whole(length)).forEach((start, end) => {
    if (end - start > 1) ties.push(start, end);
  });
  for (const key of keys) {
    if (ties.length === 0) break;
    const words = wordsOf(key);
    for (const [index, word] of words.entries()) {
      const isLast = key === keys.at(-1) && index === words.length - 1;
      ties = breakTies(sorter, word, ties, limit, !isLast);
    }
  }
  return sorter.rows;
}

/** Sorts each run (a start, then an end) by the word, and gives the runs that still tie. */
export function breakTies(
  sorter: RadixSorter,
  word: Int32Array,
  runs: number[],
  limit: number,
  findTies: boolean,
): number[] {
  const { keys } = sorter;
  const ties: number[] = [];
  for (let run = 0; run < runs.length; run += 2) {
    if (runs[run] >= limit) continue;
    const end = runs[run + 1];
    sorter.sort(word, runs[run], end);
    for (let start = runs[run], next = start + 1; findTies && start < end; start = next++) {
      while (next < end && keys[next] === keys[start]) next++;
      if (next - start > 1) ties.push(start, next);
    }
  }
  return ties;
}

export function wordsOf({ column, descending, nullsLast }: SortColumn): Int32Array[] {
  const { validity } = column;
  const words = valueWords(column);
  if (validity === null) return descending ? words.map((word) => word.map((value) => ~value)) : words;
  const flip = descending ? -1 : 0;
  const nullWord = new Int32Array(validity);
  if (nullsLast) for (let i = 0; i < nullWord.length; i++) nullWord[i] ^= 1;
  // Null rows get the word of some valid row: they must tie, and must not widen the range.
  const anyValid = validity.indexOf(1);
  const masked = words.map((word) =>
    word.map((value, row) => (validity[row] ? value : word[anyValid]) ^ flip),
  );
  return [nullWord, ...masked];
}

function valueWords(column: Column): Int32Array[] {
  switch (column.layout) {
    case "number":
      return numberWords(column);
    case "big":
      return bigWords(column.values);
    case "text": {
      if (column.dtype.kind === "Enum") return [column.codes];
      const compact = compactText(column);
      const { utf8 } = compact;
      return [forRows(utf8 ? utf8Ranks(utf8) : textRanks(compact.dictionary), compact.codes)];
    }
    case "object":
      return [textRanks(column.values.map(bytesAsText))];
    case "struct":
      return column.children.flatMap((child) => wordsOf(ascending(child)));
    case "list":
      return [listRanks(column)];
  }
}

function ranksBy(length: number, compare: (a: number, b: number) => number): Int32Array {
  const order = Array.from(range(0, length)).sort(compare);
  const ranks = new Int32Array(Math.max(length, 1));
  for (let i = 1; i < length; i++) {
    ranks[order[i]] = ranks[order[i - 1]] + (compare(order[i - 1], order[i]) === 0 ? 0 : 1);
  }
  return ranks;
}

function textRanks(texts: readonly string[]): Int32Array {
  // Without surrogates the runtime's own comparison is by code point too, and far faster.
  if (texts.some((text) => /[\ud800-\udfff]/.test(text))) {
    return ranksBy(texts.length, (a, b) => compareText(texts[a], texts[b]));
  }
  return ranksBy(texts.length, (a, b) => (texts[a] < texts[b] ? -1 : texts[a] === texts[b] ? 0 : 1));
}

function utf8Ranks(texts: Utf8): Int32Array {
  const { length } = texts;
  const sorter = new RadixSorter(range(0, length));
  const byWord = (word: Int32Array, runs: number[]) => breakTies(sorter, word, runs, length, true);
  return ranksOf(sorter.rows, texts.breakTies(sorter.rows, range(0, length), false, [0, length], byWord));
}

function listRanks({ length, offsets, child }: ListColumn): Int32Array {
  const items = denseRanks(child);
  return ranksBy(length, (a, b) => {
    const [sizeA, sizeB] = [offsets[a + 1] - offsets[a], offsets[b + 1] - offsets[b]];
    for (let i = 0; i < Math.min(sizeA, sizeB); i++) {
      const difference = items[offsets[a] + i] - items[offsets[b] + i];
      if (difference !== 0) return difference;
    }
    return sizeA - sizeB;
  });
}

/** Each row's place among the column's distinct values, from 0, with null first. */
export function denseRanks(column: Column): Int32Array {
  const words = wordsOf(ascending(column));
  const sorter = new RadixSorter(range(0, column.length));
  let ties = column.length > 1 ? [0, column.length] : [];
  for (const word of words) ties = breakTies(sorter, word, ties, column.length, true);
  return ranksOf(sorter.rows, ties);
}

/** Dense ranks, from the rows in order and the runs of them that tie. */
function ranksOf(rows: Int32Array, ties: readonly number[]): Int32Array {
  const repeats = new Uint8Array(rows.length);
  for (let run = 0; run < ties.length; run += 2) repeats.fill(1, ties[run] + 1, ties[run + 1]);
  const ranks = new Int32Array(rows.length);
  for (let i = 1, rank = 0; i < ranks.length; i++) {
    rank += 1 - repeats[i];
    ranks[rows[i]] = rank;
  }
  return ranks;
}
