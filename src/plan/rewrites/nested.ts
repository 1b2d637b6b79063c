import * as dt from "../../types/dt.ts";
import { call, literal } from "../bind.ts";
import { MANY } from "../operation.ts";
import { structType } from "../operations/nested.ts";
import { rewrite } from "../rewrite.ts";

export const nestedRewrites = {
  struct: rewrite({
    arity: [1, MANY],
    horizontal: true,
    expand: (args, _, names) => call("namedStruct", args, { names }),
  }),
  structFields: rewrite({
    expand: ([{ dtype }]) => {
      const names = structType(dtype).fields.map((field) => field.name);
      return literal(names, dt.List(dt.String));
    },
  }),
};
