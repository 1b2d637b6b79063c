// Decides which modules share a file. Left alone, Rolldown makes a chunk for every set of entry points that share
// code, and Node takes about as long to load a small file as a large one. But a user's bundler keeps most of a chunk
// that it uses at all, so code may only be merged where the same programs need it. A chunk holds whole files: if an
// entry grows more in the package than in the source, one of its files imports something heavy for another entry's sake.
import { join } from "node:path";
import { type BuildOptions, build, type OutputChunk, type OutputOptions } from "rolldown";
import { entryPoints, root } from "./entries.ts";

/** Each tier takes the modules that all of its entries need, unless an earlier tier has them. */
const TIERS: Record<string, readonly string[]> = {
  dtypes: ["dtypes"],
  readers: ["read", "core", "index"],
  shared: ["core", "index"],
};

/** The modules that an entry loads, once unused code is dropped. */
function modulesOf(entry: string, chunks: readonly OutputChunk[]): Set<string> {
  const reached = new Set(chunks.filter(({ isEntry, name }) => isEntry && name === entry));
  for (const { imports } of reached)
    for (const chunk of chunks) if (imports.includes(chunk.fileName)) reached.add(chunk);
  return new Set([...reached].flatMap(({ moduleIds }) => moduleIds));
}

/** Learns from a trial build what each entry point needs. Modules of no tier are left to Rolldown. */
export async function planChunks(options: BuildOptions): Promise<OutputOptions["codeSplitting"]> {
  const input = { ...entryPoints, dtypes: join(root, "src/types/dt.ts") };
  const { output } = await build({ ...options, input, write: false });
  const chunks = output.filter((file) => file.type === "chunk");
  const groups = Object.entries(TIERS).map(([name, entries]) => {
    const needs = entries.map((entry) => modulesOf(entry, chunks));
    return { name, test: (module: string) => needs.every((needed) => needed.has(module)) };
  });
  return { groups };
}
