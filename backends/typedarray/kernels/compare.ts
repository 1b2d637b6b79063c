import {
  broadcast,
  type Column,
  compactText,
  compareText,
  concatColumns,
  type ListColumn,
  type NumberArray,
  type TextColumn,
  takeInts,
} from "../../../src/backend/index.ts";
import { Groups } from "../groups.ts";
import { type Kernels, rowMask, takingConstants, validityOfAll } from "../kernel.ts";
import { groupRows, rowCodes } from "../keys/grouping.ts";
import { keyCodes, matching } from "../keys/matching.ts";
import { denseRanks } from "../keys/sorting.ts";
import { booleanColumn, integralsOf } from "../numbers.ts";

/** Writes 1 where the test holds, or with `flip` 1 where it does not. NaN equals itself and is above all else. */
type Loop = (out: Uint8Array, a: NumberArray, b: NumberArray, flip: number) => void;

const equal: Loop = (out, a, b, flip) => {
  const [maskA, maskB] = [rowMask(a), rowMask(b)];
  for (let i = 0; i < out.length; i++) {
    const x = a[i & maskA];
    const y = b[i & maskB];
    out[i] = (+(x === y) | (+Number.isNaN(x) & +Number.isNaN(y))) ^ flip;
  }
};

// Most filters compare a column with a constant, for which each array type has a loop of its own.
function intsBelow(out: Uint8Array, values: Int32Array, bound: number, orEqual: number, flip: number): void {
  for (let i = 0, { length } = out; i < length; i++) {
    const value = values[i];
    out[i] = (+(value < bound) | (+(value === bound) & orEqual)) ^ flip;
  }
}

function floatsBelow(
  out: Uint8Array,
  values: Float64Array,
  bound: number,
  orEqual: number,
  flip: number,
): void {
  for (let i = 0, { length } = out; i < length; i++) {
    const value = values[i];
    out[i] = (+(value < bound) | (+(value === bound) & orEqual)) ^ flip;
  }
}

/** Whether it could be done. NaN is not below any bound. */
function belowConstant(
  out: Uint8Array,
  values: NumberArray,
  bound: NumberArray,
  orEqual: number,
  flip: number,
): boolean {
  if (
    bound.length !== 1 ||
    values.length !== out.length ||
    Number.isNaN(bound[0]) ||
    values instanceof Uint8Array
  )
    return false;
  if (values instanceof Int32Array) intsBelow(out, values, bound[0], orEqual, flip);
  else floatsBelow(out, values, bound[0], orEqual, flip);
  return true;
}

const less: Loop = (out, a, b, flip) => {
  if (belowConstant(out, a, b, 0, flip) || belowConstant(out, b, a, 1, flip ^ 1)) return;
  const [maskA, maskB] = [rowMask(a), rowMask(b)];
  for (let i = 0; i < out.length; i++) {
    const x = a[i & maskA];
    const y = b[i & maskB];
    out[i] = (+!(x >= y) & +!Number.isNaN(x)) ^ flip;
  }
};

const ZERO = Float64Array.of(0);

/** Each row's order against one text, asking once for each distinct value. */
function againstText(column: TextColumn, constant: TextColumn): Int32Array {
  const { codes, dictionary } = compactText(column);
  const text = constant.dictionary[constant.codes[0]] ?? "";
  const orders = new Int32Array(Math.max(dictionary.length, 1));
  for (let entry = 0; entry < dictionary.length; entry++)
    orders[entry] = compareText(dictionary[entry], text);
  return takeInts(orders, codes);
}

/** Numbers that compare as the two columns do. */
function standIns(a: Column, b: Column, ordered: boolean, length: number): [NumberArray, NumberArray] {
  if (a.layout === "number" && b.layout === "number") return [a.values, b.values];
  if (a.layout === "text" && b.layout === "text") {
    if (a.dtype.kind === "Enum") return [a.codes, b.codes];
    if (b.length === 1) return [againstText(a, b), ZERO];
    if (a.length === 1) return [ZERO, againstText(b, a)];
  }
  if (a.layout === "big" || b.layout === "big") {
    const [x, y, maskX, maskY] = [integralsOf(a), integralsOf(b), rowMask(a), rowMask(b)];
    const order = (_: unknown, row: number) =>
      +(x[row & maskX] > y[row & maskY]) - +(x[row & maskX] < y[row & maskY]);
    return [Float64Array.from({ length }, order), ZERO];
  }
  const both = concatColumns([a, b]);
  const codes = ordered ? denseRanks(both) : rowCodes([both]).codes;
  return [codes.subarray(0, a.length), codes.subarray(a.length)];
}

function comparison(loop: Loop, { swap = false, negate = false } = {}) {
  return takingConstants((args, { length }) => {
    const [a, b] = standIns(args[0], args[1], loop === less, length);
    const out = new Uint8Array(length);
    loop(out, swap ? b : a, swap ? a : b, +negate);
    return booleanColumn(out, validityOfAll(args, length));
  });
}

export const compareKernels = {
  eq: comparison(equal),
  ne: comparison(equal, { negate: true }),
  lt: comparison(less),
  ge: comparison(less, { negate: true }),
  gt: comparison(less, { swap: true }),
  le: comparison(less, { swap: true, negate: true }),
  isIn: takingConstants((args, { length }) => {
    const items = broadcast(args[0], length);
    const { child, offsets } = args[1] as ListColumn;
    const validity = validityOfAll(args, length);
    if (args[1].length === 1) {
      const { left, right, size } = keyCodes([items], [child]);
      return booleanColumn(matching(left, right, size, 1), validity);
    }
    const owners = new Int32Array(length + child.length).map((_, row) => row);
    owners.set(Groups.ofOffsets(offsets).ids, length);
    const { ids, count } = groupRows([concatColumns([items, child])], Groups.ofIds(owners, length)).groups;
    return booleanColumn(matching(ids.subarray(0, length), ids.subarray(length), count, 1), validity);
  }),
} satisfies Partial<Kernels>;
