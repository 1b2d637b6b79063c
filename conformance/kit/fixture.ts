import {
  type Column,
  columnToValues,
  dt,
  encodeText,
  formatIsoDatetime,
  type Integral,
  inferDType,
  splitIntegral,
  UNITS_PER_MS,
} from "../../src/backend/index.ts";
import type * as af from "../../src/entries/index.ts";
import type { NamedColumns } from "./compare.ts";

/** A native frame, and the dtypes that it cannot express and so must be declared when it is wrapped. */
export interface Made {
  readonly native: unknown;
  readonly schema?: af.IntoSchema;
}

/** A native frame's columns as the library itself reads them. Values are undefined where it cannot. */
export type Inspected = readonly (readonly [name: string, values: ArrayLike<unknown> | undefined])[];

/** Makes and reads one library's frames with that library's own API, so that a backend is not checked against itself. */
export interface Fixture {
  /** The backend's name. */
  readonly name: string;
  /** The engines under which the backend behaves differently. */
  readonly engines: readonly af.Engine[];
  /** Whether the library can hold a dtype at all; all by default. If not, `toNative` must raise UnsupportedError. */
  holds?(dtype: af.DType): boolean;
  create(columns: NamedColumns): Made;
  /** The library's own lazy frame for a frame, if it has such. */
  toLazy?(native: unknown): unknown;
  /**
   * Reads a frame or lazy frame, with values in the form that `toList` gives; a bigint may stand for a
   * number. It must throw if the object is not the library's.
   */
  inspect(native: unknown): Inspected;
  /** The same for a series, or for the array that a library without series gets. */
  inspectSeries(native: unknown): ArrayLike<unknown> | undefined;
}

export const ALL_ENGINES: readonly af.Engine[] = ["auto", "native", "typedarray"];

/** For a library of plain JavaScript values: those of each column, and the dtypes that they do not show. */
export function plainColumns(columns: NamedColumns): {
  entries: [string, unknown[]][];
  schema: [string, af.DType][];
} {
  const entries = columns.map(([name, column]): [string, unknown[]] => [name, inputValues(column)]);
  const isHidden = ([, { dtype }]: NamedColumns[number], index: number) =>
    !inferDType(entries[index][1]).equals(dtype);
  return { entries, schema: columns.filter(isHidden).map(([name, { dtype }]) => [name, dtype]) };
}

/** Values that go in to give this column. Instants with digits below a millisecond need ISO text. */
function inputValues(column: Column): unknown[] {
  return columnToValues(withFineInstantsAsText(column), "auto");
}

function withFineInstantsAsText(column: Column): Column {
  if (column.layout === "list") return { ...column, child: withFineInstantsAsText(column.child) };
  if (column.layout === "struct") return { ...column, children: column.children.map(withFineInstantsAsText) };
  const { dtype } = column;
  if (dtype.kind !== "Datetime" || (column.layout !== "number" && column.layout !== "big")) return column;
  const units = Array.from(column.values as Iterable<Integral>);
  if (units.every((value) => splitIntegral(value, UNITS_PER_MS[dtype.timeUnit])[1] === 0)) return column;
  const texts = units.map((value) => `${formatIsoDatetime(value, dt.Datetime(dtype.timeUnit))}Z`);
  return encodeText(dt.String, texts, column.validity);
}
