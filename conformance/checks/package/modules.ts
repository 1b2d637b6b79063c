// The ESM and CommonJS builds, each alone and both together.
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import pl from "nodejs-polars";
import manifest from "../../../package.json" with { type: "json" };
import { bare, entryPoints, full, scratch, tarball } from "./packed.ts";
import * as programs from "./programs.ts";
import { Project } from "./project.ts";

const JEST = "30.5.2";

/** Makes Node's `require` behave as Jest's does. */
const COMMONJS_ONLY = "--no-experimental-require-module";

test("every entry point loads without the peers, with the same names in both builds", () => {
  const list = (load: string) =>
    `for (const name of ${JSON.stringify(entryPoints)}) console.log(name, Object.keys(${load}(name)).sort().join());`;
  const imported = bare.node("all.mjs", list("await import"));
  assert.equal(bare.node("all.cjs", list("require"), COMMONJS_ONLY), imported);
});

test("where Node can require ESM, import and require give one copy", () => {
  const program =
    'import("anyframe").then((af) => console.log(af.DataFrame === require("anyframe").DataFrame));';
  assert.equal(bare.node("one.cjs", program), "true\n");
});

test("classes keep their names", () => {
  bare.node("names.cjs", programs.classNames(entryPoints));
  bare.node("names.cjs", programs.classNames(entryPoints), COMMONJS_ONLY);
});

test("two copies accept each other's frames, expressions and dtypes", () => {
  full.node("copies.mjs", programs.twoCopies);
});

test("instanceof and observeSteps hold across the two builds", () => {
  bare.node("builds.mjs", programs.twoBuilds, COMMONJS_ONLY);
});

test("Jest runs it with no configuration", () => {
  const arrow = `apache-arrow@${manifest.devDependencies["apache-arrow"]}`;
  const project = new Project(
    join(scratch, "jest"),
    tarball,
    arrow,
    `jest@${JEST}`,
    `jest-environment-jsdom@${JEST}`,
  );
  cpSync(join(import.meta.dirname, "jest"), join(project.folder, "__tests__"), { recursive: true });
  pl.DataFrame({ n: [1.5] }).writeParquet(join(project.folder, "zstd.parquet"), { compression: "zstd" });
  project.run(join(project.folder, "node_modules/.bin/jest"), "--runInBand", "--cacheDirectory", "cache");
});
