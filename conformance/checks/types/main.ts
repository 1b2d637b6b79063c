// `npm run test:types`: runs each method on sample rows, and has the compiler check the values against the result's type.
import { join } from "node:path";
import ts from "typescript";
import { ROW_TYPE, workingCalls } from "./calls.ts";

const root = join(import.meta.dirname, "../../..");

/** Source text for a value of the same type. Text keeps its value, since its type may be a union of literals. */
function sampleOf(value: unknown): string {
  if (typeof value === "number") return "0";
  if (typeof value === "bigint") return "0n";
  if (value instanceof Date) return "new Date()";
  if (value instanceof Uint8Array) return "new Uint8Array()";
  if (Array.isArray(value)) return `[${[...new Set(value.map(sampleOf))]}]`;
  if (value === null || typeof value !== "object") return JSON.stringify(value);
  return `{${Object.entries(value).map(([name, cell]) => `${JSON.stringify(name)}: ${sampleOf(cell)}`)}}`;
}

// Of the calls that differ only in their arguments and give the same kinds of value, one is enough.
const seen = new Set<string>();
const calls = [...workingCalls()].filter(({ subject, rows }) => {
  const kind = subject + sampleOf(rows).replace(/"[^"]*"(?!:)/g, "text");
  return !seen.has(kind) && seen.add(kind);
});
const header = `import * as af from "anyframe"; declare const rows: ${ROW_TYPE.replaceAll("\n", "")}[]; const df = af.fromNative(rows);`;
const lines = calls.flatMap(({ source, rows }, index) => [
  `{ const result${index} = ${source}.toNative();`,
  `const values: typeof result${index} = ${sampleOf(rows)}; }`,
]);

const path = join(import.meta.dirname, "calls.generated.ts");
const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
const host = ts.createCompilerHost(options);
host.readFile = (file) => (file === path ? header + lines.join("\n") : ts.sys.readFile(file));
const program = ts.createProgram([path], options, host);
const file = program.getSourceFile(path) as ts.SourceFile;

const errors = new Map(
  program
    .getSemanticDiagnostics(file)
    .map(({ start = 0, messageText }) => [file.getLineAndCharacterOfPosition(start).line, messageText]),
);
// The arguments are tried blindly, so the compiler may refuse a call that works. It then has no type to be wrong.
const compiled = calls.flatMap((_, index) => (errors.has(2 * index) ? [] : [index]));
const untrue = compiled.filter((index) => errors.has(2 * index + 1));
for (const index of untrue) {
  const [reason] = ts.flattenDiagnosticMessageText(errors.get(2 * index + 1), "\n").split("\n");
  console.log(`${calls[index].source}: ${reason}`);
}
console.log(
  `types: ${compiled.length - untrue.length} calls give values of their type, ${untrue.length} do not`,
);
if (untrue.length > 0 || compiled.length < calls.length / 2) process.exitCode = 1;
