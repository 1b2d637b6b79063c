// The primitives in plain JavaScript, for places that forbid WebAssembly. Each has a loop of its own, so that V8
// compiles it to machine arithmetic.
import { roundHalfEven } from "../kernels/math.ts";
import { type Machine, MEMORY_BYTES, type Primitives } from "./machine.ts";

export function plainMachine(): Machine {
  const memory = new ArrayBuffer(MEMORY_BYTES);
  return { memory, primitives: plainPrimitives(memory) };
}

/** A register's address is shifted by 3 to index the floats, and by 2 to index the integers. */
function plainPrimitives(memory: ArrayBuffer): Primitives {
  const floats = new Float64Array(memory);
  const ints = new Int32Array(memory);
  const bytes = new Uint8Array(memory);
  const sumInOrder: Primitives["sumInOrder"] = (start, a, rows) => {
    let sum = start;
    for (let i = 0; i < rows; i++) sum += floats[(a >> 3) + i];
    return sum;
  };
  return {
    add(out, a, b, rows) {
      for (let i = 0; i < rows; i++) floats[(out >> 3) + i] = floats[(a >> 3) + i] + floats[(b >> 3) + i];
    },
    sub(out, a, b, rows) {
      for (let i = 0; i < rows; i++) floats[(out >> 3) + i] = floats[(a >> 3) + i] - floats[(b >> 3) + i];
    },
    mul(out, a, b, rows) {
      for (let i = 0; i < rows; i++) floats[(out >> 3) + i] = floats[(a >> 3) + i] * floats[(b >> 3) + i];
    },
    div(out, a, b, rows) {
      for (let i = 0; i < rows; i++) floats[(out >> 3) + i] = floats[(a >> 3) + i] / floats[(b >> 3) + i];
    },
    and(out, a, b, rows) {
      for (let i = 0; i < (rows + 3) >> 2; i++)
        ints[(out >> 2) + i] = ints[(a >> 2) + i] & ints[(b >> 2) + i];
    },
    or(out, a, b, rows) {
      for (let i = 0; i < (rows + 3) >> 2; i++)
        ints[(out >> 2) + i] = ints[(a >> 2) + i] | ints[(b >> 2) + i];
    },
    xor(out, a, b, rows) {
      for (let i = 0; i < (rows + 3) >> 2; i++)
        ints[(out >> 2) + i] = ints[(a >> 2) + i] ^ ints[(b >> 2) + i];
    },
    abs(out, a, rows) {
      for (let i = 0; i < rows; i++) floats[(out >> 3) + i] = Math.abs(floats[(a >> 3) + i]);
    },
    floor(out, a, rows) {
      for (let i = 0; i < rows; i++) floats[(out >> 3) + i] = Math.floor(floats[(a >> 3) + i]);
    },
    ceil(out, a, rows) {
      for (let i = 0; i < rows; i++) floats[(out >> 3) + i] = Math.ceil(floats[(a >> 3) + i]);
    },
    trunc(out, a, rows) {
      for (let i = 0; i < rows; i++) floats[(out >> 3) + i] = Math.trunc(floats[(a >> 3) + i]);
    },
    nearest(out, a, rows) {
      for (let i = 0; i < rows; i++) floats[(out >> 3) + i] = roundHalfEven(floats[(a >> 3) + i]);
    },
    sqrt(out, a, rows) {
      for (let i = 0; i < rows; i++) floats[(out >> 3) + i] = Math.sqrt(floats[(a >> 3) + i]);
    },
    less(out, a, b, rows) {
      for (let i = 0; i < rows; i++) {
        const x = floats[(a >> 3) + i];
        bytes[out + i] = +!(x >= floats[(b >> 3) + i]) & +!Number.isNaN(x);
      }
    },
    equal(out, a, b, rows) {
      for (let i = 0; i < rows; i++) {
        const x = floats[(a >> 3) + i];
        const y = floats[(b >> 3) + i];
        bytes[out + i] = +(x === y) | (+Number.isNaN(x) & +Number.isNaN(y));
      }
    },
    lessInts(out, a, b, rows) {
      for (let i = 0; i < rows; i++) bytes[out + i] = +(ints[(a >> 2) + i] < ints[(b >> 2) + i]);
    },
    equalInts(out, a, b, rows) {
      for (let i = 0; i < rows; i++) bytes[out + i] = +(ints[(a >> 2) + i] === ints[(b >> 2) + i]);
    },
    select(out, mask, a, b, rows) {
      // Computing the address avoids a branch that random masks would mispredict.
      for (let i = 0; i < rows; i++)
        floats[(out >> 3) + i] = floats[((b + ((a - b) & -bytes[mask + i])) >> 3) + i];
    },
    widen(out, a, rows) {
      for (let i = 0; i < rows; i++) floats[(out >> 3) + i] = ints[(a >> 2) + i];
    },
    narrow(out, a, rows) {
      for (let i = 0; i < rows; i++) ints[(out >> 2) + i] = floats[(a >> 3) + i];
    },
    within(a, lowest, highest, rows) {
      for (let i = 0; i < rows; i++) {
        const x = floats[(a >> 3) + i];
        if (!(x >= lowest && x <= highest)) return 0;
      }
      return 1;
    },
    sumInOrder,
    sumWhole: (a, rows) => sumInOrder(0, a, rows),
    least(a, rows) {
      let least = Infinity;
      for (let i = 0; i < rows; i++) if (floats[(a >> 3) + i] < least) least = floats[(a >> 3) + i];
      return least + 0;
    },
    countOnes(mask, rows) {
      let count = 0;
      for (let i = 0; i < rows; i++) count += bytes[mask + i];
      return count;
    },
    positions(out, mask, first, rows) {
      let count = 0;
      for (let i = 0; i < rows; i++) {
        ints[(out >> 2) + count] = first + i;
        count += bytes[mask + i];
      }
      return count;
    },
  };
}
