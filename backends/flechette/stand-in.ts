// A batch leads only to its own class. Where the module is out of reach, as in a bundle that did not register
// it, batches of new types get a stand-in that extends Flechette's base class and reads as its defaults do.
import { bigValues, type Column, columnToValues, MS_PER_DAY, UNITS_PER_MS } from "../../src/backend/index.ts";
import { baseClassOf } from "../arrow-format/classes.ts";
import { decodeChunks } from "../arrow-format/decode.ts";
import { dtypeOf } from "../arrow-format/dtypes.ts";
import { TypeId } from "../arrow-format/format.ts";
import type { BatchClass } from "./build.ts";
import { chunksOf, type FlechetteBatch, type FlechetteColumn } from "./native.ts";

function flatCells(column: Column, exact: boolean): ArrayLike<unknown> {
  const { dtype } = column;
  if (
    !(dtype.isTemporal() || dtype.kind === "Decimal") ||
    (column.layout !== "number" && column.layout !== "big")
  ) {
    return columnToValues(column, "auto");
  }
  if (exact) return bigValues(column);
  const divisor =
    dtype.kind === "Decimal"
      ? 10 ** dtype.scale
      : dtype.kind === "Datetime"
        ? UNITS_PER_MS[dtype.timeUnit]
        : 1;
  const factor = dtype.kind === "Date" ? MS_PER_DAY : 1;
  return Array.from({ length: column.length }, (_, row) => (Number(column.values[row]) * factor) / divisor);
}

function readerOf(batch: FlechetteBatch, exact: boolean): (row: number) => unknown {
  const { type, offsets, children = [] } = batch;
  if (type.typeId === TypeId.List)
    return (row) => children[0].slice(Number(offsets[row]), Number(offsets[row + 1]));
  if (type.typeId === TypeId.FixedSizeList)
    return (row) => children[0].slice(row * type.stride, (row + 1) * type.stride);
  if (type.typeId === TypeId.Struct) {
    return (row) =>
      Object.fromEntries(type.children.map(({ name }, index) => [name, children[index].at(row)]));
  }
  const cells = flatCells(decodeChunks(type, chunksOf([batch]), dtypeOf({ type })), exact);
  return (row) => cells[row];
}

/** With `exact`, decimals and durations read as the bigints that are stored. */
export function standInFor(known: FlechetteBatch, exact: boolean): BatchClass {
  return class extends (baseClassOf(known) as BatchClass) {
    static readonly ArrayType = Array;
    /** The members that the constructor of the base class leaves to its subclasses. */
    declare typeIds: Int8Array;
    declare dictionary?: FlechetteColumn;
    #read?: (row: number) => unknown;

    constructor(options: object) {
      super(options);
      this.typeIds = (options as FlechetteBatch).typeIds;
    }

    override setDictionary(dictionary: FlechetteColumn) {
      this.dictionary = dictionary;
      return this;
    }

    value(row: number) {
      this.#read ??= readerOf(this, exact);
      return this.#read(row);
    }
  };
}
