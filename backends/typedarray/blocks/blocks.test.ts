import * as af from "anyframe";
import { readIpc, readParquet, writeIpc, writeParquet } from "anyframe/io";
import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { cases } from "../../../conformance/cases/index.ts";
import { withBlocks } from "../../../conformance/fuzz/blocks.ts";
import { print } from "../../../conformance/fuzz/terms.ts";
import { Trials } from "../../../conformance/fuzz/trials.ts";
import { outcomeOf, waysOf } from "../../../conformance/fuzz/ways.ts";
import { typedarrayFixture } from "../../../conformance/kit/fixtures/typedarray.ts";
import { Random } from "../../../conformance/kit/random.ts";
import { runCase } from "../../../conformance/kit/run.ts";
import { columnToValues } from "../../../src/backend/index.ts";
import { Scope } from "../evaluate.ts";
import { aggregates } from "./aggregates.ts";
import { rules } from "./evaluate.ts";

const { col, lit, when } = af;
const MACHINES = ["simd", "plain"];
const fixture = await typedarrayFixture();

describe.each(MACHINES)("on the %s machine", (machine) => {
  test("the conformance suite passes", async () => {
    const results = await withBlocks(machine, () => cases.map((testCase) => runCase(testCase, fixture)));
    expect(results.flatMap(({ name, failures }) => failures.map((failure) => `${name}: ${failure}`))).toEqual(
      [],
    );
  });
});

/** The exact values of a column, without whatever its null rows hold. */
function storedValues(column) {
  if (column.layout !== "number" && column.layout !== "big") return columnToValues(column, "auto");
  return Array.from(column.values, (value, row) => (column.validity?.[row] === 0 ? null : value));
}

test("the fuzzer's plans give exactly the values and errors that whole columns give", async () => {
  const [eager] = waysOf(fixture);
  const outcome = (mode, plan, inputs) =>
    withBlocks(mode, async () => {
      const { error, columns } = await outcomeOf(plan, inputs, eager);
      return (
        error?.message ?? columns.map(([name, column]) => [name, `${column.dtype}`, storedValues(column)])
      );
    });
  for (const { plans, inputs } of fc.sample(new Trials(), { seed: 5, numRuns: 60 })) {
    for (const plan of plans) {
      const expected = await outcome("off", plan, inputs);
      for (const machine of MACHINES)
        expect(await outcome(machine, plan, inputs), print(plan)).toEqual(expected);
    }
  }
});

const ROWS = 53;
const FLOAT_EDGES = [0, -0, 0.5, -0.5, 2.5, NaN, Infinity, -Infinity, 1e300, 2 ** 52 + 1];

/** With `edges`, a few values lie where results overflow or stop being exact. */
function randomFrame(random, nullShare, edges) {
  const column = (dtype, usual, extremes = []) => {
    const valueAt = () =>
      edges && extremes.length > 0 && random.fraction() < 0.05 ? random.pick(extremes) : usual();
    return [dtype, Array.from({ length: ROWS }, random.withNulls(nullShare, valueAt))];
  };
  const small = () => random.whole(-9, 9);
  const instant = () => new Date(random.whole(-4e11, 2e12));
  const columns = Object.entries({
    float: column(af.Float64, () => random.whole(-4000, 4000) / 40, FLOAT_EDGES),
    single: column(af.Float32, () => small() / 4, [NaN, -0]),
    byte: column(af.Int8, small, [-128, 127]),
    int: column(af.Int32, small, [-(2 ** 31), 2 ** 31 - 1]),
    long: column(af.Int64, () => small() * 1000, [2 ** 31, 2 ** 53 - 1, 1 - 2 ** 53]),
    unsigned: column(af.UInt32, () => random.whole(0, 20), [2 ** 32 - 1]),
    flag: column(af.Boolean, () => small() > 0),
    day: column(af.Date, () => new Date(random.whole(-9000, 30000) * 864e5)),
    instant: column(af.Datetime("us"), instant),
    zoned: column(af.Datetime("ms", "Australia/Lord_Howe"), instant),
    key: column(af.String, () => random.pick(["a", "b", "c", "d"])),
  });
  const part = (index) => Object.fromEntries(columns.map(([name, both]) => [name, both[index]]));
  return af.fromDict(part(1), { schema: part(0) });
}

/** Random expressions, by the kind of their values. */
function grammar(random) {
  const methods = (names, make) => names.split(" ").map((name) => () => make(name));
  const draw = (leaves, calls) => (depth) =>
    depth <= 0 ? random.pick(leaves) : random.pick(calls(depth - 1))();
  const operand = (depth) =>
    random.fraction() < 0.4 ? random.pick([0, 1, 2, -3, 7, 0.5, lit(null)]) : number(depth);
  const number = draw(
    ["float", "single", "byte", "int", "long", "unsigned"].map((name) => col(name)),
    (depth) => [
      ...methods("add sub mul div floorDiv mod fillNull", (name) => number(depth)[name](operand(depth))),
      ...methods("neg abs floor ceil sqrt exp log", (name) => number(depth)[name]()),
      ...[af.sumHorizontal, af.minHorizontal, af.maxHorizontal].map(
        (across) => () => across(number(depth), col("int"), number(depth)),
      ),
      () => col("single")[random.pick(["add", "mul", "div"])](random.pick([0.1, col("single")])),
      () => number(depth).pow(2),
      () => number(depth).round(random.whole(0, 2)),
      () =>
        number(depth).cast(random.pick([af.Int8, af.UInt32, af.Int64, af.Float64]), {
          strict: depth % 2 === 0,
        }),
      () => truth(depth).cast(af.Int32),
      () =>
        when(truth(depth))
          .then(operand(depth))
          .when(truth(depth))
          .then(number(depth))
          .otherwise(operand(depth)),
      () => number(depth).sub(aggregate(depth)),
      () => number(depth).shift(random.pick([-1, 0, 1, 20])),
      () => number(depth).cumSum(),
      () => number(depth).fillNull({ strategy: "forward" }),
      () => time(depth).dt[random.pick(["year", "month", "day", "ordinalDay", "weekday"])](),
      () => time(depth).dt[random.pick(["hour", "minute", "second", "millisecond"])](),
      () =>
        col("instant")
          .sub(time(depth))
          .dt[random.pick(["totalMinutes", "totalSeconds", "totalMilliseconds"])](),
    ],
  );
  const truth = draw([col("flag"), col("int").gt(0)], (depth) => [
    ...methods("eq ne lt le gt ge", (name) => number(depth)[name](operand(depth))),
    ...methods("and or xor fillNull", (name) => truth(depth)[name](truth(depth))),
    ...methods("isNull isNotNull isNan isFinite", (name) => number(depth)[name]()),
    () => truth(depth).not(),
    () => number(depth).cast(af.Boolean),
    () => number(depth).isIn([1, 2, random.pick([-3, 0.5, null, NaN])]),
    () => col("key")[random.pick(["eq", "ne", "lt"])](lit("b")),
    () => col("key").isIn(["a", "d"]),
    () => time(depth).lt(new Date("2001-02-03")),
    () => when(truth(depth)).then(truth(depth)).otherwise(truth(depth)),
  ]);
  const time = draw([col("day"), col("instant"), col("zoned")], (depth) => [
    () => time(depth).dt.truncate(random.pick(["15m", "1d", "2w", "1mo", "1y"])),
    () => time(depth).dt.date(),
    () => time(depth).dt.offsetBy(random.pick(["90m", "-3d", "1mo"])),
    () => time(depth).cast(random.pick([af.Date, af.Datetime("ms"), af.Datetime("us")])),
  ]);
  const label = (depth) =>
    when(truth(depth)).then(lit("x")).when(truth(depth)).then(null).otherwise(lit("y"));
  const aggregate = (depth) => {
    const name = random.pick(Object.keys(aggregates));
    if (name !== "quantile") return number(depth)[name]();
    return number(depth).quantile(
      random.pick([0, 0.1, 0.75, 1]),
      random.pick(["linear", "nearest", "midpoint"]),
    );
  };
  return { any: (depth) => random.pick([number, number, truth, time, label])(depth), truth, aggregate };
}

function randomQuery(random) {
  const frame = randomFrame(random, random.pick([0, 0.2]), random.fraction() < 0.4);
  const { any, truth, aggregate } = grammar(random);
  const [values, totals] = [any, aggregate].map((draw) => ({ a: draw(random.whole(1, 3)), b: draw(1) }));
  const condition = random.fraction() < 0.3 ? truth(1) : undefined;
  const order = { descending: random.fraction() < 0.5, nullsLast: random.fraction() < 0.5 };
  const [limit, how] = [random.whole(0, 3), random.pick(["inner", "left", "right", "full", "semi", "anti"])];
  const finish = random.pick([
    (rows) => rows.select(values),
    (rows) => rows.select(values),
    (rows) => rows.select(totals),
    (rows) => rows.withColumns(values).groupBy("a").agg(totals.b),
    (rows) => rows.withColumns(values).lazy().sort("a", "b", order).head(limit).collectSync(),
    (rows) => rows.join(frame.slice(40, 44), { on: ["flag", "int"], how }),
    (rows) => frame.slice(40, 44).join(rows, { on: "float", how }),
    (rows) => rows.groupBy("key").agg(totals),
  ]);
  return () => {
    try {
      const result = finish(condition ? frame.filter(condition) : frame);
      return [String(result.schema), result.select(af.all().toPhysical()).rows({ bigint: true })];
    } catch (error) {
      if (error instanceof af.AnyframeError) return error.message;
      throw error;
    }
  };
}

test("random chains give exactly what the kernels give, and every operation runs without its kernel", async () => {
  const visit = vi.spyOn(Scope.prototype, "visit");
  onTestFinished(() => visit.mockRestore());
  const kernelsOf = async (mode, query) => {
    visit.mockClear();
    const result = await withBlocks(mode, query);
    return [result, new Set(visit.mock.calls.map(([node]) => node.op))];
  };
  const spared = new Set();
  for (let seed = 0; seed < 2000; seed++) {
    const query = randomQuery(new Random(seed));
    const [expected, needed] = await kernelsOf("off", query);
    for (const machine of MACHINES) {
      const [actual, used] = await kernelsOf(machine, query);
      expect(actual, `seed ${seed} on the ${machine} machine`).toEqual(expected);
      for (const op of needed) if (!used.has(op)) spared.add(op);
    }
  }
  expect([...Object.keys({ ...rules, ...aggregates }), "isIn"].filter((op) => !spared.has(op))).toEqual([]);
});

describe("at the real size of a block", () => {
  const rows = 300_001;
  const frame = af.fromDict({ x: Int32Array.from({ length: rows }, (_, row) => row) });

  test("integers that outgrow 32 bits, and then 53, stay exact", () => {
    const x = col("x").cast(af.Int64);
    const last = frame.select({ wide: x.mul(10_000), big: x.mul(x).mul(x).add(1) }).gather([1, rows - 1]);
    expect(last.rows({ bigint: true })).toEqual([
      [10_000n, 2n],
      [3_000_000_000n, 27_000_000_000_000_001n],
    ]);
  });

  test("a quantile is found whether or not the sample is like the rest", () => {
    const x = col("x");
    // The sample takes every 73rd row, and so sees only the large values of `skewed`.
    const skewed = when(x.mod(73).eq(0)).then(x.add(1e6)).otherwise(x.mod(2).add(5));
    const medians = frame.select({ plain: x.median(), ties: x.mod(3).median(), skewed: skewed.median() });
    expect(medians.rows()).toEqual([[150_000, 1, 6]]);
  });

  test("a key that leaves the sample's grid in one row keeps that row apart", () => {
    const key = col("x").mod(3).cast(af.Float64).mul(1e10);
    const counts = (by) => frame.groupBy(by.alias("key")).agg(af.len()).getColumn("len").toList();
    expect(counts(key)).toEqual([100_001, 100_000, 100_000]);
    expect(counts(key.add(col("x").eq(7).cast(af.Float64)))).toEqual([100_001, 99_999, 100_000, 1]);
  });

  test("a join finds far more matches than its sample promised", () => {
    // The sample takes every 585th row, and none of those matches.
    const keys = frame.select({ key: col("x").mod(585).eq(0).cast(af.Int32) });
    const wanted = af.fromDict({ key: Int32Array.of(0, 2 ** 20 + 2) });
    expect(keys.join(wanted, { on: "key" }).shape[0]).toBe(rows - 513);
  });

  test("wide dtypes that are held in 32 bits reach files and libraries whole", async () => {
    const dtypes = [af.Int64, af.UInt32, af.UInt64, af.Datetime("ms"), af.Duration("us"), af.Time];
    const held = frame
      .head(5000)
      .select(dtypes.map((dtype) => col("x").add(1).cast(dtype).alias(`${dtype}`)));
    expect(held.toNative().columns.every(({ values }) => values instanceof Int32Array)).toBe(true);
    const copies = [await readIpc(await writeIpc(held)), await readParquet(await writeParquet(held))];
    for (const backend of ["polars", "arrow", "flechette"])
      copies.push(af.fromNative(held.toBackend(backend).toNative()));
    for (const copy of copies)
      expect(copy.tail(1).select(af.all().cast(af.Int64)).rows()).toEqual([dtypes.map(() => 5000)]);
  });

  test("a chain longer than a program is computed in parts", () => {
    let sum = col("x");
    for (let step = 0; step < 200; step++) sum = sum.add(1);
    expect(frame.select(sum.max()).item()).toBe(300_200);
  });

  test("of two mistakes, the first is reported", () => {
    const query = () => frame.select({ a: col("x").cast(af.Int16).add(1), b: col("x").pow(col("x").neg()) });
    expect(query).toThrow("32768 of Int32 cannot be cast to Int16");
  });

  test("queries that take turns do not disturb each other", async () => {
    const { signal } = new AbortController();
    const total = (factor) => frame.lazy().select(col("x").mul(factor).sum()).collect({ signal });
    const results = await Promise.all([total(0.5), total(2.5)]);
    expect(results.map((result) => result.item())).toEqual([22_500_075_000, 112_500_375_000]);
  });
});
