// What `#loader` is under Node, which can load a library by name.
import { createRequire } from "node:module";
import { join } from "node:path";
import type { ModuleLoader } from "./browser.ts";

export const loadModule: ModuleLoader | undefined = (specifier, esm) => {
  // A CommonJS bundle has no `import.meta.url`.
  const from = import.meta.url ?? join(process.cwd(), "index.js");
  const require = createRequire(from);
  return require(esm ? require.resolve(specifier).replace(/\.js$/, ".mjs") : specifier);
};
