// What users' bundlers make of the package.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { bare, full, scratch } from "./packed.ts";
import * as programs from "./programs.ts";
import { run } from "./project.ts";

/** Bytes, minified and gzipped. */
const SIZE_LIMITS: readonly (readonly [names: string, entryPoint: string, limit: number])[] = [
  ["*", "anyframe", 170_000],
  ["*", "anyframe/core", 80_000],
  ["*", "anyframe/read", 14_000],
  ...["anyframe", "anyframe/core"].flatMap((entryPoint) =>
    ["{ Int32 }", "{ Datetime }", "{ ShapeError }"].map((names) => [names, entryPoint, 3000] as const),
  ),
];

for (const format of ["esm", "cjs"] as const) {
  test(`a Node program bundled as ${format} works, or says which lines to add`, () => {
    const runBundled = (contents: string, folder: string) => {
      const outfile = join(folder, format === "esm" ? "bundle.mjs" : "bundle.cjs");
      const stdin = { contents, resolveDir: full.folder };
      buildSync({ stdin, outfile, format, bundle: true, platform: "node", logLevel: "error" });
      return run(scratch, process.execPath, outfile);
    };
    assert.equal(runBundled(programs.byName(), full.folder), "2\n");
    // Away from any node_modules, as a bundle is often deployed.
    assert.match(runBundled(programs.readmeExample("esm"), scratch), /SEA/);
    const refusal = runBundled(programs.byName(), scratch);
    const [advice] = /import \* as library.*/.exec(refusal) ?? assert.fail("no advice");
    assert.equal(runBundled(programs.byName(`${advice};`), scratch), "2\n");
  });
}

test("a bundle that is handed nodejs-polars needs no other package", () => {
  const library = JSON.stringify(createRequire(import.meta.url).resolve("nodejs-polars"));
  const contents = `import * as af from "anyframe"; import { polarsBackend } from "anyframe/backends/polars";
    import { createRequire } from "node:module";
    af.registerBackend(polarsBackend(createRequire(__filename)(${library})));
    console.log(af.fromDict({ s: ["a", "b"] }, { backend: "polars" }).toNative().getColumn("s").toArray().join());`;
  const outfile = join(scratch, "polars.cjs");
  const stdin = { contents, resolveDir: bare.folder };
  buildSync({ stdin, outfile, format: "cjs", bundle: true, platform: "node", logLevel: "error" });
  assert.equal(run(scratch, process.execPath, outfile), "a,b\n");
});

/** A browser's build fails on a Node built-in. */
function browserBundle(names: string, entryPoint: string) {
  const stdin = { contents: `export ${names} from "${entryPoint}";`, resolveDir: bare.folder };
  return buildSync({ stdin, bundle: true, minify: true, format: "esm", metafile: true, write: false });
}

for (const [names, entryPoint, limit] of SIZE_LIMITS) {
  test(`${names} from ${entryPoint} is under ${limit / 1000} kB in a browser, with no other package`, (context) => {
    const { outputFiles, metafile } = browserBundle(names, entryPoint);
    const size = gzipSync(outputFiles[0].contents, { level: 9 }).length;
    context.diagnostic(`${names} from ${entryPoint}: ${size} bytes`);
    assert.ok(size < limit, `${size} bytes`);
    const strangers = Object.keys(metafile.inputs).filter((file) =>
      /node_modules\/(?!anyframe\/)|\/io[./]/.test(file),
    );
    assert.deepEqual(strangers, []);
  });
}

test("anyframe/io bundles for a browser", () => {
  assert.match(browserBundle("*", "anyframe/io").outputFiles[0].text, /readParquet/);
});
