// The way in from a library's own objects, and back out.

import type { Backend, Engine } from "../backend/contract.ts";
import { Frame } from "../backend/frame.ts";
import { backendNames, findBackend, findImport, type Import } from "../backend/registry.ts";
import { declareFields, type Table } from "../column/table.ts";
import * as option from "../plan/options.ts";
import { sourceQuery } from "../plan/query.ts";
import type { IntoSchema } from "../types/dtypes.ts";
import { InvalidOperationError, inContext, UnsupportedError } from "../types/errors.ts";
import type { Fields } from "../types/fields.ts";
import { show } from "../types/values.ts";
import { declaredFrame, declaredLazily, requireColumns } from "./declared.ts";
import type { Edition } from "./edition.ts";
import { covers, dataFrameOf, lazyFrameOf, seriesOf } from "./edition.ts";
import { Functions } from "./functions/base.ts";
import { schemaOption } from "./options.ts";
import { findState, type State } from "./state.ts";
import type { UnknownColumns } from "./types/columns.ts";
import type { Computed } from "./types/expr.ts";
import type { Framed, FrameHost } from "./types/frame.ts";
import type {
  ColumnsOfNative,
  IfConcrete,
  NativeLazyFrame,
  NativeOf,
  NativeSeries,
  Unwrapped,
  Unwrapping,
  Wrapped,
} from "./types/native.ts";
import type { DataFrame, EditionName, FrameIn, LazyFrame, Series, SeriesIn } from "./types/wrappers.ts";

/** How a native object is wrapped. */
export interface WrapOptions {
  /** Hands back an object that cannot be wrapped, instead of raising UnsupportedError. A generator is handed back unread. */
  readonly passThrough?: boolean;
  /** Refuses a lazy frame. */
  readonly eagerOnly?: boolean;
  /** Refuses anything but a series. */
  readonly seriesOnly?: boolean;
  /** Who computes. "auto", the default, uses the library where that pays; "native" wherever it is right. */
  readonly engine?: Engine;
  /** With false, what the library cannot compute raises UnsupportedError, instead of going to the typedarray engine. */
  readonly borrow?: boolean;
}

/** Options of `fromNative`. */
export interface FromNativeOptions<Schema extends IntoSchema | undefined = IntoSchema> extends WrapOptions {
  /** Dtypes for some or all columns, in place of inferring them. A value that does not fit is an error. */
  readonly schema?: Schema;
}

type UnwrapOptions = { readonly passThrough?: boolean };

export const wrapOptions = {
  passThrough: option.flag(false),
  eagerOnly: option.flag(false),
  seriesOnly: option.flag(false),
  engine: option.optional(option.oneOf("auto", "native", "typedarray")),
  borrow: option.optional(option.boolean),
};
const fromNativeOptions = { ...wrapOptions, schema: schemaOption };

type Settings = option.Parsed<typeof fromNativeOptions>;

function refusal(
  edition: Edition,
  kind: State["kind"] | undefined,
  value: unknown,
  { eagerOnly, seriesOnly }: Settings,
): string | undefined {
  if (kind === undefined)
    return `${show(value)} is not a frame or series of ${backendNames(edition).join(", ")}`;
  if (seriesOnly && kind !== "series") return "seriesOnly is set, but this is a frame";
  return eagerOnly && kind === "lazy"
    ? "eagerOnly is set, but this is a lazy frame; collect it first"
    : undefined;
}

function wrapFrame(kind: State["kind"], frame: Frame): DataFrame | LazyFrame | Series {
  if (kind === "lazy") return lazyFrameOf(sourceQuery(frame.asSource()), frame.home);
  return kind === "frame" ? dataFrameOf(frame) : seriesOf(frame);
}

function rewrap(
  edition: Edition,
  wrapper: unknown,
  state: State,
  { schema, engine, borrow }: Settings,
): unknown {
  const runtime = covers(state.home.runtime, edition) ? state.home.runtime : edition;
  if (engine === undefined && borrow === undefined && runtime === state.home.runtime && !schema)
    return wrapper;
  const home = {
    ...state.home,
    runtime,
    engine: engine ?? state.home.engine,
    borrow: borrow ?? state.home.borrow,
  };
  if (state.kind === "lazy") return declaredLazily(lazyFrameOf(state.query, home), schema);
  const frame = state.frame.moveTo(home);
  return wrapFrame(state.kind, schema ? declaredFrame(frame, schema) : frame);
}

/** Undefined if the object turns out to hold no table, and is to be passed through. */
function readImport({ read }: Import, { schema, passThrough }: Settings): Table | undefined {
  try {
    return read(schema);
  } catch (error) {
    if (passThrough && error instanceof UnsupportedError) return undefined;
    throw error;
  }
}

/** Whether an object is rows of which there are none, and that name no columns as d3's parsers and query results do. */
function isOpen({ name }: Backend, table: Table, native: unknown, declared: Fields | undefined): boolean {
  if (name !== "rows" || table.height > 0 || Array.isArray(Object(native).columns)) return false;
  return (
    Symbol.iterator in Object(native) && [...table.slots.keys()].every((column) => declared?.has(column))
  );
}

export function wrap(edition: Edition, value: unknown, settings: Settings): unknown {
  const state = findState(value);
  const found = state
    ? undefined
    : (findBackend(edition, value) ?? findImport(edition, value, !settings.passThrough));
  const reason = refusal(edition, (state ?? found)?.kind, value, settings);
  if (reason !== undefined && !settings.passThrough) throw new UnsupportedError(reason);
  if (reason === undefined && state) return rewrap(edition, value, state, settings);
  if (reason !== undefined || !found) return value;
  const { backend, kind } = found;
  const { schema, engine = "auto", borrow = true } = settings;
  const table = "read" in found ? readImport(found as Import, settings) : backend.read(value, schema);
  if (table === undefined) return value;
  if (schema) requireColumns(table.slots, schema);
  // What was imported is not the backend's own kind of object, so `toNative` builds one even if nothing changed.
  const like = "read" in found ? undefined : value;
  const home = {
    runtime: edition,
    backend,
    like,
    engine,
    borrow,
    open: isOpen(backend, table, value, schema),
  };
  return wrapFrame(kind, new Frame(home, schema ? declareFields(table, schema) : table, { [kind]: like }));
}

/**
 * The library's own object behind a DataFrame, LazyFrame or Series. With `passThrough`, anything else is handed back.
 * @example
 * af.toNative(7, { passThrough: true }); // => 7
 */
export function toNative<Native, Columns, Known>(
  wrapper: Unwrapping<Native, Columns, Known>,
  options?: UnwrapOptions,
): NativeOf<Native, Columns, Known>;
/** Unwraps a frame whose native type is a type parameter. */
export function toNative<Native>(
  wrapper: Framed<FrameHost<"eager" | "lazy", Native>>,
  options?: UnwrapOptions,
): Native;
/** Unwraps a Series, or passes a value through. */
export function toNative<Value>(wrapper: Value, options?: UnwrapOptions): Unwrapped<Value>;
export function toNative(wrapper: unknown, options?: UnwrapOptions): unknown {
  const { passThrough } = option.parseOptions("toNative", { passThrough: option.flag(false) }, options);
  if (findState(wrapper)) return (wrapper as DataFrame).toNative();
  if (passThrough) return wrapper;
  throw new UnsupportedError(`toNative: expected a DataFrame, LazyFrame or Series, got ${show(wrapper)}`);
}

function kindOf(edition: Edition, value: unknown): State["kind"] | undefined {
  return (findState(value) ?? findBackend(edition, value) ?? findImport(edition, value, false))?.kind;
}

/** The way in from a library's own objects. */
export class WrappingFunctions<E extends EditionName> extends Functions<E> {
  /**
   * Wraps a library's frame, lazy frame or series. It copies no data, and the object is never changed. It also
   * reads any iterable of rows, and a database client's result; those come back as arrays of plain rows.
   * @example
   * import * as aq from "arquero";
   *
   * af.fromNative(aq.table({ a: [1, 2] })).select(af.sum("a")).toNative().objects(); // => [{ a: 3 }]
   */
  fromNative<Native, const Schema extends IntoSchema | undefined = undefined>(
    native: Native & NoInfer<IfConcrete<Wrapped<E, Native, Schema>> & IfConcrete<ColumnsOfNative<Native>>>,
    options?: FromNativeOptions<Schema>,
  ): Wrapped<E, Native, Schema>;
  /** Wraps rows whose type is a type parameter. */
  fromNative<Row extends object>(
    native: readonly Row[],
    options?: FromNativeOptions<undefined>,
  ): FrameIn<E, "eager", Row[], Row>;
  /** Hands back a wrapper whose type is a type parameter. */
  fromNative<Wrapper extends Framed | Computed>(
    native: Wrapper,
    options?: FromNativeOptions<undefined>,
  ): Wrapper;
  /** Wraps a lazy frame whose type is a type parameter. */
  fromNative<Native extends NativeLazyFrame>(
    native: Native,
    options?: FromNativeOptions,
  ): FrameIn<E, "lazy", Native, UnknownColumns>;
  /** Wraps a series whose type is a type parameter. */
  fromNative<Native extends NativeSeries>(native: Native, options?: FromNativeOptions): SeriesIn<E, Native>;
  /** Wraps a frame whose type is a type parameter. It is taken to be eager. */
  fromNative<Native>(
    native: Native,
    options?: FromNativeOptions<IntoSchema | undefined>,
  ): FrameIn<E, "eager", Native, UnknownColumns>;
  fromNative(native: unknown, options?: unknown): unknown {
    const settings = option.parseOptions("fromNative", fromNativeOptions, options);
    try {
      if (settings.schema && findState(native))
        throw new InvalidOperationError("schema is for native objects; use cast on a wrapped one");
      return wrap(this.edition, native, settings);
    } catch (error) {
      throw inContext(error, "fromNative");
    }
  }

  /**
   * Whether `fromNative` would give a DataFrame. It is false for a generator, since looking would use up its rows.
   * @example
   * af.isIntoDataFrame("text"); // => false
   */
  isIntoDataFrame(value: unknown): boolean {
    return kindOf(this.edition, value) === "frame";
  }

  /**
   * Whether `fromNative` would give a LazyFrame.
   * @example
   * af.isIntoLazyFrame(af.fromDict({ a: [1] }).lazy()); // => true
   */
  isIntoLazyFrame(value: unknown): boolean {
    return kindOf(this.edition, value) === "lazy";
  }

  /**
   * Whether `fromNative` would give a Series.
   * @example
   * af.isIntoSeries(af.newSeries("a", [1]).toNative()); // => true
   */
  isIntoSeries(value: unknown): boolean {
    return kindOf(this.edition, value) === "series";
  }
}
