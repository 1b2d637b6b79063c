import * as af from "anyframe";
import { expect, test } from "vitest";
import { observeSteps } from "../backend/trace.ts";

const { col } = af;
const source = (backend) => af.fromDict({ t: [1, 2, 3], a: [3, 1, 2] }, { backend }).lazy();

async function kindsRun(work) {
  const kinds = [];
  const stop = observeSteps(({ step }) => kinds.push(step.kind));
  await work().finally(stop);
  return kinds;
}

test("an abort from the event loop stops the steps that are left", async () => {
  const controller = new AbortController();
  const abortSoon = (value) => {
    setImmediate(() => controller.abort(new Error("enough")));
    return value;
  };
  const query = source().withColumns(col("a").mapElements(abortSoon)).sort("a");
  const aborted = () => expect(query.collect({ signal: controller.signal })).rejects.toThrow("enough");
  expect(await kindsRun(aborted)).toEqual(["withColumns"]);
  expect(() => query.collectSync({ signal: controller.signal })).toThrow("enough");
});

test("a cached branch is computed once", async () => {
  const shared = source().sort("a").cache();
  const kinds = await kindsRun(() => af.concat([shared.first(), shared.last()]).collect());
  expect(kinds).toEqual(["sort", "slice", "slice", "concat"]);
});

test.each(["typedarray", "arquero", "danfo", "polars"])("fetch and profile on %s", async (backend) => {
  const pairs = source(backend).join(source(backend), { how: "cross" });
  expect((await pairs.fetch(2)).shape).toEqual([4, 4]);
  const [result, timings] = await source(backend).filter(col("a").gt(1)).sort("a").profile();
  expect(result.toDict()).toEqual({ t: [3, 1], a: [2, 3] });
  const { step, start, end } = timings.toDict();
  expect(timings.implementation).toBe(backend);
  expect(step).toEqual(["optimize", 'filter col("a").gt(1)', 'sort col("a")']);
  expect(start).toEqual([0, ...end.slice(0, -1)]);
  expect(end).toEqual(end.toSorted((a, b) => a - b));
});

test("bad options", async () => {
  await expect(source().fetch(-1)).rejects.toThrow(af.InvalidOperationError);
  expect(() => source().collectSync({ predicatePushdwon: false })).toThrow(
    /did you mean "predicatePushdown"/,
  );
  expect(() => source().explain({ optimized: 1 })).toThrow(af.InvalidOperationError);
});

test("explain shows the details of time steps", () => {
  const top = (query) => query.explain().split("\n")[0];
  expect(top(source().joinAsof(source(), { on: "t", tolerance: 2 }))).toBe(
    'joinAsof backward col("t") = col("t"), tolerance 2 [native]',
  );
  expect(top(source().groupByRolling("t", { period: "2i" }).agg(af.len()))).toBe(
    'groupByRolling "len" = rowCount() along "t", period 2i, closed right [native]',
  );
  expect(
    top(
      af
        .fromDict({ d: [new Date(0)] })
        .lazy()
        .select(col("d").dt.truncate("1h")),
    ),
  ).toContain('"1h"');
});

test.each(["typedarray", "polars", "arquero"])(
  "sample and describe give what a DataFrame gives, on %s",
  async (backend) => {
    const digits = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
    const df = af.fromDict({ a: digits, b: digits.map(String) }, { backend });
    // The draw that docs/hashing.md gives for this seed.
    const drawn = df.lazy().sample({ n: 4, seed: 42 });
    expect(drawn.collectSync().toDict()).toEqual({ a: [1, 4, 6, 9], b: ["1", "4", "6", "9"] });
    const unseeded = df.lazy().sample({ n: 5, shuffle: true });
    expect(unseeded.select("b").collectSync().toDict().b).toEqual(
      unseeded.collectSync().toDict().a.map(String),
    );
    const described = await df.lazy().describe();
    expect([described.implementation, described.toDict()]).toEqual([backend, df.describe().toDict()]);
  },
);
