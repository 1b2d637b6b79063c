// Runs many cases on one backend.
import { type Backend, Slot, tableOf } from "../../src/backend/index.ts";
import { getBackend } from "../../src/backend/registry.ts";
import { edition } from "../../src/entries/full/classes.ts";
import * as af from "../../src/entries/index.ts";
import * as option from "../../src/plan/options.ts";
import type { Case } from "./case.ts";
import { ALL_ENGINES, type Fixture, plainColumns } from "./fixture.ts";
import { type CaseReport, failure, judge, type KnownGap, strayGaps } from "./gaps/gap.ts";
import { runCase } from "./run.ts";

/** The options of `runSuite`. */
export interface SuiteOptions {
  /** Makes and reads frames with the library's own API. Without one, the backend's `build` and `read` do. */
  readonly fixture?: Fixture;
  /** The cases that are known to fail. */
  readonly gaps?: readonly KnownGap[];
  /** Runs only the cases whose names contain this text, or match this pattern. */
  readonly filter?: string | RegExp;
  /** Stops at the first failure. */
  readonly bail?: boolean;
  /** Called after each case. */
  onProgress?(done: number, total: number): void;
}

/** How a backend did. */
export interface SuiteReport {
  readonly backend: string;
  /** Whether something ran and nothing failed. */
  readonly ok: boolean;
  readonly cases: readonly CaseReport[];
  /** The cases that failed. */
  readonly failures: readonly CaseReport[];
}

const isGap = (gap: KnownGap) =>
  typeof gap?.reason === "string" &&
  gap.reason !== "" &&
  (gap.cases instanceof RegExp || Array.isArray(gap.cases));
const isFixture = (fixture: Fixture) =>
  fixture?.engines?.length > 0 &&
  [fixture.create, fixture.inspect, fixture.inspectSeries].every((method) => typeof method === "function");

const suiteOptions = {
  fixture: option.optional(
    option.checked<Fixture>("an object with name, engines, create, inspect and inspectSeries", (value) =>
      isFixture(value as Fixture),
    ),
  ),
  gaps: option.withDefault(
    option.listOf(
      option.checked<KnownGap>("a list of { reason, cases }", (value) => isGap(value as KnownGap)),
    ),
    [],
  ),
  filter: option.withDefault(
    option.checked<string | RegExp>(
      "a string or RegExp",
      (value) => typeof value === "string" || value instanceof RegExp,
    ),
    "",
  ),
  bail: option.flag(false),
  onProgress: option.optional(
    option.checked<SuiteOptions["onProgress"]>("a function", (value) => typeof value === "function"),
  ),
};

/** A fixture made of the backend itself. It cannot see a mistake that `read` and `build` share. */
function ownFixture(backend: Backend): Fixture {
  return {
    name: backend.name,
    engines: backend.executor ? ALL_ENGINES : ["auto"],
    create(columns) {
      const { entries, schema } = plainColumns(columns);
      // Object is left to be inferred where it can be, since errors then name the cell that caused it.
      const declared = columns.filter(
        ([name, { dtype }]) => dtype.kind !== "Object" || schema.some(([hidden]) => hidden === name),
      );
      const slots = columns.map(
        ([name, { dtype }], at) => [name, Slot.ofCells(name, () => entries[at][1], { dtype })] as const,
      );
      return {
        native: backend.build(tableOf(columns[0]?.[1].length ?? 0, slots), {
          kind: "frame",
          like: undefined,
        }),
        schema: declared.map(([name, { dtype }]) => [name, dtype] as const),
      };
    },
    inspect(native) {
      if (!backend.recognize(native)) throw new TypeError("the backend does not recognize what it built");
      return Array.from(backend.read(native, undefined).slots, ([name, slot]) => [name, slot.cells()]);
    },
    inspectSeries: () => undefined,
  };
}

export function chooseCases(cases: readonly Case[], filter: string | RegExp): Case[] {
  return cases.filter(({ name }) =>
    typeof filter === "string" ? name.includes(filter) : name.search(filter) >= 0,
  );
}

/** Runs each case, and turns whatever is thrown on the way into a failure of that case. */
export async function reportCases(
  chosen: readonly Case[],
  run: (testCase: Case) => CaseReport | Promise<CaseReport>,
  { bail, onProgress }: SuiteOptions,
): Promise<CaseReport[]> {
  const reports: CaseReport[] = [];
  for (const testCase of chosen) {
    try {
      reports.push(await run(testCase));
    } catch (error) {
      reports.push(failure(testCase.name, `the fixture raised ${error}`));
    }
    onProgress?.(reports.length, chosen.length);
    if (bail && reports.at(-1)?.status === "failed") break;
  }
  return reports;
}

export function suiteReport(backend: string, cases: readonly CaseReport[]): SuiteReport {
  const failures = cases.filter(({ status }) => status === "failed");
  return { backend, ok: cases.length > 0 && failures.length === 0, cases, failures };
}

/**
 * Registers a backend and runs the conformance suite on it. A failing case does not reject: assert on the report.
 * @example
 * import { runSuite } from "anyframe/conformance";
 *
 * const report = await runSuite("rows", { filter: "join:" });
 * report.ok; // => true
 */
export async function runSuite(backend: Backend | string, options?: SuiteOptions): Promise<SuiteReport> {
  const settings = option.parseOptions("runSuite", suiteOptions, options);
  if (typeof backend !== "string") af.registerBackend(backend);
  const { gaps, fixture = ownFixture(getBackend(edition, backend)) } = settings;
  // Those who only compare backends need not load the cases.
  const { cases } = await import("../cases/index.ts");
  const run = (testCase: Case) => judge(runCase(testCase, fixture), gaps);
  const reports = await reportCases(chooseCases(cases, settings.filter), run, settings);
  const stray = strayGaps(
    gaps,
    cases.map(({ name }) => name),
  );
  return suiteReport(getBackend(edition, backend).name, [...reports, ...stray]);
}
