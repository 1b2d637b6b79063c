import {
  type Column,
  concatColumns,
  isValid,
  nullColumn,
  sliceColumn,
  type Typed,
  tableOfColumns,
} from "../../../src/backend/index.ts";
import { Scope } from "../evaluate.ts";
import type { Kernels } from "../kernel.ts";

export const prefixKernels = {
  aggregatePrefixes: ([column], { groups, dtype, engine, options: { aggregate, name, minSamples } }) => {
    const [results, missing]: [Column[], Column] = [[nullColumn(dtype, 0)], nullColumn(dtype, 1)];
    groups.forEach((start, end) => {
      for (let row = start, count = 0; row < end; row++) {
        count += +isValid(column, row);
        const prefix = new Scope(engine, tableOfColumns([[name, sliceColumn(column, start, row + 1)]]));
        results.push(count < minSamples ? missing : prefix.perGroup([aggregate as Typed])[0]);
      }
    });
    return concatColumns(results);
  },
} satisfies Partial<Kernels>;
