// What `#loader` is outside Node. Without a loader, a bundler never sees a library that the program does not import.

/** Loads a module by name. With `esm`, a library that ships two copies gives the one that `import` gets. */
export type ModuleLoader = (specifier: string, esm: boolean) => unknown;

export const loadModule: ModuleLoader | undefined = undefined;
