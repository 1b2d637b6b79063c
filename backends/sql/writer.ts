import { type DType, dt, integerTraits } from "../../src/backend/index.ts";
import type { Dialect } from "./dialect.ts";
import { CLOSING, type Failure, opening } from "./failures.ts";
import { joined, when, whole } from "./fragments.ts";
import type { SqlFunctions } from "./functions.ts";
import type { Layers } from "./layers.ts";

/** Guards repeat their arguments, so a longer fragment gets a column, or the text would grow exponentially. */
const LONGEST_REPEATED = 160;

/** Writes fragments in a dialect. */
export class Writer {
  readonly dialect: Dialect;
  readonly fn: SqlFunctions;
  /** Undefined inside a lambda, whose variable no other layer could see. */
  private readonly layers: Layers | undefined;
  /** What a guard's message starts with. */
  private readonly context: string;
  private readonly lambdas: number;

  constructor(dialect: Dialect, layers?: Layers, context = "", lambdas = 0) {
    this.dialect = dialect;
    this.fn = dialect.functions;
    this.layers = layers;
    this.context = context;
    this.lambdas = lambdas;
  }

  /** The same writer, for guards that name an operation. */
  about(context: string): Writer {
    return new Writer(this.dialect, this.layers, `${context}: `, this.lambdas);
  }

  /** A column that holds the fragment. */
  bind(fragment: string): string {
    return this.layers?.bind(fragment) ?? fragment;
  }

  /** The fragment in a form that is cheap to repeat. It is computed for every row, also outside a CASE around it. */
  share(fragment: string): string {
    return fragment.length > LONGEST_REPEATED ? this.bind(fragment) : fragment;
  }

  text(value: string): string {
    return this.dialect.text(value);
  }

  float(value: number): string {
    return this.cast(`'${Object.is(value, -0) ? "-0.0" : value}'`, dt.Float64);
  }

  cast(value: string, dtype: DType): string {
    return `CAST(${value} AS ${this.dialect.typeName(dtype)})`;
  }

  wide(value: string): string {
    return `CAST(${value} AS ${this.dialect.wideInteger})`;
  }

  nullOf(dtype: DType): string {
    return this.cast("NULL", dtype);
  }

  /** Raises one of our errors. The parts of the message are text expressions, none of them null. */
  fail(failure: Failure, message: string, ...parts: readonly string[]): string {
    const texts = message.split("{}").map((text) => this.text(text));
    const body = texts.flatMap((text, index) => (index < parts.length ? [text, parts[index]] : [text]));
    return this.fn.raise(
      joined([this.text(opening(failure) + this.context), ...body, this.text(CLOSING)], "||"),
    );
  }

  /** The integer that holds a value: days for a Date, unscaled digits for a Decimal. */
  stored(value: string, dtype: DType): string {
    return isEncoded(dtype) ? this.dialect.toStored(value, dtype) : value;
  }

  /** The value of an integer that is within the dtype's range. */
  restored(stored: string, dtype: DType): string {
    return isEncoded(dtype) ? this.dialect.fromStored(stored, dtype) : this.cast(stored, dtype);
  }

  /** Whether an integer is within the dtype's range. */
  fits(stored: string, dtype: DType): string {
    const { min, max } = integerTraits(dtype);
    return `(${stored} BETWEEN ${whole(min)} AND ${whole(max)})`;
  }

  /** The value of an integer, or a ComputeError if the dtype cannot hold it. */
  checked(integer: string, dtype: DType): string {
    const stored = this.share(integer);
    const failure = this.fail("ComputeError", `a result does not fit ${dtype}`);
    return this.restored(when(`NOT ${this.fits(stored, dtype)}`, failure, stored), dtype);
  }

  /** The value of an integer of a wider type, wrapped around into the dtype's range. */
  wrapped(integer: string, dtype: DType): string {
    const { bits, min } = integerTraits(dtype);
    const stored = this.share(integer);
    // An optimizer would turn `x + 1 > 2` into `x > 1`, which hides an overflow.
    if (bits > 64) return this.restored(this.fn.opaque(stored), dtype);
    const around = `${this.floorMod(`(${stored} - ${whole(min)})`, 1n << BigInt(bits))} + ${whole(min)}`;
    return this.restored(when(this.fits(stored, dtype), stored, around), dtype);
  }

  /** The remainder of an integer by a positive constant, from 0 up. */
  floorMod(value: string, size: number | bigint): string {
    return `((${value} % ${whole(size)} + ${whole(size)}) % ${whole(size)})`;
  }

  /** An integer divided by a positive constant, rounded down. */
  floorDiv(integer: string, size: number | bigint): string {
    if (BigInt(size) === 1n) return integer;
    const value = this.share(integer);
    return this.share(
      `(${this.fn.quotient(value, whole(size))} - ${when(`${value} % ${whole(size)} < 0`, "1", "0")})`,
    );
  }

  /** The list of `change` of each item. */
  map(list: string, change: (item: string, sql: Writer) => string): string {
    const [item, body] = this.lambda(change);
    return body === item ? list : this.fn.listMap(list, item, body);
  }

  filter(list: string, test: (item: string, sql: Writer) => string): string {
    return this.fn.listFilter(list, ...this.lambda(test));
  }

  private lambda(body: (item: string, sql: Writer) => string): [item: string, body: string] {
    const item = `item${this.lambdas}`;
    return [item, body(item, new Writer(this.dialect, undefined, this.context, this.lambdas + 1))];
  }

  /** A struct of other fields, which is null where the given one is. */
  restruct(struct: string, fields: readonly string[]): string {
    return when(`${struct} IS NOT NULL`, this.fn.struct(fields));
  }

  /** A value that sorts and compares as anyframe has it: inside a list or a struct, null comes first. */
  sortable(value: string, dtype: DType): string {
    const marked = (item: string, inner: DType, sql: Writer) =>
      sql.fn.struct([`(${item} IS NOT NULL)`, sql.sortable(item, inner)]);
    if ("inner" in dtype) return this.map(value, (item, sql) => marked(item, dtype.inner, sql));
    if (dtype.kind !== "Struct") return value;
    const fields = dtype.fields.map((field, index) => marked(this.fn.field(value, index), field.dtype, this));
    return this.restruct(value, fields);
  }

  /**
   * The column to sort by. A float is copied with `+ 0`, because an engine may return its normalized sort key in place
   * of the original column, which would turn -0 into 0.
   */
  sortKey(value: string, dtype: DType): string {
    return this.bind(dtype.isFloat() ? `(${value} + 0)` : this.sortable(value, dtype));
  }

  /** What to divide rows by. */
  groupKey(value: string, dtype: DType): string {
    return holdsFloats(dtype) ? this.sortKey(value, dtype) : this.bind(value);
  }
}

export function holdsFloats(dtype: DType): boolean {
  if ("inner" in dtype) return holdsFloats(dtype.inner);
  return dtype.kind === "Struct" ? dtype.fields.some((field) => holdsFloats(field.dtype)) : dtype.isFloat();
}

function isEncoded({ kind }: DType): boolean {
  return kind === "Date" || kind === "Datetime" || kind === "Decimal";
}
