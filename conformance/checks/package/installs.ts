// Ways to install the package, and what it brings along.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import manifest from "../../../package.json" with { type: "json" };
import { arquero, bare, full, scratch, shipped, tarball, tool } from "./packed.ts";
import * as programs from "./programs.ts";
import { Project, root, run } from "./project.ts";

const PNPM = "pnpm@10.34.10";

function assertReadmeRuns(project: Project): void {
  assert.match(project.node("readme.mjs", programs.readmeExample("esm")), /SEA/);
  assert.match(project.node("readme.cjs", programs.readmeExample("cjs")), /SEA/);
}

function lockedIn(project: Project): Record<string, { version: string }> {
  return JSON.parse(readFileSync(join(project.folder, "package-lock.json"), "utf8")).packages;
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
  const locked = lockedIn(bare);
  assert.ok("node_modules/anyframe" in locked);
  for (const peer of Object.keys(manifest.peerDependenciesMeta))
    assert.ok(!(`node_modules/${peer}` in locked), peer);
  bare.node("bare.mjs", programs.withoutLibraries);
});

test("it installs beside old versions and prereleases", () => {
  // A peer with a range can fail an install, even an optional one.
  assert.ok(!("peerDependencies" in manifest));
  const others = {
    "@duckdb/node-api": "2.0.0-r.1",
    "@grpc/proto-loader": "0.7.15",
    "apache-arrow": "13.0.0",
    arquero: "5.4.1",
    "nodejs-polars": "0.18.0",
  };
  const wanted = Object.entries(others).map((pair) => pair.join("@"));
  const flags = ["--package-lock-only", "--strict-peer-deps"];
  const locked = lockedIn(new Project(join(scratch, "beside"), ...flags, tarball, ...wanted));
  for (const [name, version] of Object.entries(others))
    assert.equal(locked[`node_modules/${name}`].version, version);
});

test("under pnpm without hoisting, a library is loaded by name", () => {
  const pnpm = join(new Project(join(scratch, "pnpm"), PNPM).folder, "node_modules/.bin/pnpm");
  const app = new Project(join(scratch, "strict"));
  app.write(".npmrc", "hoist=false\nupdate-notifier=false\nstrict-peer-dependencies=true");
  app.run(pnpm, "add", "--store-dir", join(scratch, "store"), tarball, arquero);
  // With no main script to look beside, only the link that pnpm makes for a peer leads to the library.
  assert.equal(app.run(process.execPath, "--input-type=module", "--eval", programs.byName()), "2\n");
});

test("the conformance command runs", () => {
  const flags = ["--backend", "typedarray", "--backend", "arquero"];
  const output = full.run(join(full.folder, "node_modules/.bin/anyframe-conformance"), ...flags);
  assert.match(output, /typedarray.*passed[\s\S]*arquero.*passed/);
});

test("publint finds nothing", () => {
  assert.match(run(root, tool("publint"), "run", tarball, "--strict"), /All good/);
});
