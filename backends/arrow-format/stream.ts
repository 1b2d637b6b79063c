// Describes an uncompressed IPC stream of one column, as Polars writes it. `anyframe/read` has no room for a
// library, and no other way gets every dtype out of Polars exactly.
import { decodeUtf8 } from "../../src/backend/index.ts";
import { type ArrowColumn, type ArrowField, type ArrowType, type Chunk, TypeId, viewAs } from "./format.ts";

/** A FlatBuffers table, whose fields are read by their position in Arrow's schema. */
class Message {
  private readonly view: DataView;
  private readonly at: number;

  constructor(view: DataView, pointer: number) {
    this.view = view;
    this.at = pointer + view.getInt32(pointer, true);
  }

  private find(field: number): number {
    const { view, at } = this;
    const vtable = at - view.getInt32(at, true);
    const offset =
      4 + 2 * field < view.getUint16(vtable, true) ? view.getUint16(vtable + 4 + 2 * field, true) : 0;
    return offset && at + offset;
  }

  /** An enum, a flag or the tag of a union. */
  byte(field: number, absent = 0): number {
    return this.find(field) ? this.view.getUint8(this.find(field)) : absent;
  }

  /** A 32-bit integer, or the lower half of a longer one. */
  int(field: number, absent = 0): number {
    return this.find(field) ? this.view.getInt32(this.find(field), true) : absent;
  }

  table(field: number): Message | undefined {
    return this.find(field) ? new Message(this.view, this.find(field)) : undefined;
  }

  private vector<T>(field: number, size: number, read: (at: number) => T): T[] {
    const start = this.find(field) + this.int(field);
    return Array.from({ length: start && this.view.getInt32(start, true) }, (_, i) =>
      read(start + 4 + i * size),
    );
  }

  tables(field: number): Message[] {
    return this.vector(field, 4, (at) => new Message(this.view, at));
  }

  /** The first and, where there is room, the second 64-bit integer of each item. */
  longs(field: number, size: 8 | 16): [number, number][] {
    return this.vector(field, size, (at) => [
      this.view.getUint32(at, true),
      this.view.getUint32(at + size - 8, true),
    ]);
  }

  text(field: number): string {
    const bytes = Uint8Array.from(this.vector(field, 1, (at) => this.view.getUint8(at)));
    return decodeUtf8(bytes, 0, bytes.length);
  }
}

function parametersOf(typeId: number, type: Message): Partial<ArrowType> {
  switch (typeId) {
    case TypeId.Int:
      return { bitWidth: type.int(0), signed: type.byte(1) === 1 };
    case TypeId.Float:
      return { precision: type.byte(0) };
    case TypeId.Decimal:
      return { precision: type.int(0), scale: type.int(1), bitWidth: 128 };
    case TypeId.Timestamp:
      return { unit: type.byte(0), timezone: type.text(1) };
    case TypeId.FixedSizeList:
      return { stride: type.int(0) };
    default:
      return { unit: type.byte(0, 1), bitWidth: 64 };
  }
}

type StreamType = ArrowType & { readonly id: number };

function fieldOf(field: Message, dictionaryTypes: ArrowType[]): ArrowField {
  const [typeId, encoding] = [field.byte(2), field.table(4)];
  const children = field.tables(5).map((child) => fieldOf(child, dictionaryTypes));
  let type = { typeId, children, ...parametersOf(typeId, field.table(3) as Message) } as Partial<StreamType>;
  if (encoding) {
    const [id, indices] = [
      encoding.int(0),
      { typeId: TypeId.Int, ...parametersOf(TypeId.Int, encoding.table(1) as Message) },
    ];
    dictionaryTypes[id] = type as ArrowType;
    type = { typeId: TypeId.Dictionary, id, dictionary: dictionaryTypes[id], indices: indices as ArrowType };
  }
  const metadata = new Map(field.tables(6).map((entry) => [entry.text(0), entry.text(1)]));
  return { name: field.text(0), type: type as ArrowType, nullable: true, metadata };
}

function chunkOf(columnType: ArrowType, batch: Message, body: Uint8Array, dictionaries: Chunk[][]): Chunk {
  const [nodes, counts] = [batch.longs(1, 16), batch.longs(4, 8)];
  const buffers = batch.longs(2, 16).map(([offset, length]) => body.subarray(offset, offset + length));
  const next = () => buffers.shift() as Uint8Array;
  const visit = (type: ArrowType): Chunk => {
    const { typeId } = type;
    const [[length, nullCount]] = nodes.splice(0, 1);
    const hasOffsets = typeId >= TypeId.LargeBinary && typeId <= TypeId.LargeList;
    const isView = typeId === TypeId.Utf8View || typeId === TypeId.BinaryView;
    const hasValues = typeId !== TypeId.Null && typeId !== TypeId.Struct && !type.children?.length;
    // The members are in the order of the buffers.
    return {
      length,
      nullCount,
      firstBit: 0,
      validity: typeId === TypeId.Null ? undefined : next(),
      offsets: hasOffsets ? viewAs(BigInt64Array, next()) : undefined,
      values: hasValues ? next() : undefined,
      data: isView ? buffers.splice(0, counts.shift()?.[0]) : undefined,
      children: type.children?.map((child) => visit(child.type)),
      dictionary: dictionaries[(type as StreamType).id],
    } as Partial<Chunk> as Chunk;
  };
  return visit(columnType);
}

export function columnOfStream(bytes: Uint8Array): ArrowColumn {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const dictionaryTypes: ArrowType[] = [];
  const dictionaries: Chunk[][] = [];
  const chunks: Chunk[] = [];
  let field!: ArrowField;
  // Each message is a marker, the size of its metadata, the metadata and a body. A size of 0 ends the stream.
  for (let at = 0; view.getInt32(at + 4, true) > 0; ) {
    const message = new Message(view, at + 8);
    const [kind, header] = [message.byte(1), message.table(2) as Message];
    const start = at + 8 + view.getInt32(at + 4, true);
    const body = bytes.subarray(start);
    at = start + (message.int(3) >>> 0);
    if (kind === 1) field = fieldOf(header.tables(1)[0], dictionaryTypes);
    else if (kind === 3) chunks.push(chunkOf(field.type, header, body, dictionaries));
    else
      dictionaries[header.int(0)] = [
        chunkOf(dictionaryTypes[header.int(0)], header.table(1) as Message, body, dictionaries),
      ];
  }
  return { field, chunks };
}
