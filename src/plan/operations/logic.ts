import * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";
import { isTextual } from "../../types/traits.ts";
import { always, elementwise, fixed, type InputRule, MANY, type Operand, sameAsInput } from "../operation.ts";
import { adapted, commonType, comparedType, dtypeSet, logical, reject, unify } from "../rules.ts";

function comparison(inputs: InputRule) {
  return elementwise({ arity: 2, inputs, returns: fixed(dt.Boolean), neverFails: always });
}

const comparedInputs: InputRule = (operands) => new Array(2).fill(comparedType(operands));

/** Text beside an Enum is ordered as that Enum, so it has to be one of its categories. */
const orderable: InputRule = (operands, options) => {
  const [a, b] = operands.map(({ dtype }) => dtype);
  if (a.kind === "Enum" && b.kind === "Enum" && !a.equals(b)) reject(`${a}, to share its order`, b);
  const declared = [a, b].find((dtype) => dtype.kind === "Enum");
  return declared && isTextual(a) && isTextual(b) ? [declared, declared] : comparedInputs(operands, options);
};

const bits = dtypeSet("a Boolean or an integer", dt.Boolean, (dtype) => {
  return (dtype.kind === "Boolean" || dtype.isInteger()) && dtype;
});

function bitwise(arity: number | [number, number]) {
  return elementwise({ arity, inputs: unify(bits), returns: sameAsInput, neverFails: always });
}

/** The arguments of `when` are condition, value, condition, value, …, and last the value for no match. */
function branchInputs(operands: readonly Operand[]): DType[] {
  const isCondition = (index: number) => index % 2 === 0 && index < operands.length - 1;
  const common = commonType(operands.filter((_, index) => !isCondition(index)));
  return operands.map((operand, index) => (isCondition(index) ? logical(operand) : common));
}

function membershipInputs([item, list]: readonly Operand[]): DType[] {
  const candidates = adapted(list, dt.List(item.dtype));
  if (!("inner" in candidates)) reject("an array or a Series of candidates", candidates);
  const common = commonType([item, { dtype: candidates.inner, extent: list.extent }]);
  return [common, dt.List(common)];
}

const nullTest = elementwise({ returns: fixed(dt.Boolean), takesObjects: true, neverFails: always });

export const logicOperations = {
  eq: comparison(comparedInputs),
  ne: comparison(comparedInputs),
  lt: comparison(orderable),
  le: comparison(orderable),
  gt: comparison(orderable),
  ge: comparison(orderable),
  and: bitwise([2, MANY]),
  or: bitwise([2, MANY]),
  xor: bitwise(2),
  not: bitwise(1),
  isNull: nullTest,
  isNotNull: nullTest,
  isIn: comparison(membershipInputs),
  when: elementwise({
    arity: [3, MANY],
    inputs: branchInputs,
    returns: (dtypes) => dtypes[1],
    name: (names) => names[1],
    takesObjects: true,
    neverFails: always,
  }),
  coalesce: elementwise({
    arity: [1, MANY],
    horizontal: true,
    inputs: unify(),
    returns: sameAsInput,
    takesObjects: true,
    neverFails: always,
  }),
};
