import * as af from "anyframe";
import { callLibrary, observeSteps, Slot, tableOf, UnsupportedError } from "anyframe/backend";
import { typedarrayBackend } from "anyframe/backends/typedarray";
import { scanCsv } from "anyframe/io";
import * as aq from "arquero";
import * as dfd from "danfojs";
import pl from "nodejs-polars";
import { afterEach, describe, expect, test, vi } from "vitest";

afterEach(() => vi.restoreAllMocks());

const x = af.col("x");
const boom = new Error("boom");
const explode = () => {
  throw boom;
};

/** An expression whose value says how often its callback has run. */
function counting() {
  let calls = 0;
  return x.mapElements(() => ++calls);
}

/** What a function gives or throws, and who ran each step. */
function observed(work) {
  const records = [];
  const stop = observeSteps((record) => records.push(record));
  const steps = () => records.map(({ step, native, failure }) => [step.kind, native, failure]);
  try {
    return { result: work(), steps: steps() };
  } catch (error) {
    return { error, steps: steps() };
  } finally {
    stop();
  }
}

const rawLazy = Object.getPrototypeOf(pl.DataFrame({ x: [1] }).lazy()._ldf);
const libraries = {
  polars: { frame: () => pl.DataFrame({ x: [30, 10, 20] }), breaks: () => vi.spyOn(rawLazy, "collectSync") },
  arquero: {
    frame: () => aq.table({ x: [30, 10, 20] }),
    breaks: () => vi.spyOn(aq.ColumnTable.prototype, "filter"),
  },
  danfo: {
    frame: () => new dfd.DataFrame({ x: [30, 10, 20] }),
    breaks: () => vi.spyOn(dfd.DataFrame.prototype, "iloc"),
  },
};

describe.each(Object.keys(libraries))("when %s fails", (name) => {
  function broken(options) {
    const df = af.fromNative(libraries[name].frame(), { engine: "native", ...options });
    df.toDict();
    libraries[name].breaks().mockImplementation(explode);
    return df.lazy();
  }

  test("the engine takes over from the last result, and a callback runs once", () => {
    const query = broken().withColumns(counting()).filter(x.gt(0));
    const { result, steps } = observed(() => query.collectSync().toDict());
    expect(result).toEqual({ x: [1, 2, 3] });
    expect(steps).toEqual([
      ["withColumns", false, undefined],
      ["filter", false, boom],
    ]);
  });

  test("profile shows it", async () => {
    const [result, timings] = await broken().filter(x.gt(10)).profile();
    expect(result.toDict()).toEqual({ x: [30, 20] });
    expect(timings.toDict().step).toEqual(["optimize", "the library failed: boom", 'filter col("x").gt(10)']);
  });

  test("borrow: false raises before the engine computes anything", () => {
    const query = broken({ borrow: false }).filter(x.gt(10));
    const { error, steps } = observed(() => query.collectSync());
    expect(error).toBeInstanceOf(af.UnsupportedError);
    expect(error.cause).toBe(boom);
    expect(steps).toEqual([["filter", true, boom]]);
  });
});

test("profile shows a failure on a batch of a scan", async () => {
  const query = await scanCsv(new Blob(["x\n1\n2\n"]), { backend: "arquero" });
  libraries.arquero.breaks().mockImplementation(explode);
  const [result, timings] = await query.filter(x.add(1).gt(2)).profile();
  expect(result.toDict()).toEqual({ x: [2] });
  expect(timings.toDict().step).toContain("the library failed: boom");
});

test.each(["polars", "arquero"])("on %s, bad data is no failure, even with borrow: false", (name) => {
  const df = af.fromNative(libraries[name].frame(), { borrow: false });
  const { error, steps } = observed(() => df.select(x.mul(10).cast(af.Int8)));
  expect(error).toBeInstanceOf(af.InvalidOperationError);
  expect(error.cause).not.toBeInstanceOf(af.AnyframeError);
  expect(error.cause).toBeInstanceOf(Error);
  expect(steps).toEqual([["select", true, undefined]]);
});

test.each([true, false])("the caller's own failing LazyDataFrame is a ComputeError, borrow: %s", (borrow) => {
  const failing = pl.DataFrame({ x: [1, 2, 3] }).lazy();
  const query = af.fromNative(failing, { borrow }).filter(x.gt(0));
  libraries.polars.breaks().mockImplementation(explode);
  const { error } = observed(() => query.collectSync());
  expect(error).toBeInstanceOf(af.ComputeError);
  expect(error.message).toMatch("the LazyDataFrame failed: boom");
});

test("a column that fails long after its query is a ComputeError", () => {
  const native = pl.DataFrame({ x: ["b", "a"] });
  const df = af.fromNative(native).sort("x");
  vi.spyOn(Object.getPrototypeOf(native._df), "writeIpcStream").mockImplementation(explode);
  const { error } = observed(() => df.toDict());
  expect(error).toBeInstanceOf(af.ComputeError);
  expect(error.cause).toBe(boom);
});

test("a callback's own error reaches the caller after one call", () => {
  const callback = vi.fn(explode);
  const query = af.fromNative(libraries.polars.frame()).lazy().sort("x").select(x.mapElements(callback));
  expect(observed(() => query.collectSync()).error).toBe(boom);
  expect(callback).toHaveBeenCalledOnce();
});

describe("an executor", () => {
  const engine = typedarrayBackend();
  const inEngine = (step) => engine.executor.lower(step, "native");

  /** A query on a backend that borrows `withColumns`, and computes the rest as `executor` says. */
  function queryWith({ lower = inEngine, ...executor }, options) {
    const picky = (step) => {
      if (step.kind === "withColumns") throw new UnsupportedError("no withColumns");
      return lower(step);
    };
    const backend = { ...engine, name: "own", executor: { ...engine.executor, ...executor, lower: picky } };
    return af.fromNative(af.fromDict({ x: [30, 10, 20] }, { backend }), options).lazy();
  }

  const collected = (query) => observed(() => query.collectSync({ noOptimization: true }).toDict());
  const failsOn = (kind, fail) => (step) => (step.kind === kind ? fail : inEngine(step));

  test("that marks failures lets its own bug reach the caller", () => {
    const bug = () => undefined.length;
    for (const part of [{ lower: bug }, { lower: () => bug }, { enter: bug }, { leave: bug }])
      expect(collected(queryWith({ marksFailures: true, ...part }).sort("x")).error).toBeInstanceOf(
        TypeError,
      );
  });

  test.each([
    ["lower", { lower: explode }],
    ["a step", { lower: () => explode }],
    ["enter", { enter: explode }],
    ["leave", { leave: explode }],
  ])("that marks nothing is taken over when %s throws", (_, executor) => {
    expect(collected(queryWith(executor).sort("x"))).toEqual({
      result: { x: [10, 20, 30] },
      steps: [["sort", false, boom]],
    });
  });

  test("keeps the steps before a failure, and gets those after it", () => {
    const lower = failsOn("filter", () => callLibrary("Own", explode));
    expect(collected(queryWith({ marksFailures: true, lower }).sort("x").filter(x.gt(10)).head(1))).toEqual({
      result: { x: [20] },
      steps: [
        ["sort", true, undefined],
        ["filter", false, boom],
        ["slice", true, undefined],
      ],
    });
  });

  test("that marks nothing still gets the error for bad data under borrow: false", () => {
    const query = queryWith({ lower: () => explode }, { borrow: false });
    expect(collected(query.select(x.mul(10).cast(af.Int8))).error).toBeInstanceOf(af.InvalidOperationError);
    expect(collected(query.sort("x"))).toEqual({
      error: expect.any(af.UnsupportedError),
      steps: [["sort", true, boom]],
    });
  });

  test.each([
    ["an expression", () => [x.add(1)], { x: [11, 21, 31] }],
    ["a step with a callback", () => [counting().alias("n"), x.add(1)], { x: [11, 21, 31], n: [1, 2, 3] }],
  ])("is taken over if a lazy column fails when %s reads it", (_, exprs, expected) => {
    const leave = ({ height }, fields) =>
      tableOf(height, [["x", Slot.deferred(fields.get("x"), { read: explode })]]);
    expect(collected(queryWith({ leave }).sort("x").withColumns(exprs()))).toEqual({
      result: expected,
      steps: [
        ["sort", false, boom],
        ["withColumns", false, undefined],
      ],
    });
  });

  test("that runs callbacks itself is not taken over from them", () => {
    const callback = vi.fn(explode);
    expect(collected(queryWith({}).select(x.mapElements(callback))).error).toBe(boom);
    expect(callback).toHaveBeenCalledOnce();
  });
});

describe("explain", () => {
  const firstLine = (query) => query.explain().split("\n")[0];

  test.each([
    ["polars", { x: ["é"] }, x.str.toTitlecase(), x.isNull()],
    ["arquero", { x: Int32Array.of(1) }, x.mul(x), x.gt(1)],
    ["arquero", { x: ["a"] }, x.max().over("x"), x.count().over("x")],
    ["arquero", { x: [1n] }, x.gt(1), af.len()],
  ])("on %s says which steps depend on the data", (backend, data, guarded, plain) => {
    const query = af.fromDict(data, { backend }).lazy();
    expect(firstLine(query.select(guarded))).toMatch(/\[depends on the data: .+\]$/);
    expect(firstLine(query.select(plain))).toMatch(/\[native\]$/);
  });

  test("on danfo, every native step does", () => {
    const query = af.fromNative(libraries.danfo.frame(), { engine: "native" }).lazy();
    expect(firstLine(query.filter(x.gt(1)))).toMatch(/\[depends on the data: .*null/);
  });

  test.each([
    [{ extent: 1 }, '{"extent": 1}'],
    [{ nanos: 1, text: "a" }, '{"nanos": 1, "text": "a"}'],
    [[{ extent: "rows" }], '[{"extent": "rows"}]'],
  ])("shows the literal %o", (value, text) => {
    const query = af.fromDict({ x: [1] }).lazy();
    expect(firstLine(query.select({ a: af.lit(value) }))).toBe(`select "a" = ${text} [native]`);
  });
});
