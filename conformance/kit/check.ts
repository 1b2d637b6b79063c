// Compares the result of a case with its expected result.
import type { TypedArrayFrame } from "../../backends/typedarray/backend.ts";
import { columnFromValues, columnToValues, isDate, isPlainObject } from "../../src/backend/index.ts";
import * as af from "../../src/entries/index.ts";
import type { Expected } from "./case.ts";
import {
  cellDifferences,
  describeValue,
  frameDifferences,
  type NamedColumns,
  nameDifferences,
  sameValue,
  toleranceOf,
} from "./compare.ts";
import { type Data, entriesOf } from "./data.ts";
import type { Fixture, Inspected } from "./fixture.ts";

export function columnsOfData(data: Data): NamedColumns {
  return entriesOf(data).map(([name, { dtype, values }]) => [name, columnFromValues(values, dtype)]);
}

export function frameOfColumns(named: NamedColumns): af.DataFrame {
  const [names, columns] = [named.map(([name]) => name), named.map(([, column]) => column)];
  const native: TypedArrayFrame = { anyframe: "frame", names, columns, height: columns[0]?.length ?? 0 };
  return af.fromNative(native) as af.DataFrame;
}

export function columnsOfFrame(frame: af.DataFrame): NamedColumns {
  const { names, columns } = frame.toBackend("typedarray").toNative() as TypedArrayFrame;
  return names.map((name, index) => [name, columns[index]]);
}

/** A native cell in the form of the expected one, where both spell the same value. */
function respelled(cell: unknown, expected: unknown): unknown {
  if (cell === undefined) return null;
  if (typeof cell === "bigint" && typeof expected === "number" && Number.isSafeInteger(Number(cell)))
    return Number(cell);
  if (typeof cell === "number" && typeof expected === "bigint" && Number.isSafeInteger(cell))
    return BigInt(cell);
  if (typeof cell === "string" && isDate(expected)) return new Date(cell.replace(" ", "T"));
  if (Array.isArray(cell) && Array.isArray(expected))
    return cell.map((item, index) => respelled(item, expected[index]));
  if (!isPlainObject(cell) || !isPlainObject(expected)) return cell;
  return Object.fromEntries(
    Object.entries(cell).map(([name, item]) => [name, respelled(item, expected[name])]),
  );
}

/** How a native frame differs from the columns that it should hold. */
export function nativeDifferences(inspected: Inspected, expected: NamedColumns): string[] {
  const ofNames = nameDifferences(inspected, expected);
  if (ofNames.length > 0) return ofNames;
  return expected.flatMap(([name, column], index) => {
    const cells = inspected[index][1];
    if (cells === undefined) return [];
    const wanted = columnToValues(column, "auto");
    const got = Array.from(cells, (cell, row) => respelled(cell, wanted[row]));
    return cellDifferences(name, got, wanted, toleranceOf(column.dtype));
  });
}

function checkFrame(
  frame: af.DataFrame,
  expected: NamedColumns,
  fixture: Fixture,
  native: () => Inspected,
): string[] {
  if (frame.implementation !== fixture.name) return [`the result belongs to ${frame.implementation}`];
  const differences = frameDifferences(columnsOfFrame(frame), expected);
  if (differences.length > 0) return differences;
  const schema = new af.Schema(expected.map(([name, { dtype }]) => [name, dtype] as const));
  if (!frame.schema.equals(schema)) return [`the frame claims ${frame.schema}, expected ${schema}`];
  return unwrappedDifferences(native, expected, fixture);
}

/** How the result of `toNative`, as `inspect` reads it, differs from what is expected. */
export function unwrappedDifferences(
  inspect: () => Inspected,
  expected: NamedColumns,
  fixture: Fixture,
): string[] {
  if (expected.every(([, { dtype }]) => fixture.holds?.(dtype) ?? true)) {
    return nativeDifferences(inspect(), expected).map((difference) => `in the native result, ${difference}`);
  }
  try {
    inspect();
  } catch (error) {
    return errorDifferences(error, { kind: "error", error: af.UnsupportedError });
  }
  return ["toNative raised nothing for a dtype that the library cannot hold"];
}

export function errorDifferences(error: unknown, expected: Expected): string[] {
  const described =
    error instanceof af.AnyframeError ? String(error) : String((error as Error)?.stack ?? error);
  if (expected.kind !== "error") return [`it raised ${described}`];
  if (!(error instanceof expected.error)) return [`it raised ${described}, expected ${expected.error.name}`];
  return expected.message?.test(error.message) === false
    ? [`the message of ${described} lacks ${expected.message}`]
    : [];
}

/** How a result differs from what is expected; empty if it does not. */
export function resultDifferences(result: unknown, expected: Expected, fixture: Fixture): string[] {
  switch (expected.kind) {
    case "error":
      return [`it raised nothing, expected ${expected.error.name}`];
    case "value":
      if (sameValue(result, expected.value, toleranceOf(af.Float64))) return [];
      return [`got ${describeValue(result)}, expected ${describeValue(expected.value)}`];
    case "frame":
      if (!(result instanceof af.DataFrame)) return [`got ${describeValue(result)}, expected a frame`];
      return checkFrame(result, columnsOfData(expected.data), fixture, () =>
        fixture.inspect(result.toNative()),
      );
    case "series": {
      if (!(result instanceof af.Series)) return [`got ${describeValue(result)}, expected a Series`];
      const native = (): Inspected => [[expected.name, fixture.inspectSeries(result.toNative())]];
      return checkFrame(result.toFrame(), columnsOfData([[expected.name, expected.column]]), fixture, native);
    }
  }
}
