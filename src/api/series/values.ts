import { bigValues, type NumberColumn } from "../../column/column.ts";
import type { Integral } from "../../column/integers.ts";
import type { Slot } from "../../column/slot.ts";
import { sliceRows } from "../../column/table.ts";
import { callNode } from "../../plan/nodes.ts";
import { direction } from "../../plan/operations/rows.ts";
import * as option from "../../plan/options.ts";
import { canHold } from "../../plan/rules.ts";
import * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";
import { ComputeError, InvalidOperationError, ShapeError } from "../../types/errors.ts";
import { supertype } from "../../types/supertype.ts";
import { integerTraits, integerType } from "../../types/traits.ts";
import { show } from "../../types/values.ts";
import { isSeries } from "../lists.ts";
import type { DirectionOptions } from "../methods/values.ts";
import { valueNode } from "../operands.ts";
import { stateKey } from "../state.ts";
import type { Computed, Given, NoOptions, ValueOptions } from "../types/expr.ts";
import type { EditionName, Series, SeriesIn } from "../types/wrappers.ts";
import { parseWidth, slotValues } from "../values.ts";
import { SeriesBase } from "./base.ts";

const typedArrays = {
  Boolean: Uint8Array,
  Int8: Int8Array,
  Int16: Int16Array,
  Int32: Int32Array,
  UInt8: Uint8Array,
  UInt16: Uint16Array,
  UInt32: Uint32Array,
  Float32: Float32Array,
  Float64: Float64Array,
};

/** What `toTypedArray` gives. */
export type TypedArray =
  InstanceType<(typeof typedArrays)[keyof typeof typedArrays]> | BigInt64Array | BigUint64Array;

/** Options of a Series' `equals`. */
export interface EqualsOptions {
  /** Demands equal dtypes, instead of comparing in the dtype in which they meet. */
  readonly checkDtypes?: boolean;
  /** Demands equal names. */
  readonly checkNames?: boolean;
  /** With false, a null equals nothing. */
  readonly nullEqual?: boolean;
}

const equalsOptions = {
  checkDtypes: option.flag(false),
  checkNames: option.flag(false),
  nullEqual: option.flag(true),
};

const anySeries = option.checked<Series>("a Series", isSeries);

/** Methods of a Series that read or change single values. */
export abstract class SeriesValues<E extends EditionName, out Native, out Value> extends SeriesBase<
  E,
  Native,
  Value
> {
  /**
   * Whether there are no values, not even nulls.
   * @example
   * af.newSeries("a", [null]).isEmpty(); // => false
   */
  isEmpty(): boolean {
    return this.shape[0] === 0;
  }

  /**
   * Whether `sort` with the same options would leave the values as they are.
   * @example
   * af.newSeries("a", [null, 1, 1, 2]).isSorted(); // => true
   */
  isSorted(options?: DirectionOptions): boolean {
    const way = option.parseOptions("isSorted", direction, options);
    return this.derive((values) =>
      callNode("all", [callNode("eqMissing", [values, callNode("sort", [values], way)])]),
    );
  }

  /**
   * Whether another Series has the same values in the same order. NaN equals NaN.
   * @example
   * af.newSeries("a", [1, null]).equals(af.newSeries("b", [1, null], af.Int8)); // => true
   */
  equals(other: Computed, options?: EqualsOptions): boolean {
    const { name, dtype, shape } = anySeries(other, "equals: the other");
    const { checkDtypes, checkNames, nullEqual } = option.parseOptions("equals", equalsOptions, options);
    if (shape[0] !== this.shape[0] || (checkNames && name !== this.name)) return false;
    if (checkDtypes ? !dtype.equals(this.dtype) : !supertype(dtype, this.dtype)) return false;
    if (!nullEqual && this.call<number>("nullCount") > 0) return false;
    return this.derive((values) => callNode("all", [callNode("eqMissing", [values, valueNode(other)])]));
  }

  /**
   * The value at an index, or without one the only value. A negative index counts from the end, and one that is out
   * of range is an error.
   * @example
   * af.newSeries("a", [7, 8, 9]).item(-1); // => 9
   */
  item<const Options extends ValueOptions = NoOptions>(
    index?: number,
    options?: Options,
  ): Given<Value, Options> | null {
    const [length] = this.shape;
    const given = option.optional(option.whole)(index, "item: the index");
    const subject = `item of ${show(this.name)}`;
    if (given === undefined && length !== 1)
      throw new ShapeError(`${subject}: without an index there must be one value, but there are ${length}`);
    const row = given !== undefined && given < 0 ? given + length : (given ?? 0);
    if (row < 0 || row >= length)
      throw new ComputeError(`${subject}: index ${given} is out of range for ${length} values`);
    const slot = sliceRows(this[stateKey].frame.table(), row, row + 1).slots.get(this.name) as Slot;
    return slotValues(this.name, slot, parseWidth("item", options))[0] as Given<Value, Options>;
  }

  /**
   * These values where a mask is true, and the other's where it is false or null.
   * @example
   * const mask = af.newSeries("m", [true, false]);
   * af.newSeries("a", [1, 2]).zipWith(mask, af.newSeries("b", [8, 9])).toList(); // => [1, 9]
   */
  zipWith(mask: Computed, other: Computed): SeriesIn<E, Native, Value> {
    const condition = valueNode(anySeries(mask, "zipWith: the mask"));
    const otherwise = valueNode(anySeries(other, "zipWith: the other"));
    return this.derive((values) => callNode("when", [condition, values, otherwise]));
  }

  /**
   * The same values in the narrowest dtype of their kind that holds them all exactly.
   * @example
   * af.newSeries("a", [1n, 200n]).shrinkDtype().dtype; // => af.Int16
   */
  shrinkDtype(): SeriesIn<E, Native, Value> {
    return this.call("cast", [], { dtype: this.narrowestType() });
  }

  private narrowestType(): DType {
    const { dtype } = this;
    if (dtype.kind === "Float64")
      return this.equals(this.call("cast", [], { dtype: dt.Float32, strict: false })) ? dt.Float32 : dtype;
    if (!dtype.isInteger()) return dtype;
    const ends = (["min", "max"] as const).map(
      (end) => this.call<Integral | null>(end, [], { bigint: true }) ?? 0,
    );
    const holdsEnds = (candidate: DType) => ends.every((end) => canHold(candidate, end));
    return (
      [8, 16, 32, 64].map((bits) => integerType(bits, integerTraits(dtype).signed)).find(holdsEnds) ?? dtype
    );
  }

  /**
   * A copy of the numbers in the typed array of their dtype; Booleans become 0 and 1. A null is an error, since no
   * typed array can hold one.
   * @example
   * af.newSeries("a", [1, 2], af.Int16).toTypedArray(); // => new Int16Array([1, 2])
   */
  toTypedArray(): TypedArray {
    const { kind } = this.dtype;
    const subject = `toTypedArray of ${show(this.name)}`;
    const isWide = kind === "Int64" || kind === "UInt64";
    if (!isWide && !(kind in typedArrays))
      throw new InvalidOperationError(`${subject}: no typed array holds ${this.dtype}; cast it first`);
    const column = this.slot.read() as NumberColumn;
    const row = column.validity?.indexOf(0) ?? -1;
    if (row >= 0) throw new ComputeError(`${subject}: row ${row} is null; use fillNull or dropNulls first`);
    if (isWide)
      return kind === "Int64"
        ? BigInt64Array.from(bigValues(column))
        : BigUint64Array.from(bigValues(column));
    return new typedArrays[kind as keyof typeof typedArrays](column.values);
  }

  /**
   * The values as a Vector of apache-arrow, which has to be installed.
   * @example
   * import type { Vector } from "apache-arrow";
   *
   * af.newSeries("a", [1, null]).toArrow<Vector>().nullCount; // => 1
   */
  toArrow<ArrowVector = unknown>(): ArrowVector {
    return this.asFrame.toBackend("arrow").getColumn(this.name).toNative() as ArrowVector;
  }
}
