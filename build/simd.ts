// Compiles the SIMD primitives of the engine and of the text formats, each into a module of source code. That is
// committed, so that the source runs without a build, and .ci/run fails if a build changes it.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

// Hexadecimal text is longer than Base64 but compresses better, which counts in an entry point with a size budget.
const ENCODINGS = { "backends/typedarray/blocks/simd": "hex", "src/io/scanner": "base64" } as const;
// Leaving the first kilobyte unused lets the compiler fold constant offsets into loads.
const FLAGS = [
  "-O3",
  "--lowMemoryUnused",
  "--enable",
  "simd",
  "--runtime",
  "stub",
  "--importMemory",
  "--noExportMemory",
];

async function compile(folder: string, encoding: "hex" | "base64"): Promise<void> {
  const { error, stderr } = await asc.main(
    [`${folder}/primitives.as.ts`, ...FLAGS, "--outFile", "module.wasm"],
    {
      writeFile(name, contents) {
        if (!name.endsWith(".wasm")) return;
        const header = "// Generated from primitives.as.ts by `npm run build`. Do not edit.";
        const text = Buffer.from(contents).toString(encoding);
        const path = `${folder}/module.ts`;
        const code = `${header}\nexport const MODULE_${encoding.toUpperCase()}: string =\n  "${text}";\n`;
        // Another process may be reading the source.
        if (!existsSync(path) || readFileSync(path, "utf8") !== code) writeFileSync(path, code);
      },
    },
  );
  if (error) throw new Error(`${error.message}\n${stderr}`);
}

export async function buildSimd(): Promise<void> {
  for (const [folder, encoding] of Object.entries(ENCODINGS)) await compile(folder, encoding);
}
