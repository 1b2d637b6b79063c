// What an editor strikes out, asked of the language service that editors use.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const root = join(import.meta.dirname, "../..");
const read = (file) => readFileSync(join(root, file), "utf8");

/** The names in the first `export { ... }` of a file. */
function listedIn(file) {
  const { statements } = ts.createSourceFile(file, read(file), ts.ScriptTarget.Latest);
  return statements
    .find(({ exportClause }) => exportClause)
    .exportClause.elements.map(({ name }) => name.text);
}

const contract = listedIn("src/entries/backend-contract.ts");
const rest = listedIn("src/entries/backend.ts");

const importing = (names, from) => `import type { ${names.join(", ")} } from "${from}";`;
const texts = new Map(
  Object.entries({
    "contract.ts": importing(contract, "anyframe/backend"),
    "rest.ts": importing(rest, "anyframe/backend"),
    "main.ts": importing(["Schema", "ComputeError", "registerBackend", "TimeUnit"], "anyframe"),
    "inside.ts": importing(["take", "Schema", "FilterStep"], "./src/backend/index.ts"),
  }).map(([file, text]) => [join(root, file), text]),
);
const readFile = (path) => texts.get(path) ?? ts.sys.readFile(path);
const { options } = ts.convertCompilerOptionsFromJson(
  JSON.parse(read("tsconfig.json")).compilerOptions,
  root,
);
const service = ts.createLanguageService({
  getCompilationSettings: () => ({ ...options, types: [], pathsBasePath: root }),
  getScriptFileNames: () => [...texts.keys()],
  getScriptVersion: () => "1",
  getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(readFile(path) ?? ""),
  getCurrentDirectory: () => root,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  fileExists: ts.sys.fileExists,
  readFile,
});

function struckOut(file) {
  const path = join(root, file);
  expect(service.getSemanticDiagnostics(path).map(({ messageText }) => messageText)).toEqual([]);
  return service
    .getSuggestionDiagnostics(path)
    .filter(({ reportsDeprecated }) => reportsDeprecated)
    .map(({ start, length }) => texts.get(path).slice(start, start + length));
}

test("every name outside the contract is deprecated, and none inside it", () => {
  expect(struckOut("rest.ts")).toEqual(rest);
  expect(struckOut("contract.ts")).toEqual([]);
});

test("the same names are not deprecated in anyframe, or inside the project", () => {
  expect(struckOut("main.ts")).toEqual([]);
  expect(struckOut("inside.ts")).toEqual([]);
});

test("the manual lists the whole contract, and its example backend needs no more", () => {
  const [, table] = /## The contract\n([\s\S]*?)\n## /.exec(read("docs/writing-a-backend.md"));
  expect(contract.filter((name) => !table.includes(`\`${name}\``))).toEqual([]);
  const [, imported] = /import \{([^}]*)\} from "anyframe\/backend"/.exec(
    read("docs/examples/data-forge-backend.ts"),
  );
  expect(imported.match(/\w+(?=,)/g).filter((name) => !contract.includes(name))).toEqual([]);
});
