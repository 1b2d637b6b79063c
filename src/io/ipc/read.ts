import { tableFromIPC } from "@uwdata/flechette";
import { fieldsOf, type Table, tableOfColumns } from "../../column/table.ts";
import { type Fields, lookUp } from "../../types/fields.ts";
import { show } from "../../types/values.ts";
import type { OpenFile } from "../format.ts";
import { type Input, malformed } from "../source.ts";
import { type Batch, isSound } from "./check.ts";
import { withCodecs } from "./codecs.ts";
import { type ArrowField, allFields } from "./fields.ts";
import { flechetteTables } from "./flechette.ts";
import {
  checkLists,
  dictionaryOf,
  INT128_PRECISION,
  isFileFormat,
  type Message,
  MessageKind,
  readFooter,
  streamMessages,
  withInt128AsDecimal,
} from "./messages.ts";

function decode([schema, ...messages]: Uint8Array[]): Table {
  [schema, ...messages].forEach(checkLists);
  const native = tableFromIPC([withInt128AsDecimal(schema), ...messages]);
  for (const field of allFields(native.schema.fields as ArrowField[])) {
    if (field.type.precision === INT128_PRECISION) field.metadata = new Map([["anyframe:dtype", "Int128"]]);
  }
  for (const [index, { length, data }] of native.children.entries()) {
    if (length !== native.numRows || !(data as unknown as Batch[]).every(isSound))
      throw new RangeError(`the buffers of column ${show(native.names[index])} do not fit its rows`);
  }
  return flechetteTables.read(native);
}

/** The fields that a schema message describes. */
export function fieldsIn(schema: Uint8Array): Fields {
  return new Map(Array.from(fieldsOf(decode([schema])), ([name, { dtype }]) => [name, { dtype }]));
}

export async function openIpc(input: Input): Promise<OpenFile> {
  const bytesOf = ({ start, headLength, bodyLength }: Message) =>
    input.slice(start, start + headLength + bodyLength);
  const failure = (error: unknown) => malformed(error, `${input.name}: the Arrow data`);
  const contents = async () => {
    if (await isFileFormat(input)) return { ...(await readFooter(input)), format: "file" };
    const messages = streamMessages(input);
    const first = await messages.next();
    if (first.done || first.value.kind !== MessageKind.schema)
      throw new RangeError("it does not start with a schema");
    return { schema: await bytesOf(first.value), messages, format: "stream" };
  };
  async function* batches(columns: readonly string[], limit: number) {
    const { schema, messages } = await contents();
    const dictionaries = new Map<bigint, Uint8Array[]>();
    let rows = 0;
    for await (const message of messages) {
      if (rows >= limit) return;
      if (message.kind === MessageKind.dictionary) {
        const bytes = await bytesOf(message);
        const { id, isDelta } = dictionaryOf(bytes);
        dictionaries.set(id, [...((isDelta && dictionaries.get(id)) || []), bytes]);
      }
      if (message.kind !== MessageKind.records) continue;
      const records = await bytesOf(message);
      const { slots, height } = await withCodecs(() =>
        decode([schema, ...[...dictionaries.values()].flat(), records]),
      );
      rows += height;
      yield tableOfColumns(columns.map((name) => [name, lookUp(slots, name).read()]));
    }
  }
  try {
    const { schema, format } = await contents();
    return {
      fields: fieldsIn(schema),
      options: { format },
      async *batches({ columns, limit = Infinity }) {
        try {
          yield* batches(columns, limit);
        } catch (error) {
          throw failure(error);
        }
      },
    };
  } catch (error) {
    throw failure(error);
  }
}
