import { loadModule } from "#loader";
import { UnsupportedError } from "../types/errors.ts";

/**
 * Loads the library of a built-in backend on first use. If it cannot, the error says how to pass it in. With
 * `esm`, a library that ships two copies gives the one that `import` gets.
 */
export function loadLibrary<Module>(specifier: string, backendName: string, esm = false): Module {
  let cause: unknown;
  try {
    if (loadModule) return loadModule(specifier, esm) as Module;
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
