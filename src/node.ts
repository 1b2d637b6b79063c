// The entry point under Node, which alone can load a library by name and run nodejs-polars.
import { createRequire } from "node:module";
import { join } from "node:path";
import { polarsBackend } from "../backends/polars/index.ts";
import { setModuleLoader } from "./backend/modules.ts";
import { registerBackend } from "./index.ts";

setModuleLoader((specifier, esm) => {
  // A CommonJS bundle has no `import.meta.url`.
  const from = import.meta.url ?? join(process.cwd(), "index.js");
  const require = createRequire(from);
  return require(esm ? require.resolve(specifier).replace(/\.js$/, ".mjs") : specifier);
});
registerBackend(polarsBackend());

export * from "./index.ts";
