// Parsers for the options that several entry points share.
import type { Backend } from "../backend/contract.ts";
import { getBackend } from "../backend/registry.ts";
import { optional } from "../plan/options.ts";
import { type IntoSchema, schemaEntries } from "../types/dtypes.ts";
import type { Fields } from "../types/fields.ts";

export const backendOption = optional((value) => getBackend(value as string | Backend));

export const schemaOption = optional(
  (value, name): Fields =>
    new Map(schemaEntries(name, value as IntoSchema).map(([column, dtype]) => [column, { dtype }])),
);
