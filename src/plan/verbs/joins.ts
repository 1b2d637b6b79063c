import { InvalidOperationError, SchemaError } from "../../types/errors.ts";
import { type Fields, lookUp, uniquelyNamed } from "../../types/fields.ts";
import { supertype } from "../../types/supertype.ts";
import { show } from "../../types/values.ts";
import { checkKey, coerce, column } from "../bind.ts";
import * as option from "../options.ts";
import type { JoinColumn, Step } from "../steps.ts";
import type { Typed } from "../typed.ts";
import { verb } from "../verb.ts";

type Names = readonly string[];

export const keyNames = option.optional(option.listOf(option.string));

/** The left and right key names from an option for both sides, or one for each. `spelling` names the three. */
export function pairedNames(
  both: Names | undefined,
  left: Names | undefined,
  right: Names | undefined,
  spelling: string,
): [Names, Names] {
  if (both && !left && !right) return [both, both];
  if (both || !left || !right) throw new InvalidOperationError(`give either ${spelling}`);
  if (left.length !== right.length) {
    throw new InvalidOperationError(`there are ${left.length} left keys and ${right.length} right keys`);
  }
  return [left, right];
}

/** The join keys of both sides, with each pair cast to its common supertype. */
export function pairedKeys([left, right]: readonly Step[], [leftNames, rightNames]: [Names, Names]) {
  const leftKeys: Typed[] = [];
  const rightKeys: Typed[] = [];
  for (const [index, name] of leftNames.entries()) {
    const [a, b] = [column(left.fields, name), column(right.fields, rightNames[index])];
    [a, b].forEach(checkKey);
    const common = supertype(a.dtype, b.dtype);
    const countsTruth = common?.isNumeric() && (a.dtype.kind === "Boolean" || b.dtype.kind === "Boolean");
    if (!common || countsTruth) {
      throw new SchemaError(
        `the left key ${show(a.name)} is ${a.dtype}, but the right key ${show(b.name)} is ${b.dtype}`,
      );
    }
    leftKeys.push(coerce(a, common));
    rightKeys.push(coerce(b, common));
  }
  return { leftKeys, rightKeys };
}

/** The columns of both sides but the `dropped` ones. A right name that the left has too gets the suffix. */
export function joinedColumns(inputs: readonly Step[], dropped: [Names, Names], suffix: string) {
  const [left, right] = inputs.map((input, side) => {
    const omitted = new Set(dropped[side]);
    return [...input.fields.keys()].filter((name) => !omitted.has(name));
  });
  const taken = new Set(left);
  const columns: JoinColumn[] = [
    ...left.map((from) => ({ name: from, side: 0 as const, from })),
    ...right.map((from) => ({ name: taken.has(from) ? from + suffix : from, side: 1 as const, from })),
  ];
  const fields: Fields = uniquelyNamed(
    columns.map(({ name, side, from }) => [name, lookUp(inputs[side].fields, from)]),
  );
  return { columns, fields };
}

const mainOnly = option.optional((_, name): unknown => option.needsMainEntry(name));

export const joinVerbs = {
  join: verb({
    inputs: 2,
    params: {
      how: option.withDefault(
        option.oneOf("inner", "left", "right", "full", "cross", "semi", "anti"),
        "inner",
      ),
      on: keyNames,
      leftOn: keyNames,
      rightOn: keyNames,
      suffix: option.withDefault(option.string, "_right"),
      maintainOrder: option.flag(true),
      coalesce: mainOnly,
      nullsEqual: mainOnly,
      validate: mainOnly,
    },
    resolve: (inputs, { how, on, leftOn, rightOn, suffix, maintainOrder }) => {
      if (how === "cross" && (on || leftOn || rightOn))
        throw new InvalidOperationError("a cross join takes no keys");
      const names: [Names, Names] =
        how === "cross" ? [[], []] : pairedNames(on, leftOn, rightOn, "on, or leftOn and rightOn");
      if (how !== "cross" && names[0].length === 0) throw new InvalidOperationError("give at least one key");
      const keys = pairedKeys(inputs, names);
      const filtersLeft = how === "semi" || how === "anti";
      const droppedRight = filtersLeft
        ? [...inputs[1].fields.keys()]
        : how === "inner" || how === "left"
          ? names[1]
          : [];
      const result = joinedColumns(inputs, [how === "right" ? names[0] : [], droppedRight], suffix);
      return { kind: "join", inputs, how, maintainOrder, ...keys, ...result };
    },
  }),
};
