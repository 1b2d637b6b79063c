// Sets what a part found against what was changed on purpose.
import type { Part } from "./parts.ts";
import type { Failure, Findings } from "./programs/protocol.ts";

/** A difference from the release that is meant. */
export interface Change {
  /** Nothing excuses a lost name, or another hash or seeded draw. */
  readonly part: Exclude<Part, "names" | "seeded">;
  /** Why it breaks no promise, or the upgrade step in docs/compatibility.md that covers it. */
  readonly reason: string;
  /** The checks that now fail, as the gate prints them. Lines are those of the released commit. */
  readonly checks: readonly string[];
}

export interface Verdict {
  readonly passed: number;
  readonly changed: number;
  /** One for each check. */
  readonly failures: readonly Failure[];
}

/** `isWhole` is false if only some of the part ran, when a listed check may fail in what was left out. */
export function judge(part: Part, found: Findings, changes: readonly Change[], isWhole = true): Verdict {
  const listed = changes.filter((change) => change.part === part);
  const excused = new Set(listed.flatMap(({ checks }) => checks));
  const byCheck = new Map(found.failures.toReversed().map((failure) => [failure.check, failure]));
  const failures = found.failures.filter(
    (each) => byCheck.get(each.check) === each && !excused.has(each.check),
  );
  for (const { checks, reason } of listed) {
    for (const check of checks) {
      if (reason.trim() === "") failures.push({ check, message: "changes.ts gives no reason for it" });
      else if (isWhole && !byCheck.has(check))
        failures.push({ check, message: "changes.ts lists it, but no such check fails; take it out" });
    }
  }
  if (found.checked === 0) failures.push({ check: part, message: "nothing was checked" });
  return {
    passed: Math.max(0, found.checked - found.failures.length),
    changed: [...excused].filter((check) => byCheck.has(check)).length,
    failures,
  };
}
