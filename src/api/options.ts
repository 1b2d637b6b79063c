// Parsers for the options that several entry points share.
import type { Backend } from "../backend/contract.ts";
import { optional } from "../plan/options.ts";
import { type IntoSchema, schemaEntries } from "../types/dtypes.ts";
import type { Fields } from "../types/fields.ts";

/** A backend or its name. `getBackend` checks it, since the names depend on the entry point. */
export const backendOption = optional((value) => value as string | Backend);

export const schemaOption = optional(
  (value, name): Fields =>
    new Map(schemaEntries(name, value as IntoSchema).map(([column, dtype]) => [column, { dtype }])),
);
