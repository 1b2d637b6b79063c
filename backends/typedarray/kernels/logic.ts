import {
  bothValid,
  broadcast,
  type Column,
  concatColumns,
  copyValidity,
  type DType,
  take,
  trimValidity,
  withValidity,
} from "../../../src/backend/index.ts";
import { type Kernel, type Kernels, rowMask, takingConstants, validityOfAll } from "../kernel.ts";
import { bitsOf, booleanColumn, integralColumn, integralsOf, truthOf, wrapperFor } from "../numbers.ts";

/** Three-valued `and` (0 decides) or `or` (1 decides): a deciding value wins even over a null. */
function connect(terms: readonly Column[], length: number, deciding: 0 | 1): Column {
  if (deciding === 0 && terms.every((term) => term.validity === null)) {
    return booleanColumn(terms.map(bitsOf).reduce((all, bits) => bothValid(all, bits) as Uint8Array));
  }
  const other = deciding ^ 1;
  const decided = new Uint8Array(length);
  for (const term of terms) {
    const [bits, validity] = [bitsOf(term), term.validity];
    if (validity === null) for (let i = 0; i < length; i++) decided[i] |= bits[i] ^ other;
    else for (let i = 0; i < length; i++) decided[i] |= (bits[i] ^ other) & validity[i];
  }
  const validity = validityOfAll(terms, length)?.map((valid, row) => valid | decided[row]) ?? null;
  if (other) for (let i = 0; i < length; i++) decided[i] ^= 1;
  return booleanColumn(decided, validity);
}

function bitwise(args: readonly Column[], dtype: DType, operate: (values: bigint[]) => bigint): Column {
  const [{ length }] = args;
  const [columns, wrap] = [args.map(integralsOf), wrapperFor(dtype)];
  const valueAt = (row: number) => wrap(operate(columns.map((values) => BigInt(values[row]))));
  return integralColumn(dtype, length, validityOfAll(args, length), valueAt);
}

function logical(
  onBooleans: (args: readonly Column[], length: number) => Column,
  onBits: (values: bigint[]) => bigint,
): Kernel {
  return (args, { dtype, length }) =>
    dtype.kind === "Boolean" ? onBooleans(args, length) : bitwise(args, dtype, onBits);
}

function flipped(bits: Uint8Array): Uint8Array {
  const out = new Uint8Array(bits.length);
  for (let i = 0; i < out.length; i++) out[i] = bits[i] ^ 1;
  return out;
}

/** For each row, the value of the first branch whose mask is 1 there, or else of the last one, which has no mask. */
function choose(branches: readonly Column[], masks: readonly Uint8Array[], length: number): Column {
  const choices = new Int32Array(length).fill(masks.length);
  for (let branch = masks.length - 1; branch >= 0; branch--) {
    const [mask, rows] = [masks[branch], rowMask(masks[branch])];
    for (let i = 0; i < length; i++) choices[i] += (branch - choices[i]) * mask[i & rows];
  }
  const starts = new Int32Array(branches.length);
  for (let branch = 1; branch < branches.length; branch++)
    starts[branch] = starts[branch - 1] + branches[branch - 1].length;
  const rowMasks = Int32Array.from(branches, rowMask);
  for (let i = 0; i < length; i++) choices[i] = starts[choices[i]] + (i & rowMasks[choices[i]]);
  const chosen = take(concatColumns(branches), choices);
  return withValidity(chosen, trimValidity(chosen.validity));
}

export const logicKernels = {
  and: logical(
    (args, length) => connect(args, length, 0),
    (values) => values.reduce((a, b) => a & b),
  ),
  or: logical(
    (args, length) => connect(args, length, 1),
    (values) => values.reduce((a, b) => a | b),
  ),
  xor: logical(
    (args, length) => {
      const [a, b] = args.map(bitsOf);
      return booleanColumn(
        a.map((bit, row) => bit ^ b[row]),
        validityOfAll(args, length),
      );
    },
    ([a, b]) => a ^ b,
  ),
  not: logical(
    ([column]) => booleanColumn(flipped(bitsOf(column)), column.validity),
    ([value]) => ~value,
  ),
  isNull: ([{ validity, length }]) => booleanColumn(validity ? flipped(validity) : new Uint8Array(length)),
  isNotNull: ([column]) => booleanColumn(copyValidity(column)),
  when: takingConstants((args, { length }) => {
    const isCondition = (_: Column, index: number) => index % 2 === 0 && index < args.length - 1;
    const branches = args.filter((arg, index) => !isCondition(arg, index));
    return choose(branches, args.filter(isCondition).map(truthOf), length);
  }),
  coalesce: takingConstants((args, { length }) => {
    if (args[0].validity === null) return broadcast(args[0], length);
    return choose(args, args.slice(0, -1).map(copyValidity), length);
  }),
} satisfies Partial<Kernels>;
