// Type-checks every example in the manual and the doc comments, as one program of files that exist only in memory.
import { join } from "node:path";
import ts from "typescript";
import { allExamples, asBlock, type Example, type Imported, root } from "./snippets.ts";

function importing({ name, member, from, isType }: Imported): string {
  const names = member === "*" ? `* as ${name}` : `{ ${member} as ${name} }`;
  return `import ${isType ? "type " : ""}${names} from ${from};`;
}

/** A module with each snippet on its own lines, so that an error points into the real file. */
function moduleOf({ snippets }: Example): string {
  const imports = new Set(['import * as af from "anyframe";']);
  let text = "";
  for (const { line, code } of snippets) {
    const block = asBlock(code, false);
    for (const imported of block.imports) imports.add(importing(imported));
    text += `{${"\n".repeat(line - text.split("\n").length)}${block.body}`;
  }
  return `${[...imports].join("")}${text}\n${"}".repeat(snippets.length)}`;
}

const examples = new Map(
  allExamples().map((example, index) => [join(root, `docs/example-${index}.ts`), example]),
);
const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
const options = { ...ts.parseJsonConfigFileContent(config, ts.sys, root).options, declaration: false };
const host = ts.createCompilerHost(options);
host.readFile = (path) => {
  const example = examples.get(path);
  return example ? moduleOf(example) : ts.sys.readFile(path);
};
const program = ts.createProgram([...examples.keys()], options, host);

let failed = 0;
for (const [path, { file }] of examples) {
  const source = program.getSourceFile(path);
  if (!source) throw new Error(`an example of ${file} was not compiled`);
  const problems = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
  for (const { start = 0, messageText } of problems) {
    const line = source.getLineAndCharacterOfPosition(start).line + 1;
    console.log(`${file}:${line}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`);
  }
  if (problems.length > 0) failed++;
}
console.log(`examples: ${examples.size - failed} passed, ${failed} failed`);
if (failed > 0) process.exitCode = 1;
