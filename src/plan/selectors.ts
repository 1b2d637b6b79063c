import type { DType, TimeUnit } from "../types/dtypes.ts";
import { ColumnNotFoundError } from "../types/errors.ts";
import { type Fields, lookUp } from "../types/fields.ts";

/** A choice of columns that is made once the schema is known. */
export type Selector =
  | { readonly by: "all" }
  | { readonly by: "names"; readonly names: readonly string[] }
  | { readonly by: "indices"; readonly indices: readonly number[] }
  | { readonly by: "exclusion"; readonly names: readonly string[] }
  | { readonly by: "pattern"; readonly pattern: RegExp }
  | { readonly by: "dtypes"; readonly dtypes: readonly DType[] }
  | { readonly by: "kinds"; readonly kinds: readonly string[] }
  | {
      readonly by: "datetime";
      readonly timeUnits: readonly TimeUnit[];
      /** Null stands for naive, and "*" for any zone. */
      readonly timeZones: readonly (string | null)[];
    };

/** The names that a selector picks. `hidden` ones (group keys) are picked only by name or position. */
export function expandSelector(
  selector: Selector,
  fields: Fields,
  hidden: ReadonlySet<string>,
): readonly string[] {
  const names = [...fields.keys()];
  if (selector.by === "names") return selector.names;
  if (selector.by === "indices") return selector.indices.map((index) => nameAt(names, index));
  const matches = matcher(selector, (name) => lookUp(fields, name).dtype);
  return names.filter((name) => !hidden.has(name) && matches(name));
}

function matcher(
  selector: Exclude<Selector, { by: "names" | "indices" }>,
  dtypeOf: (name: string) => DType,
): (name: string) => boolean {
  switch (selector.by) {
    case "all":
      return () => true;
    case "exclusion": {
      const excluded = new Set(selector.names);
      return (name) => !excluded.has(name);
    }
    case "pattern":
      return (name) => name.search(selector.pattern) >= 0;
    case "dtypes":
      return (name) => selector.dtypes.some((dtype) => dtype.equals(dtypeOf(name)));
    case "kinds":
      return (name) => selector.kinds.includes(dtypeOf(name).kind);
    case "datetime":
      return (name) => {
        const dtype = dtypeOf(name);
        if (dtype.kind !== "Datetime" || !selector.timeUnits.includes(dtype.timeUnit)) return false;
        return selector.timeZones.some(
          (zone) => zone === dtype.timeZone || (zone === "*" && dtype.timeZone !== null),
        );
      };
  }
}

/** The name at a position; a negative one counts from the end. */
export function nameAt(names: readonly string[], index: number): string {
  const name = Number.isInteger(index) ? names.at(index) : undefined;
  if (name === undefined) throw new ColumnNotFoundError(`there is no column ${index} among ${names.length}`);
  return name;
}
