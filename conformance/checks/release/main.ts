// The gate: holds today's packed package to the promises in docs/compatibility.md.
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { changes } from "./changes.ts";
import { BACKENDS, type Part, parts, type Setting } from "./parts.ts";
import type { Findings } from "./programs/protocol.ts";
import { copySource, linkLibraries } from "./release.ts";
import { userOfRelease, userOfToday } from "./users.ts";
import { judge } from "./verdict.ts";

const LONGEST_MESSAGE = 600;

const { values: flags } = parseArgs({
  options: {
    only: { type: "string", multiple: true },
    backend: { type: "string", multiple: true },
    update: { type: "boolean", default: false },
  },
});

function chosen(flag: string, given: readonly string[] | undefined, all: readonly string[]): string[] {
  const names = given?.flatMap((each) => each.split(",")) ?? all;
  const unknown = names.find((name) => !all.includes(name));
  if (unknown === undefined) return all.filter((name) => names.includes(name));
  console.error(`--${flag} takes ${all.join(", ")}, but not "${unknown}"`);
  process.exit(2);
}

const only = flags.update ? [...(flags.only ?? []), "names"] : flags.only;
const chosenParts = chosen("only", only, Object.keys(parts)) as Part[];
const backends = chosen("backend", flags.backend, BACKENDS);

async function report(part: Part, setting: Setting): Promise<{ passed: number; failed: number }> {
  let found: Findings;
  try {
    found = await parts[part](setting);
  } catch (error) {
    console.log(`\n${part} could not run: ${error}\n`);
    return { passed: 0, failed: 1 };
  }
  const isWhole = part !== "cases" || backends.length === BACKENDS.length;
  const { passed, changed, failures } = judge(part, found, changes, isWhole);
  for (const { check, message } of failures)
    console.log(`FAIL ${part}: ${check}\n${message.slice(0, LONGEST_MESSAGE).replace(/^/gm, "    ")}`);
  console.log(`${part}: ${passed} hold, ${changed} changed on purpose, ${failures.length} broken`);
  return { passed, failed: failures.length };
}

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "anyframe-released-")));
try {
  linkLibraries(scratch);
  const setting: Setting = {
    released: userOfRelease(join(scratch, "released")),
    today: userOfToday(join(scratch, "today")),
    source: copySource(join(scratch, "source")),
    backends,
    changedCases: changes.flatMap(({ part, checks }) => (part === "cases" ? checks : [])),
    nameList: join(import.meta.dirname, "names.txt"),
    update: flags.update,
  };
  const counts = await Promise.all(chosenParts.map((part) => report(part, setting)));
  const total = (key: "passed" | "failed") => counts.reduce((sum, count) => sum + count[key], 0);
  console.log(`released: ${total("passed")} passed, ${total("failed")} failed`);
  if (total("failed") > 0) process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
