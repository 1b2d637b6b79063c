#!/usr/bin/env node
import { parseArgs } from "node:util";
import { cases } from "../cases/index.ts";
import { reporters } from "./command/reporters.ts";
import { builtIn, runTarget, UsageError } from "./command/targets.ts";
import { chooseCases, type SuiteReport } from "./suite.ts";

const USAGE = `Usage: anyframe-conformance [options]

  --backend NAME_OR_MODULE  ${builtIn.join(", ")},
                            or a module that exports a backend. Repeatable; by default all that are installed
  --filter TEXT             only the cases whose names contain TEXT or, if none does, match it as a pattern
  --reporter NAME           ${[...reporters.keys()].join(", ")}; text by default
  --borrowed                list the cases that the library did not compute itself
  --help`;

function parseFlags() {
  try {
    return parseArgs({
      options: {
        backend: { type: "string", multiple: true },
        filter: { type: "string", default: "" },
        reporter: { type: "string", default: "text" },
        borrowed: { type: "boolean", default: false },
        help: { type: "boolean", short: "h", default: false },
      },
    }).values;
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

function filterOf(text: string): string | RegExp {
  if (chooseCases(cases, text).length > 0) return text;
  try {
    const pattern = new RegExp(text);
    if (chooseCases(cases, pattern).length > 0) return pattern;
  } catch {
    // The text is not a valid regular expression, so it matches no case.
  }
  throw new UsageError(`no case matches "${text}"`);
}

function showProgress(line: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${line}`);
}

async function main(): Promise<void> {
  const flags = parseFlags();
  if (flags.help) return console.log(USAGE);
  const reporter = reporters.get(flags.reporter);
  if (!reporter) throw new UsageError(`there is no reporter "${flags.reporter}"`);
  const filter = filterOf(flags.filter);
  const reports: SuiteReport[] = [];
  const missing: string[] = [];
  for (const target of new Set(flags.backend ?? builtIn)) {
    const report = await runTarget(target, {
      filter,
      onProgress: (done, total) => showProgress(`${target}: ${done} of ${total}`),
    });
    showProgress("");
    if (!report) missing.push(target);
    // A filter may select only eager cases, which a SQL backend does not run. That fails only if the backend was named.
    else if (flags.backend || report.cases.length > 0) reports.push(report);
  }
  console.log(reporter({ reports, missing }, flags.borrowed));
  if (!reports.every(({ ok }) => ok) || (flags.backend && missing.length > 0)) process.exitCode = 1;
}

try {
  await main();
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  console.error(`anyframe-conformance: ${error.message}\n\n${USAGE}`);
  process.exitCode = 2;
}
