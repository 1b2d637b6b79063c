import { Frame, newHome } from "../../backend/frame.ts";
import type { Column } from "../../column/column.ts";
import { columnFromValues } from "../../column/from-values.ts";
import { Slot } from "../../column/slot.ts";
import { tableOfColumns, withSlots } from "../../column/table.ts";
import { columnToValues } from "../../column/to-values.ts";
import type { ExprNode } from "../../plan/nodes.ts";
import * as option from "../../plan/options.ts";
import { describeUse } from "../../plan/resolve.ts";
import type { DType } from "../../types/dtypes.ts";
import { InvalidOperationError, inContext, LimitError } from "../../types/errors.ts";
import { isArrayLike, isPlainObject, show, tagOf } from "../../types/values.ts";
import { ownArguments } from "../arguments.ts";
import { seriesOf } from "../edition.ts";
import { isSeries, isValueArray, listNode, seriesSlot } from "../lists.ts";
import { valueNode } from "../operands.ts";
import { findState } from "../state.ts";
import type { Anything } from "../types/cells.ts";
import type {
  CellOfType,
  Changed,
  Computed,
  Filled,
  Given,
  Host,
  Literal,
  Mapped,
  NoOptions,
  Operand,
  ReadsOf,
  Receiver,
  Reduced,
  Steering,
  ValueOptions,
  ValuesOf,
} from "../types/expr.ts";
import type { Only } from "../types/frame.ts";
import type { Series } from "../types/wrappers.ts";
import { valueOptions, widthFor } from "../values.ts";
import { Methods } from "./base.ts";

/** Old values with their new ones. An object's keys are text, and are cast to the dtype of the values. */
export type Replacements = ReadonlyMap<unknown, unknown> | { readonly [old: string]: unknown };

/** Options of `replaceStrict`. */
export interface ReplaceOptions {
  /** What the values that are not listed become, null included. A string is text. */
  readonly default?: Operand;
  /** The result's dtype; by default that in which the new values and the default meet. */
  readonly returnDtype?: DType;
}

/** Options of `cut` and `qcut`. */
export interface BinOptions {
  /** One name for each bin. */
  readonly labels?: readonly string[];
  /** Puts a value that equals a break in the bin above it. */
  readonly leftClosed?: boolean;
  /** Gives a Struct of the bin's upper edge, `breakpoint`, and its `category`. */
  readonly includeBreaks?: boolean;
}

/** Options of `mapElements`. */
export interface MapElementsOptions extends ValueOptions {
  /** The dtype of what the function gives. Without it an Expr keeps its dtype, and a Series infers one. */
  readonly returnDtype?: DType;
  /** With false, the function is given nulls too. */
  readonly skipNulls?: boolean;
}

/** Options of `mapBatches`. */
export interface MapBatchesOptions extends Pick<MapElementsOptions, "returnDtype"> {
  /** Says that the function gives one value, which makes this an aggregation. */
  readonly returnsScalar?: boolean;
  /** Says that each result depends on its own row alone, so that one call can serve all groups. */
  readonly isElementwise?: boolean;
}

type Returned<Options> = Options extends { readonly returnDtype: infer Type extends DType }
  ? CellOfType<Type> | null
  : Anything | null;
type Binned<Options> = Options extends { readonly includeBreaks: true }
  ? { breakpoint: number | null; category: string | null } | null
  : string | null;
type Element<Value, Options> =
  Given<Value, Options> | (Options extends { readonly skipNulls: false } ? null : never);

const MAX_BINS = 100_000;

export function checkBinCount(owner: string, count: number): number {
  if (count > MAX_BINS)
    throw new LimitError(`${owner}: ${count} bins are more than the limit of ${MAX_BINS}`);
  return count;
}

function isMapping(value: unknown): boolean {
  return tagOf(value) === "Map" || isPlainObject(value);
}

/** The old and the new values as Lists, and whether the old ones are an object's keys. */
function pairedLists(owner: string, old: unknown, replacements: unknown): [ExprNode[], boolean] {
  const lists = (...both: unknown[]) => both.map((values) => listNode(owner, values));
  if (replacements !== undefined) {
    if (isValueArray(replacements) || isSeries(replacements)) return [lists(old, replacements), false];
    const count = seriesSlot(old)?.read().length ?? (isValueArray(old) ? old.length : 1);
    return [lists(old, new Array(count).fill(replacements)), false];
  }
  if (isPlainObject(old)) return [lists(Object.keys(old), Object.values(old)), true];
  if (!isMapping(old))
    throw new InvalidOperationError(
      `${owner}: without new values the old ones must be a Map or an object, got ${show(old)}`,
    );
  const map = old as Map<unknown, unknown>;
  return [lists([...map.keys()], [...map.values()]), false];
}

/** What a callback gave, as a column of a declared or an inferred dtype. */
function columnOfResult(result: unknown, dtype: DType | undefined): Column {
  const column = seriesSlot(result)?.read();
  if (column && (dtype === undefined || column.dtype.equals(dtype))) return column;
  if (column) return columnFromValues(columnToValues(column, "auto"), dtype);
  if (isArrayLike(result))
    return columnFromValues(
      ArrayBuffer.isView(result) ? Uint8Array.prototype.slice.call(result) : result,
      dtype,
    );
  throw new InvalidOperationError(`the function must give a Series or an array, got ${show(result)}`);
}

/** A user's function, from a column to a column. */
type Mapper = (column: Column, dtype: DType | undefined) => Column;
type MapperName = "mapElements" | "mapBatches" | "reduceBatches";

/** A Series has its values at hand, so the function may decide the dtype, and `mapBatches` the length too. */
function callBack<Result>(
  receiver: Receiver,
  op: MapperName,
  returnDtype: DType | undefined,
  callback: Mapper,
): Result {
  const state = findState(receiver);
  if (state?.kind !== "series") return receiver.call(op, [], { callback, returnDtype });
  const table = state.frame.table();
  const [[name, slot]] = table.slots;
  let column: Column;
  try {
    column = callback(slot.read(), returnDtype);
  } catch (error) {
    throw inContext(error, describeUse(op, name));
  }
  const mapped =
    column.length === table.height
      ? withSlots(table, new Map([[name, Slot.of(column)]]))
      : tableOfColumns([[name, column]]);
  const series = seriesOf<Series>(new Frame(state.home, mapped));
  return (op === "reduceBatches" ? series.item() : series) as Result;
}

const returnDtype = option.optional(option.dtype);
const replaceOptions = {
  default: (value: unknown) => (value === undefined ? value : valueNode(value)),
  returnDtype,
};
const elementOptions = { returnDtype, skipNulls: option.flag(true), ...valueOptions };
const batchOptions = { returnDtype, returnsScalar: option.flag(false), isElementwise: option.flag(false) };
const userFunction = option.callback<(input: unknown) => unknown>();

/** Methods that give each value another: by a table, a bin, a hash or a function. */
export abstract class RecodeMethods<H extends Host> extends Methods<H> {
  /**
   * Swaps some values for others and keeps the rest. The dtype stays, so the new values must fit it.
   * @example
   * af.newSeries("a", [1, 2, null]).replace([1, null], [10, 0]).toList(); // => [10, 2, 0]
   * af.newSeries("a", ["n/a", "b"]).replace({ "n/a": null }).toList(); // => [null, "b"]
   */
  replace<Self extends Receiver>(this: Self, mapping: Replacements): Mapped<Self, Changed<Self> | null>;
  /** With `default` or `returnDtype` it is `replaceStrict`, whose default is then the value itself. */
  replace<const Options extends ReplaceOptions, Self extends Receiver = Receiver>(
    this: Self,
    ...args:
      | [mapping: Replacements, options: Only<Options, ReplaceOptions>]
      | [old: Operand | ArrayLike<unknown>, replacements: Operand | ArrayLike<unknown>, options: Options]
  ): Mapped<Self, Returned<Options>, Steering<ReadsOf<Options["default"]>>>;
  replace<Self extends Receiver>(
    this: Self,
    old: Operand | ArrayLike<unknown>,
    replacements: Operand | ArrayLike<unknown>,
  ): Mapped<Self, Changed<Self> | null>;
  replace(first: unknown, next?: unknown, last?: unknown): unknown {
    const [old, second, third] = ownArguments([first, next, last]);
    // Any other object after an object is the Struct that replaces it.
    const isOptions =
      isMapping(old) && isPlainObject(second) && ("default" in second || "returnDtype" in second);
    const [lists, textKeys] = pairedLists("replace", old, isOptions ? undefined : second);
    const { default: fallback, returnDtype } = option.parseOptions(
      "replace",
      replaceOptions,
      isOptions ? second : third,
    );
    if (!fallback && !returnDtype) return this.call("replace", lists, { textKeys });
    return this.call("replaceStrict", [...lists, fallback ?? valueNode(this)], { textKeys, returnDtype });
  }

  /**
   * Swaps every value for another, of any dtype. Without a default, one that is not listed is an error, unless it is null.
   * @example
   * af.newSeries("a", [1, 2]).replaceStrict([1, 2], ["one", "two"]).toList(); // => ["one", "two"]
   * af.newSeries("a", ["y", "?"]).replaceStrict({ y: 1 }, { default: 0 }).toList(); // => [1, 0]
   */
  replaceStrict<const Options extends ReplaceOptions = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
    mapping: Replacements,
    options?: Options,
  ): Mapped<Self, Returned<Options>, Steering<ReadsOf<Options["default"]>>>;
  replaceStrict<const Options extends ReplaceOptions = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
    old: Computed | Literal | ArrayLike<unknown>,
    replacements: Operand | ArrayLike<unknown>,
    options?: Options,
  ): Mapped<Self, Returned<Options>, Steering<ReadsOf<Options["default"]>>>;
  replaceStrict(old: unknown, second?: unknown, third?: unknown): unknown {
    const [replacements, options] =
      isMapping(old) && third === undefined ? [undefined, second] : [second, third];
    const [lists, textKeys] = pairedLists("replaceStrict", old, replacements);
    const { default: fallback, ...others } = option.withPositional("replaceStrict", options, { textKeys });
    return this.call(
      "replaceStrict",
      fallback === undefined ? lists : [...lists, valueNode(fallback)],
      others,
    );
  }

  /**
   * The bin that each number falls in, as an Enum ordered like the bins. Null and NaN give null.
   * @example
   * af.newSeries("a", [1, 2, 9]).cut([1, 5]).toList(); // => ["(-inf, 1]", "(1, 5]", "(5, inf]"]
   */
  cut<const Options extends BinOptions = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
    breaks: readonly number[],
    options?: Options,
  ): Mapped<Self, Binned<Options>> {
    const sorted =
      Array.isArray(breaks) && breaks.every(Number.isFinite) ? [...breaks].sort((a, b) => a - b) : breaks;
    return this.call("cut", [], option.withPositional("cut", options, { breaks: sorted }));
  }

  /**
   * Like `cut`, with breaks at rising quantiles of the values, or at those that make a number of equally full bins.
   * Breaks that coincide are an error without `allowDuplicates`. The default labels name the quantiles.
   * @example
   * af.newSeries("a", [1, 2, 30]).qcut(2).toList(); // => ["[0%, 50%]", "[0%, 50%]", "(50%, 100%]"]
   */
  qcut<
    const Options extends BinOptions & { readonly allowDuplicates?: boolean } = NoOptions,
    Self extends Receiver = Receiver,
  >(this: Self, quantiles: number | readonly number[], options?: Options): Mapped<Self, Binned<Options>> {
    const evenly = (count: number) => Array.from({ length: count - 1 }, (_, index) => (index + 1) / count);
    const shares = Array.isArray(quantiles)
      ? quantiles
      : evenly(checkBinCount("qcut", option.wholeFrom(1)(quantiles, "qcut: the number of bins")));
    return this.call("qcut", [], option.withPositional("qcut", options, { quantiles: shares }));
  }

  /**
   * The XXH64 hash of each value, null included, as UInt64 or cut to a narrower unsigned dtype. It is the same on
   * every backend and in every release. It is not for secrets.
   * @example
   * af.newSeries("a", [""]).hash().toList({ bigint: true }); // => [0xef46db3751d8e999n]
   * af.newSeries("a", [""]).hash({ dtype: af.UInt8 }).toList(); // => [0x99]
   */
  hash<Self extends Receiver>(
    this: Self,
    options?: { readonly seed?: number | bigint; readonly dtype?: DType },
  ): Filled<Self, number | bigint> {
    return this.call("hash", [], options);
  }

  /**
   * A number from 0 to `n - 1` for each integer or text, to split or shard rows by a key. It is the same on every
   * backend, DuckDB and Spark included, and in every release. Null stays null.
   * @example
   * af.newSeries("id", [7, 8, null]).bucket(100).toList(); // => [87, 57, null]
   */
  bucket<Self extends Receiver>(
    this: Self,
    n: number,
    options?: { readonly seed?: number | bigint },
  ): Mapped<Self, number> {
    return this.call("bucket", [], option.withPositional("bucket", options, { n }));
  }

  /**
   * Calls a function on each value. That is far slower than an expression, and only works on data in memory.
   * @example
   * af.newSeries("a", [1, null]).mapElements((a) => `#${a}`, { returnDtype: af.String }).toList(); // => ["#1", null]
   */
  mapElements<const Options extends MapElementsOptions = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
    fn: (value: Element<ValuesOf<Self>, Options>) => unknown,
    options?: Options,
  ): Mapped<Self, Returned<Options>> {
    const map = userFunction(fn, "mapElements: the first argument");
    const { returnDtype, skipNulls, bigint } = option.parseOptions("mapElements", elementOptions, options);
    const apply = (value: unknown) => (value === null && skipNulls ? null : map(value));
    return callBack(this, "mapElements", returnDtype, (column, dtype) =>
      columnFromValues(columnToValues(column, widthFor(bigint)).map(apply), dtype),
    );
  }

  /**
   * Calls a function on all the values, or on those of each group, as an unnamed Series of the typedarray backend. It
   * gives a Series or an array of as many values, or with `returnsScalar` one value.
   * @example
   * const df = af.fromDict({ a: [1, 3] });
   * df.select(af.col("a").mapBatches((a) => a.toList().reverse())).toDict(); // => { a: [3, 1] }
   */
  mapBatches<
    const Options extends MapBatchesOptions & { readonly returnsScalar: true },
    Self extends Receiver,
  >(
    this: Self,
    fn: (values: Series<unknown, ValuesOf<Self>>) => unknown,
    options: Options,
  ): Reduced<Self, Returned<Options>>;
  mapBatches<const Options extends MapBatchesOptions = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
    fn: (values: Series<unknown, ValuesOf<Self>>) => Computed | ArrayLike<unknown>,
    options?: Options,
  ): Mapped<Self, Returned<Options>>;
  mapBatches(fn: unknown, options?: unknown): unknown {
    const map = userFunction(fn, "mapBatches: the first argument");
    const { returnDtype, returnsScalar, isElementwise } = option.parseOptions(
      "mapBatches",
      batchOptions,
      options,
    );
    if (returnsScalar && isElementwise)
      throw new InvalidOperationError("mapBatches: give returnsScalar or isElementwise, not both");
    const op = returnsScalar ? "reduceBatches" : isElementwise ? "mapElements" : "mapBatches";
    return callBack(this, op, returnDtype, (column, dtype) => {
      const result = map(seriesOf(new Frame(newHome(this.edition), tableOfColumns([["", column]]))));
      return columnOfResult(returnsScalar && !isSeries(result) ? [result] : result, dtype);
    });
  }
}
