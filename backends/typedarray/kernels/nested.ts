// A list is a group of its column's items, so the kernels that work on groups serve here too.
import {
  broadcast,
  type Column,
  ComputeError,
  checkRowCount,
  concatColumns,
  copyValidity,
  type DType,
  dt,
  encodeText,
  fieldPosition,
  isValid,
  type ListColumn,
  listColumn,
  maskColumn,
  range,
  type StructType,
  structColumn,
  type TextColumn,
  take,
  takeOrNull,
  textColumn,
} from "../../../src/backend/index.ts";
import { Groups } from "../groups.ts";
import { type Kernel, type Kernels, type Reshaped, rowMask, takingConstants } from "../kernel.ts";
import { groupRows } from "../keys/grouping.ts";
import { sortedRows } from "../keys/sorting.ts";
import { booleanColumn, truthOf } from "../numbers.ts";
import { compareKernels } from "./compare.ts";
import { pickKernels } from "./picks.ts";
import { quantileKernels } from "./quantiles.ts";
import { keepRows } from "./rows.ts";
import { countRows, sumKernels } from "./sums.ts";
import { textAt, withinTextLimits } from "./text.ts";

/** An aggregate of the items of each list. */
function ofEachList(aggregate: Kernel<never>): Kernel {
  return ([lists], context) => {
    const { child, offsets, validity } = lists as ListColumn;
    const items = { ...context, groups: Groups.ofOffsets(offsets), length: child.length };
    return maskColumn((aggregate as Kernel)([child], items) as Column, validity);
  };
}

/** The rows that a mask marks, without those that repeat an earlier one of their group. */
function withoutRepeats(column: Column, groups: Groups, mask: Uint8Array | null): Reshaped {
  const keep = new Uint8Array(column.length);
  for (const row of groupRows([column], groups).firstRows) keep[row] = mask === null ? 1 : mask[row];
  return keepRows(column, groups, keep);
}

function evenOffsets(count: number, size: number): Int32Array {
  checkRowCount(count * size);
  return range(0, count + 1).map((index) => index * size);
}

function interleave(columns: readonly Column[], dtype: DType, length: number): Column {
  const width = columns.length;
  const offsets = evenOffsets(length, width);
  const rows = new Int32Array(length * width);
  for (let row = 0, next = 0; row < length; row++) {
    for (let column = 0; column < width; column++) rows[next++] = column * length + row;
  }
  return listColumn(dtype, offsets, take(concatColumns(columns), rows));
}

function joinLists(lists: ListColumn, separators: TextColumn, ignoreNulls: boolean): Column {
  const { offsets, length } = lists;
  const validity = copyValidity(lists);
  const texts = new Array<string>(length);
  for (let row = 0; row < length; row++) {
    const separator = textAt(separators, row);
    const parts: string[] = [];
    for (let item = offsets[row]; item < offsets[row + 1]; item++) {
      const part = textAt(lists.child as TextColumn, item);
      if (part !== null) parts.push(part);
      else if (!ignoreNulls) validity[row] = 0;
    }
    if (separator === null) validity[row] = 0;
    else texts[row] = parts.join(separator);
  }
  return encodeText(dt.String, texts, validity);
}

const itemAt: Kernel<{ readonly index: number; readonly nullOnOob?: boolean }> = (
  [lists],
  { options: { index, nullOnOob } },
) => {
  const { child, offsets, length } = lists as ListColumn;
  const rows = new Int32Array(length).fill(-1);
  for (let row = 0; row < length; row++) {
    const size = offsets[row + 1] - offsets[row];
    if (index < size && index >= -size) rows[row] = offsets[index < 0 ? row + 1 : row] + index;
    else if (!nullOnOob && isValid(lists, row))
      throw new ComputeError(`a list of length ${size} has no index ${index}`);
  }
  return takeOrNull(child, rows);
};

export const nestedKernels = {
  list: (args, { dtype, length }) => interleave(args, dtype, length),
  listLen: ofEachList(sumKernels.len),
  listFirst: ofEachList(pickKernels.firstValue),
  listLast: ofEachList(pickKernels.lastValue),
  listMin: ofEachList(pickKernels.min),
  listMax: ofEachList(pickKernels.max),
  listSum: ofEachList(sumKernels.sum),
  listMean: ofEachList(sumKernels.mean),
  listMedian: ofEachList(quantileKernels.median),
  listGet: itemAt,
  listAt: itemAt,
  listSlice: ([lists], { dtype, options: { offset, length = Infinity } }) => {
    const { child, offsets, validity } = lists as ListColumn;
    const groups = Groups.ofOffsets(offsets);
    const keep = new Uint8Array(child.length);
    groups.forEach((start, end) => {
      const first = offset + (offset < 0 ? end : start);
      keep.fill(1, Math.max(first, start), Math.max(Math.min(first + length, end), 0));
    });
    const kept = keepRows(child, groups, keep);
    return listColumn(dtype, kept.offsets, kept.column, validity);
  },
  listContains: takingConstants(([lists, item], context) => {
    const { child, offsets, validity } = broadcast(lists, context.length) as ListColumn;
    const groups = Groups.ofOffsets(offsets);
    const sought = item.length === 1 ? item : groups.spread(item);
    const hits = truthOf(compareKernels.eq([child, sought], { ...context, length: child.length }) as Column);
    if (child.validity !== null && sought.validity !== null) {
      const mask = rowMask(sought);
      for (let i = 0; i < hits.length; i++) hits[i] |= (child.validity[i] | sought.validity[i & mask]) ^ 1;
    }
    return booleanColumn(new Uint8Array(countRows(groups, hits).map(Math.sign)), validity);
  }),
  listSort: ([lists], { dtype, options }) => {
    const { child, offsets, validity } = lists as ListColumn;
    const order = sortedRows([{ ...options, column: child }], Groups.ofOffsets(offsets));
    return listColumn(dtype, offsets, take(child, order), validity);
  },
  listUnique: ([lists], { dtype }) => {
    const { child, offsets, validity } = lists as ListColumn;
    const kept = withoutRepeats(child, Groups.ofOffsets(offsets), null);
    return listColumn(dtype, kept.offsets, kept.column, validity);
  },
  listJoin: ([lists, separators], { options }) =>
    withinTextLimits(() => joinLists(lists as ListColumn, separators as TextColumn, options.ignoreNulls)),
  namedStruct: (args, { dtype, length }) => structColumn(dtype, length, args),
  structField: ([column], { options }) =>
    column.layout === "struct"
      ? column.children[fieldPosition(column.dtype as StructType, options.name)]
      : column,
  structRenameFields: ([column], { dtype }) => ({ ...column, dtype }),
  getCategories: ([column], { groups, dtype }) => {
    if (column.dtype.kind !== "Enum") return withoutRepeats({ ...column, dtype }, groups, column.validity);
    const { categories } = column.dtype;
    const offsets = evenOffsets(groups.count, categories.length);
    const codes = range(0, offsets[groups.count]).map((row) => row % categories.length);
    return { column: textColumn(dtype, codes, categories, true), offsets };
  },
} satisfies Partial<Kernels>;
