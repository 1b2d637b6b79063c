import { resolve } from "node:path";
import ts from "typescript";

/** Compiles files as a strict user would. `made` are files that exist only in memory. */
export function compile(files: readonly string[], made: ReadonlyMap<string, string>): ts.Program {
  const options: ts.CompilerOptions = {
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
    types: ["node"],
    strict: true,
    skipLibCheck: true,
    noEmit: true,
    allowImportingTsExtensions: true,
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => made.get(resolve(path)) ?? ts.sys.readFile(path);
  return ts.createProgram([...files, ...made.keys()], options, host);
}
