// Reads and builds the tables and columns of Flechette.
import { type Backend, loadLibrary, once, UnsupportedError } from "../../src/backend/index.ts";
import type { TextReader } from "../arrow-format/decode.ts";
import type { UnionGatherer } from "../arrow-format/gather.ts";
import { arrowDetacher, buildColumns, readColumns } from "../arrow-format/table.ts";
import { buildColumn, type Classes, flechetteField } from "./build.ts";
import {
  type FlechetteBatch,
  type FlechetteColumn,
  type FlechetteTable,
  flechetteColumns,
  recognizeFlechette,
} from "./native.ts";
import { standInFor } from "./stand-in.ts";

const NAME = "flechette";

type Native = FlechetteTable | FlechetteColumn;
type TableClass = new (schema: object, children: readonly FlechetteColumn[]) => FlechetteTable;

interface Library extends Classes {
  readonly Table: TableClass;
}

function batchTypeFor(known: FlechetteBatch | undefined, load: () => Library): Classes["batchType"] {
  try {
    return load().batchType;
  } catch (error) {
    if (!known || !(error instanceof UnsupportedError)) throw error;
    return (_, { useBigInt, useDecimalInt }) => standInFor(known, useBigInt || useDecimalInt);
  }
}

/** `anyframe/core` gives no `readText`, and so reads text as strings. */
export function flechetteFrames(library?: object, readText?: TextReader, unions?: UnionGatherer): Backend {
  const load = once(() => (library ?? loadLibrary("@uwdata/flechette", NAME)) as Library);
  const backend: Backend<Native> = {
    name: NAME,
    recognize: recognizeFlechette,
    library: load,
    read: (native) =>
      readColumns(
        NAME,
        "schema" in native ? native.numRows : native.length,
        flechetteColumns(native),
        readText,
      ),
    build(table, { kind, like }) {
      const likeTable = like && "schema" in like ? like : undefined;
      const likeColumn = likeTable ? likeTable.children[0] : (like as FlechetteColumn | undefined);
      const batchType = once(() => batchTypeFor(likeColumn?.data[0], load));
      const classes: Classes = {
        Column: (likeColumn?.constructor as Classes["Column"] | undefined) ?? load().Column,
        batchType: (type, options) => batchType()(type, options),
      };
      const columns = buildColumns(NAME, table, like !== undefined, unions);
      const fields = columns.map(({ field }) => flechetteField(field));
      const children = columns.map(({ chunks }, index) => buildColumn(classes, fields[index], chunks));
      if (kind === "series") return children[0];
      const Table = (likeTable?.constructor as TableClass | undefined) ?? load().Table;
      return new Table({ version: 4, endianness: 0, metadata: null, ...likeTable?.schema, fields }, children);
    },
  };
  return { ...backend, detacher: arrowDetacher(backend) };
}
