// Finds what `--backend` names: a backend that ships with anyframe, or a module that exports one.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Backend } from "../../../src/backend/index.ts";
import { cases } from "../../cases/index.ts";
import { fixtures } from "../fixtures/index.ts";
import { type CaseReport, failure, judge } from "../gaps/gap.ts";
import { type RemoteCaseResult, runRemoteCase, staleGaps } from "../remote/run.ts";
import {
  chooseCases,
  reportCases,
  runSuite,
  type SuiteOptions,
  type SuiteReport,
  suiteReport,
} from "../suite.ts";

/** A mistake on the command line. */
export class UsageError extends Error {}

export const builtIn: readonly string[] = [...Object.keys(fixtures), "duckdb"];

/** Undefined if the library is absent. One that is there but broken still throws. */
async function ifInstalled<Loaded>(load: () => Promise<Loaded>): Promise<Loaded | undefined> {
  try {
    return await load();
  } catch (error) {
    if (/MODULE_NOT_FOUND$/.test(String((error as { code?: string }).code))) return undefined;
    throw error;
  }
}

async function runDuckdb(options: SuiteOptions): Promise<SuiteReport | undefined> {
  const fixture = await ifInstalled(async () => (await import("../remote/duckdb.ts")).duckdbFixture());
  if (!fixture) return undefined;
  const lazy = cases.filter((testCase) => testCase.lazy);
  const results: RemoteCaseResult[] = [];
  const reports = await reportCases(
    chooseCases(lazy, options.filter ?? ""),
    async (testCase): Promise<CaseReport> => {
      const result = await runRemoteCase(testCase, fixture);
      results.push(result);
      const { name, gap } = result;
      return gap ? { name, status: "gap", messages: [gap.reason], native: undefined } : judge(result, []);
    },
    options,
  );
  await fixture.close();
  const stale = results.length === lazy.length ? staleGaps(results, fixture) : [];
  return suiteReport(fixture.name, [
    ...reports,
    ...stale.map(({ reason }) => failure(`gap: ${reason}`, "no case falls in it")),
  ]);
}

function locate(specifier: string): string {
  if (existsSync(specifier)) return resolve(specifier);
  try {
    return createRequire(resolve("index.js")).resolve(specifier);
  } catch (error) {
    // A package that has only an "import" entry is found from here, as anyframe is installed beside it.
    if ((error as { code?: string }).code === "ERR_PACKAGE_PATH_NOT_EXPORTED")
      return fileURLToPath(import.meta.resolve(specifier));
    throw new UsageError(`"${specifier}" is neither a module nor one of the backends ${builtIn.join(", ")}`);
  }
}

async function runModule(specifier: string, options: SuiteOptions): Promise<SuiteReport> {
  const module = await import(pathToFileURL(locate(specifier)).href).catch((error) => {
    throw new UsageError(`could not load "${specifier}": ${error}`);
  });
  const made = (exported: unknown) => (typeof exported === "function" ? exported() : exported);
  const backend: Backend | undefined = await made(module.backend ?? module.default);
  if (typeof backend?.recognize !== "function")
    throw new UsageError(
      `"${specifier}" must export a backend, or a function that makes one, as \`backend\` or as its default`,
    );
  return runSuite(backend, { ...options, fixture: await made(module.fixture), gaps: module.gaps });
}

/** Runs the suite on a backend; undefined if its library is not installed. */
export async function runTarget(target: string, options: SuiteOptions): Promise<SuiteReport | undefined> {
  if (target === "duckdb") return runDuckdb(options);
  if (!builtIn.includes(target)) return runModule(target, options);
  const fixture = await ifInstalled(fixtures[target]);
  return fixture && runSuite(target, { ...options, fixture });
}
