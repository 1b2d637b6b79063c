import { checkRowCount } from "../types/limits.ts";
import {
  allocateNumbers,
  type BigColumn,
  bigColumn,
  bigValues,
  type Column,
  countEntries,
  type ListColumn,
  listColumn,
  type NumberColumn,
  numberColumn,
  type ObjectColumn,
  objectColumn,
  type StructColumn,
  structColumn,
  type TextColumn,
  textColumn,
  utf8Column,
  type Validity,
  withCodes,
} from "./column.ts";
import { compactText, distinctText } from "./dictionary.ts";

/** One or more columns of the same dtype, end to end. */
export function concatColumns(columns: readonly Column[]): Column {
  const [first] = columns;
  if (columns.length === 1) return first;
  const { dtype } = first;
  const length = checkRowCount(columns.reduce((sum, column) => sum + column.length, 0));
  const validity = concatValidity(columns, length);
  switch (first.layout) {
    case "text":
      return concatText(columns as TextColumn[], length, validity);
    case "list":
      return concatLists(columns as ListColumn[], length, validity);
    case "struct": {
      const field = (index: number) => (columns as StructColumn[]).map((column) => column.children[index]);
      const children = first.children.map((_, index) => concatColumns(field(index)));
      return structColumn(dtype, length, children, validity);
    }
    case "object": {
      const cells = (columns as ObjectColumn[]).flatMap((column) => column.values);
      return objectColumn(dtype, cells, validity);
    }
    default:
      return concatNumbers(columns as (NumberColumn | BigColumn)[], length, validity);
  }
}

function forEachPart<Part extends Column>(
  parts: readonly Part[],
  visit: (part: Part, start: number) => void,
) {
  let start = 0;
  for (const part of parts) {
    visit(part, start);
    start += part.length;
  }
}

export function concatValidity(columns: readonly Column[], length: number): Validity {
  if (columns.every((column) => column.validity === null)) return null;
  const validity = new Uint8Array(length).fill(1);
  forEachPart(columns, (part, start) => part.validity && validity.set(part.validity, start));
  return validity;
}

function concatNumbers(columns: (NumberColumn | BigColumn)[], length: number, validity: Validity): Column {
  const { dtype } = columns[0];
  if (!columns.every((column) => column.layout === "number")) {
    const values = columns.flatMap((column) => Array.from(bigValues(column)));
    return bigColumn(dtype, values, validity);
  }
  const narrow = columns.every((column) => column.values instanceof Int32Array);
  const values = narrow ? new Int32Array(length) : allocateNumbers(dtype, length);
  forEachPart(columns, (part, start) => values.set(part.values, start));
  return numberColumn(dtype, values, validity);
}

function concatText(columns: TextColumn[], length: number, validity: Validity): Column {
  const [first] = columns;
  const codes = new Int32Array(length);
  const entriesOf = (column: TextColumn) => column.utf8 ?? column.dictionary;
  if (first.dtype.kind === "Enum" || columns.every((column) => entriesOf(column) === entriesOf(first))) {
    forEachPart(columns, (part, start) => codes.set(part.codes, start));
    return withCodes(first, codes, validity);
  }
  const parts = columns.map(compactText);
  let entries = 0;
  forEachPart(parts, (part, start) => {
    const [own, shift] = [part.codes, countEntries(part) === 0 ? 0 : entries];
    for (let i = 0; i < own.length; i++) codes[start + i] = own[i] + shift;
    entries += countEntries(part);
  });
  const utf8 = parts.find((part) => part.utf8)?.utf8?.concatAlike(parts);
  if (utf8) {
    const column = utf8Column(first.dtype, codes, utf8, false, validity);
    // The pages and batches of a file tend to have the same few texts, and no query should have to find that out again.
    return 2 * entries < length && parts.every((part) => part.utf8) ? distinctText(column) : column;
  }
  const dictionary: string[] = [];
  for (const part of parts) for (const text of part.dictionary) dictionary.push(text);
  return textColumn(first.dtype, codes, dictionary, false, validity);
}

function concatLists(columns: ListColumn[], length: number, validity: Validity): Column {
  const child = concatColumns(columns.map((column) => column.child));
  const offsets = new Int32Array(length + 1);
  forEachPart(columns, (part, start) => {
    for (let i = 1; i <= part.length; i++) offsets[start + i] = offsets[start] + part.offsets[i];
  });
  return listColumn(columns[0].dtype, offsets, child, validity);
}
