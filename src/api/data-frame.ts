import type { Backend } from "../backend/contract.ts";
import { Frame, homeIn } from "../backend/frame.ts";
import { getBackend } from "../backend/registry.ts";
import { computeFrame } from "../backend/run.ts";
import { type Table, withSlots } from "../column/table.ts";
import { rowObject } from "../column/to-values.ts";
import { flag, parseOptions } from "../plan/options.ts";
import type { Query } from "../plan/query.ts";
import { inContext } from "../types/errors.ts";
import { lookUp } from "../types/fields.ts";
import { setOwn } from "../types/values.ts";
import { SharedVerbs } from "./frame/index.ts";
import { LazyFrame } from "./lazy-frame.ts";
import { inspectKey, printTable } from "./print.ts";
import { Series } from "./series.ts";
import { queryOf, type State, stateKey } from "./state.ts";
import type { Checkable, Given, NoOptions, ValueOptions } from "./types/expr.ts";
import type { FrameHost, Having, UnknownColumns, ValueAt } from "./types/frame.ts";
import type { LazyOf, SeriesOf } from "./types/native.ts";
import { parseWidth, slotValues, valueOptions, widthFor } from "./values.ts";

/** One row as a plain object. */
export type Row<Columns, Options = NoOptions> = {
  [Name in keyof Columns]: Given<Columns[Name], Options> | null;
};

/**
 * A table in memory. Each verb computes its result at once, and leaves this frame as it is.
 * @typeParam Native - The type that `toNative` gives.
 * @typeParam Columns - The values of each column, by name.
 * @example
 * af.fromDict({ a: [1, 2] }).filter(af.col("a").gt(1)).shape; // => [1, 1]
 */
export class DataFrame<out Native = unknown, out Columns = UnknownColumns> extends SharedVerbs<
  FrameHost<"eager", Native, Columns>
> {
  /** @internal */
  readonly [stateKey]: State & { readonly frame: Frame };

  /** @internal */
  constructor(frame: Frame) {
    super();
    this[stateKey] = { kind: "frame", home: frame.home, frame };
  }

  protected derive(query: Query): DataFrame {
    return new DataFrame(computeFrame(query.step, this[stateKey].home));
  }

  private get table(): Table {
    return this[stateKey].frame.table();
  }

  /** The number of rows and of columns. */
  get shape(): [rows: number, columns: number] {
    return [this.table.height, this.table.slots.size];
  }

  /**
   * The frame as its library's own object.
   * @example
   * af.fromDict({ a: [1] }, { backend: "arquero" }).toNative(); // an Arquero table
   */
  toNative(): Native {
    return this[stateKey].frame.native("frame") as Native;
  }

  /**
   * The same data in another backend.
   * @example
   * af.fromDict({ a: [1] }).toBackend("arquero").implementation; // => "arquero"
   */
  toBackend(backend: string | Backend): DataFrame<unknown, Columns> {
    const { frame, home } = this[stateKey];
    return new DataFrame(frame.moveTo(homeIn(getBackend(backend), home)));
  }

  /**
   * A LazyFrame of the same data, whose verbs are planned together and run by `collect`.
   * @example
   * af.fromDict({ a: [2, 1] }).lazy().sort("a").collectSync().toDict(); // => { a: [1, 2] }
   */
  lazy(): LazyFrame<LazyOf<Native>, Columns> {
    return new LazyFrame(queryOf("lazy", this), this[stateKey].home);
  }

  /**
   * One column as a Series.
   * @example
   * af.fromDict({ a: [1, 2] }).getColumn("a").sum(); // => 3
   */
  getColumn<Name extends string, OwnNative = Native, Own = Columns>(
    this: Having<Columns, Checkable<Name>>,
    name: Name,
  ): Series<SeriesOf<OwnNative>, ValueAt<Own, Name>>;
  getColumn(name: string): Series {
    try {
      const table = withSlots(this.table, new Map([[name, lookUp(this.table.slots, name)]]));
      return new Series(new Frame(this[stateKey].home, table));
    } catch (error) {
      throw inContext(error, "getColumn");
    }
  }

  /**
   * The columns as plain arrays.
   * @example
   * af.fromDict({ id: [2n ** 60n] }).toDict({ bigint: true }); // => { id: [2n ** 60n] }
   */
  toDict<const Options extends ValueOptions = NoOptions>(
    options?: Options,
  ): { [Name in keyof Columns]: Row<Columns, Options>[Name][] };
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
  rows<const Options extends ValueOptions & { readonly named: true }>(
    options: Options,
  ): Row<Columns, Options>[];
  rows(options?: ValueOptions & { readonly named?: false }): unknown[][];
  rows(options?: unknown): unknown[] {
    const { named, bigint } = parseOptions("rows", { named: flag(false), ...valueOptions }, options);
    const names = this.columns;
    const columns = Array.from(this.table.slots, ([name, slot]) => slotValues(name, slot, widthFor(bigint)));
    return Array.from({ length: this.table.height }, (_, row) =>
      named ? rowObject(names, columns, row) : columns.map((values) => values[row]),
    );
  }

  /**
   * A readable table of the first and last rows. `console.log` shows it too.
   * @example
   * af.fromDict({ a: [1] }).toString().split("\n")[0]; // => "DataFrame (typedarray), shape (1, 1)"
   */
  override toString(): string {
    return printTable(`DataFrame (${this.implementation}), shape (${this.shape.join(", ")})`, this.table);
  }

  /** @internal */
  [inspectKey](): string {
    return this.toString();
  }
}
