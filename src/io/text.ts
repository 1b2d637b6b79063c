// Text files as UTF-8, whatever they were saved as.
import { ParseError } from "../types/errors.ts";
import { chunksOf, type Input, joinBytes, malformed, placeIn } from "./input.ts";
import { CAPACITY } from "./scanner/memory.ts";
import { load, utf8 } from "./scanner/workspace.ts";
import { otherFormat } from "./signatures.ts";

export { utf8 };

const LF = 10;
const CR = 13;

type Chunks = AsyncIterable<Uint8Array>;

/** The first bytes, at least `length` if there are that many, and all the chunks from the start. */
export async function peek(chunks: Chunks, length: number) {
  const iterator = chunks[Symbol.asyncIterator]();
  const parts: Uint8Array[] = [];
  let ended = false;
  for (let held = 0; held < length && !ended; ) {
    const next = await iterator.next();
    if (next.done) ended = true;
    else held += parts[parts.push(next.value) - 1].length;
  }
  const head = parts.length === 1 ? parts[0] : joinBytes(parts);
  async function* all() {
    try {
      yield head;
      for (let next = await iterator.next(); !next.done; next = await iterator.next()) yield next.value;
    } finally {
      await iterator.return?.();
    }
  }
  return { head, ended, all: all() };
}

async function* gunzip(chunks: Chunks, file: string): AsyncGenerator<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  const { readable, writable } = new DecompressionStream("gzip");
  const writer = writable.getWriter();
  const feed = async () => {
    for (let next = await iterator.next(); !next.done; next = await iterator.next()) {
      // Small writes keep what one write inflates to small too.
      for (let at = 0; at < next.value.length; at += 1 << 16)
        await writer.write(new Uint8Array(next.value.subarray(at, at + (1 << 16))));
    }
    await writer.close();
  };
  feed().catch((error) => writer.abort(error).catch(() => undefined));
  try {
    yield* chunksOf(readable);
  } catch (error) {
    throw malformed(error, `${file}: the gzip data`);
  } finally {
    await iterator.return?.();
  }
}

function markedEncoding(head: Uint8Array): string | undefined {
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) return "utf-8";
  if (head[0] === 0xff && head[1] === 0xfe) return "utf-16le";
  if (head[0] === 0xfe && head[1] === 0xff) return "utf-16be";
  const zeros = [0, 0];
  const length = Math.min(head.length, 256);
  for (let i = 0; i < length; i++) if (head[i] === 0) zeros[i % 2]++;
  if (Math.max(...zeros) <= length / 8) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function countLines(bytes: Uint8Array, end = bytes.length): number {
  let lines = 0;
  for (let i = 0; i < end; i++) if (bytes[i] === LF || (bytes[i] === CR && bytes[i + 1] !== LF)) lines++;
  return lines;
}

async function* transcode(chunks: Chunks, encoding: string, file: string): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  const encoder = new TextEncoder();
  try {
    for await (const chunk of chunks) yield encoder.encode(decoder.decode(chunk, { stream: true }));
    yield encoder.encode(decoder.decode());
  } catch (error) {
    throw malformed(error, `${file}: the ${encoding} text`);
  }
}

/** The same bytes in chunks of a useful size that end between UTF-8 characters. */
async function* wholeCharacters(chunks: Chunks): AsyncGenerator<Uint8Array> {
  let parts: Uint8Array[] = [];
  let held = 0;
  for await (const chunk of chunks) {
    parts.push(chunk);
    held += chunk.length;
    if (held < 1 << 18) continue;
    const bytes = parts.length === 1 ? chunk : joinBytes(parts);
    let end = held;
    while (end > held - 4 && bytes[end - 1] >= 0x80 && bytes[--end] < 0xc0);
    parts = end < held ? [bytes.subarray(end)] : [];
    held -= end;
    yield bytes.subarray(0, end);
  }
  yield joinBytes(parts);
}

/** The error for the byte at `offset`. Lines are counted only now, to keep good files fast. */
async function notUtf8(chunks: Chunks, offset: number, file: string): Promise<ParseError> {
  let [line, column, left] = [1, 1, offset];
  for await (const chunk of chunks) {
    const part = chunk.subarray(0, left);
    const [reached, character] = positionOf(part, part.length, line);
    [line, column] = [reached, reached === line ? column + character - 1 : character];
    left -= part.length;
    if (left === 0) break;
  }
  const remedy = 'name its encoding, as in { encoding: "windows-1252" }';
  return new ParseError(`${placeIn(file, line, column)}: the text is not valid UTF-8; ${remedy}`);
}

const strict = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** A number above 0 if there are characters beyond ASCII, and -1 if the bytes are not UTF-8. */
function checkPiece(bytes: Uint8Array): number {
  const workspace = load(bytes);
  if (workspace.simd) return workspace.simd.countWideCharacters(bytes.length);
  try {
    return workspace.isAscii() ? 0 : bytes.length - strict.decode(bytes).length;
  } catch {
    return -1;
  }
}

function classify(bytes: Uint8Array): "ASCII" | "UTF-8" | "invalid" {
  let wide = 0;
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = Math.min(start + CAPACITY - 3, bytes.length);
    // A piece takes the rest of the character in which it would end.
    for (let more = 0; more < 3 && (bytes[end] & 0xc0) === 0x80; more++) end++;
    const count = checkPiece(bytes.subarray(start, end));
    if (count < 0) return "invalid";
    wide += count;
  }
  return wide > 0 ? "UTF-8" : "ASCII";
}

/** Passes UTF-8 on. With `mayBeLegacy`, the first text beyond ASCII decides whether it is a Western code page. */
async function* checkUtf8(
  chunks: Chunks,
  mayBeLegacy: boolean,
  failAt: (offset: number) => Promise<Error>,
): AsyncGenerator<Uint8Array> {
  let undecided = mayBeLegacy;
  let offset = 0;
  let legacy: TextDecoder | undefined;
  for await (const chunk of wholeCharacters(chunks)) {
    const found = legacy ? undefined : classify(chunk);
    if (found === "UTF-8") undecided = false;
    if (found === "invalid") {
      const before = new TextEncoder().encode(utf8.decode(chunk).split("\ufffd", 1)[0]);
      if (!undecided || isMostlyUtf8(chunk) || !looksWestern(chunk))
        throw await failAt(offset + before.length);
      legacy = new TextDecoder(looksMacRoman(chunk) ? "macintosh" : "windows-1252");
    }
    offset += chunk.length;
    // Without `stream`, some releases of Node decode Windows-1252 as Latin-1.
    yield legacy ? new TextEncoder().encode(legacy.decode(chunk, { stream: true })) : chunk;
  }
}

/** Legacy text forms a UTF-8 character only by rare chance; damaged UTF-8 is full of them. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const beyondAscii = utf8.decode(bytes).match(/[^\p{ASCII}]/gu) ?? [];
  return 20 * beyondAscii.filter((character) => character !== "\ufffd").length > beyondAscii.length;
}

/** Western text has accents here and there; other scripts have whole words beyond ASCII. */
function looksWestern(bytes: Uint8Array): boolean {
  let [high, inRuns, run] = [0, 0, 0];
  for (const byte of bytes) {
    run = byte >= 0x80 ? run + 1 : 0;
    if (run > 0) high++;
    if (run > 3) inRuns++;
  }
  return inRuns * 10 <= high;
}

/**
 * Mac Roman keeps its small accented letters where Windows-1252 has rare capitals, marks or nothing, so that "café"
 * would read "cafŽ". The small accented letters of Windows-1252, from 0xE0, are rare in Mac Roman.
 */
function looksMacRoman(bytes: Uint8Array): boolean {
  const isSmall = (byte: number) => byte >= 0x61 && byte <= 0x7a;
  let balance = 0;
  for (const [at, byte] of bytes.entries()) {
    if (byte >= 0xe0) balance--;
    else if (MAC_LETTERS.has(byte) && isSmall(bytes[at - 1])) balance++;
    else if (MAC_LETTERS_WITHIN_WORDS.has(byte) && bytes[at - 1] > 0x40 && isSmall(bytes[at + 1])) balance++;
  }
  return balance > 0;
}

const MAC_LETTERS = new Set([0x88, 0x8a, 0x8c, 0x8d, 0x8e, 0x8f, 0x90, 0x98, 0x9d, 0x9f]);
/** After a word, two of these are the ‡ and ‰ of Windows-1252. */
const MAC_LETTERS_WITHIN_WORDS = new Set([...MAC_LETTERS, 0x87, 0x89]);

async function inflated(input: Input) {
  const raw = await peek(input.chunks(), 256);
  return raw.head[0] === 0x1f && raw.head[1] === 0x8b ? peek(gunzip(raw.all, input.name), 256) : raw;
}

/** The text of a file as UTF-8 without a byte-order mark. */
export async function* textChunks(input: Input, given: string | undefined): AsyncGenerator<Uint8Array> {
  const { head, all } = await inflated(input);
  const failAt = async (offset: number) => notUtf8((await inflated(input)).all, offset, input.name);
  const other = otherFormat(input.name, head, "text");
  if (other) throw other;
  const encoding = given ?? markedEncoding(head);
  const isUtf8 = encoding === undefined || encoding === "utf-8";
  let first = true;
  for await (let chunk of checkUtf8(
    isUtf8 ? all : transcode(all, encoding, input.name),
    encoding === undefined,
    failAt,
  )) {
    while (first && chunk[0] === 0xef && chunk[1] === 0xbb && chunk[2] === 0xbf) chunk = chunk.subarray(3);
    first = false;
    yield chunk;
  }
}

/** The line, counted from `firstLine`, and the character in it of a byte. */
function positionOf(bytes: Uint8Array, at: number, firstLine: number): [line: number, column: number] {
  let start = at;
  while (start > 0 && bytes[start - 1] !== LF && bytes[start - 1] !== CR) start--;
  return [firstLine + countLines(bytes, at), utf8.decode(bytes.subarray(start, at)).length + 1];
}
