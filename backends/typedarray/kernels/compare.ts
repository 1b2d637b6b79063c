import {
  broadcast,
  type Column,
  compactText,
  compareText,
  concatColumns,
  type ListColumn,
  type TextColumn,
} from "../../../src/backend/index.ts";
import { Groups } from "../groups.ts";
import { type Kernels, rowMask, takingConstants, validityOfAll } from "../kernel.ts";
import { groupRows, rowCodes } from "../keys/grouping.ts";
import { denseRanks } from "../keys/sorting.ts";
import { booleanColumn, floatsOf, integralsOf } from "../numbers.ts";

/** Writes 1 where the test holds, or with `flip` 1 where it does not. NaN equals itself and is above all else. */
type Loop = (out: Uint8Array, a: Float64Array, b: Float64Array, flip: number) => void;

const equal: Loop = (out, a, b, flip) => {
  const [maskA, maskB] = [rowMask(a), rowMask(b)];
  for (let i = 0; i < out.length; i++) {
    const x = a[i & maskA];
    const y = b[i & maskB];
    out[i] = (+(x === y) | (+Number.isNaN(x) & +Number.isNaN(y))) ^ flip;
  }
};

const less: Loop = (out, a, b, flip) => {
  const [maskA, maskB] = [rowMask(a), rowMask(b)];
  for (let i = 0; i < out.length; i++) {
    const x = a[i & maskA];
    const y = b[i & maskB];
    out[i] = (+!(x >= y) & +!Number.isNaN(x)) ^ flip;
  }
};

const ZERO = Float64Array.of(0);

/** Each row's order against one text, asking once for each distinct value. */
function againstText(column: TextColumn, constant: TextColumn): Float64Array {
  const { codes, dictionary } = compactText(column);
  const text = constant.dictionary[constant.codes[0]] ?? "";
  const orders = Float64Array.from(dictionary, (entry) => compareText(entry, text));
  const out = new Float64Array(codes.length);
  if (orders.length > 0) for (let i = 0; i < out.length; i++) out[i] = orders[codes[i]];
  return out;
}

/** Floats that compare as the two columns do. */
function standIns(a: Column, b: Column, ordered: boolean, length: number): [Float64Array, Float64Array] {
  if (a.layout === "number" && b.layout === "number") return [floatsOf(a), floatsOf(b)];
  if (a.layout === "text" && b.layout === "text") {
    if (a.dtype.kind === "Enum") return [new Float64Array(a.codes), new Float64Array(b.codes)];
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
  const codes = new Float64Array(ordered ? denseRanks(both) : rowCodes([both]).codes);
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

function isAmong(items: Column, candidates: Column, within?: Groups): Uint8Array {
  const both = concatColumns([items, candidates]);
  const { codes, size } = within ? idsAsCodes(groupRows([both], within).groups) : rowCodes([both]);
  const present = new Uint8Array(size);
  for (let i = items.length; i < codes.length; i++) present[codes[i]] = 1;
  const out = new Uint8Array(items.length);
  for (let i = 0; i < out.length; i++) out[i] = present[codes[i]];
  return out;
}

function idsAsCodes({ ids, count }: Groups) {
  return { codes: ids, size: count };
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
    if (args[1].length === 1) return booleanColumn(isAmong(items, child), validity);
    const owners = new Int32Array(length + child.length).map((_, row) => row);
    owners.set(Groups.ofOffsets(offsets).ids, length);
    return booleanColumn(isAmong(items, child, Groups.ofIds(owners, length)), validity);
  }),
} satisfies Partial<Kernels>;
