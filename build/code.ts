// Bundles the source into a few files, as ESM and as CommonJS. Code that entry points share goes into chunks.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { isAbsolute, join } from "node:path";
import { type BuildOptions, build, type Plugin } from "rolldown";
import manifest from "../package.json" with { type: "json" };
import { planChunks } from "./chunks.ts";
import { commands, dist, entryPoints, platformModules, root } from "./entries.ts";

/** The package that an import names, or undefined for a path or a `#` import. */
function packageIn(specifier: string): string | undefined {
  return isAbsolute(specifier) ? undefined : /^(?:@[^/]+\/)?\w[^/]*/.exec(specifier)?.[0];
}

const folderOf = (name: string) => join(root, "node_modules", name);

function isEsmOnly(name: string): boolean {
  const { type } = JSON.parse(readFileSync(join(folderOf(name), "package.json"), "utf8"));
  return (
    type === "module" &&
    !createRequire(import.meta.url)
      .resolve(name)
      .endsWith(".cjs")
  );
}

const common = {
  cwd: root,
  platform: "node",
  preserveEntrySignatures: "strict",
  onLog(_level, log) {
    throw new Error(log.message);
  },
} satisfies BuildOptions;

/**
 * Doc comments reach users through the declarations. `keepNames` is off because it adds to users' bundles, so a class
 * that shares its name with another in its chunk is renamed. `npm run test:package` fails if that hits a public one.
 */
const commonOutput = { dir: dist, comments: { jsdoc: false } } as const;

/**
 * Each of these is built as an extra entry, which moves its code out of the file of `anyframe` or `anyframe/core`.
 * Those files then only re-export, so a bundler can take a dtype or an error class from them and nothing else.
 */
const SPLIT_AT = ["entries/core/functions", "entries/full/functions"];

/** Removes the files of those extra entries, unless they hold code that others import. */
const dropUnusedSplits: Plugin = {
  name: "drop-unused-splits",
  generateBundle(_options, bundle) {
    const imported = new Set(
      Object.values(bundle).flatMap((file) => (file.type === "chunk" ? file.imports : [])),
    );
    for (const [name, file] of Object.entries(bundle))
      if (file.type === "chunk" && file.isEntry && name.startsWith("chunks/") && !imported.has(name))
        delete bundle[name];
  },
};

/** `#` imports stay, for Node or the user's bundler to choose a version of. */
export async function buildEsm(): Promise<void> {
  const splits = SPLIT_AT.map((path) => [
    `chunks/${path.replaceAll("/", "-")}`,
    join(root, `src/${path}.ts`),
  ]);
  const options: BuildOptions = {
    ...common,
    external: (specifier) => specifier.startsWith("#") || packageIn(specifier) !== undefined,
  };
  await build({
    ...options,
    input: { ...entryPoints, ...platformModules, ...commands, ...Object.fromEntries(splits) },
    plugins: [dropUnusedSplits],
    output: {
      ...commonOutput,
      format: "esm",
      codeSplitting: await planChunks(options),
      chunkFileNames: "chunks/[name]-[hash].js",
    },
  });
}

/** Jest's jsdom environment lacks these two globals, which our code and Flechette's use as they load. */
const TEXT_CODECS = ["TextEncoder", "TextDecoder"]
  .map((name) => `globalThis.${name} ??= require("node:util").${name};`)
  .join("\n");

/**
 * For loaders that cannot `require` ESM, such as Jest's. They run under Node, so `#` imports are resolved here, and
 * dependencies that are ESM only are bundled in.
 */
export async function buildCommonJs(): Promise<void> {
  const external = new Set([
    ...Object.keys(manifest.dependencies).filter((name) => !isEsmOnly(name)),
    ...Object.keys(manifest.peerDependenciesMeta),
  ]);
  const options: BuildOptions = {
    ...common,
    external: (specifier) => external.has(packageIn(specifier) ?? ""),
  };
  const { output } = await build({
    ...options,
    input: entryPoints,
    output: {
      ...commonOutput,
      format: "cjs",
      codeSplitting: await planChunks(options),
      strict: true,
      intro: TEXT_CODECS,
      esModule: true,
      // Jest refuses `import()`.
      dynamicImportInCjs: false,
      entryFileNames: "[name].cjs",
      chunkFileNames: "chunks/[name]-[hash].cjs",
    },
  });
  writeLicenses(output.flatMap((file) => (file.type === "chunk" ? file.moduleIds : [])));
}

/** The licences of bundled packages ask that their text goes along. */
function writeLicenses(modules: readonly string[]): void {
  const folders = modules.flatMap((file) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(file) ?? []);
  const texts = [...new Set(folders)].sort().map((folder) => {
    const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const license = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!license) throw new Error(`${name} is bundled, but has no licence file`);
    return `${name} ${version}\n\n${readFileSync(join(folder, license), "utf8")}`;
  });
  const heading = "The CommonJS build contains these packages.";
  writeFileSync(join(dist, "THIRD-PARTY-LICENSES.txt"), [heading, ...texts].join("\n\n---\n\n"));
}
