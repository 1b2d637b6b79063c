// Gives the rows that `sortedRows` gives, with less work for text and for a limit. Only the main entry has it.
import { range } from "../../../src/backend/index.ts";
import { RadixSorter } from "./radix.ts";
import { breakTies, type SortColumn, wordsOf } from "./sorting.ts";

/**
 * Drops most rows of a run that cannot be among its `wanted` smallest, and gives its new end. No word among those
 * is above the word of that rank in a sample.
 */
function keepSmallest(
  rows: Int32Array,
  word: Int32Array,
  start: number,
  end: number,
  wanted: number,
): number {
  if (end - start < 64 * wanted) return end;
  const stride = Math.floor(Math.sqrt((end - start) / wanted));
  const sample = new Int32Array(Math.floor((end - start) / stride)).map(
    (_, i) => word[rows[start + i * stride]],
  );
  const bound = sample.sort()[wanted - 1];
  let kept = start;
  for (let i = start; i < end; i++) if (word[rows[i]] <= bound) rows[kept++] = rows[i];
  return kept;
}

/** The first `limit` rows in the stable order of the keys. */
export function firstSortedRows(keys: readonly SortColumn[], limit = Infinity): Int32Array {
  const { length } = keys[0].column;
  const sorter = new RadixSorter(range(0, length));
  const { rows } = sorter;
  const byWord = (word: Int32Array, runs: number[], findTies = true) => {
    for (let run = 0; limit < length && run < runs.length; run += 2) {
      if (runs[run] < limit)
        runs[run + 1] = keepSmallest(rows, word, runs[run], runs[run + 1], limit - runs[run]);
    }
    return breakTies(sorter, word, runs, limit, findTies);
  };
  let ties = length > 1 ? [0, length] : [];
  for (const key of keys) {
    if (ties.length === 0) break;
    const { column } = key;
    // Text that hardly repeats is read only as far as it ties, and only in the rows that still do.
    if (
      column.layout === "text" &&
      column.utf8 &&
      column.validity === null &&
      2 * column.utf8.length > length
    ) {
      ties = column.utf8.breakTies(rows, column.codes, key.descending, ties, byWord);
      continue;
    }
    const words = wordsOf(key);
    for (const [index, word] of words.entries())
      ties = byWord(word, ties, key !== keys.at(-1) || index < words.length - 1);
  }
  return limit < length ? rows.slice(0, limit) : rows;
}
