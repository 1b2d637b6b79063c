// Enforces the import directions in docs/architecture.md. Tests may import anything.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const root = join(import.meta.dirname, "../..");
const layers = ["src/types/", "src/column/", "src/plan/", "src/backend/", "src/api/", "src/io/"];
const shippedConformance = ["conformance/kit", "conformance/cases"];
const arrowBackends = ["arrow", "flechette"];
/** What a backend may use of the others, beside `arrow-format` and `sql`. */
const usesArrow = ["polars", "arquero", "sql", "duckdb", "spark"];

/** Paths, or the starts of paths, that a file may import. */
function allowedFor(file) {
  if (file.startsWith("src/entries/")) return ["src/", "backends/"];
  // Types alone look up to the classes that the entry points assemble.
  if (file === "src/api/types/wrappers.ts")
    return ["src/entries/core/classes.ts", "src/entries/full/classes.ts"];
  if (file === "src/io/ipc/flechette.ts") return ["backends/flechette/"];
  const [top, name] = file.split("/");
  // These two ship, so they must not pull in the checks, the fuzzer or the benchmark.
  if (top === "conformance")
    return ["src/", "backends/", ...shippedConformance.map((folder) => `${folder}/`)];
  if (top === "src") return layers.slice(0, layers.indexOf(`src/${name}/`) + 1);
  const others = ["arrow-format", "sql", ...(usesArrow.includes(name) ? arrowBackends : [])];
  // Query results come back as rows, and DuckDB's have the dtypes of its relations.
  if (name === "query-result") others.push("rows", "duckdb");
  // The core depends on the engine, so the engine may use columns and plans directly.
  const inSource = name === "typedarray" ? layers.slice(0, 4) : ["src/backend/index.ts"];
  return [...inSource, ...[name, ...others].map((folder) => `backends/${folder}/`)];
}

function filesIn(folder) {
  return readdirSync(join(root, folder), { recursive: true })
    .filter((file) => /(?<!\.test(-d)?)\.ts$/.test(file))
    .map((file) => posix.join(folder, file));
}

function importsOf(file) {
  return ts
    .preProcessFile(readFileSync(join(root, file), "utf8"))
    .importedFiles.map(({ fileName }) => fileName);
}

function forbiddenImports(file, specifiers) {
  return specifiers
    .filter((specifier) => specifier.startsWith("."))
    .map((specifier) => posix.join(dirname(file), specifier))
    .filter((target) => !allowedFor(file).some((start) => target.startsWith(start)))
    .map((target) => `${file} imports ${target}`);
}

test("each folder imports only what it may", () => {
  const files = ["src", "backends", ...shippedConformance].flatMap(filesIn);
  expect(files.length).toBeGreaterThan(100);
  expect(files.flatMap((file) => forbiddenImports(file, importsOf(file)))).toEqual([]);
});

test("conformance holds only the folders that these rules know", () => {
  expect(readdirSync(join(root, "conformance")).sort()).toEqual(["bench", "cases", "checks", "fuzz", "kit"]);
});

test("examples use anyframe by its name", () => {
  const reaching = filesIn("docs/examples").filter((file) =>
    importsOf(file).some((specifier) => /^(\.\.\/)+(src|backends|conformance)\//.test(specifier)),
  );
  expect(reaching).toEqual([]);
});

test.each([
  ["src/plan/bind.ts", "../api/expr.ts"],
  ["src/api/expr.ts", "../../backends/rows/index.ts"],
  ["backends/rows/index.ts", "../../src/plan/nodes.ts"],
  ["backends/danfo/index.ts", "../arrow/index.ts"],
  ["src/entries/index.ts", "../../conformance/kit/index.ts"],
  ["conformance/kit/run.ts", "../checks/samples.ts"],
  ["conformance/kit/run.ts", "../fuzz/dice.ts"],
  ["conformance/cases/index.ts", "../bench/timing.ts"],
])("%s may not import %s", (file, specifier) => {
  expect(forbiddenImports(file, [specifier])).toHaveLength(1);
});
