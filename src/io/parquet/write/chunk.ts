// Writes one leaf of one row group as pages.

import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import type { Compress } from "../../codecs/index.ts";
import { viewOf } from "../../input.ts";
import type { Leaf } from "./levels.ts";
import type { ColumnMetaData, PageHeader, SchemaElement } from "./metadata.ts";
import { encodeRuns, oneRun, widthOf } from "./runs.ts";
import type { Plain, Stored } from "./values.ts";

const PAGE_BYTES = 1 << 20;

/** A leaf's place in the schema. */
export interface Place {
  readonly element: SchemaElement;
  readonly path: string[];
}

type Section = ReturnType<Plain["section"]>;

/** A page before it is compressed. */
interface Page {
  readonly header: Pick<PageHeader, "type" | "data_page_header" | "dictionary_page_header">;
  readonly sections: readonly Section[];
}

/** Runs, after their length or, for dictionary codes, after their width. */
function runsSection(runs: Uint8Array, width?: number): Section {
  const head = width === undefined ? 4 : 1;
  return {
    size: head + runs.length,
    write(page, at) {
      if (width === undefined) viewOf(page).setUint32(at, runs.length, true);
      else page[at] = width;
      page.set(runs, at + head);
    },
  };
}

function levelsSection(levels: Uint8Array | undefined, highest: number, from: number, to: number): Section {
  return runsSection(
    levels
      ? encodeRuns(new Int32Array(levels.subarray(from, to)), widthOf(highest))
      : oneRun(highest, to - from),
  );
}

function countValues({ definition, defined }: Leaf, from: number, to: number): number {
  if (!definition) return to - from;
  let count = 0;
  for (let at = from; at < to; at++) count += +(definition[at] === defined);
  return count;
}

function* pagesOf(leaf: Leaf, { plain, codes }: Stored): Generator<Page> {
  const { count, definition, repetition, defined, depth } = leaf;
  const width = widthOf(Math.max(plain.length - 1, 0));
  const encoding = codes ? "RLE_DICTIONARY" : "PLAIN";
  if (codes) {
    const dictionary = { num_values: plain.length, encoding: "PLAIN" } as const;
    yield {
      header: { type: "DICTIONARY_PAGE", dictionary_page_header: dictionary },
      sections: [plain.section(0, plain.length)],
    };
  }
  const size = codes ? (codes.length * width) / 8 : plain.size;
  const entriesAPage = Math.ceil(count / Math.max(size / PAGE_BYTES, 1));
  for (let [from, first] = [0, 0]; from < count; ) {
    let to = Math.min(from + entriesAPage, count);
    // Some readers expect each page to start a row.
    while (repetition && to < count && repetition[to] > 0) to++;
    const end = first + countValues(leaf, from, to);
    const data = {
      num_values: to - from,
      encoding,
      definition_level_encoding: "RLE",
      repetition_level_encoding: "RLE",
    } as const;
    const sections = [
      ...(repetition ? [levelsSection(repetition, depth, from, to)] : []),
      levelsSection(definition, defined, from, to),
      codes ? runsSection(encodeRuns(codes.subarray(first, end), width), width) : plain.section(first, end),
    ];
    yield { header: { type: "DATA_PAGE", data_page_header: data }, sections };
    [from, first] = [to, end];
  }
}

function bodyOf({ sections }: Page): Uint8Array {
  const body = new Uint8Array(sections.reduce((sum, { size }) => sum + size, 0));
  let at = 0;
  for (const { size, write } of sections) {
    write(body, at);
    at += size;
  }
  return body;
}

/** The bytes of a column chunk that starts at `start` in the file, and its entry in the footer. */
export async function encodeChunk(
  leaf: Leaf,
  stored: Stored,
  { element, path }: Place,
  codec: ColumnMetaData["codec"],
  compress: Compress,
  start: number,
): Promise<{ parts: Uint8Array[]; metadata: ColumnMetaData }> {
  const parts: Uint8Array[] = [];
  let [size, uncompressedSize, dataStart] = [0, 0, start];
  for (const page of pagesOf(leaf, stored)) {
    const body = bodyOf(page);
    const compressed = await compress(body);
    const writer = new ByteWriter();
    writePageHeader(writer, {
      ...page.header,
      uncompressed_page_size: body.length,
      compressed_page_size: compressed.length,
    });
    const header = writer.getBytes();
    parts.push(header, compressed);
    size += header.length + compressed.length;
    uncompressedSize += header.length + body.length;
    if (page.header.dictionary_page_header) dataStart = start + size;
  }
  const [min, max] = stored.bounds ?? [];
  const metadata: ColumnMetaData = {
    type: element.type as ColumnMetaData["type"],
    encodings: stored.codes ? ["PLAIN", "RLE", "RLE_DICTIONARY"] : ["PLAIN", "RLE"],
    path_in_schema: path,
    codec,
    num_values: BigInt(leaf.count),
    total_uncompressed_size: BigInt(uncompressedSize),
    total_compressed_size: BigInt(size),
    data_page_offset: BigInt(dataStart),
    dictionary_page_offset: stored.codes && BigInt(start),
    statistics: { min_value: min, max_value: max, null_count: BigInt(leaf.count - leaf.values.length) },
  };
  return { parts, metadata };
}
