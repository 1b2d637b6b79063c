import type { Column } from "../../../src/backend/index.ts";
import { takeOrNull } from "../../../src/backend/index.ts";
import type { Groups } from "../groups.ts";
import type { Kernel, Kernels } from "../kernel.ts";
import { direction } from "./running.ts";

/** For each row, the closest of its group that has a value: itself, or one before (`after`: behind) it. Else -1. */
export function nearestValidRows(
  { validity, length }: Column,
  { ids }: Groups,
  after: boolean,
  limit = length,
): Int32Array {
  const [first, stop, step] = direction(length, after);
  const rows = new Int32Array(length);
  for (let i = first, held = -1; i !== stop; i += step) {
    if (validity === null || validity[i]) held = i;
    rows[i] = held >= 0 && ids[held] === ids[i] && Math.abs(i - held) <= limit ? held : -1;
  }
  return rows;
}

function fill(backward: boolean): Kernel<{ readonly limit: number | undefined }> {
  return ([column], { groups, options }) =>
    column.validity === null
      ? column
      : takeOrNull(column, nearestValidRows(column, groups, backward, options.limit));
}

export const nullKernels = {
  forwardFill: fill(false),
  backwardFill: fill(true),
} satisfies Partial<Kernels>;
