// Resolved plans: what backends see. Each step knows its inputs and the fields of its result.

import type { Column } from "../column/column.ts";
import type { Table } from "../column/table.ts";
import type { Fields } from "../types/fields.ts";
import type { Output, SortKey, Typed } from "./typed.ts";
import type { JoinRangesStep } from "./verbs/join-where.ts";
import type { ReshapeStep } from "./verbs/reshape.ts";
import type { TimeStep } from "./verbs/time.ts";

export interface StepBase {
  readonly inputs: readonly Step[];
  readonly fields: Fields;
}

/** A frame that exists already. To a backend, `frame` is an ExecutorInput. */
export interface SourceStep extends StepBase {
  readonly kind: "source";
  readonly frame: unknown;
}

/** What a plan needs of a scan. Apart from `columns` these are hints: the steps above still apply them. */
export interface ScanRequest {
  readonly columns: readonly string[];
  /** Rows for which it is not true may be left out. */
  readonly predicate?: Typed;
  /** Reading may stop after this many rows. It is never given together with `predicate`. */
  readonly limit?: number;
  readonly signal?: AbortSignal;
}

/** A file as plain data, for an engine that reads or writes it by itself. */
export interface FileSpec {
  readonly format: "csv" | "ndjson" | "parquet" | "ipc";
  readonly path: string;
  /**
   * Plain values under the option names of `anyframe/io`, with defaults and guesses filled in. An engine that
   * cannot honour one throws UnsupportedError.
   */
  readonly options: Readonly<Record<string, unknown>>;
}

/** How far a read, a write or a query has got. */
export interface FileProgress {
  /** The bytes read or written so far. */
  readonly bytes: number;
  /** The size of the files that are being read, if it is known. */
  readonly totalBytes: number | undefined;
  /** The rows read or written so far. */
  readonly rows: number;
}

/** Computes a step from the batches of its input. `compute` runs a step with one input on a table. */
export type Reducer = (
  batches: AsyncIterable<Table>,
  compute: (step: Step, input: Table) => Table,
) => Promise<Table>;

/**
 * Files of one format that are read one after another, as one table.
 * @internal
 */
export interface FileSet {
  readonly files: readonly FileSpec[];
  /** The columns that are the same throughout a file, such as those in its folders' names. Each has a row for each file. */
  readonly constants: ReadonlyMap<string, Column>;
}

/** Data that is read only when a plan runs, such as a file. */
export interface Scan {
  /** What `explain` calls it. */
  readonly description: string;
  /** The file behind it, if it has a path. */
  readonly file?: FileSpec;
  /**
   * For a scan of several files that all have a path: those in which the predicate may be true, and at least one.
   * @internal
   */
  filesFor?(predicate: Typed | undefined): FileSet | undefined;
  /** The rows in order, as tables with exactly the requested columns. */
  batches(request: ScanRequest): AsyncIterable<Table>;
  /** Copies a column of rows that were picked from a batch, so that it keeps none of the others alive. */
  retain?(column: Column): Column;
  /**
   * Puts batches end to end, faster than `concatTables` can.
   * @internal
   */
  join?(batches: readonly Table[]): Table;
  /**
   * A way to compute a step without holding all of its input, if there is one. It comes with the scan, so that a program
   * that reads no files does not carry it.
   * @internal
   */
  reducer?(step: Step): Reducer | undefined;
  /**
   * A signal to use in place of `signal`, under which all scans report to the listener.
   * @internal
   */
  watch?(listener: (progress: FileProgress) => void, signal: AbortSignal | undefined): AbortSignal;
}

/** Reads the columns in `fields` from a scan. */
export interface ScanStep extends StepBase, Pick<ScanRequest, "predicate" | "limit"> {
  readonly kind: "scan";
  readonly scan: Scan;
}

/** Picks, reorders and renames columns without computing anything. */
export interface ProjectStep extends StepBase {
  readonly kind: "project";
  readonly columns: readonly { readonly name: string; readonly from: string }[];
}

/** Computes the columns of a new frame. Single values broadcast; if all are single, there is one row. */
export interface SelectStep extends StepBase {
  readonly kind: "select";
  readonly outputs: readonly Output[];
}

/** Adds or replaces columns. Every output sees the input's columns, not its siblings. */
export interface WithColumnsStep extends StepBase {
  readonly kind: "withColumns";
  readonly outputs: readonly Output[];
}

/** Keeps the rows for which a Boolean is true. */
export interface FilterStep extends StepBase {
  readonly kind: "filter";
  readonly predicate: Typed;
}

/** A stable sort. With a `limit`, only that many first rows are kept. */
export interface SortStep extends StepBase {
  readonly kind: "sort";
  readonly keys: readonly SortKey[];
  readonly limit?: number;
}

/** Keeps rows `start` to `end`, which mean what they do in `Array.prototype.slice`. */
export interface SliceStep extends StepBase {
  readonly kind: "slice";
  readonly start: number;
  readonly end: number | undefined;
}

/** Keeps one row for each distinct key, or with "none" the rows whose key is not repeated, in their order. */
export interface UniqueStep extends StepBase {
  readonly kind: "unique";
  readonly subset: readonly string[];
  readonly keep: "first" | "last" | "none";
  /** Whether the caller asked for any row, so that an engine without row order need not know the first. */
  readonly anyRow: boolean;
  readonly maintainOrder: boolean;
}

/** One row for each group, by first appearance: the keys, then `outputs`, each a single value a group. */
export interface AggregateStep extends StepBase {
  readonly kind: "aggregate";
  readonly keys: readonly Output[];
  readonly outputs: readonly Output[];
  readonly maintainOrder: boolean;
}

export type JoinKind = "inner" | "left" | "right" | "full" | "cross" | "semi" | "anti";

/** A result column of a join, and the input (0 left, 1 right) and column that it comes from. */
export interface JoinColumn {
  readonly name: string;
  readonly side: 0 | 1;
  readonly from: string;
}

/** Rows come by left row, then right row, with unmatched right rows last. Paired keys have equal dtypes. */
export interface JoinStep extends StepBase {
  readonly kind: "join";
  readonly how: JoinKind;
  readonly leftKeys: readonly Typed[];
  readonly rightKeys: readonly Typed[];
  readonly columns: readonly JoinColumn[];
  readonly maintainOrder: boolean;
}

/** Vertical inputs have the same fields. Horizontal ones are padded with nulls to the longest. */
export interface ConcatStep extends StepBase {
  readonly kind: "concat";
  readonly how: "vertical" | "horizontal";
}

/** Marks a branch that is computed once however often it is used. Only dispatch sees it. */
export interface CacheStep extends StepBase {
  readonly kind: "cache";
}

/** A step that a backend may run itself. */
export type ComputeStep =
  | ProjectStep
  | SelectStep
  | WithColumnsStep
  | FilterStep
  | SortStep
  | SliceStep
  | UniqueStep
  | AggregateStep
  | JoinStep
  | JoinRangesStep
  | ConcatStep
  | ReshapeStep
  | TimeStep;

export type Step = SourceStep | ScanStep | CacheStep | ComputeStep;

export function stepInputs(step: Step): readonly Step[] {
  return step.inputs;
}
