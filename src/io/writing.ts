// Writes and sinks of every format: from a frame, in batches, to a file or its content.

import { fileSystem } from "#file-system";
import type { Edition } from "../api/edition.ts";
import { queryOf } from "../api/query-of.ts";
import { findState, type State } from "../api/state.ts";
import { collectBatches, inBatches } from "../backend/batches.ts";
import { type Home, newHome } from "../backend/frame.ts";
import { pacer } from "../backend/pausing.ts";
import { planFor } from "../backend/planning.ts";
import { runPlan } from "../backend/run.ts";
import { loadScans } from "../backend/scans.ts";
import type { Table } from "../column/table.ts";
import { checked, type Parsed, parseOptions } from "../plan/options.ts";
import type { FileSpec, Step } from "../plan/steps.ts";
import { InvalidOperationError, UnsupportedError } from "../types/errors.ts";
import type { Fields } from "../types/fields.ts";
import { isOpaque } from "../types/traits.ts";
import { isPlainObject, show } from "../types/values.ts";
import type { Encoder } from "./format.ts";
import { named } from "./named.ts";
import { writeSpec } from "./options.ts";
import { partitioned, storedFields } from "./partitions.ts";

/** How a format is written. */
export interface Output<Part, S extends typeof writeSpec> {
  /** Undefined for a format that no engine writes by itself. */
  readonly format: FileSpec["format"] | undefined;
  readonly spec: S;
  readonly encode: Encoder<Part, Parsed<S>>;
}

async function* batchesOf(state: State, signal: AbortSignal | undefined): AsyncGenerator<Table> {
  if (state.kind !== "lazy") return yield* inBatches(state.frame.table());
  for await (const batch of collectBatches(state.query.step, state.home, signal)) yield batch.table();
}

/** Whether the frame's own engine wrote the file. */
async function sinkInEngine(
  plan: Step,
  home: Home,
  file: FileSpec,
  signal: AbortSignal | undefined,
): Promise<boolean> {
  const { executor } = home.backend;
  if (!executor?.sink) return false;
  const handle = runPlan(await loadScans(plan, home, signal), home, (result) => result.handle());
  try {
    await executor.sink(handle, plan.fields, file, signal);
    return true;
  } catch (error) {
    if (error instanceof UnsupportedError) return false;
    throw error;
  }
}

const destination = checked<string | URL>(
  "a path or a file URL",
  (value) => (typeof value === "string" && value !== "") || value instanceof URL,
);

/** Text is never saved plain under a name that promises compression. */
function asksForGzip(target: string | URL): boolean {
  const name = typeof target === "string" ? target : target.pathname;
  const extension = /\.(gz|zst|bz2|xz|lz4|zip)$/i.exec(name)?.[1].toLowerCase();
  if (extension === undefined || extension === "gz") return extension === "gz";
  throw new InvalidOperationError(`cannot write a .${extension} file; end the name in .gz for gzip`);
}

function prepare<Part, S extends typeof writeSpec>(
  edition: Edition,
  owner: string,
  { spec, encode }: Output<Part, S>,
  frame: unknown,
  options: unknown,
) {
  const settings = parseOptions(owner, spec, options);
  const { signal, onProgress }: Parsed<typeof writeSpec> = settings;
  const { step } = queryOf(owner, frame);
  const given = findState(frame) as State;
  const state = { ...given, home: { ...given.home, runtime: edition } };
  const plan = planFor(step, state.home);
  for (const [name, { dtype }] of plan.fields) {
    if (isOpaque(dtype))
      throw new InvalidOperationError(`${owner}: a file cannot hold column ${show(name)} of dtype ${dtype}`);
  }
  const written = { bytes: 0, totalBytes: undefined, rows: 0 };
  async function* counted(batches: AsyncIterable<Table> | Iterable<Table>) {
    for await (const batch of batches) {
      written.rows += batch.height;
      yield batch;
    }
  }
  const batches = () => batchesOf(state, signal);
  async function* parts(
    rows: AsyncIterable<Table> | Iterable<Table> = batches(),
    fields: Fields = plan.fields,
  ) {
    const pause = pacer(signal);
    for await (const part of encode(counted(rows), fields, settings)) {
      await pause();
      if (onProgress) {
        written.bytes += (
          typeof part === "string" ? new TextEncoder().encode(part) : (part as Uint8Array)
        ).length;
        onProgress({ ...written });
      }
      yield part;
    }
  }
  signal?.throwIfAborted();
  return { plan, home: state.home, settings, signal, batches, parts };
}

export async function sinkFile<S extends typeof writeSpec>(
  edition: Edition,
  owner: string,
  output: Output<string | Uint8Array, S>,
  frame: unknown,
  path: unknown,
  options: unknown,
): Promise<undefined> {
  const { plan, home, settings, signal, batches, parts } = prepare(edition, owner, output, frame, options);
  const { format } = output;
  const { partitionBy }: Parsed<typeof writeSpec> = settings;
  const plain = Object.fromEntries(Object.entries(settings).filter(([name]) => !(name in writeSpec)));
  const gzip = format === "csv" && plain.compression === "gzip";
  async function* partitionFiles(keys: readonly string[]) {
    const fields = storedFields(plan.fields, keys);
    const extension = format === "ipc" ? "arrow" : gzip ? "csv.gz" : (format ?? "json");
    for await (const [folder, rows] of partitioned(batches(), keys, newHome(edition)))
      yield { folder, extension, parts: () => parts(inBatches(rows), fields), gzip };
  }
  await named(owner, signal, () => {
    const target = destination(path, "the destination");
    if (partitionBy) return fileSystem().saveFolder(target, partitionFiles(partitionBy));
    return fileSystem().save(target, {
      parts,
      gzip: format !== "parquet" && format !== "ipc" && (asksForGzip(target) || gzip),
      writeInEngine: async (temporary) =>
        format !== undefined && sinkInEngine(plan, home, { format, path: temporary, options: plain }, signal),
    });
  });
}

/** `rest` is a path and options, or options alone, and then the file's content is returned. */
export async function writeFile<Part extends string | Uint8Array, S extends typeof writeSpec, Whole>(
  edition: Edition,
  owner: string,
  output: Output<Part, S>,
  join: (parts: Part[], settings: Parsed<S>) => Whole,
  frame: unknown,
  rest: readonly unknown[],
): Promise<Whole | undefined> {
  const [path, options] = rest.length < 2 && isPlainObject(rest[0]) ? [undefined, rest[0]] : rest;
  if (path !== undefined) return sinkFile(edition, owner, output, frame, path, options);
  const { parts, signal, settings } = prepare(edition, owner, output, frame, options);
  return named(owner, signal, async () => {
    if (settings.partitionBy) throw new InvalidOperationError("partitionBy needs the path of a folder");
    const all: Part[] = [];
    for await (const part of parts()) all.push(part);
    return join(all, settings);
  });
}
