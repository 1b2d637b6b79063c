/**
 * Assertions for tests of dataframe code. They work with any test runner and any backend.
 * @module anyframe/testing
 */
import { isIntoSeries, type Series } from "../../src/entries/index.ts";
import { flag, parseOptions } from "../../src/plan/options.ts";
import { columnsOfFrame } from "./check.ts";
import { cellOptions, frameOptions, looseDifferences } from "./equality.ts";
import { eagerFrame, seriesOf } from "./operands.ts";
import { type Operand, plainColumnsOf, restated } from "./plain.ts";

/** What a failed assertion throws. */
export class AssertionError extends Error {
  override readonly name = "AssertionError";
}

/** How cells are compared. Null never equals NaN, and integers are always compared exactly. */
export interface CellOptions {
  /** Whether the dtypes must be equal; true by default. Plain values match every dtype that they can stand for. */
  readonly checkDtypes?: boolean;
  /** Whether floats must be equal, with no tolerance; false by default. */
  readonly checkExact?: boolean;
  /** Floats may differ by `absTol + relTol * |expected|`; 1e-5 by default. */
  readonly relTol?: number;
  /** 1e-8 by default. */
  readonly absTol?: number;
}

/** The options of `assertFrameEqual`. */
export interface FrameEqualOptions extends CellOptions {
  /** Whether the rows must be in the same order; true by default. */
  readonly checkRowOrder?: boolean;
  /** Whether the columns must be in the same order; true by default. */
  readonly checkColumnOrder?: boolean;
}

/** The options of `assertSeriesEqual`. */
export interface SeriesEqualOptions extends CellOptions {
  /** Whether the values must be in the same order; true by default. */
  readonly checkOrder?: boolean;
  /** Whether the names must be equal; true by default. A plain array has no name to check. */
  readonly checkNames?: boolean;
}

function assertNone(heading: string, differences: readonly string[]): void {
  if (differences.length > 0) throw new AssertionError([heading, ...differences].join("\n  "));
}

function frameOperand(role: string, value: unknown): Operand {
  const frame = eagerFrame(`assertFrameEqual: ${role}`, value);
  return { columns: columnsOfFrame(frame), plain: plainColumnsOf(value, frame) };
}

/**
 * Throws an AssertionError that lists the first differing cells, unless two frames are equal. Each may be wrapped
 * or native, eager or lazy, and of any in-memory backend.
 * @example
 * import { assertFrameEqual } from "anyframe/testing";
 *
 * assertFrameEqual(af.fromDict({ a: [0.1 + 0.2, 1] }), [{ a: 1 }, { a: 0.3 }], { checkRowOrder: false });
 */
export function assertFrameEqual(actual: unknown, expected: unknown, options?: FrameEqualOptions): void {
  const settings = parseOptions("assertFrameEqual", frameOptions, options);
  const [got, wanted] = restated(frameOperand("actual", actual), frameOperand("expected", expected));
  assertNone("the frames differ:", looseDifferences(got, wanted, settings));
}

const seriesOptions = { ...cellOptions, checkOrder: flag(true), checkNames: flag(true) };

/**
 * Throws an AssertionError that lists the first differing values, unless two series are equal. Each may be wrapped,
 * native or a plain array.
 * @example
 * import { assertSeriesEqual } from "anyframe/testing";
 *
 * assertSeriesEqual(af.newSeries("a", [1, null]).cast(af.Int8), [1, null]);
 */
export function assertSeriesEqual(actual: unknown, expected: unknown, options?: SeriesEqualOptions): void {
  const { checkOrder, checkNames, ...cells } = parseOptions("assertSeriesEqual", seriesOptions, options);
  const got = seriesOf("assertSeriesEqual: actual", actual);
  const wanted = seriesOf("assertSeriesEqual: expected", expected);
  const named = checkNames && [actual, expected].every(isIntoSeries);
  const ofNames =
    named && got.name !== wanted.name
      ? [`the name is ${JSON.stringify(got.name)}, expected ${JSON.stringify(wanted.name)}`]
      : [];
  const operand = (series: Series, value: unknown): Operand => ({
    columns: columnsOfFrame(series.alias(got.name).toFrame()),
    plain: Array.isArray(value) ? new Set([got.name]) : undefined,
  });
  const [left, right] = restated(operand(got, actual), operand(wanted, expected));
  const settings = { ...cells, checkRowOrder: checkOrder, checkColumnOrder: true };
  assertNone("the series differ:", [...ofNames, ...looseDifferences(left, right, settings)]);
}
