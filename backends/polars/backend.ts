import { type Backend, UnsupportedError } from "../../src/backend/index.ts";
import { copyFinder } from "./copies.ts";
import { withPolars } from "./failures.ts";
import { kindOf, type PolarsLibrary } from "./internals.ts";
import type { Plan } from "./plan.ts";
import { buildWhole, readWhole } from "./public-api.ts";
import { lowerStep } from "./steps/index.ts";
import { computeTable, detachSlot, planOfTable, readFrame, readLazy } from "./tables.ts";

/** The backend as the entry points build it in. It loads nothing until it meets a frame of Polars. */
export function builtInPolarsBackend(library?: PolarsLibrary): Backend {
  const copyOf = copyFinder(library);
  /** The copy to compute in. If it failed the probe, the error makes dispatch borrow the step. */
  const polarsFor = (like: unknown) => {
    const polars = copyOf(like).probed();
    if (polars instanceof UnsupportedError)
      throw new UnsupportedError(polars.message, { cause: polars.cause });
    return polars;
  };
  const backend: Backend<unknown, Plan> = {
    name: "polars",
    recognize: kindOf,
    library: (like) => copyOf(like).library,
    read(native) {
      const [copy, kind] = [copyOf(native), kindOf(native)];
      const polars = copy.probed();
      if (polars instanceof UnsupportedError) return readWhole(copy.library, native, kind);
      if (kind === "lazy") return readLazy(polars, polars.unwrapLazy(native));
      if (kind === "frame") return readFrame(polars, polars.unwrapFrame(native));
      return readFrame(polars, polars.frame([polars.unwrapSeries(native)]));
    },
    build(table, { kind, like }) {
      const copy = copyOf(like);
      const polars = copy.probed();
      if (polars instanceof UnsupportedError) return buildWhole(copy.library, table, kind);
      const plan = withPolars(() => planOfTable(polars, table));
      return kind === "lazy" ? polars.wrapLazy(plan.lazy) : polars.wrap(plan.frame(), kind);
    },
    detacher: {
      blank: (like) => copyOf(like).blank(),
      slot: (name, slot, _height, like) => detachSlot(polarsFor(like), name, slot),
    },
    executor: {
      marksFailures: true,
      splitsAtJoins: true,
      enter: (input) => withPolars(() => planOfTable(polarsFor(input.like), input.table())),
      lower: (step, _engine, like) => lowerStep(polarsFor(like), step),
      leave: (plan, fields) => withPolars(() => computeTable(plan, fields)),
      leaveLazy: (plan) => plan.polars.wrapLazy(plan.lazy),
    },
  };
  return backend;
}
