// Compares the rows of two text columns by their bytes.
import {
  encodeUtf8,
  forRows,
  range,
  sameBytes,
  type TextColumn,
  type Utf8,
} from "../../../../src/backend/index.ts";
import { rowMask } from "../../kernel.ts";

function differs(a: Utf8, entry: number, b: Utf8, otherEntry: number): number {
  const size = a.ends[entry] - a.starts[entry];
  if (size !== b.ends[otherEntry] - b.starts[otherEntry]) return 1;
  return sameBytes(a.view, a.starts[entry], b.view, b.starts[otherEntry], size) ? 0 : 1;
}

function orderPairs(
  a: Utf8,
  codesA: Int32Array,
  b: Utf8,
  codesB: Int32Array,
  isOrdered: boolean,
): Int32Array {
  const orders = new Int32Array(Math.max(codesA.length, codesB.length));
  const [maskA, maskB] = [rowMask(codesA), rowMask(codesB)];
  for (let row = 0; row < orders.length; row++) {
    const x = codesA[row & maskA];
    const y = codesB[row & maskB];
    orders[row] = isOrdered ? a.compare(x, b, y) : differs(a, x, b, y);
  }
  return orders;
}

/**
 * For each row, a number that is 0 where the texts are equal and, with `isOrdered`, negative where `a` comes first.
 * Either column may be a constant, which is compared once with each entry of the other. Undefined if a column has
 * no text, or one that bytes cannot hold.
 */
export function orderRows(
  a: TextColumn,
  b: TextColumn,
  length: number,
  isOrdered: boolean,
): Int32Array | undefined {
  const [x, y] = [a, b].map((column) => column.utf8 ?? encodeUtf8(column.dictionary));
  if (!x?.length || !y?.length) return undefined;
  if (a.length < length) return forRows(orderPairs(x, a.codes, y, range(0, y.length), isOrdered), b.codes);
  if (b.length < length) return forRows(orderPairs(x, range(0, x.length), y, b.codes, isOrdered), a.codes);
  return orderPairs(x, a.codes, y, b.codes, isOrdered);
}
