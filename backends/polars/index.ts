/**
 * The backend for nodejs-polars: DataFrame, LazyDataFrame and Series. Plans become Polars lazy plans.
 * @module anyframe/backends/polars
 */
import { type Backend, loadLibrary, once } from "../../src/backend/index.ts";
import { withPolars } from "./failures.ts";
import { kindOf, Polars, type PolarsLibrary } from "./internals.ts";
import type { Plan } from "./plan.ts";
import { lowerStep } from "./steps/index.ts";
import { computeTable, planOfTable, readFrame, readLazy } from "./tables.ts";

export type { PolarsLibrary };

/**
 * The backend for nodejs-polars. Without `library`, it loads the module when it first needs it.
 * @example
 * import { polarsBackend } from "anyframe/backends/polars";
 * import * as pl from "nodejs-polars";
 *
 * af.registerBackend(polarsBackend(pl));
 * af.fromNative(pl.DataFrame({ a: [1, 2] })).select(af.sum("a")).toNative().toRecords(); // => [{ a: 3 }]
 */
export function polarsBackend(library?: PolarsLibrary): Backend {
  const module = once(() => library ?? loadLibrary<PolarsLibrary>("nodejs-polars", "polars"));
  const polars = once(() => new Polars(module()));
  const backend: Backend<unknown, Plan> = {
    name: "polars",
    recognize: kindOf,
    library: module,
    read(native) {
      const [pl, kind] = [polars(), kindOf(native)];
      if (kind === "lazy") return readLazy(pl, pl.unwrapLazy(native));
      return readFrame(pl, kind === "frame" ? pl.unwrapFrame(native) : pl.frame([pl.unwrapSeries(native)]));
    },
    build(table, { kind }) {
      const plan = withPolars(() => planOfTable(polars(), table));
      return kind === "lazy" ? polars().wrapLazy(plan.lazy) : polars().wrap(plan.frame(), kind);
    },
    executor: {
      marksFailures: true,
      enter: (input) => withPolars(() => planOfTable(polars(), input.table())),
      lower: (step) => lowerStep(polars(), step),
      leave: (plan, fields) => withPolars(() => computeTable(polars(), plan, fields)),
      leaveLazy: (plan) => polars().wrapLazy(plan.lazy),
    },
  };
  return backend;
}
