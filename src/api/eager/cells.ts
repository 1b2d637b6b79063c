import { Frame } from "../../backend/frame.ts";
import { nullColumn } from "../../column/column.ts";
import { sliceRows, type Table, tableOfColumns, withSlots } from "../../column/table.ts";
import { rowObject, type WideIntegers } from "../../column/to-values.ts";
import { callNode } from "../../plan/nodes.ts";
import * as option from "../../plan/options.ts";
import { wholeFrom } from "../../plan/options.ts";
import { nameAt } from "../../plan/selectors.ts";
import * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";
import { ComputeError, inContext, ShapeError } from "../../types/errors.ts";
import { lookUp } from "../../types/fields.ts";
import { checkRowCount } from "../../types/limits.ts";
import { supertype } from "../../types/supertype.ts";
import { isPlainObject, setOwn } from "../../types/values.ts";
import { DataFrameBase } from "../data-frame.ts";
import { dataFrameOf } from "../edition.ts";
import { choiceNode } from "../selector.ts";
import { stateKey } from "../state.ts";
import type { Iterated, Plain, PlainValue } from "../types/cells.ts";
import type { AllOf, Marker, Nullable } from "../types/columns.ts";
import type { Checkable, Given, NoOptions, ValueOptions } from "../types/expr.ts";
import type { Amended, Framed, Seen, Using } from "../types/frame.ts";
import type { DataFrame, EditionName } from "../types/wrappers.ts";
import { parseWidth, slotValues, valueOptions, widthFor } from "../values.ts";

/** One row as a plain object. */
export type Row<Columns, Options = NoOptions> = {
  -readonly [Name in keyof Columns as Exclude<Name, Marker>]-?: Given<Plain<Columns[Name]>, Options> | null;
};

/** One row as iterating a frame gives it. */
export type IteratedRow<Columns> = {
  -readonly [Name in keyof Columns as Exclude<Name, Marker>]: Iterated<Columns[Name]>;
};

type AsObjects = ValueOptions & { readonly named: true };
type AsArrays = ValueOptions & { readonly named?: false };

/** Options of `iterRows`. */
export interface BufferOptions {
  /** How many rows are converted at a time; 512 by default. */
  readonly bufferSize?: number;
}

const rowOptions = { named: option.flag(false), ...valueOptions };
const iterationOptions = { ...rowOptions, bufferSize: option.withDefault(option.wholeFrom(1), 512) };

function rowsOf({ slots, height }: Table, { named, bigint }: option.Parsed<typeof rowOptions>): unknown[] {
  const names = [...slots.keys()];
  const columns = Array.from(slots, ([name, slot]) => slotValues(name, slot, widthFor(bigint)));
  return Array.from({ length: height }, (_, row) =>
    named ? rowObject(names, columns, row) : columns.map((values) => values[row]),
  );
}

function* bufferedRows(table: Table, options: option.Parsed<typeof iterationOptions>): Generator<unknown> {
  for (let start = 0; start < table.height; start += options.bufferSize) {
    yield* rowsOf(sliceRows(table, start, Math.min(start + options.bufferSize, table.height)), options);
  }
}

/** One row as a table. A negative index counts from the end. */
function rowAt(table: Table, index: unknown): Table {
  const given = option.whole(index, "the row");
  const row = given < 0 ? given + table.height : given;
  if (row < 0 || row >= table.height)
    throw new ComputeError(`there is no row ${given} among ${table.height}`);
  return sliceRows(table, row, row + 1);
}

function cellAt(table: Table, row: unknown, column: unknown, wide: WideIntegers): unknown {
  const name =
    typeof column === "number"
      ? nameAt([...table.slots.keys()], column)
      : option.string(column, "the column");
  const cell = rowAt(withSlots(table, new Map([[name, lookUp(table.slots, name)]])), row);
  return slotValues(name, lookUp(cell.slots, name), wide)[0];
}

/** The methods of DataFrame that give its values. */
export abstract class CellMethods<E extends EditionName, Native, Columns> extends DataFrameBase<
  E,
  Native,
  Columns
> {
  /**
   * The columns as plain arrays.
   * @example
   * af.fromDict({ id: [2n ** 60n] }).toDict({ bigint: true }); // => { id: [2n ** 60n] }
   */
  toDict<const Options extends ValueOptions = NoOptions, Own = Columns>(
    options?: Options,
  ): NoInfer<{ [Name in keyof Row<Own>]: Row<Own, Options>[Name][] }>;
  toDict(options?: ValueOptions): unknown {
    const wide = parseWidth("toDict", options);
    const dict = {};
    for (const [name, slot] of this.table.slots) setOwn(dict, name, slotValues(name, slot, wide));
    return dict;
  }

  /**
   * The rows as arrays, or with `named` as plain objects. They are the caller's to change.
   * @example
   * af.fromDict({ a: [1], b: ["x"] }).rows({ named: true }); // => [{ a: 1, b: "x" }]
   */
  rows<const Options extends AsObjects, Own = Columns>(options: Options): Row<NoInfer<Own>, Options>[];
  rows(options?: AsArrays): unknown[][];
  rows(options?: unknown): unknown[] {
    return rowsOf(this.table, option.parseOptions("rows", rowOptions, options));
  }

  /**
   * The same as `rows`, but made a few at a time.
   * @example
   * [...af.fromDict({ a: [1, 2] }).iterRows({ named: true })]; // => [{ a: 1 }, { a: 2 }]
   */
  iterRows<const Options extends AsObjects & BufferOptions, Own = Columns>(
    options: Options,
  ): IterableIterator<Row<NoInfer<Own>, Options>>;
  iterRows(options?: AsArrays & BufferOptions): IterableIterator<unknown[]>;
  iterRows(options?: unknown): IterableIterator<unknown> {
    return bufferedRows(this.table, option.parseOptions("iterRows", iterationOptions, options));
  }

  /**
   * The rows as plain objects, so that a frame can stand wherever an iterable of rows is taken, as in a chart.
   * @example
   * Array.from(af.fromDict({ a: [1, 2] })); // => [{ a: 1 }, { a: 2 }]
   */
  [Symbol.iterator](): Iterator<IteratedRow<Columns>> {
    return this.iterRows({ named: true }) as Iterator<never>;
  }

  /**
   * The rows as plain objects, which is what `JSON.stringify` writes.
   * @example
   * JSON.stringify(af.fromDict({ a: [1, null] })); // => '[{"a":1},{"a":null}]'
   */
  toJSON(): IteratedRow<Columns>[] {
    return this.rows({ named: true }) as never[];
  }

  /**
   * One row, as `rows` gives it. A negative index counts from the end.
   * @example
   * af.fromDict({ a: [1, 2], b: ["x", "y"] }).row(-1); // => [2, "y"]
   */
  row<const Options extends AsObjects, Own = Columns>(
    index: number,
    options: Options,
  ): Row<NoInfer<Own>, Options>;
  row(index: number, options?: AsArrays): unknown[];
  row(index: number, options?: unknown): unknown {
    const settings = option.parseOptions("row", rowOptions, options);
    try {
      return rowsOf(rowAt(this.table, index), settings)[0];
    } catch (error) {
      throw inContext(error, "row");
    }
  }

  /**
   * The value in a row and a column, which is a name or a position. Without them, the frame's only value.
   * @example
   * af.fromDict({ a: [1, 2] }).item(1, "a"); // => 2
   * af.fromDict({ a: [1, 2] }).sum().item(); // => 3
   */
  item<F extends Framed, Columns, Known, const Options extends ValueOptions = NoOptions>(
    this: F & Seen<Columns, Known>,
    options?: Options,
  ): NoInfer<Given<Plain<Known[Exclude<keyof Known, Marker>]>, Options>> | null;
  item<
    Name extends string | number,
    F extends Framed,
    Columns,
    Known,
    const Options extends ValueOptions = NoOptions,
  >(
    this: Using<F, Columns, Known, Checkable<Name>>,
    row: number,
    column: Name,
    options?: Options,
  ): NoInfer<Given<Plain<Name extends keyof Known ? Known[Name] : unknown>, Options>> | null;
  item(row?: unknown, column?: unknown, options?: unknown): unknown {
    const isOnly = column === undefined && (row === undefined || isPlainObject(row));
    const wide = parseWidth("item", isOnly ? (row ?? options) : options);
    const { table } = this;
    try {
      if (!isOnly) return cellAt(table, row, column, wide);
      if (table.height === 1 && table.slots.size === 1) return cellAt(table, 0, 0, wide);
      throw new ShapeError(`the shape is (${table.height}, ${table.slots.size}); give a row and a column`);
    } catch (error) {
      throw inContext(error, "item");
    }
  }

  /**
   * The rows as arrays, in the dtype in which all columns meet if there is one. Nulls stay null.
   * @example
   * af.fromDict({ a: [1.5, 2], b: [true, null] }).toMatrix(); // => [[1.5, 1], [2, null]]
   */
  toMatrix<const Options extends ValueOptions = NoOptions, Own = Columns>(
    options?: Options,
  ): NoInfer<PlainValue<Own[keyof Own]> extends number ? Given<number, Options> | null : unknown>[][];
  toMatrix(options?: ValueOptions): unknown[][] {
    const settings = option.parseOptions("toMatrix", valueOptions, options);
    const dtypes = this.schema.dtypes();
    const common = dtypes.reduce<DType | undefined>((met, dtype) => met && supertype(met, dtype), dt.Null);
    const differs = common && dtypes.some((dtype) => !dtype.equals(common));
    return (differs ? (this as unknown as DataFrame).cast(common) : (this as unknown as DataFrame)).rows(
      settings,
    );
  }

  /**
   * One row with the number of nulls in each column.
   * @example
   * af.fromDict({ a: [null, NaN], b: [1, 2] }).nullCount().toDict(); // => { a: [1], b: [0] }
   */
  nullCount<F extends Framed, Columns, Known>(
    this: F & Seen<Columns, Known>,
  ): Amended<F, Known, AllOf<Known, number>>;
  nullCount(): unknown {
    return this.apply("select", { exprs: callNode("nullCount", [choiceNode({ by: "all" })]) });
  }

  /**
   * The same schema with no rows, or with `n` rows of nulls.
   * @example
   * af.fromDict({ a: [1, 2] }).clear(1).toDict(); // => { a: [null] }
   */
  clear(n?: 0): this;
  clear<F extends Framed, Columns, Known>(
    this: F & Seen<Columns, Known>,
    n?: number,
  ): Amended<F, Known, Nullable<Known>>;
  clear(n = 0): unknown {
    const height = this.perform("clear", () => checkRowCount(wholeFrom(0)(n, "n")));
    const { frame, home } = this[stateKey];
    const columns = Array.from(
      frame.fields,
      ([name, { dtype }]) => [name, nullColumn(dtype, height)] as const,
    );
    return dataFrameOf(new Frame(home, tableOfColumns(columns)));
  }
}
