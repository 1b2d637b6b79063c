// Frames and series from plain JavaScript values. The values are copied, so later changes do not reach them.

import type { Backend } from "../backend/contract.ts";
import { Frame, newHome } from "../backend/frame.ts";
import { type Column, nullColumn } from "../column/column.ts";
import { columnFromData } from "../column/from-data.ts";
import { plainRows } from "../column/rows.ts";
import { namingColumn } from "../column/slot.ts";
import { tableOfColumns } from "../column/table.ts";
import * as option from "../plan/options.ts";
import type { DType, IntoSchema } from "../types/dtypes.ts";
import { InvalidOperationError, inContext } from "../types/errors.ts";
import { type Fields, lookUp } from "../types/fields.ts";
import { getOwn, isArrayLike, isPlainObject, show, tagOf } from "../types/values.ts";
import type { Edition } from "./edition.ts";
import { dataFrameOf, seriesOf } from "./edition.ts";
import { Functions } from "./functions/base.ts";
import { backendOption, schemaOption } from "./options.ts";
import { findState } from "./state.ts";
import type { PlainValue } from "./types/cells.ts";
import type { UnknownColumns } from "./types/columns.ts";
import type { Computed, ValueOf } from "./types/expr.ts";
import type { CellsOf, ColumnsOfArrays, ColumnsOfRows, Converted } from "./types/native.ts";
import type { EditionName, FrameIn, SeriesIn } from "./types/wrappers.ts";

/** Where a new frame lives, and its dtypes. */
export interface BuildOptions<Schema extends IntoSchema | undefined = IntoSchema> {
  /** Dtypes for some or all columns, in place of inferring them. A value that does not fit is an error. */
  readonly schema?: Schema;
  /** "typedarray" by default. */
  readonly backend?: string | Backend;
}

const buildOptions = { schema: schemaOption, backend: backendOption };

function columnOf(name: string, values: unknown, dtype: DType | undefined): Column {
  const state = findState(values);
  if (state?.kind === "series") {
    const [slot] = state.frame.table().slots.values();
    return (dtype ? slot.declare(name, { dtype }) : slot).read();
  }
  return namingColumn(name, () => {
    if (!isArrayLike(values))
      throw new InvalidOperationError(`expected an array or a Series, got ${show(values)}`);
    return columnFromData(
      ArrayBuffer.isView(values) ? Uint8Array.prototype.slice.call(values) : values,
      dtype,
    );
  });
}

/** Builds a frame from named arrays. Without any, the schema alone makes an empty frame. */
export function buildFrame(
  edition: Edition,
  owner: string,
  options: unknown,
  getData: (schema: Fields) => Map<string, unknown>,
): Frame {
  const { schema = new Map(), backend } = option.parseOptions(owner, buildOptions, options);
  try {
    const home = newHome(edition, backend);
    const data = getData(schema);
    if (data.size > 0) for (const name of schema.keys()) lookUp(data, name);
    const columns =
      data.size > 0
        ? Array.from(
            data,
            ([name, values]) => [name, columnOf(name, values, schema.get(name)?.dtype)] as const,
          )
        : Array.from(schema, ([name, { dtype }]) => [name, nullColumn(dtype, 0)] as const);
    return new Frame(home, tableOfColumns(columns));
  } catch (error) {
    throw inContext(error, owner);
  }
}

/** Frames and series from plain JavaScript values. */
export class Constructors<E extends EditionName> extends Functions<E> {
  /**
   * A frame from columns: arrays, typed arrays or Series. A Map keeps the order of names such as "0".
   * @example
   * af.fromDict({ id: [1, 2] }, { schema: { id: af.Int32 } }).schema.get("id"); // => af.Int32
   */
  fromDict<
    Data extends { readonly [Name in keyof Data]: ArrayLike<unknown> | Computed },
    const Schema extends IntoSchema | undefined = undefined,
  >(
    data: Data,
    options?: BuildOptions<Schema>,
  ): FrameIn<E, "eager", unknown, Converted<ColumnsOfArrays<Data>, Schema>>;
  fromDict(
    data: ReadonlyMap<string, ArrayLike<unknown> | Computed>,
    options?: BuildOptions,
  ): FrameIn<E, "eager", unknown, UnknownColumns>;
  fromDict(data: unknown, options?: unknown): unknown {
    const getData = () => {
      if (tagOf(data) === "Map") {
        return new Map(
          Array.from(data as Map<unknown, unknown>, ([name, values]) => [
            option.string(name, "each name"),
            values,
          ]),
        );
      }
      if (isPlainObject(data)) return new Map(Object.entries(data));
      throw new InvalidOperationError(`expected an object or a Map of columns, got ${show(data)}`);
    };
    return dataFrameOf(buildFrame(this.edition, "fromDict", options, getData));
  }

  /**
   * A frame from any iterable of rows: plain objects, class instances or Maps. Every row counts: a key may come late
   * or be missing, which reads as null.
   * @example
   * af.fromDicts([{ p: 1 }, { q: "s", p: 2 }]).toDict(); // => { p: [1, 2], q: [null, "s"] }
   */
  fromDicts<Row extends object, const Schema extends IntoSchema | undefined = undefined>(
    rows: Iterable<Row>,
    options?: BuildOptions<Schema>,
  ): FrameIn<E, "eager", unknown, Converted<ColumnsOfRows<Row>, Schema>> {
    const getData = (schema: Fields) => {
      const plain = plainRows(rows, [...schema.keys()], InvalidOperationError);
      const names = new Set([...plain.columns, ...schema.keys()]);
      return new Map(Array.from(names, (name) => [name, plain.map((row) => getOwn(row, name))]));
    };
    const frame = buildFrame(this.edition, "fromDicts", options, getData);
    return dataFrameOf(frame.fields.size === 0 ? frame.moveTo({ ...frame.home, open: true }) : frame);
  }

  /**
   * A series from values, of an inferred or a given dtype.
   * @example
   * af.newSeries("day", ["2024-02-29"], af.Date).toList(); // => [new Date("2024-02-29")]
   */
  newSeries<Values extends ArrayLike<unknown>, Type extends DType | undefined = undefined>(
    name: string,
    values: Values,
    dtype?: Type,
    options?: Pick<BuildOptions, "backend">,
  ): SeriesIn<E, unknown, Type extends DType ? ValueOf<Type> : PlainValue<CellsOf<Values>>> {
    option.string(name, "newSeries: the name");
    const settings = option.withPositional("newSeries", options, {
      schema: dtype ? [[name, dtype]] : undefined,
    });
    return seriesOf(buildFrame(this.edition, "newSeries", settings, () => new Map([[name, values]])));
  }
}
