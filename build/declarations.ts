// Writes one set of declarations for both builds. With a set for each, a DataFrame from a CommonJS library would not
// be assignable to the DataFrame of an ESM program. The set is CommonJS, which both kinds of module may import.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, posix, relative, sep } from "node:path";
import ts from "typescript";
import tsconfig from "../tsconfig.json" with { type: "json" };
import { dist, entryPoints, root } from "./entries.ts";

const RELATIVE_IMPORT = /\b(?:from |import[ (])"(\.[^"]+\.ts)"/g;

function write(path: string, text: string): void {
  mkdirSync(dirname(join(dist, path)), { recursive: true });
  writeFileSync(join(dist, path), text);
}

/** The place in `dist` of a source file's declarations, without the extension. */
function placeOf(source: string): string {
  return posix.join("types", ...relative(root, source).replace(/\.ts$/, "").split(sep));
}

function declarationsOf(program: ts.Program, source: string): string {
  let text: string | undefined;
  const keep = (_: string, emitted: string) => {
    text = emitted;
  };
  const { diagnostics } = program.emit(program.getSourceFile(source), keep, undefined, true);
  if (text !== undefined && diagnostics.length === 0) return text;
  const problems = diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
  throw new Error(`no declarations for ${source}: ${problems.join("\n")}`);
}

export function buildDeclarations(): void {
  const { options } = ts.convertCompilerOptionsFromJson({ ...tsconfig.compilerOptions, noCheck: true }, root);
  const program = ts.createProgram(Object.values(entryPoints), { ...options, pathsBasePath: root });
  // The set grows while it is walked, to every file that a public declaration mentions and no other.
  const sources = new Set(Object.values(entryPoints));
  for (const source of sources) {
    const text = declarationsOf(program, source);
    write(`${placeOf(source)}.d.ts`, text);
    for (const [, path] of text.matchAll(RELATIVE_IMPORT)) sources.add(join(dirname(source), path));
  }
  write("types/package.json", '{ "type": "commonjs" }\n');

  for (const [name, source] of Object.entries(entryPoints)) {
    const pathTo = (file: string) =>
      `./${posix.relative(posix.dirname(name), file)}`.replace(/^\.\/\.\./, "..");
    for (const [extension, imported] of Object.entries({ "d.ts": "js", "d.cts": "cjs" })) {
      // The compiler names a type in a library's declarations only by a module that it has loaded.
      const inferred = name === "inferred" ? "" : `import "${pathTo("inferred")}.${imported}";\n`;
      write(`${name}.${extension}`, `${inferred}export * from "${pathTo(placeOf(source))}.js";\n`);
    }
  }
}
