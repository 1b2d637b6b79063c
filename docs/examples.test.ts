// Runs every example in the manual and the doc comments. A statement followed by `// => value` must give that value.
import * as af from "anyframe";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { allExamples, asBlock, pageExample } from "./snippets.ts";

const AsyncFunction = (async () => {}).constructor;

function loading({ name, member, from, isType }) {
  return isType ? "" : `const ${name} = (await load(${from}))${member === "*" ? "" : `.${member}`};`;
}

/** Each snippet is nested in the one before, so it sees the earlier names and may declare them again. */
function program(snippets) {
  const nested = snippets.reduceRight((later, { code }) => {
    const { imports, body } = asBlock(code, true);
    return `{${imports.map(loading).join("")}\n${body}\n${later}}`;
  }, "");
  return transformSync(nested, { loader: "ts" }).code;
}

function run(snippets) {
  return new AsyncFunction("af", "expect", "load", program(snippets))(af, expect, (name) => import(name));
}

for (const example of allExamples()) {
  const snippets = example.snippets.filter(({ runs }) => runs);
  if (snippets.length === 0) continue;
  test(`${example.file}:${snippets[0].line}`, async () => {
    await run(snippets);
  });
}

// After a change to the tutorial or to Plot, `npx vitest run docs/examples.test.ts -t picture --update` redraws it.
test("the tutorial's picture is what its code draws", async () => {
  const { snippets } = pageExample("docs/tutorial.md");
  await run([...snippets, { code: 'await expect(svg).toMatchFileSnapshot("tutorial.svg");' }]);
});
