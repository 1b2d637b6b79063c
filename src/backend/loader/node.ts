// What `#loader` is under Node, which can load a library by name.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import type { Loader } from "./browser.ts";

/**
 * Where to look for a package: beside anyframe, and then beside the program's main script. The second finds what a
 * strict package manager or `npm link` keeps out of anyframe's sight.
 */
function origins(): NodeJS.Require[] {
  // A CommonJS bundle has no `import.meta.url`.
  const own = import.meta.url ?? resolve("index.js");
  const script = process.argv[1];
  return (script ? [own, resolve(script)] : [own]).map((from) => createRequire(from));
}

function canResolve(origin: NodeJS.Require, specifier: string): boolean {
  try {
    origin.resolve(specifier);
    return true;
  } catch {
    return false;
  }
}

function load(specifier: string, esm: boolean): unknown {
  const places = origins();
  const origin = places.find((place) => canResolve(place, specifier)) ?? places[0];
  return origin(esm ? origin.resolve(specifier).replace(/\.js$/, ".mjs") : specifier);
}

/** Tools such as tsx hook `require` to compile ESM into CommonJS, which is slow and makes a second copy. */
function compilesEsm(): boolean {
  const handler = origins()[0].extensions?.[".mjs"];
  // Bun and some releases of Node have a handler of their own.
  return handler !== undefined && !process.versions.bun && handler.name !== "loadESMFromCJS";
}

export const loader: Loader | undefined = {
  load,
  imported(specifier) {
    try {
      return compilesEsm() ? undefined : load(specifier, true);
    } catch {
      // The library is absent, or `require` cannot load ESM here, as in Jest.
      return undefined;
    }
  },
  loaded(path) {
    const [{ cache }] = origins();
    return Object.keys(cache)
      .filter((file) => path.test(file))
      .map((file) => cache[file]?.exports);
  },
  version(name) {
    // Many packages do not export their package.json, so `require` cannot reach it.
    const manifest = origins()
      .flatMap((origin) => origin.resolve.paths(name) ?? [])
      .map((folder) => join(folder, name, "package.json"))
      .find((file) => existsSync(file));
    return manifest && JSON.parse(readFileSync(manifest, "utf8")).version;
  },
};
