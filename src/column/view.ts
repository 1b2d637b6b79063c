// A frame as `anyframe/read` sees it: names, dtypes and JavaScript values. It stands in for Table and Slot, whose
// conversions to Columns would double the size of that entry.
import type { DType } from "../types/dtypes.ts";
import { getOwn, isDate, once } from "../types/values.ts";
import type { Column } from "./column.ts";
import { inferDType } from "./infer.ts";
import type { Integral } from "./integers.ts";
import { temporalUnits } from "./temporal.ts";
import { columnToValues } from "./to-values.ts";

/** How integers of 64 bits and more come out. */
export type ViewIntegers = "number" | "bigint";

export interface ViewedColumn {
  dtype(): DType;
  values(wide: ViewIntegers): unknown[];
}

export interface ViewedFrame {
  readonly height: number;
  readonly columns: readonly (readonly [name: string, column: ViewedColumn])[];
}

/** The part of a backend that `anyframe/read` takes. */
export interface Viewer {
  /** Whether the value is an eager frame of the backend. `demanded` is as in `Backend.importer`. */
  isFrame(value: object, demanded: boolean): boolean;
  /** Describes a frame, and converts none of its columns. */
  view(frame: object): ViewedFrame;
}

export function viewOfColumn(dtype: () => DType, read: () => Column): ViewedColumn {
  return { dtype, values: (wide) => columnToValues(read(), wide) };
}

/** A column of JavaScript values, whose dtype is inferred. */
export function viewOfCells(getCells: () => ArrayLike<unknown>): ViewedColumn {
  const cells = once(getCells);
  const dtype = once(() => inferDType(cells()));
  return { dtype, values: (wide) => Array.from(cells(), (cell) => plainValue(cell, dtype(), wide)) };
}

/** A cell whose dtype was inferred, as a Series would give it. */
function plainValue(cell: unknown, dtype: DType, wide: ViewIntegers): unknown {
  if (cell === null || cell === undefined) return null;
  if (dtype.kind === "List")
    return Array.from(cell as unknown[], (item) => plainValue(item, dtype.inner, wide));
  if (dtype.kind === "Struct") {
    return Object.fromEntries(
      dtype.fields.map(({ name, dtype }) => [name, plainValue(getOwn(cell, name), dtype, wide)]),
    );
  }
  switch (dtype.kind) {
    case "Int64":
    case "UInt64":
    case "Int128":
      return valueOfStored(cell as Integral, dtype, wide);
    case "Date":
    case "Datetime":
    case "Time":
    case "Duration":
      if (isDate(cell)) return Number.isNaN(cell.getTime()) ? null : cell;
      return valueOfStored(temporalUnits(cell, dtype) as bigint, dtype, wide);
    default:
      return cell;
  }
}

function valueOfStored(stored: Integral, dtype: DType, wide: ViewIntegers): unknown {
  return columnToValues(
    { layout: "big", dtype, length: 1, validity: null, values: [BigInt(stored)] },
    wide,
  )[0];
}
