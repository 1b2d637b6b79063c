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
import type { OpenFile } from "../format.ts";
import { abortable, type Input, malformed } from "../input.ts";
import { allFields } from "../ipc/fields.ts";
import { schemaIn } from "../ipc/read.ts";
import { chooseColumns, type ReadSettings, type Warn } from "../options.ts";
import { type Range, rangeReader } from "../ranges.ts";
import { openingError } from "../signatures.ts";
import { assemble, type Entries, readEntries } from "./pages.ts";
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
  return { groups: metadata.row_groups, nodes, byteLength };
}

/** One leaf of one row group. */
interface Chunk extends Range {
  readonly metadata: ColumnMetaData;
}

async function entriesOf(bytes: Uint8Array, leaf: Node, { metadata }: Chunk): Promise<Entries> {
  const codecs =
    metadata.codec === "UNCOMPRESSED" || metadata.codec === "SNAPPY"
      ? undefined
      : await import("../codecs.ts");
  return readEntries(bytes, leaf, metadata, codecs?.compressors);
}

export async function openParquet(input: Input, settings: ReadSettings): Promise<OpenFile> {
  const warnings: string[] = [];
  const { groups, nodes, byteLength } = await readSchema(input, warnings).catch(async (error) => {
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
    if (metadata && start >= 0 && end >= start && end <= byteLength) return { metadata, start, end };
    throw malformed(
      new RangeError(metadata ? "it runs past the end" : "it has no data"),
      placeOf(name, group),
    );
  }

  async function* poolsOf(name: string, leaf: Node): AsyncGenerator<Column> {
    const chunks = groups.filter((group) => group.num_rows).map((group) => chunkOf(name, group, leaf));
    const nextBytes = rangeReader(input, chunks);
    for (const chunk of chunks) yield (await entriesOf(await nextBytes(), leaf, chunk)).pool;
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
    group: RowGroup,
    nextBytes: () => Promise<Uint8Array>,
  ): Promise<Column> {
    const node = lookUp(nodes, name);
    const entries = new Map<Node, Entries>();
    for (const leaf of leavesOf(node))
      entries.set(leaf, await entriesOf(await nextBytes(), leaf, chunkOf(name, group, leaf)));
    const column = assemble(node, (leaf) => entries.get(leaf) as Entries);
    if (column.length !== Number(group.num_rows))
      throw new RangeError(`it has ${column.length} of ${group.num_rows} rows`);
    return column;
  }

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
      // DuckDB before 2.0 lacks Hadoop's LZ4, and finds that out only in the middle of a query.
      groups.some((group) => group.columns.some((column) => column.meta_data?.codec === "LZ4")),
    async *batches(request) {
      const { columns, signal } = request;
      const wanted = groupsFor(request);
      const chunks = wanted.flatMap((group) =>
        columns.flatMap((name) => leavesOf(lookUp(nodes, name)).map((leaf) => chunkOf(name, group, leaf))),
      );
      const nextBytes = rangeReader(
        abortable(input, () => signal),
        chunks,
      );
      for (const group of wanted) {
        const read: [string, Column][] = [];
        for (const name of columns) {
          try {
            read.push([name, await readColumn(name, group, nextBytes)]);
          } catch (error) {
            throw malformed(error, placeOf(name, group));
          }
        }
        yield tableOfColumns(read);
      }
    },
  };
}
