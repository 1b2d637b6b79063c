// The declarations, as each module setting of TypeScript finds them.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import ts from "typescript";
import { bare, entryPoints, installed, scratch, shipped, tarball, tool } from "./packed.ts";
import * as programs from "./programs.ts";
import { Project, root, run } from "./project.ts";

const OLDEST_TYPESCRIPT = "5.4.5";
const NODE_NEXT = ["--module", "nodenext"];

function compile(files: Record<string, string>, ...flags: string[]): string {
  const paths = Object.entries(files).map(([file, code]) => bare.write(file, code));
  return bare.run(
    tool("tsc"),
    "--strict",
    "--target",
    "es2022",
    "--declaration",
    "--outDir",
    "out",
    ...flags,
    ...paths,
  );
}

const everything = entryPoints.map((name, index) => `export * as entry${index} from "${name}";`).join("\n");
const declarations = shipped.filter((file) => /\.d\.c?ts$/.test(file));
const textOf = (file: string) => readFileSync(join(installed, file), "utf8");

test("arethetypeswrong finds nothing", () => {
  run(root, tool("attw"), tarball);
});

test("the types check without the peers, Node's types or skipLibCheck", () => {
  compile({ "typed.mts": everything + programs.typed }, ...NODE_NEXT);
});

const settings: Record<string, [file: string, ...flags: string[]]> = {
  node10: [
    "node10.ts",
    "--module",
    "commonjs",
    "--moduleResolution",
    "node10",
    "--ignoreDeprecations",
    "6.0",
  ],
  "node16 from CommonJS": ["node16.cts", "--module", "node16"],
  "node16 from ESM": ["node16.mts", "--module", "node16"],
  bundler: ["bundler.ts", "--module", "esnext", "--moduleResolution", "bundler"],
};

for (const [name, [file, ...flags]] of Object.entries(settings)) {
  test(`under ${name}, a library's declarations name our types by public paths`, () => {
    compile({ [file]: everything + programs.typed }, "--skipLibCheck", ...flags);
    const emitted = readFileSync(join(bare.folder, "out", file.replace(".", ".d.")), "utf8");
    const named = Array.from(emitted.matchAll(/(?:from |import\()"(.+?)"/g), ([, specifier]) => specifier);
    assert.deepEqual(new Set(named), new Set(entryPoints));
  });
}

for (const entryPoint of ["anyframe", "anyframe/core"]) {
  test(`a library's declarations can name every type in the signatures of ${entryPoint}`, () => {
    compile(
      { "signatures.mts": programs.everySignature(entryPoint) },
      "--skipLibCheck",
      "--removeComments",
      ...NODE_NEXT,
    );
    const emitted = readFileSync(join(bare.folder, "out/signatures.d.mts"), "utf8");
    assert.match(emitted, /withColumns: /);
    // The compiler writes `any` for a recursive type that it cannot name. Iterator's own defaults are fine.
    assert.doesNotMatch(emitted, /(?<!"|any, )\bany\b(?!:|, any>)|node_modules/);
  });
}

test("a CommonJS library's frames have the types of an ESM program's", () => {
  const files = { "required.cts": programs.typed, "across.mts": programs.typedAcrossBuilds };
  compile(files, "--skipLibCheck", "--module", "node16");
});

test("a misspelt column is a short error that shows the name", () => {
  assert.throws(
    () => compile({ "misspelt.mts": programs.misspelt }, "--skipLibCheck", ...NODE_NEXT),
    ({ message }: Error) => /error TS.{0,300}NoSuchColumn<"nmae">.{0,20}\n.{0,300}\n?$/.test(message),
  );
});

test("the type tests pass on the oldest TypeScript that is supported", () => {
  const project = new Project(join(scratch, "oldest-typescript"), tarball, `typescript@${OLDEST_TYPESCRIPT}`);
  for (const name of [
    "@types",
    "@uwdata/flechette",
    "apache-arrow",
    "arquero",
    "danfojs",
    "nodejs-polars",
    "vitest",
  ]) {
    const link = join(project.folder, "node_modules", name);
    if (!existsSync(link)) symlinkSync(join(root, "node_modules", name), link);
  }
  project.write("package.json", '{ "type": "module" }');
  const folder = join(root, "src/api/types");
  const tests = readdirSync(folder)
    .filter((file) => file.endsWith(".test-d.ts"))
    .map((file) => project.write(file, readFileSync(join(folder, file), "utf8")));
  assert.ok(tests.length > 0);
  const flags = ["--strict", "--skipLibCheck", "--noEmit", "--types", "node", ...NODE_NEXT];
  project.run(join(project.folder, "node_modules/.bin/tsc"), ...flags, ...tests);
});

test("doc comments reach the editor", () => {
  const file = bare.write(
    "documented.mts",
    'import * as af from "anyframe"; af.col; af.fromDict({}).sort; af.ShapeError;',
  );
  const program = ts.createProgram([file], { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const uses = program.getSourceFile(file)?.statements.filter(ts.isExpressionStatement) ?? [];
  assert.equal(uses.length, 3);
  for (const { expression } of uses) {
    const type = checker.getTypeAtLocation(expression);
    const comments = [type.getSymbol(), ...type.getCallSignatures()].flatMap(
      (documented) => documented?.getDocumentationComment(checker) ?? [],
    );
    assert.match(ts.displayPartsToString(comments), /\w+ \w+/, expression.getText());
  }
});

test("no declaration uses any", () => {
  const usesAny = (node: ts.Node): boolean =>
    node.kind === ts.SyntaxKind.AnyKeyword || node.forEachChild(usesAny) === true;
  assert.ok(declarations.length > 0);
  assert.deepEqual(
    declarations.filter((file) => usesAny(ts.createSourceFile(file, textOf(file), ts.ScriptTarget.Latest))),
    [],
  );
});
