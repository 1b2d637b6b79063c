import { brand } from "./brand.ts";
import { type DType, type IntoSchema, schemaEntries } from "./dtypes.ts";

/**
 * The names and dtypes of a frame's columns, in order.
 * @example
 * new af.Schema({ id: af.Int32, name: af.String }).names(); // => ["id", "name"]
 */
export class Schema implements Iterable<[string, DType]> {
  private readonly entries: ReadonlyMap<string, DType>;

  static {
    brand(Schema, "Schema");
  }

  /** Takes a plain object or `[name, dtype]` pairs. Only pairs keep the order of names such as "0". */
  constructor(columns: IntoSchema = []) {
    this.entries = new Map(schemaEntries("Schema", columns));
  }

  /** The column names. */
  names(): string[] {
    return [...this.entries.keys()];
  }

  /** The dtypes, in the order of the names. */
  dtypes(): DType[] {
    return [...this.entries.values()];
  }

  /** The number of columns. */
  len(): number {
    return this.entries.size;
  }

  /** The dtype of a column, or undefined if there is no such column. */
  get(name: string): DType | undefined {
    return this.entries.get(name);
  }

  /** Whether there is a column of this name. */
  has(name: string): boolean {
    return this.entries.has(name);
  }

  /** Whether both have the same names and dtypes in the same order. */
  equals(other: IntoSchema): boolean {
    const theirs = schemaEntries("Schema.equals", other);
    const matches = ([name, dtype]: [string, DType], index: number) =>
      name === theirs[index][0] && dtype.equals(theirs[index][1]);
    return theirs.length === this.len() && [...this].every(matches);
  }

  /** The `[name, dtype]` pairs. */
  [Symbol.iterator](): Iterator<[string, DType]> {
    return this.entries[Symbol.iterator]();
  }

  /** The schema as you would write it. */
  toString(): string {
    return `Schema({${[...this].map(([name, dtype]) => `${JSON.stringify(name)}: ${dtype}`).join(", ")}})`;
  }

  /**
   * Each dtype's text by the name of its column, which is what `JSON.stringify` writes.
   * @example
   * JSON.stringify(new af.Schema({ id: af.Int32 })); // => '{"id":"Int32"}'
   */
  toJSON(): Record<string, string> {
    return Object.fromEntries(Array.from(this, ([name, dtype]) => [name, String(dtype)]));
  }
}
