// Joins the formats to frames: scans on the way in, batches on the way out.

import { fileSystem } from "#file-system";
import type { Edition } from "../api/edition.ts";
import { dataFrameOf, editionOf, exprOf, lazyFrameOf } from "../api/edition.ts";
import { columnNode } from "../api/operands.ts";
import { queryOf } from "../api/query-of.ts";
import { findState, type State } from "../api/state.ts";
import type { DataFrame, Expr, LazyFrame } from "../api/types/wrappers.ts";
import { collectBatches, inBatches } from "../backend/batches.ts";
import { collect } from "../backend/collect.ts";
import { Frame, type Home, newHome } from "../backend/frame.ts";
import { pacer } from "../backend/pausing.ts";
import { planFor } from "../backend/planning.ts";
import { offerBackend } from "../backend/registry.ts";
import { runPlan } from "../backend/run.ts";
import { loadScans } from "../backend/scans.ts";
import { sliceRows, type Table } from "../column/table.ts";
import { callNode } from "../plan/nodes.ts";
import { checked, type Parsed, parseOptions, type Spec } from "../plan/options.ts";
import { sourceQuery } from "../plan/query.ts";
import type { FileSpec, Scan, Step } from "../plan/steps.ts";
import { InvalidOperationError, inContext, UnsupportedError } from "../types/errors.ts";
import type { Fields } from "../types/fields.ts";
import { isOpaque } from "../types/traits.ts";
import { isPlainObject, show } from "../types/values.ts";
import { type Member, membersOf, openDataset, readDataset, type Sources } from "./dataset.ts";
import { type Encoder, fileSpecOf, type OpenFile } from "./format.ts";
import { abortable, type Input } from "./input.ts";
import { flechetteTables } from "./ipc/flechette.ts";
import { joinTables } from "./join.ts";
import { chooseColumns, type ReadSettings, type readSpec, writeSpec } from "./options.ts";
import { partitioned, storedFields } from "./partitions.ts";
import { knownSize, metered, meterOf, watch } from "./progress.ts";
import { retain } from "./retain.ts";
import { openSource, type Source } from "./source.ts";
import { reducer } from "./streaming/reduce.ts";

type Opener<S extends Spec> = (input: Input, settings: Parsed<S>) => Promise<OpenFile>;

async function named<T>(owner: string, signal: AbortSignal | undefined, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    // A decoder may have wrapped the signal's reason.
    signal?.throwIfAborted();
    throw inContext(error, owner);
  }
}

function homeOfFile(edition: Edition, { backend }: ReadSettings): Home {
  // This entry point brings Flechette along, so that even in a bundle what it reads can go to that backend by name.
  offerBackend(flechetteTables);
  return newHome(edition, backend);
}

/** The sources of a read or scan, each with its input. */
type Inputs = readonly (readonly [Source, Input])[];

async function openInputs(
  sources: Sources,
  members: readonly Member[] | undefined,
  { headers }: ReadSettings,
  signalOf: () => AbortSignal | undefined,
): Promise<Inputs> {
  const inputs: [Source, Input][] = [];
  for (const source of members?.map((member) => member.source) ?? [sources as Source]) {
    const input = await openSource(source, signalOf(), headers);
    inputs.push([source, abortable(metered(input, source), signalOf)]);
  }
  if (headers && !inputs.some(([, input]) => input.isRemote))
    throw new InvalidOperationError("headers are for a URL object, and no source is one");
  return inputs;
}

/** Adds the sizes of some files to the total of the progress that is reported under a signal. */
async function expectInputs(inputs: Inputs, signal: AbortSignal | undefined): Promise<void> {
  const meter = meterOf(signal);
  if (meter) for (const [source, input] of inputs) meter.expect(source, await knownSize(input));
}

/** A single file has to hold every column that the options name. */
const forOneFile = <Settings>(settings: Settings): Settings => ({ ...settings, unionByName: false });

/** A scan of a file, followed by the steps that its options ask for. */
function scannedFrame(
  format: FileSpec["format"],
  input: Pick<Input, "name" | "path" | "isUnchanged">,
  opened: OpenFile,
  settings: ReadSettings,
  home: Home,
  inputs: Inputs = [],
): LazyFrame {
  const { fields, filesFor } = opened;
  const scan: Scan = {
    description: `${format} ${input.name}`,
    get file() {
      return fileSpecOf(format, input, opened);
    },
    filesFor,
    retain,
    join: joinTables,
    reducer,
    watch,
    async *batches(request) {
      const meter = meterOf(request.signal);
      try {
        await expectInputs(inputs, request.signal);
        for await (const batch of opened.batches(request)) {
          meter?.addRows(batch.height);
          yield batch;
        }
        meter?.finish(inputs.map(([source]) => source));
      } catch (error) {
        request.signal?.throwIfAborted();
        throw error;
      }
    },
  };
  let frame: LazyFrame = lazyFrameOf(sourceQuery({ kind: "scan", inputs: [], fields, scan }), home);
  if (settings.nRows !== undefined) frame = frame.head(settings.nRows);
  // The text formats have chosen their columns and dtypes already.
  if (
    format === "csv" ||
    format === "ndjson" ||
    !(settings.columns || settings.schema || settings.schemaOverrides)
  )
    return frame;
  return frame.select(
    Array.from(chooseColumns(fields.keys(), settings), ([name, dtype]) =>
      exprOf<Expr>(
        editionOf(home),
        dtype ? callNode("cast", [columnNode(name)], { dtype }) : columnNode(name),
      ),
    ),
  );
}

export async function scanFile<S extends typeof readSpec>(
  edition: Edition,
  owner: string,
  format: FileSpec["format"],
  spec: S,
  open: Opener<S>,
  sources: Sources,
  options: unknown,
): Promise<LazyFrame> {
  const settings = parseOptions(owner, spec, options);
  let { signal }: ReadSettings = settings;
  return named(owner, signal, async () => {
    const home = homeOfFile(edition, settings);
    if ((settings as ReadSettings).onProgress)
      throw new InvalidOperationError(
        "a scan reads its rows later; give onProgress to collect or to the sink",
      );
    const members = await membersOf(sources);
    const inputs = await openInputs(sources, members, settings, () => signal);
    const files = inputs.map(([, input]) => input);
    if (members) {
      const opened = await openDataset(format, members, settings, files, open, newHome(edition));
      signal = undefined;
      // The dataset has chosen the columns and their dtypes.
      const rest = { ...settings, columns: undefined, schema: undefined, schemaOverrides: undefined };
      return scannedFrame(format, { name: `${members.length} files` }, opened, rest, home, inputs);
    }
    const opened = await open(files[0], forOneFile(settings));
    signal = undefined;
    return scannedFrame(format, files[0], opened, forOneFile(settings), home, inputs);
  });
}

export async function readFile<S extends typeof readSpec>(
  edition: Edition,
  owner: string,
  spec: S,
  read: (input: Input, settings: Parsed<S>) => Promise<Table>,
  sources: Sources,
  options: unknown,
): Promise<DataFrame> {
  const given = parseOptions(owner, spec, options);
  const { onProgress, signal: ownSignal }: ReadSettings = given;
  const signal = onProgress ? watch(onProgress, ownSignal) : ownSignal;
  const settings = { ...given, signal };
  return named(owner, signal, async () => {
    const home = homeOfFile(edition, settings);
    const members = await membersOf(sources);
    const inputs = await openInputs(sources, members, settings, () => signal);
    const files = inputs.map(([, input]) => input);
    await expectInputs(inputs, signal);
    const table = members
      ? await readDataset(members, { ...settings, backend: undefined }, files, read, newHome(edition))
      : await read(files[0], forOneFile(settings));
    const { nRows = table.height }: ReadSettings = settings;
    meterOf(signal)?.finish(undefined, table.height);
    return dataFrameOf(new Frame(home, nRows < table.height ? sliceRows(table, 0, nRows) : table));
  });
}

/** Reads a format that carries its schema: in the frame's own library if that can, or else as a scan in the engine. */
export function throughScan(edition: Edition, format: FileSpec["format"], open: Opener<typeof readSpec>) {
  return async (input: Input, settings: ReadSettings): Promise<Table> => {
    const opened = await open(input, settings);
    const { backend, nRows, schema, schemaOverrides, signal } = settings;
    if (backend !== undefined && nRows === undefined && !schema && !schemaOverrides) {
      const columns = [...chooseColumns(opened.fields.keys(), settings).keys()];
      const table = await opened.readInLibrary?.(newHome(edition, backend).backend, columns);
      if (table) return table;
    }
    const home = newHome(edition);
    const { step } = queryOf("", scannedFrame(format, input, opened, settings, home));
    return (await collect(step, home, signal)).table();
  };
}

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
