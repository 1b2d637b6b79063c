// An empty npm project outside the checkout, to install anyframe into as a user would.
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import manifest from "../../../package.json" with { type: "json" };

export const root = join(import.meta.dirname, "../../..");

/** Without the settings that `npm run` hands down, which describe the checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
);

/** What a command prints. If it fails, the error holds all its output. */
export function run(cwd: string, command: string, ...args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: "utf8" });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed:\n${error ?? stdout + stderr}`);
  return stdout;
}

/** Builds and packs the checkout into a folder, and gives the tarball. */
export function pack(folder: string): string {
  run(root, "npm", "pack", "--pack-destination", folder);
  return join(folder, `${manifest.name}-${manifest.version}.tgz`);
}

export class Project {
  readonly folder: string;

  constructor(folder: string, ...packages: string[]) {
    this.folder = folder;
    mkdirSync(folder);
    this.write("package.json", '{ "private": true }');
    this.run("npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...packages);
  }

  write(file: string, text: string): string {
    const path = join(this.folder, file);
    writeFileSync(path, text);
    return path;
  }

  run(command: string, ...args: string[]): string {
    return run(this.folder, command, ...args);
  }

  /** Writes a program and runs it. */
  node(file: string, code: string, ...flags: string[]): string {
    return this.run(process.execPath, ...flags, this.write(file, code));
  }
}
