import type { DType, TextColumn } from "../../../src/backend/index.ts";
import { ComputeError, getOwn, isPlainObject } from "../../../src/backend/index.ts";
import type { Kernels } from "../kernel.ts";
import { mapDistinctRows, mapText, textAt } from "./text.ts";

function everywhere(pattern: RegExp): RegExp {
  return new RegExp(pattern, `${pattern.flags}g`);
}

/** Unlike `String.prototype.split`, it does not add the pattern's groups to the parts. */
function splitAt(text: string, separator: RegExp, inclusive: boolean): string[] {
  const parts: string[] = [];
  let start = 0;
  for (const match of text.matchAll(separator)) {
    const end = match.index + match[0].length;
    parts.push(text.slice(start, inclusive ? end : match.index));
    start = end;
  }
  if (!inclusive || start < text.length || text === "") parts.push(text.slice(start));
  return parts;
}

/** A parsed value without the members that the dtype does not name. */
function declaredPart(value: unknown, dtype: DType): unknown {
  if ("inner" in dtype && Array.isArray(value)) return value.map((item) => declaredPart(item, dtype.inner));
  if (dtype.kind === "Struct" && isPlainObject(value)) {
    return Object.fromEntries(
      dtype.fields.map((field) => [field.name, declaredPart(getOwn(value, field.name), field.dtype)]),
    );
  }
  if (!dtype.isFloat() && Number.isInteger(value) && !Number.isSafeInteger(value))
    throw new RangeError(`${value} is beyond 2^53, and may have lost digits`);
  return value;
}

export const extractionKernels = {
  strExtractAll: mapText(({ pattern }) => {
    const matcher = everywhere(pattern);
    return (text) => text.match(matcher) ?? [];
  }),
  strSplitByPattern: mapText(({ pattern, inclusive }) => {
    const separator = everywhere(pattern);
    return (text) => splitAt(text, separator, inclusive);
  }),
  // By rows, since the dictionary may hold text that no row uses and that is no JSON.
  strJsonDecode: ([texts], { dtype }) => {
    try {
      return mapDistinctRows([texts], dtype, (row) =>
        declaredPart(JSON.parse(textAt(texts as TextColumn, row) ?? "null"), dtype),
      );
    } catch (cause) {
      throw new ComputeError(`a text is not JSON of ${dtype}: ${(cause as Error).message}`, { cause });
    }
  },
} satisfies Partial<Kernels>;
