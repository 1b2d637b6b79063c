import {
  type ColumnMetaData,
  type FileMetaData,
  parquetMetadataAsync,
  parquetSchema,
  type RowGroup,
} from "hyparquet";
import type { Column } from "../../column/column.ts";
import { tableOfColumns } from "../../column/table.ts";
import { type Fields, lookUp, uniquelyNamed } from "../../types/fields.ts";
import { show } from "../../types/values.ts";
import type { OpenFile } from "../format.ts";
import { fieldsIn } from "../ipc/read.ts";
import { type Input, malformed } from "../source.ts";
import { assemble, type Entries, readEntries } from "./pages.ts";
import { fieldNode, leavesOf, type Node } from "./schema.ts";
import { noRowPasses, rawParsers } from "./statistics.ts";

export const ARROW_SCHEMA_KEY = "ARROW:schema";

/** The Arrow schema is only a hint, so a file reads without it if it has a type that Flechette lacks. */
function arrowFields({ key_value_metadata: entries }: FileMetaData): Fields | undefined {
  const encoded = entries?.find(({ key }) => key === ARROW_SCHEMA_KEY)?.value;
  try {
    return encoded
      ? fieldsIn(Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0)))
      : undefined;
  } catch {
    return undefined;
  }
}

async function readSchema(input: Input) {
  const byteLength = await input.size();
  const slice = async (start: number, end = byteLength) =>
    (await input.slice(start, end)).buffer as ArrayBuffer;
  const metadata = await parquetMetadataAsync(
    { byteLength, slice },
    { parsers: rawParsers, geoparquet: false, initialFetchSize: 1 << 16 },
  );
  const root = parquetSchema(metadata);
  const hints = arrowFields(metadata);
  const top = { defined: 0, exists: 0, depth: 0 };
  const nodes = uniquelyNamed(
    root.children.map((child) => [
      child.element.name,
      fieldNode([root, child], top, hints?.get(child.element.name)?.dtype),
    ]),
  );
  return { groups: metadata.row_groups, nodes, byteLength };
}

export async function openParquet(input: Input): Promise<OpenFile> {
  const { groups, nodes, byteLength } = await readSchema(input).catch((error) => {
    throw malformed(error, `${input.name}: the Parquet footer`);
  });
  const positions = new Map([...nodes.values()].flatMap(leavesOf).map((leaf, index) => [leaf, index]));
  const chunkOf = (group: RowGroup, leaf: Node): ColumnMetaData | undefined =>
    group.columns[positions.get(leaf) ?? -1]?.meta_data;

  async function readColumn(group: RowGroup, node: Node): Promise<Column> {
    const entries = new Map<Node, Entries>();
    for (const leaf of leavesOf(node)) {
      const chunk = chunkOf(group, leaf);
      if (!chunk) throw new RangeError("it has no data");
      const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
      const end = start + Number(chunk.total_compressed_size);
      if (!(start >= 0 && end >= start && end <= byteLength)) throw new RangeError("it runs past the end");
      // Loaded only when needed, because it is large and starts WebAssembly.
      const codecs =
        chunk.codec === "UNCOMPRESSED" || chunk.codec === "SNAPPY"
          ? undefined
          : await import("hyparquet-compressors");
      entries.set(leaf, readEntries(await input.slice(start, end), leaf, chunk, codecs?.compressors));
    }
    const column = assemble(node, (leaf) => entries.get(leaf) as Entries);
    if (column.length !== Number(group.num_rows))
      throw new RangeError(`it has ${column.length} of ${group.num_rows} rows`);
    return column;
  }

  return {
    fields: new Map(Array.from(nodes, ([name, { dtype }]) => [name, { dtype }])),
    options: {},
    async *batches({ columns, predicate, limit = Infinity }) {
      let rows = 0;
      for (const [index, group] of groups.entries()) {
        if (rows >= limit) return;
        const statisticsOf = (name: string) => chunkOf(group, lookUp(nodes, name))?.statistics;
        if (!group.num_rows || (predicate && noRowPasses(predicate, group.num_rows, statisticsOf))) continue;
        const read: [string, Column][] = [];
        for (const name of columns) {
          try {
            read.push([name, await readColumn(group, lookUp(nodes, name))]);
          } catch (error) {
            throw malformed(error, `${input.name}: column ${show(name)} of row group ${index}`);
          }
        }
        rows += Number(group.num_rows);
        yield tableOfColumns(read);
      }
    },
  };
}
