import "anyframe";
import { Session } from "node:inspector/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { observeSteps, operations, typedNodes } from "../../src/backend/index.ts";
import * as af from "../../src/entries/index.ts";
import { verbs } from "../../src/plan/verbs/index.ts";
import { fixtures } from "../kit/fixtures/index.ts";
import { Fuzzer } from "./fuzzer.ts";
import { print } from "./terms.ts";
import { Trials } from "./trials.ts";
import { waysOf } from "./ways.ts";

test("all backends agree on random plans, and the libraries compute most of them", async () => {
  const fuzzer = await Fuzzer.of();
  const report = await fuzzer.run(1, 600).finally(() => fuzzer.close());
  expect(report).toBeUndefined();
  for (const backend of ["polars", "arquero", "duckdb"]) {
    const { native, rescued } = fuzzer.counts.get(backend);
    expect(native, backend).toBeGreaterThan(300);
    expect(rescued, backend).toBeLessThan(native / 100);
  }
});

test("the optimizer changes no result", async () => {
  expect(await (await Fuzzer.of(["typedarray"])).run(2, 2000)).toBeUndefined();
});

test("the plans reach every operation, verb and fast path", async () => {
  const reached = new Set();
  const stop = observeSteps(({ step: { outputs = [], predicate } }) => {
    const exprs = predicate ? [predicate] : outputs.map(({ expr }) => expr);
    for (const node of typedNodes(exprs)) reached.add(node.op);
  });
  const profiler = new Session();
  profiler.connect();
  await profiler.post("Profiler.enable");
  await profiler.post("Profiler.startPreciseCoverage", { callCount: true });
  // Drawing a plan runs it in the engine.
  const code = print(fc.sample(new Trials(), { seed: 3, numRuns: 600 }).map(({ plans }) => plans));
  const { result } = await profiler.post("Profiler.takePreciseCoverage");
  profiler.disconnect();
  stop();

  // Only a Series has `hist` and `scatter`, and only a LazyFrame `cache`.
  expect(Object.keys(operations).filter((name) => !reached.has(name))).toEqual(["hist", "scatter"]);
  expect(Object.keys(verbs).filter((name) => !code.includes(`.${name}(`))).toEqual(["cache"]);
  const functions = result.filter(({ url }) => url.includes("typedarray")).flatMap((file) => file.functions);
  const calls = (name) => functions.find(({ functionName }) => functionName === name)?.ranges[0].count ?? 0;
  const fastPaths = [
    "sortByDigits",
    "intsBelow",
    "floatsBelow",
    "slideSums",
    "addValidInts",
    "addValidFloats",
    "integerCodes",
    "pack",
    "sharedCodes",
    "lookUpRows",
    "bestRows",
    "unwidened",
  ];
  expect(fastPaths.filter((name) => calls(name) === 0)).toEqual([]);
  // A second table for one set of keys means that the first has grown.
  expect(calls("tableFor")).toBeGreaterThan(calls("hashPairs"));
});

test("a wrong backend is caught, and shown by a small program that runs", async () => {
  const [engine] = waysOf(await fixtures.typedarray());
  const losesNan = { ...engine, wrap: (input) => engine.wrap(input).fillNan(null) };
  const report = await new Fuzzer(engine, [losesNan]).run(4, 500);
  expect(report).toMatch(/\{ \w+: \[NaN\] \}/);
  const printed = [];
  new Function("af", "console", report.replace(/^import .*/m, ""))(af, {
    log: (frame) => printed.push(frame),
  });
  expect(printed.map((frame) => frame instanceof af.DataFrame)).toEqual([true, true]);
});
