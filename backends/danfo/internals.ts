// Every use of Danfo's private members. Its public getters will not do, since a column of the same name hides them.
import { UnsupportedError } from "../../src/backend/index.ts";
import {
  callDanfo,
  type Danfo,
  type DanfoFrame,
  type DanfoObject,
  type DanfoSeries,
  type Reduction,
} from "./library.ts";

interface Internals {
  $isSeries: boolean;
  $columns: unknown[];
  $dtypes: string[];
  $index: unknown[];
  /** The rows of a frame, or the values of a series. */
  $data: unknown[];
  $dataIncolumnFormat: unknown[];
  $setInternalColumnDataProperty(name: string): void;
}

/** What a frame or series is made of. */
export interface Parts {
  readonly names: string[];
  readonly tags: string[];
  readonly index: unknown[];
  /** The values of the column at a position. */
  column(position: number): unknown[];
}

/**
 * Reads a private field through its descriptor. A column of the same name replaces the field with a getter, which must
 * not run.
 */
function fieldOf<Name extends keyof Internals>(value: object, name: Name): Internals[Name] | undefined {
  return Object.getOwnPropertyDescriptor(value, name)?.value;
}

export function kindOf(value: object): "frame" | "series" | undefined {
  if (!(["$columns", "$index", "$dtypes"] as const).every((name) => Array.isArray(fieldOf(value, name))))
    return undefined;
  return fieldOf(value, "$isSeries") === true ? "series" : "frame";
}

export function partsOf(native: DanfoObject): Parts {
  const { $columns, $dtypes: tags, $index: index } = native as unknown as Internals;
  const data = fieldOf(native, "$data");
  if (kindOf(native) === "series") {
    // An empty series has no name.
    return { names: [String($columns[0] ?? "0")], tags, index, column: () => data as unknown[] };
  }
  // The rows are what Danfo prints. Its second copy, by column, goes stale: `concat` appends to it, for one.
  const column = (position: number) =>
    data
      ? data.map((row) => (row as unknown[])[position])
      : ((fieldOf(native, "$dataIncolumnFormat")?.[position] ?? []) as unknown[]);
  return { names: $columns.map(String), tags, index, column };
}

/** The constructor would turn list and struct cells into text, and refuse a bigint in the first row. */
export function newSeries({ Series }: Danfo, { names, tags, index, column }: Parts): DanfoSeries {
  const values = column(0);
  const series = callDanfo(() => new Series([], { columns: names, dtypes: tags }));
  return Object.assign(series, { $data: values, $dataIncolumnFormat: values, $index: index });
}

/** The constructor would transpose the rows back and hash the index, which takes longer than most queries. */
export function newFrame({ DataFrame }: Danfo, { names, tags, index, column }: Parts): DanfoFrame {
  const columns = names.map((_, position) => column(position));
  const rows = new Array<unknown[]>(index.length);
  for (let i = 0; i < rows.length; i++) {
    const row = new Array<unknown>(columns.length);
    for (let j = 0; j < row.length; j++) row[j] = columns[j][i];
    rows[i] = row;
  }
  const frame = Object.assign(callDanfo(() => new DataFrame([])) as DanfoFrame & Internals, {
    $columns: names,
    $dtypes: tags,
    $index: index,
    $data: rows,
    $dataIncolumnFormat: columns,
  });
  // A column is a property of the frame too, except where that would hide a member.
  for (const name of names) if (name !== "" && !(name in frame)) frame.$setInternalColumnDataProperty(name);
  return frame;
}

/**
 * Reduces the column "x" within each value of "key", which counts up from 0. The public methods go on to
 * assemble a frame, in time that is quadratic in the number of groups.
 */
export function reduceGroups(frame: DanfoFrame, reduction: Reduction): number[] {
  const grouped: { arithemetic?(name: string): Record<string, number[]>[] } = callDanfo(() =>
    frame.groupby(["key"]).col(["x"]),
  );
  const groups = callDanfo(() => grouped.arithemetic?.(reduction));
  if (!groups) throw new UnsupportedError("this version of Danfo groups in another way");
  return Object.values(groups).map((group) => group[`x_${reduction}`][0]);
}
