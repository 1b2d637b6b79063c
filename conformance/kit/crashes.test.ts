// Proof that a crash passes neither a case nor assertBackendsAgree, although the engine could give the answer.
import * as af from "anyframe";
import { callLibrary } from "anyframe/backend";
import { polarsBackend } from "anyframe/backends/polars";
import { typedarrayBackend } from "anyframe/backends/typedarray";
import { assertBackendsAgree, runSuite } from "anyframe/conformance";
import { describe, expect, test, vi } from "vitest";
import { cases } from "../cases/index.ts";
import { fixtures } from "./fixtures/index.ts";
import { runCase } from "./run.ts";

const [polars, engine] = [polarsBackend(), typedarrayBackend()];
const fixture = await fixtures.polars();

const boom = () => {
  throw new Error("boom");
};
const options = { inputs: [{ x: [2, 1] }], backends: ["polars"] };
const sorted = (df) => df.sort("x");

/** Registers a Polars backend whose every native step does something else. */
function polarsThat(run, marksFailures) {
  const lower = (step) => {
    const lowered = polars.executor.lower(step, "native");
    return (inputs) => run(() => lowered(inputs));
  };
  af.registerBackend({ ...polars, executor: { ...polars.executor, marksFailures, lower } });
}

describe.each([
  ["has a bug", boom, true],
  ["has a library that always fails", () => callLibrary("Polars", boom), true],
  ["marks nothing, and throws a TypeError", () => undefined.length, false],
  ["marks nothing, and always throws", boom, false],
])("an executor that %s", (_, fault, marksFailures) => {
  const casts = cases.filter(({ name, expected }) => expected.kind === "error" && /^cast: /.test(name));

  test("fails the error cases that reach it", () => {
    const run = vi.fn(fault);
    polarsThat(run, marksFailures);
    const reaching = casts.flatMap((testCase) => {
      run.mockClear();
      const result = runCase(testCase, fixture);
      return run.mock.calls.length > 0 ? [result] : [];
    });
    expect(reaching.length).toBeGreaterThan(40);
    expect(reaching.filter(({ failures }) => failures.length === 0).map(({ name }) => name)).toEqual([]);
  });

  test("fails assertBackendsAgree", async () => {
    polarsThat(fault, marksFailures);
    await expect(assertBackendsAgree(sorted, options)).rejects.toThrow(/polars.*(boom|TypeError)/s);
  });
});

test("an executor that marks nothing may reject bad data in its library's words", async () => {
  const lower = (step) => (inputs) => {
    try {
      return engine.executor.lower(step, "native")(inputs);
    } catch {
      throw new Error("bad value");
    }
  };
  const backend = {
    name: "older",
    recognize: (value) => (value.older ? engine.recognize(value.older) : undefined),
    read: ({ older }) => engine.read(older),
    build: (table, request) => ({ older: engine.build(table, request) }),
    executor: { enter: engine.executor.enter, leave: engine.executor.leave, lower },
  };
  const report = await runSuite(backend, { filter: "at its limits, strict" });
  expect(report.cases.length).toBeGreaterThan(10);
  expect(report.failures).toEqual([]);
});

test("a failure passes the suite only in a declared gap", async () => {
  polarsThat(() => callLibrary("Polars", boom), true);
  const filter = /^cache:/;
  expect((await runSuite("polars", { fixture, filter })).failures[0].messages[0]).toMatch(
    "failed: Error: boom",
  );
  expect(
    (await runSuite("polars", { fixture, filter, gaps: [{ reason: "it panics", cases: filter }] })).ok,
  ).toBe(true);
});

test("a library that fails on only some inputs still agrees, since its users get the right answer", async () => {
  let steps = 0;
  polarsThat((run) => (steps++ === 0 ? callLibrary("Polars", boom) : run()), true);
  const agreed = await assertBackendsAgree(sorted, { ...options, schemas: [{ x: af.Int32 }], runs: 2 });
  expect(agreed.compared).toBe(3);
});

test("a crash that every backend shares is no agreement, but the function's own error is", async () => {
  const schemas = [{ x: af.Int32 }];
  const picky = (df) => (df.isEmpty() ? undefined.length : df);
  expect((await assertBackendsAgree(picky, { schemas, backends: ["rows"] })).compared).toBeGreaterThan(0);
  // The engine has no reason to expect a column without its values.
  const broken = {
    anyframe: "frame",
    names: ["x"],
    columns: [{ layout: "number", dtype: af.Int32, length: 2 }],
  };
  const crashing = (df) => (df.isEmpty() ? af.fromNative(broken).sort("x") : df);
  await expect(assertBackendsAgree(crashing, { schemas, backends: ["rows"] })).rejects.toThrow(
    "a sort step crashed: TypeError",
  );
});
