import * as af from "anyframe";
import { assertBackendsAgree, runSuite } from "anyframe/conformance";
import { build } from "esbuild";
import { afterAll, describe, expect, test, vi } from "vitest";
import { browserAliases } from "../checks/browser-aliases.ts";
import { everyDType } from "../checks/samples.ts";
import { reporters } from "./command/reporters.ts";
import { rowsFixture } from "./fixtures/rows.ts";
import { failure } from "./gaps/gap.ts";
import { suiteReport } from "./suite.ts";

afterAll(() => vi.resetModules());

describe("assertBackendsAgree", () => {
  const schemas = [{ key: af.String, x: af.Int32 }];
  const totals = (df) => df.groupBy("key").agg(af.col("x").mean());

  test.each([
    ["a frame", totals],
    ["a native frame", (df) => totals(df).toNative()],
    ["a native series", (df) => df.getColumn("x").toNative()],
    ["a value", async (df) => df.getColumn("key").toList()],
  ])("compares %s", async (_, fn) => {
    const { backends, compared } = await assertBackendsAgree(fn, { schemas, runs: 8, require: ["polars"] });
    expect(backends).toEqual(
      expect.arrayContaining(["polars", "arquero", "danfo", "arrow", "flechette", "rows"]),
    );
    expect(compared).toBe(8);
  });

  test("generates every dtype", async () => {
    const schema = everyDType.map(([dtype], at) => [`c${at}`, dtype]);
    expect(
      (await assertBackendsAgree((df) => df.reverse(), { schemas: [schema], backends: ["rows"] })).compared,
    ).toBe(50);
  });

  test("shrinks a disagreement", async () => {
    const fn = (df) => (df.implementation === "rows" ? df.filter(af.col("x").fillNull(0).ge(0)) : df);
    await expect(assertBackendsAgree(fn, { schemas, backends: ["rows"] })).rejects.toThrow(
      /rows disagrees.*"key" \(String\): \["a"\]\n {2}"x" \(Int32\): \[-\d+n?\]/s,
    );
  });

  test("fails when nothing was compared, or the inputs disagree", async () => {
    await expect(assertBackendsAgree((df) => df.select("z"), { schemas, runs: 2 })).rejects.toThrow(
      af.ColumnNotFoundError,
    );
    await expect(assertBackendsAgree((df) => df.implementation, { inputs: [{ a: [1] }] })).rejects.toThrow(
      'got "rows"',
    );
    await expect(assertBackendsAgree(totals, { schemas, backends: ["pandas"] })).rejects.toThrow(
      "not one of",
    );
  });
});

test("a browser bundle needs no library, and reports those that it lacks", async () => {
  const { outputFiles } = await build({
    entryPoints: [`${import.meta.dirname}/index.ts`],
    bundle: true,
    alias: browserAliases,
    write: false,
    format: "iife",
    globalName: "kit",
  });
  const kit = new Function(`${outputFiles[0].text}; return kit`)();
  const options = { inputs: [{ a: [1] }] };
  expect((await kit.assertBackendsAgree((df) => df, options)).missing).toEqual(
    expect.arrayContaining(["arquero", "polars"]),
  );
  await expect(kit.assertBackendsAgree((df) => df, { ...options, require: "all" })).rejects.toThrow(
    "not installed",
  );
  expect((await kit.runSuite("rows", { filter: "join:" })).ok).toBe(true);
});

test("gaps must fail and must name cases; a fixture that throws fails only its cases", async () => {
  const filter = /^sort:/;
  const gaps = [{ reason: "no sorting", cases: filter }];
  const fixture = { ...(await rowsFixture()), create: () => JSON.parse("{") };
  expect((await runSuite("rows", { filter, fixture })).failures.length).toBeGreaterThan(1);
  expect((await runSuite("rows", { filter, fixture, gaps })).ok).toBe(true);
  expect((await runSuite("rows", { filter, gaps })).failures[0].messages[0]).toMatch("it passes");
  expect(
    (await runSuite("rows", { filter, gaps: [{ reason: "typo", cases: ["srot"] }] })).failures,
  ).toHaveLength(1);
  expect((await runSuite("rows", { filter: "no such case" })).ok).toBe(false);
});

test("reporters escape what they print", () => {
  const run = { reports: [suiteReport("b", [failure('a<|"&', "x\0\ny")])], missing: ["polars"] };
  expect(reporters.get("junit")(run)).toContain(
    'name="a&#60;|&#34;&#38;"><failure message="x\\u0000&#10;y">',
  );
  expect(reporters.get("markdown")(run)).toContain('| b | a\\<\\|"\\& | x\0 y |');
  expect(reporters.get("text")(run)).toContain("polars: not installed");
});
