import { checkDepth, MAX_DTYPE_DEPTH } from "../../types/limits.ts";

/** A field of one of Flechette's schemas, by the members that are adjusted here. */
export interface ArrowField {
  readonly name?: string;
  metadata?: Map<string, string> | null;
  readonly type: {
    readonly typeId: number;
    readonly precision?: number;
    readonly scale?: number;
    readonly bitWidth?: number;
    readonly unit?: number;
    timezone?: string | null;
    readonly children?: readonly ArrowField[];
    indices?: object;
  };
}

/** The fields and all those inside them. */
export function allFields(fields: readonly ArrowField[], depth = 0): ArrowField[] {
  checkDepth(depth, MAX_DTYPE_DEPTH + 1, "the schema");
  return fields.flatMap((field) => [field, ...allFields(field.type.children ?? [], depth + 1)]);
}
