// The options of `join` that only the main entry point has. They are written with a plain join and other steps.

import { InvalidOperationError } from "../../types/errors.ts";
import { lookUp, unusedName } from "../../types/fields.ts";
import { anyOf, callsOf, column, literal, over } from "../bind.ts";
import { checkOperations } from "../operations/checks.ts";
import { nestedOperations } from "../operations/nested.ts";
import * as option from "../options.ts";
import type { JoinStep, Step } from "../steps.ts";
import type { Typed } from "../typed.ts";
import { verb } from "../verb.ts";
import { select } from "./columns.ts";
import { joinedColumns, joinVerbs } from "./joins.ts";
import { filter } from "./rows.ts";

const call = callsOf({ ...checkOperations, ...nestedOperations });

/** The input, which raises if a key that can match is repeated. */
function withUniqueKeys(input: Step, keys: readonly Typed[], message: string): Step {
  const isUnique = call("eq", [over(call("rowCount", []), keys), literal(1)]);
  const passes = anyOf([isUnique, ...keys.map((key) => call("isNull", [key]))]);
  return filter(input, [call("ensure", [passes], { message })]);
}

/** A full join in which each left key holds the value of whichever side has the row. */
function withMergedKeys(
  join: JoinStep,
  [leftNames, rightNames]: readonly (readonly string[])[],
  suffix: string,
): Step {
  const { columns, fields } = joinedColumns(join.inputs, [[], rightNames], suffix);
  const all = new Map(fields);
  const rightKeys = rightNames.map((from) => {
    const name = unusedName(from, all);
    all.set(name, lookUp(join.inputs[1].fields, from));
    return { name, side: 1 as const, from };
  });
  const merged = new Map(
    leftNames.map((name, key) => [
      name,
      call("coalesce", [column(all, name), column(all, rightKeys[key].name)]),
    ]),
  );
  const outputs = Array.from(fields.keys(), (name) => ({
    name,
    expr: merged.get(name) ?? column(all, name),
  }));
  return select({ ...join, columns: [...columns, ...rightKeys], fields: all }, outputs);
}

export const joinOptionVerbs = {
  join: verb({
    inputs: 2,
    params: {
      ...joinVerbs.join.params,
      coalesce: option.optional(option.boolean),
      nullsEqual: option.optional(option.boolean),
      validate: option.optional(option.oneOf("m:m", "1:m", "m:1", "1:1")),
    },
    resolve: (given, params) => {
      const { how, on, leftOn = on, rightOn = on, suffix, coalesce, nullsEqual, validate } = params;
      const plain = joinVerbs.join.resolve(given, params) as JoinStep;
      if (!leftOn || !rightOn) {
        if (validate?.includes("1")) throw new InvalidOperationError("a cross join has no keys to validate");
        return plain;
      }
      // Structs are equal if their fields are, and there null equals null.
      const keys = [plain.leftKeys, plain.rightKeys].map((side) =>
        nullsEqual ? side.map((key) => call("namedStruct", [key], { names: ["key"] })) : side,
      );
      const inputs = given.map((input, side) =>
        validate?.split(":")[side] === "1"
          ? withUniqueKeys(
              input,
              keys[side],
              `the ${side ? "right" : "left"} keys of a ${validate} join are not unique`,
            )
          : input,
      );
      const join = { ...plain, inputs, leftKeys: keys[0], rightKeys: keys[1] };
      if (coalesce && how === "full") return withMergedKeys(join, [leftOn, rightOn], suffix);
      const keepsBoth = coalesce === false && how !== "semi" && how !== "anti";
      return keepsBoth ? { ...join, ...joinedColumns(inputs, [[], []], suffix) } : join;
    },
  }),
};
