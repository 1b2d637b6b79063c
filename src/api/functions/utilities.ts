import { installedVersion } from "../../backend/modules.ts";
import type { Column } from "../../column/column.ts";
import { countNulls, isValid } from "../../column/validity.ts";
import * as option from "../../plan/options.ts";
import * as dt from "../../types/dt.ts";
import { ComputeError, InvalidOperationError } from "../../types/errors.ts";
import { unusedName } from "../../types/fields.ts";
import { isDate, show, tagOf } from "../../types/values.ts";
import { findState } from "../state.ts";
import type { ValueOptions } from "../types/expr.ts";
import type { DataFrame, Series } from "../types/wrappers.ts";
import { parseWidth } from "../values.ts";
import { stateOf, type Wrapper } from "./wrappers.ts";

const VERSION = "0.1.0";
const LIBRARIES = ["arquero", "danfojs", "nodejs-polars", "apache-arrow", "@uwdata/flechette"];

/**
 * How much of the API an object has: "full" if its data is at hand, and "lazy" for a LazyFrame.
 * @example
 * af.getLevel(af.fromDict({ a: [1] }).lazy()); // => "lazy"
 */
export function getLevel(wrapper: Wrapper): "full" | "lazy" {
  return stateOf("getLevel", wrapper).kind === "lazy" ? "lazy" : "full";
}

/**
 * Whether a Series has categories in a declared order, that is, whether it is an Enum.
 * @example
 * af.isOrderedCategorical(af.newSeries("size", ["S"], af.Enum(["S", "M"]))); // => true
 */
export function isOrderedCategorical(series: Series): boolean {
  if (findState(series)?.kind === "series") return series.dtype.kind === "Enum";
  throw new InvalidOperationError(`isOrderedCategorical: expected a Series, got ${show(series)}`);
}

const temporaryNameOptions = {
  nBytes: option.checked<number>(
    "a whole number from 1 to 1024",
    (n) => Number.isInteger(n) && Number(n) >= 1 && Number(n) <= 1024,
  ),
  columns: option.listOf(option.string),
  prefix: option.withDefault(option.string, "af"),
};

/**
 * A name that is not among `columns`: a prefix, "af" by default, and `nBytes` random bytes in hexadecimal.
 * @example
 * af.generateTemporaryColumnName(8, ["a", "b"], { prefix: "tmp" }).length; // => 19
 */
export function generateTemporaryColumnName(
  nBytes: number,
  columns: readonly string[] | ReadonlySet<string>,
  options?: { readonly prefix?: string },
): string {
  const owner = "generateTemporaryColumnName";
  const positional = { nBytes, columns: tagOf(columns) === "Set" ? [...columns] : columns };
  const given = option.parseOptions(
    owner,
    temporaryNameOptions,
    option.withPositional(owner, options, positional),
  );
  const digits = Array.from({ length: 2 * nBytes }, () => Math.floor(Math.random() * 16).toString(16));
  return unusedName(given.prefix + digits.join(""), new Set(given.columns));
}

/**
 * Prints the versions of anyframe, the runtime and the dataframe libraries, for a bug report. Libraries are found
 * only under Node.
 * @example
 * af.showVersions();
 */
export function showVersions(): void {
  const runtime = globalThis.process?.version ? `Node ${process.version}` : globalThis.navigator?.userAgent;
  const libraries = LIBRARIES.map((library) => `${library}: ${installedVersion(library) ?? "not found"}`);
  console.log([`anyframe: ${VERSION}`, `runtime: ${runtime}`, ...libraries].join("\n"));
}

/**
 * A single value in the form that anyframe gives: null for undefined, a number for a bigint unless `bigint` is set,
 * a primitive for a boxed one, and the value of a Series that has just one. Anything but a scalar is an error.
 * @example
 * af.toJsScalar(3n); // => 3
 */
export function toJsScalar(
  value: unknown,
  options?: ValueOptions,
): string | number | bigint | boolean | Date | Uint8Array | null {
  const wide = parseWidth("toJsScalar", options);
  const series = findState(value)?.kind === "series" ? (value as Series) : undefined;
  if (series?.shape[0] === 1) return toJsScalar(series.toList({ bigint: wide === "bigint" })[0], options);
  if (value === undefined || value === null) return null;
  if (isDate(value) || tagOf(value) === "Uint8Array") return value as Date | Uint8Array;
  if (!["String", "Number", "Boolean", "BigInt"].includes(tagOf(value)))
    throw new InvalidOperationError(`toJsScalar: expected a single value, got ${show(value)}`);
  const primitive = value.valueOf() as string | number | bigint | boolean;
  if (typeof primitive !== "bigint" || wide === "bigint") return primitive;
  if (Number.isSafeInteger(Number(primitive))) return Number(primitive);
  throw new ComputeError(
    `toJsScalar: ${primitive} is too large for a JavaScript number; pass { bigint: true }`,
  );
}

function isWhole(column: Column): boolean {
  if (column.layout !== "number" || countNulls(column) === column.length) return false;
  return column.values.every((value, row) => Number.isSafeInteger(value) || !isValid(column, row));
}

/**
 * Casts each float column that holds only whole numbers to Int64. The dtypes of a LazyFrame cannot depend on its
 * data, so it stays as it is.
 * @example
 * af.maybeConvertDtypes(af.fromDict({ a: [1, null], b: [1, 2.5] })).schema.dtypes(); // => [af.Int64, af.Float64]
 */
export function maybeConvertDtypes<W extends Wrapper>(wrapper: W): W {
  const state = stateOf("maybeConvertDtypes", wrapper);
  if (state.kind === "lazy") return wrapper;
  const whole = [...state.frame.table().slots].filter(
    ([, slot]) => slot.dtype.isFloat() && isWhole(slot.read()),
  );
  if (whole.length === 0) return wrapper;
  if (state.kind === "series") return (wrapper as Series).cast(dt.Int64) as W;
  return (wrapper as DataFrame).cast(whole.map(([name]) => [name, dt.Int64] as const)) as W;
}
