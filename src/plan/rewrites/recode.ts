import type { Column } from "../../column/column.ts";
import { columnToValues } from "../../column/to-values.ts";
import { isValid } from "../../column/validity.ts";
import * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";
import { InvalidOperationError, ShapeError } from "../../types/errors.ts";
import { isTextual } from "../../types/traits.ts";
import { show } from "../../types/values.ts";
import { callsOf, coerce, literal } from "../bind.ts";
import { adaptedList, fittedList } from "../constant-lists.ts";
import { bucketOptions, recodeOperations } from "../operations/recode.ts";
import { innerOf } from "../operations/rows.ts";
import * as option from "../options.ts";
import { rewrite } from "../rewrite.ts";
import { commonType } from "../rules.ts";
import type { Typed } from "../typed.ts";

const call = callsOf(recodeOperations);

function listedItems(list: Typed): Column {
  if (list.kind === "literal" && list.column.layout === "list") return list.column.child;
  throw new InvalidOperationError("the old and the new values must be arrays or Series");
}

function checkDistinct(column: Column): void {
  const seen = new Set<unknown>();
  const spell = (_: string, item: unknown) =>
    typeof item === "bigint" || typeof item === "number" ? String(item) : item;
  columnToValues(column, "auto").forEach((value, row) => {
    // Compare the stored integers, since two instants less than a millisecond apart would give equal Dates.
    const isStored = (column.layout === "number" || column.layout === "big") && isValid(column, row);
    const key = isStored ? column.values[row] : JSON.stringify(value, spell);
    if (seen.has(key)) throw new InvalidOperationError(`${show(value)} is among the old values twice`);
    seen.add(key);
  });
}

/**
 * Converts an object's keys, which are always strings, to `dtype`. Booleans are parsed here, since there is no cast
 * from String to Boolean.
 */
function parsedKeys(keys: Typed, dtype: DType): Typed {
  if (dtype.kind !== "Boolean") return coerce(keys, dt.List(dtype));
  const read = (key: unknown) => (key === "true" || key === "false" ? key === "true" : key);
  return literal(columnToValues(listedItems(keys)).map(read), dt.List(dtype));
}

/** The values and the old ones, in the dtype in which they are compared. */
function matching([values, old, replacements]: readonly Typed[], textKeys: boolean): Typed[] {
  const [oldCount, newCount] = [listedItems(old).length, listedItems(replacements).length];
  if (oldCount !== newCount)
    throw new ShapeError(`there are ${oldCount} old values and ${newCount} new ones`);
  const readsKeys = textKeys && !isTextual(values.dtype) && values.dtype.kind !== "Null";
  const keys = readsKeys ? parsedKeys(old, values.dtype) : adaptedList(old, values.dtype);
  const common = commonType([values, { dtype: innerOf(keys.dtype), extent: "constant" }]);
  checkDistinct(listedItems(keys.kind === "literal" ? keys : old));
  return [coerce(values, common), coerce(keys, dt.List(common))];
}

function resultType(replacements: Typed, fallback: Typed | undefined): DType {
  if (fallback === undefined) return innerOf(replacements.dtype);
  const isFlexible = fallback.kind === "literal" && fallback.flexible;
  const list = isFlexible ? replacements : adaptedList(replacements, fallback.dtype);
  return commonType([{ dtype: innerOf(list.dtype), extent: "constant" }, fallback]);
}

/** Whether the old values are the keys of an object, which are text whatever they stand for. */
const textKeys = option.flag(false);

export const recodeRewrites = {
  bucket: rewrite({
    options: bucketOptions,
    expand: ([values], options) => {
      // Many libraries hold integers as doubles, and an id must have one bucket whichever it comes from.
      const key = values.dtype.isFloat() ? coerce(values, dt.Int64) : values;
      if (!key.dtype.isInteger() && !isTextual(key.dtype) && key.dtype.kind !== "Null")
        throw new InvalidOperationError(`expected integers or text, got ${key.dtype}`);
      return call("bucket", [call("cast", [key], { dtype: dt.String })], options);
    },
  }),
  replace: rewrite({
    arity: 3,
    options: { textKeys },
    expand: (args, options) => {
      const [values, , replacements] = args;
      const isBlank = values.dtype.kind === "Null";
      const dtype = isBlank ? innerOf(replacements.dtype) : values.dtype;
      const results = [fittedList(replacements, dtype), coerce(values, dtype)];
      return call("replaceStrict", [...matching(args, options.textKeys), ...results]);
    },
  }),
  replaceStrict: rewrite({
    arity: [3, 4],
    options: { textKeys, returnDtype: option.optional(option.dtype) },
    expand: (args, options) => {
      const [, , replacements, ...fallback] = args;
      const dtype = options.returnDtype ?? resultType(replacements, fallback[0]);
      const list = options.returnDtype
        ? fittedList(replacements, dtype)
        : coerce(replacements, dt.List(dtype));
      const rest = fallback.map((values) => coerce(values, dtype));
      return call("replaceStrict", [...matching(args, options.textKeys), list, ...rest]);
    },
  }),
};
