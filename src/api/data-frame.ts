import type { Backend } from "../backend/contract.ts";
import { Frame, homeIn } from "../backend/frame.ts";
import type { Table } from "../column/table.ts";
import { withSlots } from "../column/table.ts";
import { parseOptions } from "../plan/options.ts";
import type { DType } from "../types/dtypes.ts";
import { inContext } from "../types/errors.ts";
import { lookUp } from "../types/fields.ts";
import { withAskedColumns } from "./eager/asked-columns.ts";
import { dataFrameOf, lazyFrameOf, seriesOf } from "./edition.ts";
import { FrameBase } from "./frame/base.ts";
import { backendOption } from "./options.ts";
import { displayKey, htmlTable, inspectKey, printTable } from "./print.ts";
import { queryOf } from "./query-of.ts";
import { type State, stateKey } from "./state.ts";
import type { PlainValue } from "./types/cells.ts";
import type { Marker } from "./types/columns.ts";
import type { Checkable } from "./types/expr.ts";
import type { Framed, FrameHost, NameCheck, Seen, Using } from "./types/frame.ts";
import type { LazyOf, SeriesOf } from "./types/native.ts";
import type { DataFrame, EditionName, FrameIn, SeriesIn } from "./types/wrappers.ts";

/** What a DataFrame holds, and the members that every entry point gives it. */
export abstract class DataFrameBase<E extends EditionName, out Native, out Columns> extends FrameBase {
  /** Exists only for the compiler. */
  declare readonly "~frame": FrameHost<"eager", Native, Columns, E>;
  /** Exists only for the compiler. */
  declare readonly "~has": NameCheck<Columns>;
  /** @internal */
  readonly [stateKey]: State & { readonly frame: Frame };

  /** @hidden Frames come from `fromNative`, `fromDict` and the like. */
  constructor(notPublic: never);
  /** @internal */
  constructor(frame: Frame);
  constructor(frame: Frame) {
    super();
    this[stateKey] = { kind: "frame", home: frame.home, frame };
  }

  /** @internal */
  get table(): Table {
    return this[stateKey].frame.table();
  }

  /** @internal Works on the data, and names the method in any error. */
  perform<Result>(method: string, work: (frame: Frame) => Result): Result {
    try {
      return work(this[stateKey].frame);
    } catch (error) {
      throw inContext(error, method);
    }
  }

  /** @internal */
  get title(): string {
    return `DataFrame (${this.implementation}), shape (${this.shape.join(", ")})`;
  }

  /** The number of rows and of columns. */
  get shape(): [rows: number, columns: number] {
    return [this.table.height, this.table.slots.size];
  }

  /** The number of rows. */
  get height(): number {
    return this.table.height;
  }

  /** The number of columns. */
  get width(): number {
    return this.table.slots.size;
  }

  /** The dtypes of the columns, in order. */
  get dtypes(): DType[] {
    return this.schema.dtypes();
  }

  /**
   * Whether there are no rows.
   * @example
   * af.fromDict({ a: [1] }).head(0).isEmpty(); // => true
   */
  isEmpty(): boolean {
    return this.table.height === 0;
  }

  /**
   * The same data in another backend.
   * @example
   * af.fromDict({ a: [1] }).toBackend("arquero").implementation; // => "arquero"
   */
  toBackend(backend: string | Backend): FrameIn<E, "eager", unknown, Columns> {
    const { frame, home } = this[stateKey];
    return dataFrameOf(frame.moveTo(homeIn(backend, home)));
  }

  /**
   * The data as a Table of apache-arrow, which has to be installed.
   * @example
   * import type { Table } from "apache-arrow";
   *
   * af.fromDict({ a: [1, 2] }).toArrow<Table>().numRows; // => 2
   */
  toArrow<ArrowTable = unknown>(): ArrowTable {
    return (this.toBackend("arrow") as DataFrame<unknown, unknown>).toNative() as ArrowTable;
  }

  /**
   * A LazyFrame of the same data, whose verbs are planned together and run by `collect`.
   * @example
   * af.fromDict({ a: [2, 1] }).lazy().sort("a").collectSync().toDict(); // => { a: [1, 2] }
   */
  lazy(): FrameIn<E, "lazy", LazyOf<Native>, Columns>;
  /** With a `backend`, the data is first moved to it, as by `toBackend`. */
  lazy(options: { readonly backend?: string | Backend }): FrameIn<E, "lazy", unknown, Columns>;
  lazy(options?: unknown): unknown {
    const { backend } = parseOptions("lazy", { backend: backendOption }, options);
    const frame = backend === undefined ? this : this.toBackend(backend);
    return lazyFrameOf(queryOf("lazy", frame), frame[stateKey].home);
  }

  /**
   * One column as a Series.
   * @example
   * af.fromDict({ a: [1, 2] }).getColumn("a").sum(); // => 3
   */
  getColumn<Name extends string, F extends Framed, Columns, Known>(
    this: Using<F, Columns, Known, Checkable<Name>>,
    name: Name,
  ): SeriesIn<
    F["~frame"]["edition"],
    SeriesOf<F["~frame"]["native"]>,
    PlainValue<Name extends keyof Known ? Known[Name] : unknown>
  >;
  getColumn(name: string): unknown {
    return this.perform("getColumn", (frame) => {
      const table = withAskedColumns(frame, (fields) => lookUp(fields, name)).table();
      return seriesOf(new Frame(frame.home, withSlots(table, new Map([[name, lookUp(table.slots, name)]]))));
    });
  }

  /**
   * Each column as a Series.
   * @example
   * Array.from(af.fromDict({ a: [1], b: [2] }).iterColumns(), (series) => series.name); // => ["a", "b"]
   */
  iterColumns<F extends Framed, Columns, Known>(
    this: F & Seen<Columns, Known>,
  ): IterableIterator<
    SeriesIn<
      F["~frame"]["edition"],
      SeriesOf<F["~frame"]["native"]>,
      PlainValue<Known[Exclude<keyof Known, Marker>]>
    >
  >;
  *iterColumns(): IterableIterator<unknown> {
    for (const name of this.columns) yield (this as unknown as DataFrame).getColumn(name);
  }

  /**
   * A readable table of the first and last rows. `console.log` shows it too.
   * @example
   * af.fromDict({ a: [1] }).toString().split("\n")[0]; // => "DataFrame (typedarray), shape (1, 1)"
   */
  override toString(): string {
    return printTable(this.title, this.table);
  }

  /**
   * The table of `toString` as HTML, with all text escaped. Jupyter notebooks show it too.
   * @example
   * af.fromDict({ a: ["<b>"] }).toHtml().includes("&#60;b&#62;"); // => true
   */
  toHtml(): string {
    return htmlTable(this.title, this.table);
  }

  /** @internal */
  [displayKey](): Record<string, string> {
    return { "text/plain": this.toString(), "text/html": this.toHtml() };
  }

  /** @internal */
  [inspectKey](): string {
    return this.toString();
  }
}
