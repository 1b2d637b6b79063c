// The released commit, taken from git history and built.
import { cpSync, existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { run } from "../package/project.ts";

export const RELEASE = "6bbc9ea65c9c7e4ab74c0b9f97968d901de13b83";

export const root = join(import.meta.dirname, "../../..");

function checkOut(folder: string): void {
  const archive = join(folder, "release.tar");
  try {
    run(root, "git", "archive", "--output", archive, RELEASE);
  } catch (cause) {
    throw new Error(`the released commit ${RELEASE} is not in this clone; try git fetch --unshallow`, {
      cause,
    });
  }
  run(folder, "tar", "-xf", archive);
  rmSync(archive);
}

/** A folder with the release's files and its `dist`. A commit never changes, so it is built once and kept. */
export function builtRelease(): string {
  const kept = join(root, "node_modules/.cache/anyframe-released", RELEASE);
  if (existsSync(kept)) return kept;
  // tsc emits nothing for imported files under node_modules, so the build happens elsewhere.
  const scratch = mkdtempSync(join(tmpdir(), "anyframe-release-"));
  // Copied under another name first, so that an interrupted run leaves nothing that looks finished.
  const copy = `${kept}-${process.pid}`;
  try {
    const folder = join(scratch, "release");
    mkdirSync(folder);
    linkLibraries(scratch);
    checkOut(folder);
    run(folder, join(root, "node_modules/.bin/tsc"), "-p", "tsconfig.build.json", "--noCheck");
    cpSync(folder, copy, { recursive: true });
    if (!existsSync(kept)) renameSync(copy, kept);
  } finally {
    for (const folder of [scratch, copy]) rmSync(folder, { recursive: true, force: true });
  }
  return kept;
}

/** Lets the projects in a folder find the checkout's libraries and tools. */
export function linkLibraries(folder: string): void {
  symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction");
}

/** Copies files or folders of the release, to the same paths under `folder`. */
export function copyFromRelease(folder: string, ...paths: string[]): void {
  for (const path of paths) cpSync(join(builtRelease(), path), join(folder, path), { recursive: true });
}

/** Copies the files in which the release has examples and type tests, and gives the folder. */
export function copySource(folder: string): string {
  copyFromRelease(folder, "package.json", "README.md", "docs", "src", "backends", "conformance");
  return folder;
}
