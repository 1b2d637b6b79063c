// Packs anyframe, installs it outside the checkout, and uses it there. The git URL gives the last commit.
import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import ts from "typescript";
import { root } from "../../../docs/snippets.ts";
import manifest from "../../../package.json" with { type: "json" };
import * as programs from "./programs.ts";
import { Project, run } from "./project.ts";

/** Bytes, minified and gzipped. These stop growth; the aim for the main entry is Arquero's 80 kB. */
const SIZE_LIMITS = { anyframe: 120_000, "anyframe/read": 14_000 };

const scratch = mkdtempSync(join(tmpdir(), "anyframe-package-"));
after(() => rmSync(scratch, { recursive: true, force: true }));

run(root, "npm", "pack", "--pack-destination", scratch);
const tarball = join(scratch, `${manifest.name}-${manifest.version}.tgz`);
const arquero = `arquero@${manifest.devDependencies.arquero}`;
const bare = new Project(join(scratch, "bare"), tarball);
const full = new Project(join(scratch, "full"), tarball, `anyframe-copy@file:${tarball}`, arquero);

const installed = join(bare.folder, "node_modules/anyframe");
const shipped = readdirSync(installed, { recursive: true, encoding: "utf8" });
const entryPoints = Object.keys(manifest.exports)
  .filter((path) => path !== "./package.json")
  .map((path) => `anyframe${path.slice(1)}`);
const tool = (name: string) => join(root, "node_modules/.bin", name);

function assertReadmeRuns(project: Project): void {
  assert.match(project.node("readme.mjs", programs.readmeExample("esm")), /SEA/);
  assert.match(project.node("readme.cjs", programs.readmeExample("cjs")), /SEA/);
}

test("the README's example runs from the tarball, by import and by require", () => assertReadmeRuns(full));

test("the README's example runs from a git URL, by import and by require", () => {
  assertReadmeRuns(new Project(join(scratch, "git"), `git+${pathToFileURL(root)}`, arquero));
});

test("no tests or tools are shipped", () => {
  assert.deepEqual(
    shipped.filter((file) => /\.test|conformance\/(fuzz|bench|checks)/.test(file)),
    [],
  );
});

test("no peer library is installed, and none is needed", () => {
  const lock = JSON.parse(readFileSync(join(bare.folder, "package-lock.json"), "utf8"));
  assert.ok("node_modules/anyframe" in lock.packages);
  for (const peer of Object.keys(manifest.peerDependenciesMeta))
    assert.ok(!(`node_modules/${peer}` in lock.packages), peer);
  bare.node("bare.mjs", programs.withoutLibraries);
});

test("every entry point loads without the peers, by import and by require", () => {
  bare.node("all.mjs", entryPoints.map((name) => `import "${name}";`).join("\n"));
  bare.node("all.cjs", entryPoints.map((name) => `require("${name}");`).join("\n"));
});

test("the conformance command runs", () => {
  const flags = ["--backend", "typedarray", "--backend", "arquero"];
  const output = full.run(join(full.folder, "node_modules/.bin/anyframe-conformance"), ...flags);
  assert.match(output, /typedarray.*passed[\s\S]*arquero.*passed/);
});

test("two copies accept each other's frames, expressions and dtypes", () => {
  full.node("copies.mjs", programs.twoCopies);
});

test("publint finds nothing", () => {
  assert.match(run(root, tool("publint"), "run", tarball, "--strict"), /All good/);
});

test("arethetypeswrong finds nothing", () => {
  // The package is ESM only, which `require` loads in every version of Node that is supported.
  run(root, tool("attw"), tarball, "--profile", "esm-only");
});

for (const format of ["esm", "cjs"] as const) {
  test(`a Node program bundled as ${format} works, or says which lines to add`, () => {
    const runBundled = (contents: string) => {
      // Away from any node_modules, as a bundle is deployed.
      const outfile = join(scratch, format === "esm" ? "bundle.mjs" : "bundle.cjs");
      const stdin = { contents, resolveDir: full.folder };
      buildSync({ stdin, outfile, format, bundle: true, platform: "node", logLevel: "error" });
      return run(scratch, process.execPath, outfile);
    };
    assert.match(runBundled(programs.readmeExample("esm")), /SEA/);
    const [advice] = /import \* as library.*/.exec(runBundled(programs.byName())) ?? assert.fail("no advice");
    assert.equal(runBundled(programs.byName(`${advice};`)), "2\n");
  });
}

function compile(file: string, code: string, ...flags: string[]): string {
  const strict = ["--strict", "--module", "nodenext", "--target", "es2022", "--declaration"];
  return bare.run(tool("tsc"), ...strict, "--outDir", "out", ...flags, bare.write(file, code));
}

test("the types check without the peers, Node's types or skipLibCheck", () => {
  const everything = entryPoints.map((name) => `import "${name}";`).join("\n");
  compile("typed.mts", everything + programs.typed);
  compile("required.cts", programs.typed, "--skipLibCheck");
});

test("a misspelt column is a short error that shows the name", () => {
  assert.throws(
    () => compile("misspelt.mts", programs.misspelt, "--skipLibCheck"),
    ({ message }: Error) => /error TS.{0,300}NoSuchColumn<"nmae">.{0,20}\n.{0,300}\n?$/.test(message),
  );
});

test("no declaration uses any", () => {
  const usesAny = (node: ts.Node): boolean =>
    node.kind === ts.SyntaxKind.AnyKeyword || node.forEachChild(usesAny) === true;
  const declarations = shipped.filter((file) => file.endsWith(".d.ts"));
  const parse = (file: string) =>
    ts.createSourceFile(file, readFileSync(join(installed, file), "utf8"), ts.ScriptTarget.Latest);
  assert.ok(declarations.length > 0);
  assert.deepEqual(
    declarations.filter((file) => usesAny(parse(file))),
    [],
  );
});

/** A browser's build fails on a Node built-in. */
function browserBundle(entryPoint: string) {
  const stdin = { contents: `export * from "${entryPoint}";`, resolveDir: bare.folder };
  return buildSync({ stdin, bundle: true, minify: true, format: "esm", metafile: true, write: false });
}

for (const [entryPoint, limit] of Object.entries(SIZE_LIMITS)) {
  test(`${entryPoint} is under ${limit / 1000} kB in a browser, with no other package`, (context) => {
    const { outputFiles, metafile } = browserBundle(entryPoint);
    const size = gzipSync(outputFiles[0].contents, { level: 9 }).length;
    context.diagnostic(`${entryPoint}: ${size} bytes`);
    assert.ok(size < limit, `${size} bytes`);
    const strangers = Object.keys(metafile.inputs).filter((file) =>
      /node_modules\/(?!anyframe\/)|\/io\//.test(file),
    );
    assert.deepEqual(strangers, []);
  });
}

test("anyframe/io bundles for a browser", () => {
  assert.match(browserBundle("anyframe/io").outputFiles[0].text, /readParquet/);
});
