// What `#loader` is outside Node. Without a loader, a bundler never sees a library that the program does not import.

/** Finds the packages that are installed beside anyframe or beside the program. */
export interface Loader {
  /** Loads a module by name. With `esm`, a library that ships two builds gives the one that `import` gets. */
  load(specifier: string, esm: boolean): unknown;
  /** The very module that `import` gives, or undefined where that is out of reach. */
  imported(specifier: string): unknown;
  /** The exports of every CommonJS file that the program has loaded already and whose path matches. */
  loaded(path: RegExp): unknown[];
  /** The version of an installed package, which is not loaded for this. */
  version(name: string): string | undefined;
}

export const loader: Loader | undefined = undefined;
