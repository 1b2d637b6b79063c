// Results that both versions compute, for the gate to compare.
import { inspect } from "node:util";
import { columnsOfFrame, exactValues } from "./kit.ts";

/** A frame as lines of text that leave nothing out, or the error that came in its place. */
export type Observation = { readonly lines: readonly string[] } | { readonly error: string };

export type Observations = Record<string, Observation>;

const IN_FULL = {
  depth: null,
  maxArrayLength: null,
  maxStringLength: null,
  breakLength: Infinity,
  compact: true,
};

export async function observe(compute: () => unknown): Promise<Observation> {
  try {
    const lines = columnsOfFrame(await compute()).flatMap(([name, column]) => [
      `column ${JSON.stringify(name)} is ${column.dtype}`,
      ...exactValues(column).map((value, row) => `${name}[${row}] is ${inspect(value, IN_FULL)}`),
    ]);
    return { lines };
  } catch (error) {
    return { error: String(error) };
  }
}
