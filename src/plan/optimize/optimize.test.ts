import * as af from "anyframe";
import { describe, expect, test } from "vitest";
import { lazyCases } from "../../../conformance/checks/lazy-cases.ts";
import { columnsOfFrame } from "../../../conformance/kit/check.ts";
import { frameDifferences } from "../../../conformance/kit/compare.ts";
import { stateKey } from "../../api/state.ts";
import { sourceQuery } from "../query.ts";
import { optimize } from "./index.ts";

const { col } = af;
const data = { k: ["x", "y", "x", null], a: [3, 1, 2, 1], b: [5, null, 7, 8], l: [[1, 2], [], null, [3]] };
const source = (options) => af.fromDict(data, options).lazy();
const lines = (query, options) =>
  query
    .explain(options)
    .replaceAll(" [native]", "")
    .split("\n")
    .map((line) => line.trim());
const kinds = (query, options) =>
  lines(query, options)
    .map((line) => line.split(" ")[0])
    .join(" ");
const planOf = (query) => optimize(query[stateKey].query.step);
const repeat = (times, first, next) =>
  Array.from({ length: times }).reduce((value, _, step) => next(value, step), first);

function scanned() {
  const { home, query } = source()[stateKey];
  const step = { kind: "scan", inputs: [], fields: query.step.fields, scan: { description: "data.csv" } };
  return new af.LazyFrame(sourceQuery(step), home);
}

function differences(query) {
  const [optimized, written] = [false, true].map((noOptimization) =>
    columnsOfFrame(query.collectSync({ noOptimization })),
  );
  return frameDifferences(optimized, written);
}

describe("each pass, and its switch", () => {
  const twice = () =>
    source()
      .withColumns({ c: col("a").abs() })
      .withColumns({ d: col("b").abs() });
  test.each([
    [
      "predicatePushdown",
      source().sort("a").filter(col("b").gt(5)),
      "sort filter source",
      "filter sort source",
    ],
    ["slicePushdown", source().sort("a").head(2), "sort source", "slice sort source"],
    ["projectionPushdown", twice().select("a"), "project project source", "project withColumns source"],
    ["clusterWithColumns", twice(), "withColumns source", "withColumns withColumns source"],
    ["simplifyExpression", source().filter(af.lit(true).and(true)), "source", "filter source"],
  ])("%s", (name, query, on, off) => {
    expect(kinds(query)).toBe(on);
    expect(kinds(query, { [name]: false })).toBe(off);
    expect(query.explain({ noOptimization: true })).toBe(query.explain({ optimized: false }));
  });

  test("commSubplanElim", () => {
    const base = source();
    const query = af.concat([
      base.sort(col("a").add(1)),
      base.sort(col("a").add(1)),
      base.sort(col("a").add(2)),
    ]);
    expect(kinds(query)).toBe("concat sort source sort sort source");
    expect(kinds(query, { commSubplanElim: false })).toBe("concat sort source sort source sort source");
  });

  test("commSubexprElim tells 0 from -0", () => {
    const { outputs } = planOf(
      source().select({ p: col("a").mul(0), q: col("a").mul(0), r: col("a").mul(-0) }),
    );
    expect(outputs[0].expr).toBe(outputs[1].expr);
    expect(outputs[0].expr).not.toBe(outputs[2].expr);
  });

  test("simplifyExpression keeps what is not exact", () => {
    const query = source().select({ p: col("a").isNull().not(), q: col("a").mul(1).add(0) });
    expect(lines(query)[0]).toBe('select "p" = col("a").isNotNull(), "q" = col("a").add(0)');
  });
});

test("a scan gets its columns, and a predicate or a limit", () => {
  const renamed = scanned().rename({ a: "z" });
  expect(lines(renamed.filter(col("z").gt(1)).select("k")).at(-1)).toBe(
    'scan data.csv ["k", "a"], where col("a").gt(1)',
  );
  expect(lines(renamed.select(col("z").abs()).slice(2, 3)).at(-1)).toBe('scan data.csv ["a"], first 5');
  expect(lines(renamed.filter(col("z").gt(1)).head(1).select("z")).at(-1)).not.toContain("first");
  expect(lines(renamed.select(af.len())).at(-1)).toBe('scan data.csv ["k"]');
  expect(lines(scanned().filter(col("k").cast(af.Int8).gt(1))).at(-1)).not.toContain("where");
});

test("filters pass joins, aggregates, concat, explode and unpivot", () => {
  const isX = col("k").eq("x");
  const last = (query) =>
    lines(query)
      .filter((line) => line.startsWith("scan"))
      .map((line) => line.includes("where"));
  expect(last(scanned().join(scanned(), { on: "a" }).filter(isX, col("b_right").gt(1)))).toEqual([
    true,
    true,
  ]);
  expect(last(scanned().join(scanned(), { on: "a", how: "full" }).filter(isX))).toEqual([false, false]);
  expect(last(scanned().groupBy("k").agg(af.len()).filter(isX))).toEqual([true]);
  expect(last(af.concat([scanned(), scanned()]).filter(isX))).toEqual([true, true]);
  expect(last(scanned().explode("l").unpivot({ on: "l", index: "k" }).filter(isX))).toEqual([true]);
});

test("a filter that tells 0 from -0 stays above the groups that join them", () => {
  const groups = af
    .fromDict({ z: [0, -0] })
    .lazy()
    .groupBy("z")
    .agg(af.len());
  expect(differences(groups.filter(af.lit(1).div(col("z")).gt(0)))).toEqual([]);
});

test("a callback sees the same values whatever follows it", () => {
  const seen = [];
  const note = () => col("a").mapElements((value) => seen.push(value));
  source().withColumns({ p: note(), q: note() }).filter(col("a").gt(1)).head(1).select("b").collectSync();
  expect(seen).toEqual([...data.a, ...data.a]);
});

test("the dtype of a column that is only carried is not read", () => {
  const { home, query } = source()[stateKey];
  const unread = {
    get dtype() {
      throw new Error("it was read");
    },
  };
  const fields = new Map([...query.step.fields, ["wide", unread]]);
  const base = new af.LazyFrame(sourceQuery({ ...query.step, fields }), home);
  const joined = base.withColumns({ c: "wide" }).join(base.sort("a"), { on: "a" });
  expect([...planOf(joined.filter(col("b").gt(1)).select("c", "wide_right").head(1)).fields.keys()]).toEqual([
    "c",
    "wide_right",
  ]);
});

test("a library with its own planner gets the plan as it was written", () => {
  const query = source({ backend: "polars" }).sort("a").filter(col("b").gt(5));
  expect(query.explain()).toBe(query.explain({ optimized: false }));
});

test("deep and self-sharing plans", () => {
  const filters = repeat(1990, source(), (query, step) => query.filter(col("a").gt(1 - step)));
  expect(filters.select("a").collectSync().toDict()).toEqual({ a: [3, 2] });
  const doubled = repeat(60, source().select("a"), (query) => af.concat([query, query]).head(2));
  expect(doubled.filter(col("a").gt(1)).collectSync().toDict()).toEqual({ a: [3] });
  const sum = repeat(50, col("a"), (expr) => expr.add(expr));
  expect(
    source()
      .rename({ b: "c" })
      .filter(sum.gt(2 ** 51))
      .select("a")
      .collectSync()
      .toDict(),
  ).toEqual({ a: [3] });
});

test("every lazy case gives the same, optimized or not, whatever is asked of its result", () => {
  const faults = lazyCases.flatMap(({ testCase, query }) => {
    const [first, last] = [query.columns[0], query.columns.at(-1)];
    const narrowed =
      first === undefined
        ? []
        : [query.select(af.nth(-1)), query.filter(af.nth(0).isNotNull()), query.filter(af.nth(-1).isNull())];
    return [query, query.head(1), query.select(af.len()), ...narrowed]
      .flatMap(differences)
      .map((fault) => `${testCase.name} (${first} to ${last}): ${fault}`);
  });
  expect(lazyCases.length).toBeGreaterThan(500);
  expect(faults).toEqual([]);
}, 60_000);

test.each(["typedarray", "polars", "arquero", "danfo"])(
  "random chains of verbs on %s",
  (backend) => {
    let state = 1;
    const pick = (items) => {
      state = (state * 48271) % 2147483647;
      return items[state % items.length];
    };
    const whole = (...values) => values.map((value) => (value === null ? null : BigInt(value)));
    const start = af
      .fromDict(
        { a: whole(3, 1, 2, 1, null, 2), b: whole(1, 2, 3, 4, 5, 6), c: whole(2, 2, null, 1, 3, 1) },
        { backend },
      )
      .lazy();
    const name = (query) => pick(query.columns);
    const target = () => pick(["a", "b", "c", "d"]);
    const verbs = [
      (q) => q.filter(col(name(q)).gt(1), col(name(q)).ne(3)),
      (q) =>
        q.filter(
          col(name(q))
            .isNull()
            .or(col(name(q)).lt(3)),
        ),
      (q) => q.filter(col(name(q)).ge(col(name(q)).min())),
      (q) => q.withColumns({ [target()]: pick([col(name(q)).add(1), col(name(q)), col(name(q)).cumSum()]) }),
      (q) => q.select({ a: col(name(q)).max(), d: pick([col(name(q)), col(name(q)).min()]) }),
      (q) => q.select(name(q)),
      (q) => q.sort(name(q), { descending: pick([true, false]) }),
      (q) => q.slice(pick([0, 1, -3]), pick([0, 2, 4, undefined])),
      (q) => q.unique({ subset: name(q), keep: pick(["first", "last", "none"]) }),
      (q) => q.groupBy(col(name(q)).alias("a")).agg({ b: col(name(q)).sum(), c: af.len() }),
      (q) =>
        q.join(pick([start, q]).select({ a: af.nth(0), [`r${state}`]: af.nth(-1) }), {
          leftOn: name(q),
          rightOn: "a",
          suffix: `_${state}`,
          how: pick(["inner", "left", "right", "full", "semi", "anti"]),
        }),
      (q) => af.concat([q, pick([q, start])], { how: "diagonal" }),
      (q) => af.concat([q, start.select({ [`h${state}`]: "b" })], { how: "horizontal" }),
      (q) =>
        q
          .select({ a: name(q), b: name(q), c: name(q) })
          .unpivot({ index: "a" })
          .drop("variable"),
      (q) =>
        q
          .groupBy(col(name(q)).alias("a"))
          .agg({ b: col(name(q)) })
          .explode("b"),
      (q) =>
        q
          .select({ a: name(q), b: name(q) })
          .dropNulls()
          .sort("a")
          .groupByDynamic("a", { every: "2i", by: "b" })
          .agg(af.len()),
      (q) => q.cache(),
    ];
    const labels = (query, noOptimization) => query.collectSync({ noOptimization }).toNative().index;
    for (let round = 0; round < (backend === "typedarray" ? 1500 : 150); round++) {
      const query = repeat(5, start, (chain) => pick(verbs)(chain));
      const written = query.explain({ optimized: false });
      expect(differences(query), written).toEqual([]);
      if (backend === "danfo") expect(labels(query, false), written).toEqual(labels(query, true));
    }
  },
  60_000,
);
