// Rows of any kind, from any iterable, as an array of plain objects.
import { type AnyframeError, ComputeError } from "../types/errors.ts";
import { isPlainObject, setOwn, show, tagOf } from "../types/values.ts";

type Row = Record<string, unknown>;
type Entry = readonly [name: unknown, value: unknown];

/** Our own frames, expressions and dtypes are class instances too, but never rows. */
const OUR_BRANDS = ["state", "node", "dtype"].map((brand) => Symbol.for(`anyframe.${brand}`));

/** Whether a value is a plain object, a class instance, a Map, or a row of apache-arrow. */
export function isRow(value: unknown): value is object {
  const tag = tagOf(value);
  if (tag !== "Object") return tag === "Map" || tag === "Row";
  return !OUR_BRANDS.some((brand) => brand in (value as object));
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

const classGetters = new WeakMap<object, string[]>();

/** The names of a class's getters, those of its base classes first. */
function gettersOf(prototype: object | null): string[] {
  if (prototype === null || Object.getPrototypeOf(prototype) === null) return [];
  let names = classGetters.get(prototype);
  if (names === undefined) {
    const members = Object.entries(Object.getOwnPropertyDescriptors(prototype));
    const own = members.filter(([, member]) => member.get).map(([name]) => name);
    names = [...gettersOf(Object.getPrototypeOf(prototype)), ...own];
    classGetters.set(prototype, names);
  }
  return names;
}

/** The fields and getters of a class instance, and any other declared member that it has. */
function instanceEntries(instance: Row, declared: readonly string[]): Entry[] {
  const fields = Object.keys(instance);
  const getters = gettersOf(Object.getPrototypeOf(instance));
  // An ORM's model keeps its bookkeeping in fields such as `_options` or `$__`, and tells its data through toJSON.
  const hidesData =
    fields.some((name) => /^[_$]/.test(name) && name !== "_id") || fields.length + getters.length === 0;
  const json = hidesData && typeof instance.toJSON === "function" ? instance.toJSON() : undefined;
  const isBehindGetter = (name: string) => name[0] === "_" && getters.includes(name.slice(1));
  const data = isPlainObject(json) ? json : undefined;
  const names = data ? Object.keys(data) : [...fields.filter((name) => !isBehindGetter(name)), ...getters];
  const others = declared.filter((name) => name in instance && !(name in Object.prototype));
  return Array.from(new Set([...names, ...others]), (name) => [
    name,
    data && Object.hasOwn(data, name) ? data[name] : instance[name],
  ]);
}

/** A cell of an apache-arrow row, whose lists and structs are views of the table. */
function arrowCell(cell: unknown): unknown {
  if (typeof cell !== "object" || cell === null) return cell;
  if (Symbol.for("isArrowBigNum") in cell)
    throw new ComputeError(
      "a row of apache-arrow does not tell a decimal's scale; pass the table to fromNative",
    );
  if (tagOf(cell) === "Row") return Object.fromEntries(arrowEntries(cell));
  return "getChildAt" in cell && isIterable(cell) ? Array.from(cell, arrowCell) : cell;
}

function arrowEntries(row: object): Entry[] {
  // Iterating gives every column, whereas a column named "toJSON" is hidden by the method.
  return Array.from(row as Iterable<Entry>, ([name, cell]) => [name, arrowCell(cell)]);
}

function entriesOf(row: object, index: number, declared: readonly string[]): Iterable<Entry> {
  if (isPlainObject(row)) return Object.entries(row);
  try {
    if (tagOf(row) === "Object") return instanceEntries(row as Row, declared);
    return tagOf(row) === "Row" ? arrowEntries(row) : (row as Map<unknown, unknown>);
  } catch (cause) {
    throw new ComputeError(`row ${index}, ${show(row)}, cannot be read: ${(cause as Error)?.message}`, {
      cause,
    });
  }
}

function wayOut(item: unknown): string {
  if (Array.isArray(item)) return "use fromMatrix for arrays of values";
  return typeof item === "object" || item === undefined
    ? "filter it out, or map it to an object"
    : "use newSeries for single values";
}

/**
 * Reads the rows once, and lists their names in order as `columns`. A `declared` name is looked for among all the
 * members of an instance. What is not a row is refused with a `Refusal`.
 */
export function plainRows(
  source: unknown,
  declared: readonly string[],
  Refusal: typeof AnyframeError,
): Row[] & { readonly columns: string[] } {
  if (!isIterable(source)) {
    const remedy = Symbol.asyncIterator in Object(source) ? "; collect them first, with `for await`" : "";
    throw new Refusal(`expected an array or another iterable of rows, got ${show(source)}${remedy}`);
  }
  if (tagOf(source) === "Map")
    throw new Refusal(
      "a Map is not rows; pass the values() of a Map of rows, or give a Map of columns to fromDict",
    );
  const rows: Row[] = [];
  const names = new Set<string>();
  let instance: object | undefined;
  for (const item of source) {
    // A generator may fill the same object again for its next row, so only an array's rows are kept as they are.
    if (Array.isArray(source) && isPlainObject(item)) {
      for (const name of Object.keys(item)) names.add(name);
      rows.push(item);
      continue;
    }
    if (!isRow(item)) throw new Refusal(`item ${rows.length} is ${show(item)}, not a row; ${wayOut(item)}`);
    if (tagOf(item) === "Object" && !isPlainObject(item)) instance ??= item;
    const row: Row = {};
    for (const [name, value] of entriesOf(item, rows.length, declared)) {
      if (typeof name !== "string")
        throw new Refusal(`row ${rows.length} has the key ${show(name)}; a column's name must be a string`);
      names.add(name);
      setOwn(row, name, value);
    }
    rows.push(row);
  }
  if (instance && names.size === 0)
    throw new Refusal(
      `${show(instance)} has no fields, getters or toJSON to read; map the rows to plain objects`,
    );
  return Object.assign(rows, { columns: [...names] });
}
