import { InvalidOperationError } from "../../types/errors.ts";
import { show } from "../../types/values.ts";
import { callsOf, column } from "../bind.ts";
import { expressions } from "../nodes.ts";
import { nestedOperations } from "../operations/nested.ts";
import * as option from "../options.ts";
import type { Output } from "../typed.ts";
import { verb } from "../verb.ts";
import { select } from "./columns.ts";
import { namesWhere } from "./each-column.ts";
import { subsetNames } from "./rows.ts";

const call = callsOf(nestedOperations);

export const structVerbs = {
  unnest: verb({
    params: { columns: option.optional(expressions), separator: option.optional(option.string) },
    resolve: ([input], { columns, separator }) => {
      const structs = new Set(
        columns ? subsetNames(input, columns) : namesWhere(input, (dtype) => dtype.kind === "Struct"),
      );
      const outputs = [...input.fields.keys()].flatMap((name): Output[] => {
        const expr = column(input.fields, name);
        if (!structs.has(name)) return [{ name, expr }];
        if (expr.dtype.kind !== "Struct")
          throw new InvalidOperationError(`column ${show(name)} is ${expr.dtype}, not a Struct`);
        const prefix = separator === undefined ? "" : name + separator;
        return expr.dtype.fields.map((field) => ({
          name: prefix + field.name,
          expr: call("structField", [expr], { name: field.name }),
        }));
      });
      return select(input, outputs);
    },
  }),
};
