// Runs the commands that the installed package declares.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

export const installed = join(process.cwd(), "node_modules/anyframe");

export const manifest: { exports: Record<string, unknown>; bin?: Record<string, string> } = JSON.parse(
  readFileSync(join(installed, "package.json"), "utf8"),
);

export function node(...args: string[]): { ok: boolean; output: string } {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  return { ok: status === 0, output: stdout + stderr };
}

export function command(name: string, ...args: string[]): { ok: boolean; output: string } {
  const script = manifest.bin?.[name];
  return script
    ? node(join(installed, script), ...args)
    : { ok: false, output: `there is no command ${name}` };
}
