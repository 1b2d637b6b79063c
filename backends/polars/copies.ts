// Finds the copy of nodejs-polars that an object came from. A program may have several installed, and handing a
// handle of one native build to another could crash the process.
import { loadedModules, loadLibrary, once, UnsupportedError } from "../../src/backend/index.ts";
import { columnsOf, kindOf, type PolarsLibrary } from "./internals.ts";
import type { Polars } from "./library.ts";
import { probe } from "./probe.ts";

/** The package's main file. Its folder may have any name, since npm can install it under an alias. */
const MAIN_FILE = /[\\/]bin[\\/]index\.js$/;

export interface Copy {
  readonly library: PolarsLibrary;
  /** The result of the probe, which runs on first use. */
  probed(): Polars | UnsupportedError;
  /** A frame without data, which tells this copy. */
  blank(): unknown;
}

/** The class of an object's native handle, which each native build has its own of. */
function handleClassOf(native: unknown): unknown {
  const { _df, _ldf, _s } = native as Partial<Record<"_df" | "_ldf" | "_s", object>>;
  const kind = kindOf(native);
  if (kind !== "frame") return (kind === "lazy" ? _ldf : _s)?.constructor;
  // With a column named "_df", that property is the column and not the handle.
  return _df && kindOf(_df) ? handleClassOf(columnsOf(native)[0]) : _df?.constructor;
}

function handleClassesOf(library: PolarsLibrary): unknown[] {
  const frame = library.DataFrame({ x: [0] } as never) as { lazy(): unknown };
  return [frame, frame.lazy(), ...columnsOf(frame)].map(handleClassOf);
}

function isLibrary(exports: unknown): exports is PolarsLibrary {
  const { DataFrame, LazyDataFrame, col } = (exports ?? {}) as Partial<PolarsLibrary>;
  return [DataFrame, LazyDataFrame, col].every((member) => typeof member === "function");
}

const loadedLibraries = () => loadedModules(MAIN_FILE).filter(isLibrary);

/** The copy that is installed under the package's name or, if there is none, one that the program has loaded. */
function defaultLibrary(): PolarsLibrary {
  try {
    return loadLibrary<PolarsLibrary>("nodejs-polars", "polars");
  } catch (error) {
    const [loaded] = loadedLibraries();
    if (loaded) return loaded;
    throw error;
  }
}

/** Gives a function that finds the copy of an object. Without an object, that is `given` or the default. */
export function copyFinder(given: PolarsLibrary | undefined): (native: unknown) => Copy {
  const byLibrary = new Map<PolarsLibrary, Copy>();
  const byHandleClass = new Map<unknown, Copy>();
  const usual = once(() => given ?? defaultLibrary());

  function copyOf(library: PolarsLibrary): Copy {
    const known = byLibrary.get(library);
    if (known) return known;
    const classes = handleClassesOf(library);
    const copy = byHandleClass.get(classes[0]) ?? {
      library,
      probed: once(() => probe(library)),
      blank: once(() => library.DataFrame()),
    };
    byLibrary.set(library, copy);
    for (const handleClass of classes) byHandleClass.set(handleClass, copy);
    return copy;
  }

  // Loading by name comes last, since it may bring a second native build into memory.
  function* candidates() {
    if (given) yield given;
    yield* loadedLibraries();
    yield usual();
  }

  return (native) => {
    if (native === undefined) return copyOf(usual());
    const handleClass = handleClassOf(native);
    const remaining = candidates();
    while (!byHandleClass.has(handleClass)) {
      const { done, value } = remaining.next();
      if (done)
        throw new UnsupportedError(
          "the object comes from another copy of nodejs-polars than the backend can find; pass yours in with af.registerBackend(polarsBackend(pl))",
        );
      copyOf(value);
    }
    return byHandleClass.get(handleClass) as Copy;
  };
}
