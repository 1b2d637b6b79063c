import type { Entries } from "../kit/data.ts";
import { INPUTS, print, type Term } from "./terms.ts";
import type { Way } from "./ways.ts";

function printInput(name: string, input: Entries): string {
  const data = Object.fromEntries(input.map(([column, { values }]) => [column, values]));
  const schema = input.map(([column, { dtype }]) => [column, dtype]);
  return `const ${name} = af.fromDict(${print(data)}, { schema: ${print(schema)} });`;
}

/** A program that prints what the engine gives, and then what the other way does. */
export function snippet(plan: Term, inputs: readonly Entries[], { backend, engine, mode }: Way): string {
  const code = print(plan);
  const used = INPUTS.map(({ path }, index) => ({ path, input: inputs[index] })).filter(({ path }) =>
    new RegExp(`(?<!["\\w])${path}\\b`).test(code),
  );
  const names = used.map(({ path }) => path).join(", ");
  const moved = `af.fromNative(df.toBackend("${backend}"), { engine: "${engine}" })${mode === "eager" ? "" : ".lazy()"}`;
  const run = `plan(...[${names}].map((df) => ${moved}))`;
  return [
    'import * as af from "anyframe";',
    ...used.map(({ path, input }) => printInput(path, input)),
    `const plan = (${names}) => ${code};`,
    `console.log(plan(${names}));`,
    `console.log(${mode === "eager" ? run : `await ${run}.collect({ noOptimization: ${mode === "unoptimized"} })`});`,
  ].join("\n");
}
