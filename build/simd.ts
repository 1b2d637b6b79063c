// Compiles the SIMD primitives of the engine and of the text formats, each into a module of source code. That is committed, so that the source runs
// without a build, and .ci/run fails if a build changes it.
import { writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const FOLDERS = ["backends/typedarray/blocks/simd", "src/io/scanner"];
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

async function compile(folder: string): Promise<void> {
  const { error, stderr } = await asc.main(
    [`${folder}/primitives.as.ts`, ...FLAGS, "--outFile", "module.wasm"],
    {
      writeFile(name, contents) {
        if (!name.endsWith(".wasm")) return;
        const header = "// Generated from primitives.as.ts by `npm run build`. Do not edit.";
        const base64 = Buffer.from(contents).toString("base64");
        writeFileSync(
          `${folder}/module.ts`,
          `${header}\nexport const MODULE_BASE64: string =\n  "${base64}";\n`,
        );
      },
    },
  );
  if (error) throw new Error(`${error.message}\n${stderr}`);
}

export async function buildSimd(): Promise<void> {
  for (const folder of FOLDERS) await compile(folder);
}
