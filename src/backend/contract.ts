import type { Slot } from "../column/slot.ts";
import type { Table } from "../column/table.ts";
import type { ComputeStep, FileSet, FileSpec } from "../plan/steps.ts";
import type { Fields } from "../types/fields.ts";
import type { Pausing } from "./pausing.ts";

/** What a native object is to its library. */
export type NativeKind = "frame" | "lazy" | "series";

/** Who computes: the library where that pays, the library wherever it is right, or always our own engine. */
export type Engine = "auto" | "native" | "typedarray";

/** What to build, and from which copy of the library. */
export interface BuildRequest<Native = unknown> {
  /** A library without lazy frames builds a frame for "lazy", and one without series an array for "series". */
  readonly kind: NativeKind;
  /** The native object that the data came from, to take constructors from. Undefined if there was none. */
  readonly like: Native | undefined;
}

/**
 * Connects one dataframe library. The three methods make it complete: whatever has no `executor` is computed
 * by the typedarray engine.
 */
export interface Backend<Native = unknown, Handle = unknown> {
  readonly name: string;
  /** Tells the library's objects by their shape, without importing it. */
  recognize(value: unknown): NativeKind | undefined;
  /**
   * How to read an object that holds a table but is not a native frame, such as a Set of rows. It is asked once no
   * backend has recognised the object, and must not consume it. `demanded` says that the caller wants a frame or an
   * error, so that it may also claim what only reading can settle, such as a generator.
   * @internal
   */
  importer?(value: object, demanded: boolean): ((declared?: Fields) => Table) | undefined;
  /**
   * Describes a native object as a table, copying nothing until a slot is read. A series has one slot. `declared`
   * is the caller's schema, which is applied afterwards; it matters only where the data cannot name its columns.
   */
  read(native: Native, declared?: Fields): Table;
  /** Makes a native object from a table. */
  build(table: Table, request: BuildRequest<Native>): Native;
  /** The library's module, for `getNativeNamespace`. */
  library?(like: Native | undefined): unknown;
  /** Whether the library's frames have an index, which is read and built as `Table.labels`. */
  readonly indexed?: boolean;
  /**
   * Whether callers change the library's objects in place, so that each `toNative()` has to build a new one.
   * @internal
   */
  readonly mutable?: boolean;
  /**
   * Whether a wrapped object is still what `read` made the table from. If not, `toNative()` builds a new one.
   * @internal
   */
  isCurrent?(native: Native, table: Table): boolean;
  /** @internal */
  readonly detacher?: Detacher<Native>;
  /** Runs plan steps in the library itself. */
  readonly executor?: Executor<Native, Handle>;
}

/**
 * How `collect` and `clone` let go of a backend's native objects.
 * @internal
 */
export interface Detacher<Native = unknown> {
  /** An object without data that serves as well as `like` to take constructors from. */
  blank(like: Native): Native | undefined;
  /** A copy of a slot that keeps what its origin knows. Undefined if it is not this backend's. */
  slot?(name: string, slot: Slot, height: number, like: Native | undefined): Slot | undefined;
}

/** A frame on its way into an executor. Either form is made from the other on first use. */
export interface ExecutorInput<Native = unknown> {
  readonly fields: Fields;
  /** The native frame, if it exists already. Its columns may hold other types than `fields` declares. */
  readonly existing: Native | undefined;
  /** The native object to take constructors from. */
  readonly like: Native | undefined;
  /** The columns, with exactly the dtypes of `fields`. */
  table(): Table;
}

/** Computes a step from its inputs. It may still throw UnsupportedError if the data turns out not to suit. */
// Written as a method, so that a Backend of any handle is a Backend.
export type Lowered<Handle> = { run(inputs: readonly Handle[]): Handle }["run"] & {
  /** The reasons for which it may refuse the data, which `explain` shows. */
  readonly guards?: () => readonly string[];
};

/** Runs steps in a library. A handle is whatever form the library computes on, such as a lazy plan. */
export interface Executor<Native = unknown, Handle = unknown> {
  /**
   * Says that every call into the library goes through `callLibrary`, so that any other error is a bug and reaches
   * the caller. Without it, whatever the executor throws that is no AnyframeError counts as the library's failure.
   */
  readonly marksFailures?: boolean;
  /** Says that it computes the inputs of each join first, so its library cannot move filters and projections past one. */
  readonly splitsAtJoins?: boolean;
  enter(input: ExecutorInput<Native>): Handle;
  /**
   * Prepares a step without touching data. Throws UnsupportedError, with the reason, if the answer could be wrong.
   * `like` is the native object that the data came from, which tells the copy of the library.
   */
  lower(step: ComputeStep, engine: "auto" | "native", like?: Native): Lowered<Handle>;
  /**
   * Runs a step with pauses. Only the engine has it.
   * @internal
   */
  runPausing?(step: ComputeStep, inputs: readonly Handle[]): Pausing<Handle>;
  /** Finishes the computation. Slots should keep an `origin` that lets `build` reuse the native columns. */
  leave(handle: Handle, fields: Fields): Table;
  /** The library's own lazy frame for a handle, with nothing computed. */
  leaveLazy?(handle: Handle, fields: Fields): Native;
  /** For data that lives outside this process. Such a backend never borrows, and is collected only through this. */
  fetch?(handle: Handle, fields: Fields, signal: AbortSignal | undefined): Promise<Table>;
  /**
   * The rows of `fetch` in order, a table at a time, for `collectBatches` and sinks. The caller may stop early, which
   * has to end the query. Without it, the whole result is fetched and then cut up.
   */
  fetchBatches?(handle: Handle, fields: Fields, signal: AbortSignal | undefined): AsyncIterable<Table>;
  /** Opens a scan's file inside the engine, as a lazy frame. After an UnsupportedError it is read here and sent. */
  scan?(
    file: FileSpec,
    fields: Fields,
    like: Native | undefined,
    signal: AbortSignal | undefined,
  ): Promise<Native>;
  /**
   * The same for a scan of several files.
   * @internal
   */
  scanFiles?(
    files: FileSet,
    fields: Fields,
    like: Native | undefined,
    signal: AbortSignal | undefined,
  ): Promise<Native>;
  /** Writes the result to a file inside the engine. After an UnsupportedError it is collected and written here. */
  sink?(handle: Handle, fields: Fields, file: FileSpec, signal: AbortSignal | undefined): Promise<void>;
}
