import type { Backend } from "../../backend/contract.ts";
import * as option from "../../plan/options.ts";
import type { IntoSchema } from "../../types/dtypes.ts";
import { ShapeError } from "../../types/errors.ts";
import { type Fields, uniquelyNamed } from "../../types/fields.ts";
import { isArrayLike, isPlainObject, tagOf } from "../../types/values.ts";
import { buildFrame } from "../constructors.ts";
import { dataFrameOf } from "../edition.ts";
import type { Plain } from "../types/cells.ts";
import type { UnknownColumns } from "../types/columns.ts";
import type { CellsOf, CellsOfSchema } from "../types/native.ts";
import type { DataFrame } from "../types/wrappers.ts";
import { Functions } from "./base.ts";

type MatrixColumns<Row, Schema> = Schema extends readonly string[]
  ? string extends Schema[number]
    ? UnknownColumns
    : Record<Schema[number], CellsOf<Row>>
  : { [Name in keyof CellsOfSchema<Schema>]: Plain<CellsOfSchema<Schema>[Name]> | null };

const matrix = option.checked<readonly ArrayLike<unknown>[]>(
  "an array of rows, each an array",
  (rows) => Array.isArray(rows) && Array.from(rows).every(isArrayLike),
);

function isNames(schema: unknown): schema is string[] {
  return Array.isArray(schema) && schema.every((name) => typeof name === "string");
}

/** The columns of rows. Rows that are all one kind of typed array give columns of that kind. */
function transposed(rows: readonly ArrayLike<unknown>[], names: readonly string[]): Map<string, unknown> {
  const ragged = rows.findIndex((row) => row.length !== names.length);
  if (ragged >= 0) {
    throw new ShapeError(`row ${ragged} has ${rows[ragged].length} values, for ${names.length} columns`);
  }
  const [first] = rows;
  const isTyped = ArrayBuffer.isView(first) && rows.every((row) => tagOf(row) === tagOf(first));
  const kind = (isTyped ? first.constructor : Array) as ArrayConstructor;
  return uniquelyNamed(names.map((name, position) => [name, kind.from(rows.map((row) => row[position]))]));
}

/** Frames from arrays of arrays. */
export class MatrixFunctions extends Functions {
  /**
   * A frame from rows that are arrays or typed arrays. `schema` gives every column a name, or a name and a dtype;
   * without it they are "column_0", "column_1" and so on.
   * @example
   * af.fromMatrix([[1, 2], [3, 4]], { schema: ["a", "b"] }).toDict(); // => { a: [1, 3], b: [2, 4] }
   */
  fromMatrix<
    Row extends ArrayLike<unknown>,
    const Schema extends IntoSchema | readonly string[] | undefined = undefined,
  >(
    rows: readonly Row[],
    options?: { readonly schema?: Schema; readonly backend?: string | Backend },
  ): DataFrame<unknown, MatrixColumns<Row, Schema>> {
    const given = isPlainObject(options) ? options.schema : undefined;
    const getData = (schema: Fields) => {
      const checked = matrix(rows, "the data");
      const numbered = () => Array.from(checked[0] ?? [], (_, position) => `column_${position}`);
      return transposed(checked, isNames(given) ? given : given ? [...schema.keys()] : numbered());
    };
    const settings = isNames(given) ? { ...options, schema: undefined } : options;
    return dataFrameOf(buildFrame(this.edition, "fromMatrix", settings, getData));
  }
}
