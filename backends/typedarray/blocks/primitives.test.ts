import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { FIRST_REGISTER } from "./machine.ts";
import { plainMachine } from "./plain.ts";
import { simdMachine } from "./simd/index.ts";

const ROOM = 80;
const [A, B, C, OUT] = [0, 1, 2, 3].map((index) => FIRST_REGISTER + index * ROOM * 8);
const machines = [plainMachine(), simdMachine()];

// Every register is filled to its end, so that a primitive which reads past its rows is found out.
const block = (Type, value) =>
  fc.array(value, { minLength: ROOM, maxLength: ROOM }).map((all) => Type.from(all));
const edge = fc.constantFrom(
  0,
  -0,
  1,
  -1,
  0.5,
  -0.5,
  1.5,
  2.5,
  NaN,
  Infinity,
  -Infinity,
  2 ** 52 - 0.5,
  2 ** 53,
);
const int = fc.oneof(fc.integer(), fc.integer({ min: -2, max: 2 }));
const floats = block(Float64Array, fc.oneof(edge, fc.double(), int));
const wholes = block(Float64Array, int);
const ints = block(Int32Array, int);
const mask = block(Uint8Array, fc.nat(1));
const bound = fc.oneof(int, fc.constantFrom(-(2 ** 31), 2 ** 31));

const each = (names, signature) => Object.fromEntries(names.map((name) => [name, signature]));
/** The array type that each primitive writes, if any, and then its other arguments. */
const signatures = {
  ...each(["add", "sub", "mul", "div"], [Float64Array, floats, floats]),
  ...each(["abs", "floor", "ceil", "trunc", "nearest", "sqrt"], [Float64Array, floats]),
  ...each(["and", "or", "xor"], [Uint8Array, mask, mask]),
  ...each(["less", "equal"], [Uint8Array, floats, floats]),
  ...each(["lessInts", "equalInts"], [Uint8Array, ints, ints]),
  select: [Float64Array, mask, floats, floats],
  widen: [Float64Array, ints],
  narrow: [Int32Array, wholes],
  within: [undefined, fc.oneof(floats, wholes), bound, bound],
  sumInOrder: [
    undefined,
    fc.double(),
    fc.oneof(
      floats,
      wholes.map((all) => all.map((value) => value / 7)),
    ),
  ],
  sumWhole: [undefined, wholes],
  least: [
    undefined,
    fc.oneof(
      floats,
      floats.map((all) => all.map(Math.abs)),
    ),
  ],
  countOnes: [undefined, mask],
  positions: [Int32Array, mask, fc.nat(1e9)],
};

function call({ memory, primitives }, name, Out, values, rows) {
  const free = [A, B, C];
  const args = values.map((value) => {
    if (typeof value === "number") return value;
    new value.constructor(memory, free[0]).set(value);
    return free.shift();
  });
  if (!Out) return primitives[name](...args, rows);
  const written = primitives[name](OUT, ...args, rows) ?? rows;
  return Array.from(new Out(memory, OUT, written));
}

test("both machines have exactly the primitives that are compared", () => {
  for (const { primitives } of machines)
    expect(Object.keys(primitives).sort()).toEqual(Object.keys(signatures).sort());
});

test.each(Object.keys(signatures))("%s is the same in WebAssembly and in JavaScript", (name) => {
  const [Out, ...args] = signatures[name];
  fc.assert(
    fc.property(fc.nat(64), fc.tuple(...args), (rows, values) => {
      const [plain, simd] = machines.map((machine) => call(machine, name, Out, values, rows));
      expect(simd).toEqual(plain);
    }),
    { numRuns: 60 },
  );
});

test("there is no SIMD machine where WebAssembly is missing or may not be compiled", () => {
  const refusing = class {
    constructor() {
      throw new WebAssembly.CompileError("refused by the Content Security Policy");
    }
  };
  try {
    for (const stub of [Object.create(WebAssembly, { Module: { value: refusing } }), undefined]) {
      vi.stubGlobal("WebAssembly", stub);
      expect(simdMachine()).toBeUndefined();
    }
  } finally {
    vi.unstubAllGlobals();
  }
});
