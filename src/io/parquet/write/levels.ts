// Takes a column apart into its leaves, each with the levels that say where its values and nulls lie.
import { type Column, range } from "../../../column/column.ts";
import { take } from "../../../column/take.ts";
import { positionsOf } from "../../../column/validity.ts";

/** A leaf's entries. Each is a value, a null, or an empty or null list further out. */
export interface Leaf {
  /** The values alone, none of them null. */
  readonly values: Column;
  readonly count: number;
  /** Undefined if every entry is a value. */
  readonly definition: Uint8Array | undefined;
  /** Undefined outside lists. */
  readonly repetition: Uint8Array | undefined;
  /** The definition level of a value. */
  readonly defined: number;
  /** How many lists lie around it. */
  readonly depth: number;
}

/** Entries on their way down to a column: each is a row of it, or -1 if it ended further out. */
interface Descent {
  readonly rows: Int32Array;
  readonly definition: Uint8Array;
  readonly repetition: Uint8Array;
  readonly defined: number;
  readonly depth: number;
}

/** Every field is optional: a null ends its entry, and any other goes up one level. */
function pastNulls({ validity }: Column, outer: Descent): Descent {
  const [rows, definition] = [outer.rows.slice(), outer.definition.slice()];
  for (let at = 0; at < rows.length; at++) {
    if (rows[at] >= 0 && validity?.[rows[at]] !== 0) definition[at]++;
    else rows[at] = -1;
  }
  return { ...outer, rows, definition, defined: outer.defined + 1 };
}

/** An entry for each item. An empty list keeps one entry, which ends here. */
function intoItems(offsets: Int32Array, outer: Descent): Descent {
  const sizeOf = (row: number) => (row < 0 ? 0 : offsets[row + 1] - offsets[row]);
  const count = outer.rows.reduce((sum, row) => sum + Math.max(sizeOf(row), 1), 0);
  const depth = outer.depth + 1;
  const rows = new Int32Array(count).fill(-1);
  const definition = new Uint8Array(count);
  const repetition = new Uint8Array(count).fill(depth);
  for (let entry = 0, at = 0; entry < outer.rows.length; entry++) {
    const row = outer.rows[entry];
    const size = sizeOf(row);
    repetition[at] = outer.repetition[entry];
    if (size === 0) definition[at++] = outer.definition[entry];
    for (let item = 0; item < size; item++, at++) {
      rows[at] = offsets[row] + item;
      definition[at] = outer.definition[entry] + 1;
    }
  }
  return { rows, definition, repetition, defined: outer.defined + 1, depth };
}

function leavesBelow(column: Column, outer: Descent): Leaf[] {
  const own = pastNulls(column, outer);
  if (column.layout === "struct") return column.children.flatMap((child) => leavesBelow(child, own));
  if (column.layout === "list") return leavesBelow(column.child, intoItems(column.offsets, own));
  const { rows, definition, repetition, defined, depth } = own;
  const values = take(
    column,
    rows.filter((row) => row >= 0),
  );
  return [
    {
      values,
      count: rows.length,
      definition,
      repetition: depth > 0 ? repetition : undefined,
      defined,
      depth,
    },
  ];
}

/** The leaves, in the order of the schema. */
export function shred(column: Column): Leaf[] {
  const { layout, length, validity } = column;
  if (layout === "struct" || layout === "list") {
    const zeros = new Uint8Array(length);
    return leavesBelow(column, {
      rows: range(0, length),
      definition: zeros,
      repetition: zeros,
      defined: 0,
      depth: 0,
    });
  }
  const values = validity ? take(column, positionsOf(validity)) : column;
  return [
    { values, count: length, definition: validity ?? undefined, repetition: undefined, defined: 1, depth: 0 },
  ];
}
