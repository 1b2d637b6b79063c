import { TimeUnit, Type } from "@uwdata/flechette";
import {
  type ColumnMetaData,
  type FileMetaData,
  parquetMetadataAsync,
  parquetSchema,
  type RowGroup,
} from "hyparquet";
import type { Column } from "../../column/column.ts";
import { tableOfColumns } from "../../column/table.ts";
import type { ScanRequest } from "../../plan/steps.ts";
import { inContext, ParseError, SchemaError } from "../../types/errors.ts";
import { lookUp, uniquelyNamed } from "../../types/fields.ts";
import { show } from "../../types/values.ts";
import { decompressorOf } from "../codecs/index.ts";
import type { OpenFile } from "../format.ts";
import { abortable, type Input, malformed } from "../input.ts";
import { allFields } from "../ipc/fields.ts";
import { schemaIn } from "../ipc/read.ts";
import { chooseColumns, type ReadSettings, type Warn } from "../options.ts";
import { type Range, rangeReader } from "../ranges.ts";
import { openingError } from "../signatures.ts";
import { assemble } from "./assemble.ts";
import { type Entries, readEntries, type StoredChunk } from "./pages.ts";
import { readInPolars, suitsPolars } from "./polars.ts";
import { elementOf, fieldNode, leavesOf, type Node, withLeaves } from "./schema.ts";
import { settledType } from "./settle.ts";
import { noRowPasses, rawParsers } from "./statistics.ts";

export const ARROW_SCHEMA_KEY = "ARROW:schema";

/** The Arrow schema is only a hint, so a file reads without it if it has a type that Flechette lacks. */
function arrowSchema({ key_value_metadata: entries }: FileMetaData, warn: Warn) {
  const encoded = entries?.find(({ key }) => key === ARROW_SCHEMA_KEY)?.value;
  try {
    return encoded
      ? schemaIn(
          Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0)),
          warn,
        )
      : undefined;
  } catch {
    return undefined;
  }
}

async function readSchema(input: Input, warnings: string[]) {
  const byteLength = await input.size();
  const slice = async (start: number, end = byteLength) =>
    (await input.slice(start, end)).buffer as ArrayBuffer;
  const metadata = await parquetMetadataAsync(
    { byteLength, slice },
    { parsers: rawParsers, geoparquet: false, initialFetchSize: 1 << 16 },
  );
  const root = parquetSchema(metadata);
  const hints = arrowSchema(metadata, (message) => warnings.push(message));
  const top = { defined: 0, exists: 0, depth: 0 };
  const nodes = uniquelyNamed(
    root.children.map((child) => [
      child.element.name,
      fieldNode([root, child], top, hints?.dtypes.get(child.element.name)),
    ]),
  );
  // Arrow's leaves and Parquet's come in the same order.
  const arrowLeaves = allFields(hints?.arrowFields ?? []).filter(({ type }) => !type.children?.length);
  const inSeconds = new Map<Node, Node>();
  for (const [index, leaf] of [...nodes.values()].flatMap(leavesOf).entries()) {
    const type = arrowLeaves[index]?.type;
    if (leaf.dtype.kind === "Duration" && type?.typeId === Type.Duration && type.unit === TimeUnit.SECOND)
      inSeconds.set(leaf, { ...leaf, inSeconds: true });
  }
  for (const [name, node] of nodes) nodes.set(name, withLeaves(node, inSeconds));
  // Parquet holds such a timestamp in milliseconds, and readers differ in what they make of the two units.
  const hasSeconds = arrowLeaves.some(
    ({ type }) => type.typeId === Type.Timestamp && type.unit === TimeUnit.SECOND,
  );
  return { groups: metadata.row_groups, nodes, byteLength, hasSeconds };
}

/** One leaf of one row group. */
interface Chunk extends Range {
  readonly metadata: ColumnMetaData;
}

const countRows = (groups: readonly RowGroup[]) =>
  groups.reduce((sum, group) => sum + Number(group.num_rows), 0);

/** With `isWhole`, all rows come as one batch, whose columns are decoded straight into their final arrays. */
/** Whether a chunk is stored in a way that DuckDB 1.x lacks, which it finds out only in the middle of a query. */
function isRare(chunk: ColumnMetaData | undefined): boolean {
  const isFloat = chunk?.type === "FLOAT" || chunk?.type === "DOUBLE";
  return chunk?.codec === "LZ4" || (!isFloat && Boolean(chunk?.encodings?.includes("BYTE_STREAM_SPLIT")));
}

export async function openParquet(input: Input, settings: ReadSettings, isWhole = false): Promise<OpenFile> {
  const warnings: string[] = [];
  const { groups, nodes, byteLength, hasSeconds } = await readSchema(input, warnings).catch(async (error) => {
    throw await openingError(error, input, "Parquet", "the Parquet footer");
  });
  for (const message of warnings) settings.onWarning(`${input.name}: ${message}`);
  const positions = new Map(
    [...nodes.values()].flatMap(leavesOf).map((leaf, index) => [elementOf(leaf), index]),
  );
  const storedOf = (group: RowGroup, leaf: Node) => group.columns[positions.get(elementOf(leaf)) ?? -1];
  const placeOf = (name: string, group: RowGroup) =>
    `${input.name}: column ${show(name)} of row group ${groups.indexOf(group)}`;

  function chunkOf(name: string, group: RowGroup, leaf: Node): Chunk {
    const { meta_data: metadata, crypto_metadata: encryption } = storedOf(group, leaf) ?? {};
    if (encryption)
      throw new ParseError(
        `${placeOf(name, group)} is encrypted; decrypt the file, or leave it out with columns`,
      );
    const start = Number(metadata?.dictionary_page_offset || metadata?.data_page_offset);
    const end = start + Number(metadata?.total_compressed_size);
    if (metadata && leaf.depth === 0 && metadata.num_values !== group.num_rows)
      throw malformed(
        new RangeError(`it has ${metadata.num_values} of ${group.num_rows} rows`),
        placeOf(name, group),
      );
    if (metadata && start >= 0 && end >= start && end <= byteLength) return { metadata, start, end };
    throw malformed(
      new RangeError(metadata ? "it runs past the end" : "it has no data"),
      placeOf(name, group),
    );
  }

  /** The entries of a leaf in some row groups, whose bytes come next. */
  async function entriesOf(
    name: string,
    leaf: Node,
    span: readonly RowGroup[],
    nextBytes: () => Promise<Uint8Array>,
  ): Promise<Entries> {
    const chunks: StoredChunk[] = [];
    for (const group of span) {
      const { metadata } = chunkOf(name, group, leaf);
      const blame = (error: unknown) => malformed(error, placeOf(name, group));
      const decompress = await decompressorOf(metadata.codec, byteLength).catch((error) => {
        throw inContext(error, placeOf(name, group));
      });
      chunks.push({ bytes: await nextBytes(), metadata, decompress, blame });
    }
    return readEntries(chunks, leaf);
  }

  async function* poolsOf(name: string, leaf: Node): AsyncGenerator<Column> {
    const filled = groups.filter((group) => group.num_rows);
    const nextBytes = rangeReader(
      input,
      filled.map((group) => chunkOf(name, group, leaf)),
    );
    for (const group of filled) yield (await entriesOf(name, leaf, [group], nextBytes)).pool;
  }

  const settled = new Map<Node, Node>();
  for (const [name, declared] of chooseColumns(nodes.keys(), settings)) {
    const node = lookUp(nodes, name);
    for (const [index, leaf] of leavesOf(node).entries()) {
      const dtype = await settledType(leaf, (typed) => poolsOf(name, typed), declared, index).catch(
        (error) => {
          const place = `${input.name}: column ${show(name)}`;
          throw error instanceof SchemaError ? inContext(error, place) : malformed(error, place);
        },
      );
      if (!dtype.equals(leaf.dtype)) settled.set(leaf, { ...leaf, dtype });
    }
    nodes.set(name, withLeaves(node, settled));
  }

  async function readColumn(
    name: string,
    span: readonly RowGroup[],
    nextBytes: () => Promise<Uint8Array>,
  ): Promise<Column> {
    const node = lookUp(nodes, name);
    const entries = new Map<Node, Entries>();
    try {
      for (const leaf of leavesOf(node)) entries.set(leaf, await entriesOf(name, leaf, span, nextBytes));
      const column = assemble(node, (leaf) => entries.get(leaf) as Entries);
      if (column.length === countRows(span)) return column;
      throw new RangeError(`it has ${column.length} of ${countRows(span)} rows`);
    } catch (error) {
      throw malformed(
        error,
        span.length === 1 ? placeOf(name, span[0]) : `${input.name}: column ${show(name)}`,
      );
    }
  }

  const chunksOf = (columns: readonly string[], span: readonly RowGroup[]) =>
    columns.flatMap((name) =>
      leavesOf(lookUp(nodes, name)).flatMap((leaf) => span.map((group) => chunkOf(name, group, leaf))),
    );

  function groupsFor({ predicate, limit = Infinity }: ScanRequest): RowGroup[] {
    let rows = 0;
    return groups.filter((group) => {
      const statisticsOf = (name: string) => {
        const node = lookUp(nodes, name);
        // These bounds are not in the dtype's unit.
        if (node.children.length > 0 || node.inSeconds || elementOf(node).type === "INT96") return undefined;
        return storedOf(group, node)?.meta_data?.statistics;
      };
      if (rows >= limit || !group.num_rows) return false;
      if (predicate && noRowPasses(predicate, group.num_rows, statisticsOf)) return false;
      rows += Number(group.num_rows);
      return true;
    });
  }

  return {
    fields: new Map(Array.from(nodes, ([name, { dtype }]) => [name, { dtype }])),
    options: {},
    needsOwnReader:
      settled.size > 0 ||
      [...nodes.values()]
        .flatMap(leavesOf)
        .some((leaf) => leaf.inSeconds || elementOf(leaf).type === "INT96") ||
      groups.some((group) => group.columns.some((column) => isRare(column.meta_data))),
    async *batches(request) {
      const { columns, signal } = request;
      const wanted = groupsFor(request);
      // Over a network, the chunks of one row group are read together since they lie together.
      const spans =
        isWhole && !input.isRemote && wanted.length > 0 ? [wanted] : wanted.map((group) => [group]);
      const nextBytes = rangeReader(
        abortable(input, () => signal),
        spans.flatMap((span) => chunksOf(columns, span)),
      );
      for (const span of spans) {
        const read: [string, Column][] = [];
        for (const name of columns) read.push([name, await readColumn(name, span, nextBytes)]);
        yield tableOfColumns(read);
      }
    },
    async readInLibrary(backend, columns) {
      if (backend.name !== "polars" || settled.size > 0 || hasSeconds) return undefined;
      const wanted = columns.map((name) => lookUp(nodes, name));
      const chunks = chunksOf(columns, groupsFor({ columns })).map(({ metadata }) => metadata);
      if (!suitsPolars(wanted, chunks, byteLength)) return undefined;
      const fields = new Map(columns.map((name, index) => [name, { dtype: wanted[index].dtype }]));
      return readInPolars(input, backend, fields, countRows(groups));
    },
  };
}
