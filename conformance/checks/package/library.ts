// The example library as its author publishes it, and as an application then uses it.
import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import manifest from "../../../package.json" with { type: "json" };
import { scratch, tarball, tool } from "./packed.ts";
import { Project, root, run } from "./project.ts";

const source = join(root, "docs/examples/features");
const pinned = (...names: (keyof typeof manifest.devDependencies)[]) =>
  names.map((name) => `${name}@${manifest.devDependencies[name]}`);

test("the example library has no cast", () => {
  for (const file of readdirSync(join(source, "src"))) {
    const code = readFileSync(join(source, "src", file), "utf8").replace(
      /^import .*|\/\/.*|\/\*[\s\S]*?\*\//gm,
      "",
    );
    assert.doesNotMatch(code, /\bas\b|\bany\b|\w!/, file);
  }
});

test("the example library builds with declarations, and serves typed rows, Arquero, Polars and DuckDB", () => {
  const library = new Project(join(scratch, "features"), tarball, ...pinned("typescript"));
  cpSync(source, library.folder, { recursive: true });
  library.run("npm", "pack", "--pack-destination", scratch);

  const libraries = pinned("arquero", "nodejs-polars", "apache-arrow", "@duckdb/node-api", "@types/node");
  const app = new Project(
    join(scratch, "app"),
    tarball,
    join(scratch, "example-features-1.0.0.tgz"),
    ...libraries,
  );
  cpSync(join(import.meta.dirname, "library-user.mts"), join(app.folder, "main.mts"));
  const flags = ["--strict", "--skipLibCheck", "--module", "nodenext", "--types", "node"];
  app.run(tool("tsc"), ...flags, "main.mts");
  assert.equal(run(app.folder, process.execPath, "main.mjs"), "done\n");
});
