// The parts of the gate. Each asks programs in the two projects, and gives what they found.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compareNames, formatList } from "./name-list.ts";
import type { CaseFindings } from "./programs/cases.ts";
import type { Names } from "./programs/names.ts";
import type { Observation, Observations } from "./programs/observations.ts";
import type { Findings } from "./programs/protocol.ts";
import type { User } from "./users.ts";

/** The slowest come first, so that all cores finish at about the same time. */
export const BACKENDS = ["duckdb", "polars", "danfo", "arquero", "arrow", "flechette", "rows", "typedarray"];

export interface Setting {
  readonly released: User;
  readonly today: User;
  /** A copy of the release's source. */
  readonly source: string;
  readonly backends: readonly string[];
  /** The cases whose results were changed on purpose. */
  readonly changedCases: readonly string[];
  /** The path of the list of public names. */
  readonly nameList: string;
  /** Whether to write today's names to that list first. */
  readonly update: boolean;
}

async function together(pending: readonly Promise<Findings>[]): Promise<Findings> {
  const all = await Promise.all(pending);
  return {
    checked: all.reduce((sum, { checked }) => sum + checked, 0),
    failures: all.flatMap(({ failures }) => failures),
  };
}

async function runCases(backend: string, { released, today }: Setting): Promise<Findings> {
  const { checked, failures } = await today.ask<CaseFindings>("cases", { backend });
  // The release knows its gaps by their wording, which may change. So ask it whether it refused these cases too.
  const refusals = failures.filter(({ message }) =>
    message.includes("no gap is declared for UnsupportedError"),
  );
  if (refusals.length === 0) return { checked, failures };
  const { refused } = await released.ask<CaseFindings>("cases", {
    backend,
    only: refusals.map(({ check }) => check),
  });
  return { checked, failures: failures.filter(({ check }) => !refused.includes(check)) };
}

function differenceFrom(lines: readonly string[], now: Observation | undefined): string | undefined {
  if (!now) return "it was not computed";
  if ("error" in now) return now.error;
  for (let at = 0; at < Math.max(lines.length, now.lines.length); at++) {
    if (lines[at] !== now.lines[at])
      return `today ${now.lines[at] ?? "the frame ends"}, but in the release ${lines[at] ?? "the frame ends"}`;
  }
  return undefined;
}

/** What the release refused is left out, since accepting it breaks nothing. */
function compareObservations(released: Observations, today: Observations): Findings {
  const results = Object.entries(released).flatMap(([check, before]) =>
    "lines" in before ? [{ check, message: differenceFrom(before.lines, today[check]) }] : [],
  );
  const failures = results.flatMap(({ check, message }) => (message ? [{ check, message }] : []));
  return { checked: results.length, failures };
}

export const parts = {
  cases: (setting) => together(setting.backends.map((backend) => runCases(backend, setting))),

  examples: ({ today, source }) => together([today.ask("scripts"), today.ask("examples", { source })]),

  types: ({ today, source }) => today.ask("types", { source }),

  async plans({ released, today, changedCases }) {
    const file = join(released.folder, "plans.json");
    await released.ask("store-plans", { file });
    return today.ask("open-plans", { file, changedCases });
  },

  async files({ released, today }) {
    const folder = join(released.folder, "written");
    const before = await released.ask<Observations>("files", { folder, write: true });
    return compareObservations(before, await today.ask("files", { folder, write: false }));
  },

  async seeded({ released, today }) {
    const [before, now] = await Promise.all(
      [released, today].map((user) => user.ask<Observations>("seeded")),
    );
    return compareObservations(before, now);
  },

  async names({ released, today, nameList, update }) {
    const [before, now] = await Promise.all([released, today].map((user) => user.ask<Names>("names")));
    if (update) writeFileSync(nameList, formatList(now.listed));
    return compareNames(before, now, readFileSync(nameList, "utf8"));
  },
} satisfies Record<string, (setting: Setting) => Promise<Findings>>;

export type Part = keyof typeof parts;
