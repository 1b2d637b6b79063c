// The release's conformance kit, with as much of its types as the gate needs.
import type * as af from "anyframe";
import type { Column } from "anyframe/backend";
import { load } from "./protocol.ts";

export type NamedColumns = readonly (readonly [string, Column])[];

export interface Case {
  readonly name: string;
  readonly inputs: readonly object[];
  readonly lazy: boolean;
  run(...frames: unknown[]): unknown;
  readonly expected: { readonly kind: string; readonly data?: object; readonly message?: RegExp };
}

export const { columnsOfData, columnsOfFrame, frameOfColumns } = await load<{
  columnsOfData(data: unknown): NamedColumns;
  columnsOfFrame(frame: unknown): NamedColumns;
  frameOfColumns(columns: NamedColumns): af.DataFrame;
}>("conformance/check.ts");

export const { exactValues, frameDifferences } = await load<{
  exactValues(column: Column): unknown[];
  frameDifferences(actual: NamedColumns, expected: NamedColumns): string[];
}>("conformance/compare.ts");

/** A dtype of each kind, with a null and the values at its edges. */
export const { everyDType } = await load<{ everyDType: [af.DType, unknown[]][] }>("conformance/samples.ts");

export async function releasedCases(): Promise<Case[]> {
  const { cases } = await load<{ cases: Case[] }>("conformance/cases/index.ts");
  // The class of an error is promised, and its wording is not.
  return cases.map((each) => ({ ...each, expected: { ...each.expected, message: undefined } }));
}

export function inputsOf({ inputs }: Case): af.DataFrame[] {
  return inputs.map((input) => frameOfColumns(columnsOfData(input)));
}
