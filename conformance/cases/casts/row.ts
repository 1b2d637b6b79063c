import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, raises } from "../../kit/case.ts";
import type { TestColumn } from "../../kit/data.ts";

/** A cast, and what it gives without `strict`. */
export type CastRow = readonly [what: string, from: TestColumn, to: TestColumn];

/** A strict cast must give the same where no value is lost, and must raise where one is. */
export function castCasesOf([what, from, to]: CastRow): Case[] {
  const name = `cast: ${from.dtype} to ${to.dtype}, ${what}`;
  const strictly = af.col("x").cast(to.dtype);
  const losesValue = to.values.some((value, row) => value === null && from.values[row] !== null);
  if (!losesValue) return [exprCase(name, { x: from }, strictly, to)];
  return [
    exprCase(`${name}, not strict`, { x: from }, af.col("x").cast(to.dtype, { strict: false }), to),
    exprCase(
      `${name}, strict`,
      { x: from },
      strictly,
      raises(af.InvalidOperationError, /"x".*cannot be cast/),
    ),
  ];
}
