import * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";
import { SchemaError, ShapeError } from "../../types/errors.ts";
import { lookUp, uniquelyNamed } from "../../types/fields.ts";
import { supertype } from "../../types/supertype.ts";
import { isTextual } from "../../types/traits.ts";
import { show } from "../../types/values.ts";
import { coerce, column, literal } from "../bind.ts";
import * as option from "../options.ts";
import type { Step } from "../steps.ts";
import { verb } from "../verb.ts";
import { keepColumns, withColumns } from "./columns.ts";

/** Whether `vague` equals `exact` except for parts that are Null, such as `List(Null)` and `List(Int32)`. */
function refines(exact: DType, vague: DType): boolean {
  if (vague.kind === "Null" || exact.equals(vague)) return true;
  if (exact.kind === "List" && vague.kind === "List") return refines(exact.inner, vague.inner);
  if (exact.kind !== "Struct" || vague.kind !== "Struct" || exact.fields.length !== vague.fields.length)
    return false;
  return exact.fields.every(
    ({ name, dtype }, i) => name === vague.fields[i].name && refines(dtype, vague.fields[i].dtype),
  );
}

function stackedTypes(inputs: readonly Step[]): Map<string, DType> {
  const dtypes = new Map<string, DType>();
  for (const [name, { dtype }] of inputs.flatMap((input) => [...input.fields])) {
    const earlier = dtypes.get(name);
    if (earlier === undefined || refines(dtype, earlier)) dtypes.set(name, dtype);
    else if (!refines(earlier, dtype)) {
      throw new SchemaError(
        `column ${show(name)} is ${earlier} in one frame and ${dtype} in another; cast one of them`,
      );
    }
  }
  return dtypes;
}

function conform(input: Step, dtypes: ReadonlyMap<string, DType>): Step {
  const outputs = [...dtypes]
    .filter(([name, dtype]) => !input.fields.get(name)?.dtype.equals(dtype))
    .map(([name, dtype]) => {
      const expr = input.fields.has(name) ? coerce(column(input.fields, name), dtype) : literal(null, dtype);
      return { name, expr };
    });
  const filled = withColumns(input, outputs);
  const names = [...dtypes.keys()];
  return [...filled.fields.keys()].every((name, i) => name === names[i])
    ? filled
    : keepColumns(filled, names);
}

function checkSameNames([first, ...others]: readonly Step[]): void {
  const expected = [...first.fields.keys()];
  for (const { fields } of others) {
    const names = [...fields.keys()];
    const at = [...expected, undefined].findIndex((name, i) => name !== names[i]);
    if (at < 0) continue;
    const [a, b] = [expected[at], names[at]].map((name) => (name === undefined ? "missing" : show(name)));
    throw new ShapeError(
      `column ${at} is ${a} in one frame and ${b} in another; { how: "diagonal" } matches by name`,
    );
  }
}

/** Stacks frames by name, after filling out each with the columns that it lacks. */
export function stackFilled(inputs: readonly Step[]): Step {
  const dtypes = stackedTypes(inputs);
  const conformed = inputs.map((input) => conform(input, dtypes));
  return { kind: "concat", how: "vertical", inputs: conformed, fields: conformed[0].fields };
}

/** The frames with each column in its supertype, or as String if it is text in only some of them. */
function relaxed(inputs: readonly Step[]): Step[] {
  const dtypes = new Map<string, DType>();
  for (const [name, { dtype }] of inputs.flatMap((input) => [...input.fields])) {
    const earlier = dtypes.get(name) ?? dtype;
    const common = supertype(earlier, dtype) ?? ([earlier, dtype].some(isTextual) ? dt.String : undefined);
    if (!common)
      throw new SchemaError(`column ${show(name)} is ${earlier} and ${dtype}, which have no supertype`);
    dtypes.set(name, common);
  }
  return inputs.map((input) =>
    conform(input, new Map(Array.from(input.fields.keys(), (name) => [name, lookUp(dtypes, name)]))),
  );
}

/** The verb, with a way to stack frames by name. */
export function concatVerb(stack: (inputs: readonly Step[]) => Step) {
  return verb({
    inputs: "many",
    params: {
      how: option.withDefault(
        option.oneOf("vertical", "horizontal", "diagonal", "vertical_relaxed", "diagonal_relaxed"),
        "vertical",
      ),
    },
    resolve: (all, { how }) => {
      const inputs = all.filter((input) => input.fields.size > 0);
      if (inputs.length <= 1) return inputs[0] ?? all[0];
      if (how === "horizontal") {
        return {
          kind: "concat",
          how,
          inputs,
          fields: uniquelyNamed(inputs.flatMap((input) => [...input.fields])),
        };
      }
      if (how.startsWith("vertical")) checkSameNames(inputs);
      return stack(how.endsWith("relaxed") ? relaxed(inputs) : inputs);
    },
  });
}

export const concatVerbs = { concat: concatVerb(stackFilled) };
