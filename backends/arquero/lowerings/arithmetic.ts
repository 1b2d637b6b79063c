import type { TypedCall } from "../../../src/backend/index.ts";
import { fitted, type Lowerings, nullSafe, type Term } from "../terms.ts";

type Write = (a: string, b: string) => string;

/** Times are added and scaled as the integers that store them. Decimals and Dates would need rescaling. */
function binary(onFloats: Write, onIntegers?: Write) {
  return (args: Term[], { dtype, args: operands }: TypedCall) => {
    if (dtype.kind === "String") return nullSafe(args, onFloats);
    if (dtype.isFloat()) return fitted(nullSafe(args, onFloats), dtype);
    const isWhole = operands.every((operand) => !operand.dtype.isFloat());
    if (!onIntegers || !isWhole || dtype.kind === "Decimal" || dtype.kind === "Date") return undefined;
    return fitted(nullSafe(args, onIntegers), dtype);
  };
}

function plain(operator: string) {
  const write: Write = (a, b) => `${a} ${operator} ${b}`;
  return binary(write, write);
}

/** Float32 would have to be rounded after each step. */
function inSteps(onFloats: Write, onIntegers: Write) {
  const lowering = binary(onFloats, onIntegers);
  return (args: Term[], call: TypedCall) =>
    call.dtype.kind === "Float32" ? undefined : lowering(args, call);
}

const floorDiv: Write = (a, b) => `op.floor(${a} / ${b})`;

export const arithmeticLowerings: Lowerings = {
  add: plain("+"),
  sub: plain("-"),
  mul: plain("*"),
  div: binary((a, b) => `${a} / ${b}`),
  floorDiv: inSteps(floorDiv, (a, b) => `${b} === 0 ? null : ${floorDiv(a, b)}`),
  mod: inSteps(
    (a, b) => `${a} - ${b} * ${floorDiv(a, b)}`,
    (a, b) => `${b} === 0 ? null : ${a} % ${b} + (${a} % ${b} !== 0 && (${a} < 0) !== (${b} < 0) ? ${b} : 0)`,
  ),
  // JavaScript makes NaN of 1 to any power that is not finite, where IEEE 754 has 1.
  pow: binary(
    (a, b) =>
      `${a} === 1 || (${a} === -1 && op.abs(${b}) === Infinity) ? 1 : ${b} === 2 ? ${a} * ${a} : op.pow(${a}, ${b})`,
  ),
  neg: (args, { dtype }) =>
    fitted(
      nullSafe(args, (x) => `-${x}`),
      dtype,
    ),
};
