// A copy of the source whose own node_modules holds one version of one library. All else is found in the checkout's.
import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import type { Library } from "./libraries.ts";

export const root = join(import.meta.dirname, "../../..");

const SOURCE = [
  "src",
  "backends",
  "conformance",
  "docs",
  "package.json",
  "tsconfig.json",
  "vitest.config.ts",
];

/** What a command prints. If it fails, the error holds all its output. */
export async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  try {
    return (await promisify(execFile)(command, args, { cwd, maxBuffer: 2 ** 28 })).stdout;
  } catch (error) {
    const { message, stdout = "" } = error as Error & { stdout?: string };
    throw new Error(message + stdout);
  }
}

function versionIn(folder: string, name: string): string | undefined {
  const manifest = join(folder, "node_modules", name, "package.json");
  return existsSync(manifest) ? JSON.parse(readFileSync(manifest, "utf8")).version : undefined;
}

/** Installs a version unless an earlier run did, and gives its folder. */
async function install({ name, companions = [] }: Library, version: string): Promise<string> {
  const folder = join(root, ".versions", `${name.replace("/", "+")}@${version}`);
  const names = [name, ...companions];
  if (names.every((one) => versionIn(folder, one) === version)) return folder;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  const flags = ["--no-audit", "--no-fund", "--no-package-lock", "--legacy-peer-deps", "--prefix", folder];
  await run(folder, "npm", "install", ...flags, ...names.map((one) => `${one}@${version}`));
  return folder;
}

/** Runs `work` in a folder where the library's name means this version. */
export async function inSandbox<Result>(
  library: Library,
  version: string,
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = join(await install(library, version), "source");
  const remove = () => rmSync(folder, { recursive: true, force: true });
  remove();
  for (const path of SOURCE) cpSync(join(root, path), join(folder, path), { recursive: true });
  try {
    return await work(folder);
  } finally {
    remove();
  }
}
