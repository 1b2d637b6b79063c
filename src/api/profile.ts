// Times the parts of a query.
import type { Progress } from "../backend/collect.ts";
import { describeFailure } from "../backend/failures.ts";
import { Frame, type Home } from "../backend/frame.ts";
import { columnFromValues } from "../column/from-values.ts";
import { tableOfColumns } from "../column/table.ts";
import { describeStep } from "../plan/explain.ts";
import * as dt from "../types/dt.ts";

/** A row of the timings of `profile`. Times are milliseconds since the query began. */
export type Timings = { step: string; start: number; end: number };

type Part = Parameters<Progress>[0];

function describePart(part: Part): string {
  if (typeof part === "string") return part;
  return "error" in part ? describeFailure(part) : describeStep(part);
}

export function stopwatch(): { lap: Progress; timings(home: Home): Frame } {
  const began = performance.now();
  const parts: Part[] = [];
  const ends: number[] = [];
  return {
    lap(part) {
      parts.push(part);
      ends.push(performance.now() - began);
    },
    timings(home) {
      const names = parts.map(describePart);
      const table = tableOfColumns([
        ["step", columnFromValues(names, dt.String)],
        ["start", columnFromValues([0, ...ends].slice(0, -1), dt.Float64)],
        ["end", columnFromValues(ends, dt.Float64)],
      ]);
      return new Frame(home, table);
    },
  };
}
