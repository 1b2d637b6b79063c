// The libraries behind the built-in backends: loading one by name, and refusing a version that cannot work.
import { loader } from "#loader";
import { UnsupportedError } from "../types/errors.ts";

/**
 * Loads the library of a built-in backend on first use. If it cannot, the error says how to pass it in. With
 * `esm`, a library that ships two copies gives the one that `import` gets.
 */
export function loadLibrary<Module>(specifier: string, backendName: string, esm = false): Module {
  let cause: unknown;
  try {
    if (loader) return loader.load(specifier, esm) as Module;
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

/** The module that `import` gives for a library with two builds, if it can be had without waiting. */
export function importedModule<Module>(specifier: string): Module | undefined {
  return loader?.imported(specifier) as Module | undefined;
}

/** The exports of the CommonJS files that the program has loaded from matching paths. None outside Node. */
export function loadedModules(path: RegExp): unknown[] {
  return loader?.loaded(path) ?? [];
}

/** The version of an installed package. Undefined if it is absent, and outside Node. */
export function installedVersion(name: string): string | undefined {
  return loader?.version(name);
}

/** Whether a version comes before another, such as "1.3.4-alpha.27" before "1.4". Prerelease tags do not count. */
export function isOlder(version: string, than: string): boolean {
  const parts = version.split(".").map((part) => Number.parseInt(part, 10));
  const differences = than.split(".").map((part, index) => parts[index] - Number(part));
  return (differences.find((difference) => difference !== 0) ?? 0) < 0;
}

/**
 * The error for an object whose shape shows that its library is too old. Few libraries tell their version, so the
 * installed one is named, unless it is recent enough and the object must come from another copy.
 */
export function tooOld(name: string, oldest: string, version = installedVersion(name)): UnsupportedError {
  const found =
    version && isOlder(version, oldest) ? `${name} ${version}` : `a version of ${name} before ${oldest}`;
  return new UnsupportedError(
    `this comes from ${found}, and anyframe works with ${oldest} and later; upgrade it`,
  );
}
