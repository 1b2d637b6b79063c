import type { CaseResult } from "../run.ts";

/** Cases that a backend is known to fail. Each of them must fail, so the list cannot go stale. */
export interface KnownGap {
  /** Why the backend cannot pass them. */
  readonly reason: string;
  /** Their full names, or a pattern for them. */
  readonly cases: readonly string[] | RegExp;
}

/** How one case went. */
export interface CaseReport {
  readonly name: string;
  /** "gap" is a failure that was declared. */
  readonly status: "passed" | "failed" | "gap";
  /** What was wrong, or the reason for the gap. */
  readonly messages: readonly string[];
  /** Whether the library computed every step; undefined if no step ran. */
  readonly native: boolean | undefined;
  /** Why a step was borrowed, if one was. */
  readonly borrowed?: string;
}

function covers({ cases }: KnownGap, name: string): boolean {
  return cases instanceof RegExp ? name.search(cases) >= 0 : cases.includes(name);
}

export function failure(name: string, ...messages: readonly string[]): CaseReport {
  return { name, status: "failed", messages, native: undefined };
}

export function judge({ name, failures, native, steps }: CaseResult, gaps: readonly KnownGap[]): CaseReport {
  const gap = gaps.find((each) => covers(each, name));
  if (failures.length > 0)
    return gap
      ? { name, status: "gap", messages: [gap.reason], native: undefined }
      : failure(name, ...failures);
  if (gap) return failure(name, `it passes, so take it out of the gap "${gap.reason}"`);
  const borrowed = native === false ? steps.find((record) => !record.native)?.reason : undefined;
  return { name, status: "passed", messages: [], native, borrowed };
}

/** A failure for each name or pattern in the gaps that fits none of the suite's cases. */
export function strayGaps(gaps: readonly KnownGap[], names: readonly string[]): CaseReport[] {
  return gaps.flatMap((gap) => {
    const parts = gap.cases instanceof RegExp ? [gap.cases] : gap.cases.map((name) => [name]);
    return parts
      .filter((cases) => !names.some((name) => covers({ ...gap, cases }, name)))
      .map((cases) => failure(`gap: ${cases}`, `the gap "${gap.reason}" names no case of the suite`));
  });
}
