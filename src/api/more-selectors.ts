import { listOf, string, whole } from "../plan/options.ts";
import { escapePattern } from "../types/patterns.ts";
import type { Edition } from "./edition.ts";
import type { Selector } from "./selector.ts";
import { ofKinds, Selectors, selectorOf } from "./selectors.ts";
import type { Names } from "./types/expr.ts";

const SIGNED = ["Int8", "Int16", "Int32", "Int64", "Int128"];
const UNSIGNED = ["UInt8", "UInt16", "UInt32", "UInt64"];

function named(
  edition: Edition,
  owner: string,
  texts: readonly string[],
  start: string,
  end: string,
): Selector {
  const choices = listOf(string)(texts, `${owner}: each text`).map(escapePattern);
  const pattern = new RegExp(choices.length > 0 ? `${start}(?:${choices.join("|")})${end}` : "[]", "u");
  return selectorOf(edition, { by: "pattern", pattern });
}

/** The selectors of `anyframe`, which has more of them than `anyframe/core`. */
export class AllSelectors extends Selectors<"full"> {
  /**
   * The columns whose names start with one of these texts.
   * @example
   * af.fromDict({ a1: [1], a2: [2], b1: [3] }).select(af.selectors.startsWith("a")).columns; // => ["a1", "a2"]
   */
  startsWith(...prefixes: string[]): Selector {
    return named(this.edition, "startsWith", prefixes, "^", "");
  }

  /**
   * The columns whose names end with one of these texts.
   * @example
   * af.fromDict({ a1: [1], a2: [2], b1: [3] }).select(af.selectors.endsWith("1")).columns; // => ["a1", "b1"]
   */
  endsWith(...suffixes: string[]): Selector {
    return named(this.edition, "endsWith", suffixes, "", "$");
  }

  /**
   * The columns whose names contain one of these texts.
   * @example
   * af.fromDict({ a1: [1], a2: [2], b1: [3] }).select(af.selectors.contains("2", "b")).columns; // => ["a2", "b1"]
   */
  contains(...parts: string[]): Selector {
    return named(this.edition, "contains", parts, "", "");
  }

  /**
   * The columns of these names, in this order. Each must exist.
   * @example
   * af.fromDict({ a1: [1], a2: [2], b1: [3] }).select(af.selectors.byName("b1", "a1")).columns; // => ["b1", "a1"]
   */
  byName(...names: Names[]): Selector {
    return selectorOf(this.edition, {
      by: "names",
      names: listOf(string)(names.flat(), "byName: each name"),
    });
  }

  /**
   * The columns at these positions, in this order. A negative one counts from the end.
   * @example
   * af.fromDict({ a1: [1], a2: [2], b1: [3] }).select(af.selectors.byIndex(-1, 0)).columns; // => ["b1", "a1"]
   */
  byIndex(...indices: (number | readonly number[])[]): Selector {
    return selectorOf(this.edition, {
      by: "indices",
      indices: listOf(whole)(indices.flat(), "byIndex: each index"),
    });
  }

  /**
   * The first column.
   * @example
   * af.fromDict({ a1: [1], a2: [2], b1: [3] }).select(af.selectors.first()).columns; // => ["a1"]
   */
  first(): Selector {
    return this.byIndex(0);
  }

  /**
   * The last column.
   * @example
   * af.fromDict({ a1: [1], a2: [2], b1: [3] }).select(af.selectors.last()).columns; // => ["b1"]
   */
  last(): Selector {
    return this.byIndex(-1);
  }

  /**
   * All columns but those of these names.
   * @example
   * af.fromDict({ a1: [1], a2: [2], b1: [3] }).select(af.selectors.exclude("a2")).columns; // => ["a1", "b1"]
   */
  exclude(...names: Names[]): Selector {
    return selectorOf(this.edition, {
      by: "exclusion",
      names: listOf(string)(names.flat(), "exclude: each name"),
    });
  }

  /**
   * The integer columns.
   * @example
   * af.fromDict({ a: [], b: [] }, { schema: { a: af.String, b: af.UInt8 } }).select(af.selectors.integer()).columns; // => ["b"]
   */
  integer(): Selector {
    return ofKinds(this.edition, ...SIGNED, ...UNSIGNED);
  }

  /**
   * The columns of signed integers.
   * @example
   * af.fromDict({ a: [], b: [] }, { schema: { a: af.String, b: af.Int8 } }).select(af.selectors.signedInteger()).columns; // => ["b"]
   */
  signedInteger(): Selector {
    return ofKinds(this.edition, ...SIGNED);
  }

  /**
   * The columns of unsigned integers.
   * @example
   * af.fromDict({ a: [], b: [] }, { schema: { a: af.String, b: af.UInt8 } }).select(af.selectors.unsignedInteger()).columns; // => ["b"]
   */
  unsignedInteger(): Selector {
    return ofKinds(this.edition, ...UNSIGNED);
  }

  /**
   * The Float32 and Float64 columns.
   * @example
   * af.fromDict({ a: [], b: [] }, { schema: { a: af.String, b: af.Float32 } }).select(af.selectors.float()).columns; // => ["b"]
   */
  float(): Selector {
    return ofKinds(this.edition, "Float32", "Float64");
  }

  /**
   * The Decimal columns.
   * @example
   * af.fromDict({ a: [], b: [] }, { schema: { a: af.String, b: af.Decimal(9, 2) } }).select(af.selectors.decimal()).columns; // => ["b"]
   */
  decimal(): Selector {
    return ofKinds(this.edition, "Decimal");
  }

  /**
   * The Date, Datetime, Time and Duration columns.
   * @example
   * af.fromDict({ a: [], b: [] }, { schema: { a: af.String, b: af.Time } }).select(af.selectors.temporal()).columns; // => ["b"]
   */
  temporal(): Selector {
    return ofKinds(this.edition, "Date", "Datetime", "Time", "Duration");
  }

  /**
   * The Date columns.
   * @example
   * af.fromDict({ a: [], b: [] }, { schema: { a: af.String, b: af.Date } }).select(af.selectors.date()).columns; // => ["b"]
   */
  date(): Selector {
    return ofKinds(this.edition, "Date");
  }

  /**
   * The Time columns.
   * @example
   * af.fromDict({ a: [], b: [] }, { schema: { a: af.String, b: af.Time } }).select(af.selectors.time()).columns; // => ["b"]
   */
  time(): Selector {
    return ofKinds(this.edition, "Time");
  }

  /**
   * The Duration columns.
   * @example
   * af.fromDict({ a: [], b: [] }, { schema: { a: af.String, b: af.Duration("ms") } }).select(af.selectors.duration()).columns; // => ["b"]
   */
  duration(): Selector {
    return ofKinds(this.edition, "Duration");
  }

  /**
   * The Binary columns.
   * @example
   * af.fromDict({ a: [], b: [] }, { schema: { a: af.String, b: af.Binary } }).select(af.selectors.binary()).columns; // => ["b"]
   */
  binary(): Selector {
    return ofKinds(this.edition, "Binary");
  }

  /**
   * The List columns.
   * @example
   * af.fromDict({ a: [], b: [] }, { schema: { a: af.String, b: af.List(af.Int8) } }).select(af.selectors.list()).columns; // => ["b"]
   */
  list(): Selector {
    return ofKinds(this.edition, "List");
  }

  /**
   * The Struct columns.
   * @example
   * af.fromDict({ a: [], b: [] }, { schema: { a: af.String, b: af.Struct({ x: af.Int8 }) } }).select(af.selectors.struct()).columns; // => ["b"]
   */
  struct(): Selector {
    return ofKinds(this.edition, "Struct");
  }

  /**
   * The List, Array and Struct columns.
   * @example
   * af.fromDict({ a: [], b: [] }, { schema: { a: af.String, b: af.List(af.Int8) } }).select(af.selectors.nested()).columns; // => ["b"]
   */
  nested(): Selector {
    return ofKinds(this.edition, "List", "Array", "Struct");
  }
}
