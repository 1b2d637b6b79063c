// Holds today's public names against those of the release, and against names.txt.
import type { Names } from "./programs/names.ts";
import type { Failure, Findings } from "./programs/protocol.ts";

export function formatList(names: readonly string[]): string {
  return `${names.toSorted().join("\n")}\n`;
}

function missing(names: readonly string[], from: readonly string[], message: string): Failure[] {
  const present = new Set(from);
  return names.filter((name) => !present.has(name)).map((check) => ({ check, message }));
}

/** The release's names come from its own package and not from the list, so no edit of the list can excuse a loss. */
export function compareNames(released: Names, today: Names, list: string): Findings {
  const committed = list.split(/\r?\n/).filter((line) => line !== "");
  const update = "run npm run test:released -- --update";
  return {
    checked: new Set([...released.listed, ...today.listed, ...committed]).size,
    failures: [
      ...today.failures,
      ...missing(released.listed, [...today.listed, ...today.implied], "the release had it, so it must stay"),
      ...missing(today.listed, committed, `it is new; if it is meant to be public for good, ${update}`),
      ...missing(
        committed,
        [...today.listed, ...released.listed],
        `it is listed but gone; if that is meant, ${update}`,
      ),
    ],
  };
}
