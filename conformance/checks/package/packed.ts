// The tarball, and the projects that several groups of tests share.
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import manifest from "../../../package.json" with { type: "json" };
import { Project, pack, root } from "./project.ts";

export const scratch = mkdtempSync(join(tmpdir(), "anyframe-package-"));
after(() => rmSync(scratch, { recursive: true, force: true }));

export const tarball = pack(scratch);
export const arquero = `arquero@${manifest.devDependencies.arquero}`;

/** A project with anyframe alone. */
export const bare = new Project(join(scratch, "bare"), tarball);
/** A project with two copies of anyframe, and Arquero. */
export const full = new Project(join(scratch, "full"), tarball, `anyframe-copy@file:${tarball}`, arquero);

export const installed = join(bare.folder, "node_modules/anyframe");
export const shipped = readdirSync(installed, { recursive: true, encoding: "utf8" });
export const entryPoints = Object.keys(manifest.exports)
  .filter((path) => path !== "./package.json")
  .map((path) => `anyframe${path.slice(1)}`);

/** A command of the checkout's dev dependencies. */
export const tool = (name: string) => join(root, "node_modules/.bin", name);
