// Runs the release's examples. Each `// => value` is a check of its own, named by its file and line in the release.
import * as af from "anyframe";
import { transformSync } from "esbuild";
import { expect } from "vitest";
import { answer, Checks } from "./protocol.ts";
import { allExamples, asBlock, type Imported, type Snippet } from "./snippets.ts";

const AsyncFunction = (async () => {}).constructor as FunctionConstructor;

function loading({ name, member, from, isType }: Imported): string {
  return isType ? "" : `const ${name} = (await load(${from}))${member === "*" ? "" : `.${member}`};`;
}

/** Each snippet is nested in the one before, so it sees the earlier names and may declare them again. */
function programOf(snippets: readonly Snippet[]): string {
  const nested = snippets.reduceRight((later, { code, line }) => {
    const { imports, body } = asBlock(code, true);
    const numbered = body
      .split("\n")
      .map((text, at) => text.replace(/\bexpect\(/, `expectAt(${line + at}, `));
    return `{${imports.map(loading).join("")}\n${numbered.join("\n")}\n${later}}`;
  }, "");
  return transformSync(nested, { loader: "ts" }).code;
}

const checks = new Checks();
for (const { file, snippets } of allExamples()) {
  const running = snippets.filter(({ runs }) => runs);
  if (running.length === 0) continue;
  const assertions: Promise<void>[] = [];
  const expectAt = (line: number, actual: unknown) => ({
    toEqual: (promised: unknown) =>
      assertions.push(checks.run(`${file}:${line}`, () => expect(actual).toEqual(promised))),
  });
  const example = new AsyncFunction("af", "expectAt", "load", programOf(running));
  await checks.run(`${file}:${running[0].line} runs`, () =>
    example(af, expectAt, (name: string) => import(name)),
  );
  await Promise.all(assertions);
}
answer(checks);
