// Reads and scans of every format: from sources to frames.

import type { Edition } from "../api/edition.ts";
import { dataFrameOf, editionOf, exprOf, lazyFrameOf } from "../api/edition.ts";
import { columnNode } from "../api/operands.ts";
import { queryOf } from "../api/query-of.ts";
import type { DataFrame, Expr, LazyFrame } from "../api/types/wrappers.ts";
import { collect } from "../backend/collect.ts";
import { Frame, type Home, newHome } from "../backend/frame.ts";
import { offerBackend } from "../backend/registry.ts";
import { sliceRows, type Table } from "../column/table.ts";
import { callNode } from "../plan/nodes.ts";
import { type Parsed, parseOptions, type Spec } from "../plan/options.ts";
import { sourceQuery } from "../plan/query.ts";
import type { FileSpec, Scan } from "../plan/steps.ts";
import { InvalidOperationError } from "../types/errors.ts";
import { type Member, membersOf, openDataset, readDataset, type Sources } from "./dataset.ts";
import { fileSpecOf, type OpenFile } from "./format.ts";
import { abortable, type Input } from "./input.ts";
import { flechetteTables } from "./ipc/flechette.ts";
import { joinTables } from "./join.ts";
import { named } from "./named.ts";
import { chooseColumns, type ReadSettings, type readSpec } from "./options.ts";
import { knownSize, metered, meterOf, watch } from "./progress.ts";
import { retain } from "./retain.ts";
import { openSource, type Source } from "./source.ts";
import { reducer } from "./streaming/reduce.ts";

type Opener<S extends Spec> = (input: Input, settings: Parsed<S>) => Promise<OpenFile>;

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
