// What is built. To add an entry point, name it in the "exports" of package.json and in the "paths" of tsconfig.json.
import { join } from "node:path";
import manifest from "../package.json" with { type: "json" };
import tsconfig from "../tsconfig.json" with { type: "json" };

export const root = join(import.meta.dirname, "..");
export const dist = join(root, "dist");

/** Source files, by the path of their output in `dist` without its extension. */
export type Inputs = Record<string, string>;

const paths: Record<string, string[]> = tsconfig.compilerOptions.paths;

function sourceOf(specifier: string): string {
  const [, folder, name] = /^(.*)\/(.*)$/.exec(specifier) ?? [];
  const source = paths[specifier]?.[0] ?? paths[`${folder}/*`]?.[0].replace("*", name);
  if (!source) throw new Error(`the "paths" of tsconfig.json lack ${specifier}`);
  return join(root, source);
}

/** The public modules. */
export const entryPoints: Inputs = Object.fromEntries(
  Object.keys(manifest.exports)
    .filter((path) => path !== "./package.json")
    .map((path) => [path === "." ? "index" : path.slice(2), sourceOf(`anyframe${path.slice(1)}`)]),
);

/** Each version of each `#` import. Its file in `dist` has the path of its source. */
export const platformModules: Inputs = Object.fromEntries(
  Object.values(manifest.imports)
    .flatMap((versions) => Object.values<string>(versions))
    .map((built) => built.replace(/^\.\/dist\/(.*)\.js$/, "$1"))
    .map((path) => [path, join(root, `${path}.ts`)]),
);

export const commands: Inputs = { cli: join(root, "conformance/kit/cli.ts") };
