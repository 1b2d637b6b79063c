// Kernels that look values up in a table, or hand them to a callback.
import {
  type Column,
  columnToValues,
  concatColumns,
  InvalidOperationError,
  isValid,
  type ListColumn,
  nullColumn,
  type OptionsOf,
  ShapeError,
  show,
  sliceColumn,
  takeOrNull,
} from "../../../src/backend/index.ts";
import { Groups } from "../groups.ts";
import { type Context, type Kernels, rowMask, takingConstants } from "../kernel.ts";
import { rowCodes } from "../keys/grouping.ts";

const replaceStrict: Kernels["replaceStrict"] = ([column, oldList, newList, fallback], { length }) => {
  const [old, replacements] = [(oldList as ListColumn).child, (newList as ListColumn).child];
  const { codes, size } = rowCodes([concatColumns([old, column])]);
  const entries = new Int32Array(size).fill(-1);
  for (let entry = old.length - 1; entry >= 0; entry--) entries[codes[entry]] = entry;
  const [ownMask, fallbackMask] = [rowMask(column), fallback ? rowMask(fallback) : 0];
  const rows = new Int32Array(length);
  for (let i = 0; i < length; i++) {
    const row = i & ownMask;
    rows[i] = entries[codes[old.length + row]];
    if (rows[i] >= 0) continue;
    if (fallback) {
      rows[i] = replacements.length + (i & fallbackMask);
    } else if (isValid(column, row)) {
      const [value] = columnToValues(sliceColumn(column, row, row + 1), "auto");
      throw new InvalidOperationError(`${show(value)} has no replacement; list it, or give a default`);
    }
  }
  return takeOrNull(fallback ? concatColumns([replacements, fallback]) : replacements, rows);
};

/** Calls back once a group, for one value or for one a row. */
function mapGroups(
  column: Column,
  groups: Groups,
  context: Context<OptionsOf<"mapBatches">>,
  single: boolean,
) {
  const { dtype, options } = context;
  const arranged = groups.arrange(column);
  const parts: Column[] = [];
  groups.forEach((start, end) => {
    const part = options.callback(sliceColumn(arranged, start, end), dtype);
    const needed = single ? 1 : end - start;
    if (part.length !== needed)
      throw new ShapeError(`the function gave ${part.length} values where ${needed} are needed`);
    parts.push(part);
  });
  return parts.length === 0 ? nullColumn(dtype, 0) : concatColumns(parts);
}

export const recodeKernels = {
  replaceStrict: takingConstants(replaceStrict),
  mapElements: ([column], context) => mapGroups(column, Groups.whole(column.length), context, false),
  mapBatches: ([column], context) => mapGroups(column, context.groups, context, false),
  reduceBatches: ([column], context) => mapGroups(column, context.groups, context, true),
} satisfies Partial<Kernels>;
