import { UnsupportedError } from "../types/errors.ts";

let load: ((specifier: string) => unknown) | undefined;

/** The Node entry point calls this. Browser bundles have no loader, and so never see a library they do not use. */
export function setModuleLoader(loader: (specifier: string) => unknown): void {
  load = loader;
}

/** Loads the library of a built-in backend on first use. If it cannot, the error says how to pass it in. */
export function loadLibrary<Module>(specifier: string, backendName: string): Module {
  let cause: unknown;
  try {
    if (load) return load(specifier) as Module;
  } catch (error) {
    cause = error;
  }
  throw new UnsupportedError(
    `the ${backendName} backend could not load ${specifier}. Install it, and in a bundle pass it in: ` +
      `import * as library from "${specifier}"; import { ${backendName}Backend } from "anyframe/backends/${backendName}"; ` +
      `af.registerBackend(${backendName}Backend(library))`,
    { cause },
  );
}
