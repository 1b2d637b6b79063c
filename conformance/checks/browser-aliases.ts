import { join } from "node:path";
import manifest from "../../package.json" with { type: "json" };

/**
 * For bundling the source for a browser with esbuild. tsconfig.json points the package's `#` imports at their
 * versions for Node, and these aliases choose the others, as the package's "imports" do for its users.
 */
export const browserAliases: Record<string, string> = Object.fromEntries(
  Object.entries(manifest.imports).map(([name, { default: built }]) => [
    name,
    join(import.meta.dirname, "../..", built.replace(/^\.\/dist\/(.*)\.js$/, "$1.ts")),
  ]),
);
