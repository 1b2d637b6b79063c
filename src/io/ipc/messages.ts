// Where Arrow's messages lie in a file. Flechette reads and writes them, but only whole files at a time.
import { Type } from "@uwdata/flechette";
import { ParseError } from "../../types/errors.ts";
import { type Input, viewOf } from "../input.ts";

export const MAGIC = new TextEncoder().encode("ARROW1");
export const END_OF_STREAM = Uint8Array.of(255, 255, 255, 255, 0, 0, 0, 0);
export const MessageKind = { schema: 1, dictionary: 2, records: 3 };

export interface Message {
  readonly kind: number;
  readonly start: number;
  /** The bytes before the body. */
  readonly headLength: number;
  readonly bodyLength: number;
}

const VERSION_5 = 4;
const BIG_ENDIAN = 1;

/** The position of a field of a FlatBuffers table, if it is there. */
function fieldAt(view: DataView, table: number, field: number): number | undefined {
  const vtable = table - view.getInt32(table, true);
  const offset =
    4 + 2 * field < view.getUint16(vtable, true) ? view.getUint16(vtable + 4 + 2 * field, true) : 0;
  return offset === 0 ? undefined : table + offset;
}

function follow(view: DataView, at: number | undefined): number {
  if (at === undefined) throw new RangeError("a required field is missing");
  return at + view.getUint32(at, true);
}

/** Before Arrow 0.15, a message's length had no marker in front. */
function prefixLengthOf(message: DataView): number {
  return message.getInt32(0, true) === -1 ? 8 : 4;
}

/** The table of a message's schema, dictionary or record batch. */
function headerOf(message: DataView): number {
  return follow(message, fieldAt(message, follow(message, prefixLengthOf(message)), 2));
}

/** The position of each item of a vector. */
function itemsAt(view: DataView, table: number, field: number, itemBytes = 4): number[] {
  const at = fieldAt(view, table, field);
  if (at === undefined) return [];
  const vector = follow(view, at);
  const length = view.getUint32(vector, true);
  if (vector + length * itemBytes > view.byteLength)
    throw new RangeError("a list runs past the end of its message");
  return Array.from({ length }, (_, index) => vector + 4 + index * itemBytes);
}

/** The tables of all fields in a schema message, nested ones included. */
function schemaFields(view: DataView): Set<number> {
  const fields = new Set(itemsAt(view, headerOf(view), 1).map((item) => follow(view, item)));
  for (const field of fields) for (const item of itemsAt(view, field, 5)) fields.add(follow(view, item));
  return fields;
}

/** Flechette makes an array of whatever length a message claims, so each list in it must be seen to fit first. */
export function checkLists(message: Uint8Array): void {
  const prefix = prefixLengthOf(viewOf(message));
  const view = viewOf(message.subarray(0, prefix + viewOf(message).getUint32(prefix - 4, true)));
  const [root, header] = [follow(view, prefix), headerOf(view)];
  const kindOf = (table: number, field: number) => message[fieldAt(view, table, field) ?? -1];
  itemsAt(view, root, 4);
  if (kindOf(root, 1) !== MessageKind.schema) {
    const batch = kindOf(root, 1) === MessageKind.records ? header : follow(view, fieldAt(view, header, 1));
    const [[firstColumn]] = [1, 2, 4].map((field) => itemsAt(view, batch, field, 8));
    const [rows, length] = [fieldAt(view, batch, 0), firstColumn].map((at) =>
      at ? view.getBigInt64(at, true) : 0n,
    );
    if (firstColumn && rows !== length)
      throw new RangeError(`a batch of ${rows} rows has a column of ${length}`);
    return;
  }
  if (kindOf(header, 0) === BIG_ENDIAN)
    throw new ParseError("the Arrow data is big-endian, and only little-endian data can be read");
  itemsAt(view, header, 2);
  for (const field of schemaFields(view)) {
    itemsAt(view, field, 6);
    if (kindOf(field, 2) === Type.Union) itemsAt(view, follow(view, fieldAt(view, field, 3)), 1);
  }
}

function hasMagic(bytes: Uint8Array): boolean {
  return MAGIC.every((byte, index) => bytes[index] === byte);
}

export async function isFileFormat(input: Input): Promise<boolean> {
  return hasMagic(await input.slice(0, MAGIC.length));
}

/** The messages of the stream format. */
export async function* streamMessages(input: Input): AsyncGenerator<Message> {
  const size = await input.size();
  for (let start = 0; start < size; ) {
    const prefix = viewOf(await input.slice(start, Math.min(start + 8, size)));
    const prefixLength = prefixLengthOf(prefix);
    const headLength = prefixLength + prefix.getUint32(prefixLength - 4, true);
    if (headLength === prefixLength) return;
    if (start + headLength > size) throw new RangeError(`the message at byte ${start} runs past the end`);
    const view = viewOf(await input.slice(start + prefixLength, start + headLength));
    const [kind, length] = [1, 3].map((field) => fieldAt(view, follow(view, 0), field));
    const bodyLength = length ? Number(view.getBigUint64(length, true)) : 0;
    if (start + headLength + bodyLength > size)
      throw new RangeError(`the message at byte ${start} runs past the end`);
    yield { kind: kind ? view.getUint8(kind) : 0, start, headLength, bodyLength };
    start += headLength + bodyLength;
  }
}

/** Which dictionary a dictionary message is for, and whether it adds to the earlier ones or replaces them. */
export function dictionaryOf(message: Uint8Array): { id: bigint; isDelta: boolean } {
  const view = viewOf(message);
  const header = headerOf(view);
  const [id, delta] = [0, 2].map((field) => fieldAt(view, header, field));
  return { id: id ? view.getBigInt64(id, true) : 0n, isDelta: delta !== undefined && message[delta] !== 0 };
}

const padded = (length: number) => Math.ceil(length / 8) * 8;

/** A schema message that points into a copy of the footer, since not every writer starts a file with a valid one. */
function schemaMessage(footer: Uint8Array, version: number, schemaAt: number): Uint8Array {
  const bytes = new Uint8Array(40 + padded(footer.length));
  new Int32Array(bytes.buffer).set([-1, bytes.length - 8, 16, 0, 0, 0, 12, 12 + schemaAt]);
  // The vtable: its size, the table's, and where version, kind and header are.
  new Uint16Array(bytes.buffer, 12).set([10, 12, 8, 10, 4]);
  bytes.set([version, 0, MessageKind.schema], 32);
  bytes.set(footer, 40);
  return bytes;
}

/** The schema of the file format, then its messages with the dictionaries first, wherever they are stored. */
export async function readFooter(input: Input): Promise<{ schema: Uint8Array; messages: Message[] }> {
  const end = (await input.size()) - 10;
  const tail = await input.slice(Math.max(end, 0), end + 10);
  if (!hasMagic(tail.subarray(4)) || viewOf(tail).getUint32(0, true) > end)
    throw new RangeError("it has no footer");
  const footer = await input.slice(end - viewOf(tail).getUint32(0, true), end);
  const view = viewOf(footer);
  const field = (index: number) => fieldAt(view, follow(view, 0), index);
  const messages: Message[] = [];
  for (const kind of [MessageKind.dictionary, MessageKind.records]) {
    if (field(kind) === undefined) continue;
    const vector = follow(view, field(kind));
    for (let index = 0, at = vector + 4; index < view.getUint32(vector, true); index++, at += 24) {
      const [start, bodyLength] = [at, at + 16].map((from) => Number(view.getBigUint64(from, true)));
      const headLength = view.getUint32(at + 8, true);
      if (start + headLength + bodyLength > end)
        throw new RangeError(`the message at byte ${start} runs past the end`);
      messages.push({ kind, start, headLength, bodyLength });
    }
  }
  const version = field(0);
  return { schema: schemaMessage(footer, version ? footer[version] : 0, follow(view, field(1))), messages };
}

/** The end of a file: a footer that lists the messages and points into a copy of the schema message. */
export function writeFooter(schema: Uint8Array, messages: readonly Message[]): Uint8Array {
  const schemaStart = 56 + 24 * messages.length;
  const length = schemaStart + schema.length;
  const bytes = new Uint8Array(length + 10);
  const view = viewOf(bytes);
  const point = (from: number, to: number) => view.setUint32(from, to - from, true);
  point(0, 16);
  // The vtable: its size, the table's, and where version, schema, dictionaries and records are.
  new Uint16Array(bytes.buffer, 4, 6).set([12, 20, 16, 4, 8, 12]);
  view.setInt32(16, 12, true);
  view.setInt16(32, VERSION_5, true);
  const original = viewOf(schema);
  point(20, schemaStart + headerOf(original));
  let at = 36;
  for (const kind of [MessageKind.dictionary, MessageKind.records]) {
    const listed = messages.filter((message) => message.kind === kind);
    point(16 + 4 * kind, at);
    view.setUint32(at, listed.length, true);
    at += 4;
    for (const { start, headLength, bodyLength } of listed) {
      view.setBigUint64(at, BigInt(start), true);
      view.setUint32(at + 8, headLength, true);
      view.setBigUint64(at + 16, BigInt(bodyLength), true);
      at += 24;
    }
    at += 4;
  }
  bytes.set(schema, schemaStart);
  view.setUint32(length, length, true);
  bytes.set(MAGIC, length + 4);
  return bytes;
}

/** No real decimal has this precision. */
export const INT128_PRECISION = 128;

/** Polars writes Int128 as an integer type that Arrow lacks. This calls it a decimal, which has the same bytes. */
export function withInt128AsDecimal(schema: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(schema.length + 16);
  bytes.set(schema);
  const view = viewOf(bytes);
  const prefix = prefixLengthOf(view);
  view.setUint32(prefix - 4, bytes.length - prefix, true);
  // A vtable, then a Decimal table with a precision alone.
  bytes.set([6, 0, 8, 0, 4, 0, 0, 0, 8, 0, 0, 0, INT128_PRECISION], schema.length);
  for (const field of schemaFields(view)) {
    const [kind, type] = [2, 3].map((at) => fieldAt(view, field, at));
    if (!kind || !type || bytes[kind] !== Type.Int) continue;
    const [width, signed] = [0, 1].map((at) => fieldAt(view, follow(view, type), at));
    if (!width || !signed || view.getInt32(width, true) !== 128 || !bytes[signed]) continue;
    bytes[kind] = Type.Decimal;
    view.setUint32(type, schema.length + 8 - type, true);
  }
  return bytes;
}
