import { tableFromIPC } from "@uwdata/flechette";
import type { Column } from "../../column/column.ts";
import { columnFromValues } from "../../column/from-values.ts";
import { tableOfColumns } from "../../column/table.ts";
import { columnToValues } from "../../column/to-values.ts";
import * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";
import { lookUp } from "../../types/fields.ts";
import { show } from "../../types/values.ts";
import type { OpenFile } from "../format.ts";
import { abortable, type Input, malformed } from "../input.ts";
import type { ReadSettings, Warn } from "../options.ts";
import { openingError } from "../signatures.ts";
import { type Batch, isSound } from "./check.ts";
import { withDecoders } from "./codecs.ts";
import type { ArrowField } from "./fields.ts";
import { flechetteTables } from "./flechette.ts";
import {
  checkLists,
  dictionaryOf,
  isFileFormat,
  type Message,
  MessageKind,
  readFooter,
  streamMessages,
  withInt128AsDecimal,
} from "./messages.ts";
import { retypeFields, withDecimalText } from "./retype.ts";

/** Some messages, with each column converted only when it is asked for. */
function decode([schema, ...messages]: Uint8Array[], warn?: Warn) {
  [schema, ...messages].forEach(checkLists);
  const native = tableFromIPC([withInt128AsDecimal(schema), ...messages]);
  for (const [index, { length, data }] of native.children.entries()) {
    if (length !== native.numRows || !(data as unknown as Batch[]).every(isSound))
      throw new RangeError(`the buffers of column ${show(native.names[index])} do not fit its rows`);
  }
  const arrowFields = native.schema.fields as ArrowField[];
  retypeFields(arrowFields, warn);
  const { slots, height } = flechetteTables.read(native);
  const fieldOf = new Map(Array.from(slots.keys(), (name, index) => [name, arrowFields[index]]));
  const column = (name: string) => withDecimalText(lookUp(slots, name).read(), lookUp(fieldOf, name));
  return { arrowFields, names: [...slots.keys()], height, column };
}

/** What a schema message describes. An ordered dictionary is an Enum whose categories are not known yet. */
export function schemaIn(message: Uint8Array, warn: Warn) {
  const { arrowFields, names, column } = decode([message], warn);
  return { arrowFields, dtypes: new Map(names.map((name) => [name, column(name).dtype])) };
}

export const lacksCategories = (dtype: DType) => dtype.kind === "Enum" && dtype.categories.length === 0;

async function contentsOf(input: Input) {
  if (await isFileFormat(input)) return { ...(await readFooter(input)), format: "file" };
  const messages = streamMessages(input);
  const first = await messages.next();
  if (first.done || first.value.kind !== MessageKind.schema)
    throw new RangeError("it does not start with a schema");
  return { schema: await bytesOf(input, first.value), messages, format: "stream" };
}

function bytesOf(input: Input, { start, headLength, bodyLength }: Message): Promise<Uint8Array> {
  return input.slice(start, start + headLength + bodyLength);
}

/** The record batches, each of which is fetched and decoded only on request. */
async function* recordBatches(input: Input) {
  const { schema, messages } = await contentsOf(input);
  const dictionaries = new Map<bigint, Uint8Array[]>();
  let followsDictionary = false;
  for await (const message of messages) {
    if (message.kind === MessageKind.dictionary) {
      const bytes = await bytesOf(input, message);
      const { id, isDelta } = dictionaryOf(bytes);
      dictionaries.set(id, [...((isDelta && dictionaries.get(id)) || []), bytes]);
      followsDictionary = true;
    }
    if (message.kind !== MessageKind.records) continue;
    const read = async () => {
      const records = await bytesOf(input, message);
      return withDecoders(await input.size(), () =>
        decode([schema, ...[...dictionaries.values()].flat(), records]),
      );
    };
    yield { followsDictionary, read };
    followsDictionary = false;
  }
}

/** Gives each ordered dictionary the categories that the file stores for it, in their order. */
async function fillCategories(input: Input, dtypes: Map<string, DType>): Promise<void> {
  const names = [...dtypes.keys()].filter((name) => lacksCategories(lookUp(dtypes, name)));
  if (names.length === 0) return;
  const categories = names.map(() => new Set<string>());
  for await (const { followsDictionary, read } of recordBatches(input)) {
    if (!followsDictionary) continue;
    const { column } = await read();
    for (const [index, name] of names.entries()) {
      const { dtype } = column(name);
      if (dtype.kind === "Enum") for (const category of dtype.categories) categories[index].add(category);
    }
  }
  for (const [index, name] of names.entries()) dtypes.set(name, dt.Enum(categories[index]));
}

/** A batch of a stream may know only some of an Enum's categories. */
function withAllCategories(column: Column, dtype: DType): Column {
  if (dtype.kind !== "Enum" || column.dtype.equals(dtype)) return column;
  return columnFromValues(columnToValues(column, "bigint"), dtype);
}

export async function openIpc(input: Input, { onWarning }: ReadSettings): Promise<OpenFile> {
  try {
    const { schema, format } = await contentsOf(input);
    const { dtypes } = schemaIn(schema, (message) => onWarning(`${input.name}: ${message}`));
    await fillCategories(input, dtypes);
    return {
      fields: new Map(Array.from(dtypes, ([name, dtype]) => [name, { dtype }])),
      options: { format },
      async *batches({ columns, limit = Infinity, signal }) {
        try {
          let rows = 0;
          for await (const { read } of recordBatches(abortable(input, () => signal))) {
            if (rows >= limit) return;
            const { column, height } = await read();
            rows += height;
            yield tableOfColumns(
              columns.map((name) => [name, withAllCategories(column(name), lookUp(dtypes, name))]),
            );
          }
        } catch (error) {
          throw malformed(error, `${input.name}: the Arrow data`);
        }
      },
    };
  } catch (error) {
    throw await openingError(error, input, "Arrow", "the Arrow data");
  }
}
