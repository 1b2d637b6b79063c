// Type-checks the release's type tests, examples and cases against the installed declarations.
// Each statement is a check of its own, named by its file and first line in the release.
import { readdirSync, readFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import ts from "typescript";
import { compile } from "./compiler.ts";
import { answer, type Failure } from "./protocol.ts";
import { allExamples, asBlock, type Imported, type Snippet, source } from "./snippets.ts";

function importing({ name, member, from, isType }: Imported): string {
  const names = member === "*" ? `* as ${name}` : `{ ${member} as ${name} }`;
  return `import ${isType ? "type " : ""}${names} from ${from};`;
}

/** A module in which each snippet has the line numbers that it has in its own file. */
function moduleOf(snippets: readonly Snippet[]): string {
  const imports = new Set(['import * as af from "anyframe";']);
  let text = "";
  for (const { line, code } of snippets) {
    const block = asBlock(code, false);
    for (const imported of block.imports) imports.add(importing(imported));
    text += `{${"\n".repeat(line - text.split("\n").length)}${block.body}`;
  }
  return `${[...imports].join("")}${text}\n${"}".repeat(snippets.length)}`;
}

function filesIn(folder: string, pattern: RegExp): string[] {
  return readdirSync(join(source, folder), { recursive: true, encoding: "utf8" })
    .filter((file) => pattern.test(file))
    .map((file) => join(folder, file));
}

function statementsIn(node: ts.Node, found: ts.Node[] = []): ts.Node[] {
  if (ts.isStatement(node) && !ts.isBlock(node)) found.push(node);
  node.forEachChild((child) => void statementsIn(child, found));
  return found;
}

const modules = [
  ...filesIn("src", /\.test-d\.ts$/).map((file) => ({
    file,
    text: readFileSync(join(source, file), "utf8"),
  })),
  ...allExamples().map(({ file, snippets }) => ({ file, text: moduleOf(snippets) })),
].map((module, index) => ({ ...module, path: resolve(`module-${index}.ts`) }));
const onDisk = ["docs/examples", "conformance/cases"]
  .flatMap((folder) => filesIn(folder, /(?<!\.test)\.ts$/))
  .map((file) => resolve(file));
const program = compile(onDisk, new Map(modules.map(({ path, text }) => [path, text])));

let checked = 0;
const failures: Failure[] = [];
for (const { file, path } of [...modules, ...onDisk.map((path) => ({ path, file: relative(".", path) }))]) {
  const parsed = program.getSourceFile(path);
  if (!parsed) throw new Error(`${file} was not compiled`);
  const statements = statementsIn(parsed);
  checked += statements.length;
  const problems = [...program.getSyntacticDiagnostics(parsed), ...program.getSemanticDiagnostics(parsed)];
  for (const { start = 0, messageText } of problems) {
    // A file of cases is one long statement, so there the line of the error says more.
    const statement = file.startsWith("conformance/cases")
      ? undefined
      : statements.findLast((each) => each.getStart(parsed) <= start && start < each.end);
    const { line } = parsed.getLineAndCharacterOfPosition(statement?.getStart(parsed) ?? start);
    const code = parsed.text.split("\n")[line].trim();
    failures.push({
      check: `${file}:${line + 1}`,
      message: `${code}\n${ts.flattenDiagnosticMessageText(messageText, "\n")}`,
    });
  }
}
answer({ checked, failures });
