// Puts a column together from the entries of its leaves, without going through rows.
import {
  bigColumn,
  type Column,
  countEntries,
  listColumn,
  nullColumn,
  numberColumn,
  range,
  structColumn,
  type Validity,
  withCodes,
} from "../../column/column.ts";
import { distinctText, isUncoded, trimmedText } from "../../column/dictionary.ts";
import { maskColumn, take } from "../../column/take.ts";
import { trimValidity } from "../../column/validity.ts";
import type { Entries } from "./pages.ts";
import { leavesOf, type Node } from "./schema.ts";

/** `take` for 64-bit integers, which moves each as two words instead of making a bigint of it. */
function takeWide(values: BigInt64Array, rows: Int32Array): BigInt64Array {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const taken = new Int32Array(2 * rows.length);
  for (let i = 0; i < rows.length; i++) {
    taken[2 * i] = words[2 * rows[i]];
    taken[2 * i + 1] = words[2 * rows[i] + 1];
  }
  return new BigInt64Array(taken.buffer);
}

/** `takeInts`, into the array of the rows. */
function takeInPlace(values: Int32Array, rows: Int32Array): Int32Array {
  const { length } = rows;
  let i = 0;
  for (; i < length % 4; i++) rows[i] = values[rows[i]];
  for (; i < length; i += 4) {
    rows[i] = values[rows[i]];
    rows[i + 1] = values[rows[i + 1]];
    rows[i + 2] = values[rows[i + 2]];
    rows[i + 3] = values[rows[i + 3]];
  }
  return rows;
}

/** Some values of a pool. It may overwrite `rows`. */
function pick(pool: Column, rows: Int32Array, validity: Validity): Column {
  if (pool.length === 0) return nullColumn(pool.dtype, rows.length);
  if (pool.layout === "text") {
    // The dictionaries of row groups tend to have the same few texts, and no query should have to find that out again.
    const text = 2 * pool.length < rows.length ? trimmedText(distinctText(pool)) : pool;
    return withCodes(
      text,
      isUncoded(text.codes, countEntries(text)) ? rows : takeInPlace(text.codes, rows),
      validity,
    );
  }
  if (pool.layout === "number" && pool.values instanceof Int32Array)
    return numberColumn(pool.dtype, takeInPlace(pool.values, rows), validity);
  if (pool.layout === "big" && pool.values instanceof BigInt64Array)
    return bigColumn(pool.dtype, takeWide(pool.values, rows), validity);
  return maskColumn(take(pool, rows), validity);
}

function leafColumn({ exists, defined }: Node, { definition, pool, indices }: Entries): Column {
  if (!definition) return indices ? pick(pool, indices, null) : pool;
  const places = indices ?? range(0, pool.length);
  const rows = new Int32Array(definition.length);
  const valid = new Uint8Array(definition.length);
  let row = 0;
  for (let at = 0, value = 0; at < definition.length; at++) {
    const level = definition[at];
    if (level === defined) {
      rows[row] = places[value++];
      valid[row] = 1;
    }
    if (level >= exists) row++;
  }
  return pick(pool, rows.subarray(0, row), trimValidity(valid.subarray(0, row)));
}

/** It uses up the entries. */
export function assemble(node: Node, entriesOf: (leaf: Node) => Entries): Column {
  const [leaf] = leavesOf(node);
  const entries = entriesOf(leaf);
  if (node === leaf) return leafColumn(leaf, entries);
  const {
    count,
    definition = new Uint8Array(count).fill(leaf.defined),
    repetition = new Uint8Array(count),
  } = entries;
  const isRowOf = ({ depth, exists }: Node, at: number) =>
    repetition[at] <= depth && definition[at] >= exists;
  const children = node.children.map((child) => assemble(child, entriesOf));
  const offsets = new Int32Array(count + 1);
  const valid = new Uint8Array(count);
  let [rows, items] = [0, 0];
  for (let at = 0; at < count; at++) {
    if (isRowOf(node, at)) valid[rows++] = definition[at] >= node.defined ? 1 : 0;
    if (isRowOf(node.children[0], at)) items++;
    offsets[rows] = items;
  }
  if (offsets[0] !== 0) throw new RangeError("it starts in the middle of a list");
  if (children.some((child) => child.length !== items))
    throw new RangeError("the fields of a struct differ in length");
  const validity = trimValidity(valid.slice(0, rows));
  if (node.dtype.kind === "Struct") return structColumn(node.dtype, rows, children, validity);
  return listColumn(node.dtype, offsets.slice(0, rows + 1), children[0], validity);
}
