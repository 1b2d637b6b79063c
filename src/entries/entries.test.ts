import { join } from "node:path";
import { gzipSync } from "node:zlib";
import * as af from "anyframe";
import * as core from "anyframe/core";
import * as aq from "arquero";
import { buildSync } from "esbuild";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { browserAliases } from "../../conformance/checks/browser-aliases.ts";
import { operations } from "../plan/operations/index.ts";
import { rewrites } from "../plan/rewrites/index.ts";
import { verbs } from "../plan/verbs/index.ts";
import { edition } from "./full/classes.ts";

test("the families of anyframe have every operation, rewrite and verb", () => {
  const namesOf = (table) => Object.keys(table).sort();
  expect(namesOf(edition.operations)).toEqual(namesOf(operations));
  expect(namesOf(edition.rules)).toEqual(namesOf({ ...operations, ...rewrites }));
  expect(namesOf(edition.verbs)).toEqual(namesOf(verbs));
});

test("loading registers nothing", () => {
  const { outputFiles } = buildSync({
    stdin: {
      contents: ["index", "core", "io", "../../backends/duckdb/index"]
        .map((entry, index) => `export * as entry${index} from "./${entry}.ts";`)
        .join(""),
      resolveDir: import.meta.dirname,
    },
    bundle: true,
    write: false,
    alias: browserAliases,
  });
  const global = { TextDecoder, TextEncoder, atob, WebAssembly };
  new Function("globalThis", outputFiles[0].text)(global);
  expect(Object.getOwnPropertySymbols(global)).toEqual([]);
});

describe.each([
  ["index.ts", af],
  ["core.ts", core],
])("%s", (file, entry) => {
  test.each(["Int32", "ColumnNotFoundError"])("%s alone costs under 3 kB", (name) => {
    const stdin = { contents: `export { ${name} } from "./${file}";`, resolveDir: import.meta.dirname };
    const options = { stdin, bundle: true, minify: true, write: false, alias: browserAliases };
    expect(gzipSync(buildSync({ ...options, format: "esm" }).outputFiles[0].contents).length).toBeLessThan(
      3000,
    );
  });

  test("the types declare exactly the members that there are", () => {
    const path = join(import.meta.dirname, file);
    const program = ts.createProgram([path], { module: ts.ModuleKind.NodeNext, strict: true, types: [] });
    const checker = program.getTypeChecker();
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)));
    const typeOf = (name) => checker.getDeclaredTypeOfSymbol(exported.find((symbol) => symbol.name === name));
    const namespaceOf = (name) => checker.getTypeOfSymbol(typeOf("Expr").getProperty(name));
    const isPlain = (name) => /^[a-z]/.test(name) && name !== "constructor";
    const real = (object) =>
      object === Object.prototype
        ? []
        : [...Object.getOwnPropertyNames(object), ...real(Object.getPrototypeOf(object))];
    const frame = entry.fromDict({ a: [1] });
    const expr = entry.col("a");
    for (const [type, instance] of [
      [typeOf("Expr"), expr],
      [typeOf("Series"), frame.getColumn("a")],
      [typeOf("DataFrame"), frame],
      [typeOf("LazyFrame"), frame.lazy()],
      [namespaceOf("str"), expr.str],
      [namespaceOf("dt"), expr.dt],
    ]) {
      const declared = type.getProperties().map((member) => member.name);
      expect(new Set(real(instance).filter(isPlain))).toEqual(new Set(declared.filter(isPlain)));
    }
  });
});

describe("anyframe and anyframe/core", () => {
  const data = { k: ["x", "y", "x"], a: [1, 2, 4] };

  test("core has a part of anyframe's names, and lacks the rest even when both are loaded", () => {
    expect(Object.keys(core).filter((name) => !(name in af))).toEqual([]);
    expect(core.col("a").rollingSum).toBeUndefined();
    expect(core.fromDict(data).pivot).toBeUndefined();
    expect(core.col("a").str.toDate).toBeUndefined();
  });

  test("a function of anyframe has all its members on a frame of core", () => {
    const rolled = af.agnostic((df) => df.select(af.col("a").rollingSum(2)));
    expect(rolled(core.fromDict(data)).toDict()).toEqual({ a: [null, 3, 6] });
    expect(af.fromNative(core.fromDict(data).lazy()).explain()).toContain("source");
    expect(
      af
        .fromNative(core.newSeries("a", [0]))
        .sin()
        .toList(),
    ).toEqual([0]);
  });

  test("a function of core hands a frame of anyframe back with all its members", () => {
    const totals = core.agnostic((df) => df.groupBy("k").agg(core.sum("a")));
    expect(totals(af.fromDict(data)).unpivot({ index: "k" }).toDict().value).toEqual([5, 2]);
  });

  test("frames of both meet in a query", async () => {
    const rolled = af.fromDict(data).lazy().select(af.col("a").rollingSum(2).alias("b"));
    const both = core.concat([core.fromDict(data).lazy(), rolled], { how: "horizontal" });
    expect((await both.collect()).toDict()).toEqual({ ...data, b: [null, 3, 6] });
  });

  test("an expression that core cannot compute is refused by name", () => {
    expect(core.fromDict(data).select(af.col("a").max()).item()).toBe(4);
    expect(() => core.fromDict(data).select(af.col("a").sin())).toThrow(/sin is not in this entry point/);
  });

  test("instanceof says which members an object has", () => {
    expect(af.fromDict(data)).toBeInstanceOf(core.DataFrame);
    expect(af.col("a")).toBeInstanceOf(core.Expr);
    expect(core.fromDict(data)).not.toBeInstanceOf(af.DataFrame);
    expect(af.fromDict(data)).not.toBeInstanceOf(af.LazyFrame);
    expect(af.newSeries("a", [1])).not.toBeInstanceOf(af.Expr);
    expect(af.when(af.col("a")).then(1)).toBeInstanceOf(af.Expr);
  });

  test("core computes in the engine, and gives the library's frame back", () => {
    const result = core.fromNative(aq.table(data)).filter(core.col("a").gt(1)).toNative();
    expect(result).toBeInstanceOf(aq.ColumnTable);
    expect(result.array("a")).toEqual([2, 4]);
  });
});
