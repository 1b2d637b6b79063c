// Runs the suite on the oldest and newest version of each library, and writes the table of docs/installing.md.
//   --check         fail if the table is stale, instead of writing it
//   --library NAME  only this library; repeatable. The table is left alone
//   --latest        look up each library's latest release, and run on those that are newer than the pins
import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { type Library, libraries } from "./libraries.ts";
import { inSandbox, root, run } from "./sandbox.ts";

const PAGE = join(root, "docs/installing.md");
const TABLE = /(?<=<!-- versions -->\n)[\s\S]*?(?=<!-- \/versions -->)/;

const { values: flags } = parseArgs({
  options: {
    check: { type: "boolean", default: false },
    library: { type: "string", multiple: true },
    latest: { type: "boolean", default: false },
  },
});

const tool = (name: string) => join(root, "node_modules/.bin", name);

/** One version to try. `run` gives a line for the log, or throws. */
interface Trial {
  readonly library: Library;
  readonly version: string;
  readonly expected: "passes" | "refused";
  run(folder: string): Promise<string>;
}

function passes(library: Library, version: string): Trial {
  return {
    library,
    version,
    expected: "passes",
    async run(folder) {
      const summary = await run(folder, tool("tsx"), "conformance/kit/cli.ts", "--backend", library.backend);
      if (library.tests.length > 0)
        await run(folder, tool("vitest"), "run", "--maxWorkers=1", ...library.tests);
      return summary.trim();
    },
  };
}

function isRefused(library: Library, { version, use, error }: NonNullable<Library["tooOld"]>): Trial {
  const program = `import assert from "node:assert/strict";
    import * as af from "anyframe";
    import * as library from "${library.name}";
    await assert.rejects(async () => { ${use} }, { name: "UnsupportedError", message: ${error} });`;
  return {
    library,
    version,
    expected: "refused",
    async run(folder) {
      // tsx applies the paths of tsconfig.json only to the folders that it includes.
      writeFileSync(join(folder, "conformance/too-old.ts"), program);
      await run(folder, tool("tsx"), "conformance/too-old.ts");
      return "refused by name";
    },
  };
}

async function trialsOf(library: Library): Promise<Trial[]> {
  const { name, versions, tooOld } = library;
  if (!flags.latest)
    return [
      ...versions.map((version) => passes(library, version)),
      ...(tooOld ? [isRefused(library, tooOld)] : []),
    ];
  const latest = (await run(root, "npm", "view", name, "version")).trim();
  console.log(`${name}: the latest is ${latest}, and the newest pin is ${versions.at(-1)}`);
  return versions.includes(latest) ? [] : [passes(library, latest)];
}

/** Runs one trial a core, and gives those that failed. */
async function runAll(trials: readonly Trial[]): Promise<Trial[]> {
  const [waiting, failed] = [[...trials], [] as Trial[]];
  const work = async () => {
    for (let trial = waiting.shift(); trial; trial = waiting.shift()) {
      const title = `${trial.library.name}@${trial.version}`;
      try {
        console.log(`${title}: ${await inSandbox(trial.library, trial.version, trial.run)}`);
      } catch (error) {
        failed.push(trial);
        console.error(`${title} FAILED: ${(error as Error).message}`);
      }
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return failed;
}

function tableOf(passed: readonly Trial[]): string {
  const rows = libraries.map((library) => {
    const versions = (expected: Trial["expected"]) =>
      passed
        .filter((trial) => trial.library === library && trial.expected === expected)
        .map((trial) => trial.version)
        .join(", ");
    return `| \`${library.name}\` | ${versions("passes")} | ${versions("refused")} |\n`;
  });
  return `\n| Library | The suite passes on | Refused by name |\n| --- | --- | --- |\n${rows.join("")}\n`;
}

/** The formatter pads a table's cells and its rule. */
const unpadded = (table = "") => table.replace(/ +|-{3,}/g, "");

async function updatePage(table: string): Promise<void> {
  const page = readFileSync(PAGE, "utf8");
  if (unpadded(TABLE.exec(page)?.[0]) === unpadded(table)) return;
  if (flags.check) throw new Error("the table in docs/installing.md is stale; run `npm run test:versions`");
  writeFileSync(PAGE, page.replace(TABLE, table));
  await run(root, tool("biome"), "format", "--write", PAGE);
}

const chosen = (flags.library ?? libraries.map(({ name }) => name)).map((name) => {
  const library = libraries.find((known) => known.name === name);
  if (!library) throw new Error(`there is no library "${name}" in conformance/checks/versions/libraries.ts`);
  return library;
});
const trials = (await Promise.all(chosen.map(trialsOf))).flat();
const failed = await runAll(trials);
console.log(`versions: ${trials.length - failed.length} passed, ${failed.length} failed`);
if (failed.length > 0) process.exitCode = 1;
else if (!flags.library && !flags.latest) await updatePage(tableOf(trials));
