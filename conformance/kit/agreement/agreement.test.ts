import * as af from "anyframe";
import { assertBackendsAgree } from "anyframe/conformance";
import { describe, expect, test } from "vitest";
import { everyDType } from "../../checks/samples.ts";

const x = af.col("x");
const schemas = [{ key: af.String, x: af.Int32 }];
const inputs = [{ key: ["b", "a", "b"], x: [1, 2, 3] }];
const totals = (df) => df.groupBy("key").agg(x.sum());
const rejection = (fn, options) => expect(assertBackendsAgree(fn, options)).rejects;

describe("results that hold several frames", () => {
  const split = (df) => ({ train: df.head(1), rest: [{ test: df.slice(1), x: df.getColumn("x") }], n: 2 });
  const unwrapped = (df) => ({ parts: [df.head(1).toNative(), df.getColumn("x").toNative()] });

  test.each([
    ["wrapped", split],
    ["from an agnostic function", af.agnostic(split)],
    ["native", unwrapped],
  ])("agree: %s", async (_, fn) => {
    expect((await assertBackendsAgree(fn, { schemas, runs: 5 })).compared).toBe(5);
  });

  test("a difference names its place", async () => {
    const options = { inputs, backends: ["rows"] };
    const isRows = (df) => df.implementation === "rows";
    await rejection((df) => split(isRows(df) ? df.sort("key") : df), options).toThrow(
      'in result.rest[0].test, column "key", row 0: got "b", expected "a"',
    );
    await rejection((df) => (isRows(df) ? [df] : [df, df]), options).toThrow('keys ["0"], expected');
    await rejection((df) => ({ df, n: +isRows(df) }), options).toThrow("in result.n, got 1, expected 0");
  });
});

describe("lazy inputs", () => {
  test("are tried only on request", async () => {
    const eagerOnly = (df) => df.getColumn("x").sum();
    await assertBackendsAgree(eagerOnly, { inputs });
    await rejection(eagerOnly, { inputs, lazy: true }).toThrow("polars (lazy) disagrees");
  });

  test("agree, also where the data is bad", async () => {
    const narrow = af.agnostic((df) => totals(df.withColumns(x.cast(af.Int8))));
    const { compared } = await assertBackendsAgree(narrow, { schemas, runs: 12, lazy: true });
    expect(compared).toBeGreaterThan(2);
    expect(compared).toBeLessThan(12);
  });

  test("include a library's own lazy frame", async () => {
    const fn = af.agnostic((df) => df, { eagerOnly: true });
    await rejection(fn, { inputs, lazy: true, backends: ["polars"] }).toThrow("polars (bare, lazy)");
  });
});

describe("DuckDB", () => {
  const backends = ["duckdb"];

  test("runs only if it is named", async () => {
    const agreed = await assertBackendsAgree(af.agnostic(totals), { schemas, runs: 6, backends });
    expect(agreed).toEqual({ backends: ["typedarray", "duckdb"], missing: [], compared: 6 });
    expect((await assertBackendsAgree(totals, { inputs, require: "all" })).backends).not.toContain("duckdb");
  });

  test("shows a wrong result, and what it cannot run", async () => {
    const wrong = (df) => df.select(x.add(df.implementation === "duckdb" ? 1 : 0));
    await rejection(wrong, { inputs, backends }).toThrow("row 0: got 2, expected 1");
    await rejection((df) => df.select(x.mapElements(Number)), { inputs, backends }).toThrow(
      "UnsupportedError",
    );
  });

  test("shows that a table has no row order", async () => {
    const running = af.agnostic((df) => df.select(x.cumSum()));
    await rejection(running, { inputs, backends }).toThrow(/duckdb \(bare\).*row order/s);
    await assertBackendsAgree(running, { inputs, backends, bare: false });
  });
});

describe("bare native objects", () => {
  test("go only to a function that takes them", async () => {
    const seen = [];
    const spy = (df) => void seen.push(df instanceof af.DataFrame);
    await assertBackendsAgree(spy, { inputs });
    expect(seen).not.toContain(false);
    await assertBackendsAgree(spy, { inputs, bare: true });
    expect(seen).toContain(false);
  });

  test("show a result that cannot be unwrapped", async () => {
    const fn = af.agnostic((df) => df.select(x.mapElements(Symbol, { returnDtype: af.Object }).head(0)));
    await rejection(fn, { inputs, backends: ["polars"] }).toThrow(/polars \(bare\).*UnsupportedError/s);
  });

  test.each(everyDType.map(([dtype]) => [String(dtype), dtype]))(
    "may lose the dtype %s",
    async (_, dtype) => {
      const options = { schemas: [{ a: dtype }], runs: 4 };
      expect(
        (
          await assertBackendsAgree(
            af.agnostic((df) => df.reverse()),
            options,
          )
        ).compared,
      ).toBe(4);
    },
  );

  test("may lose the dtypes of a result", async () => {
    const fn = af.agnostic((df) => df.select({ d: x.cast(af.Duration("ms")), m: x.cast(af.Decimal(9, 2)) }));
    expect((await assertBackendsAgree(fn, { inputs })).compared).toBe(1);
  });

  test("with bare: true, a function may not fail on what they lose", async () => {
    const fn = af.agnostic((df) => df.select(x.dt.totalSeconds()));
    const options = { inputs: [af.fromDict({ x: [1000] }, { schema: { x: af.Duration("ms") } })] };
    await assertBackendsAgree(fn, options);
    await rejection(fn, { ...options, bare: true }).toThrow(/rows \(bare\).*InvalidOperationError/s);
  });

  test("include []", async () => {
    const fn = af.agnostic((df) => df.columns[0].length);
    await rejection(fn, { inputs }).toThrow(/with \[\] as argument 1:\n.*TypeError/);
    await rejection(fn, { schemas, runs: 3 }).toThrow("with [] as argument 1");
    await assertBackendsAgree(fn, { inputs, bare: false });
  });

  test("may be refused as [] with a clear error, but not with bare: true", async () => {
    const fn = af.agnostic((df) =>
      af.concat(df.columns.map((name) => df.select({ n: af.col(name).count() }))),
    );
    await assertBackendsAgree(fn, { inputs });
    await rejection(fn, { inputs, bare: true }).toThrow(/with \[\] as argument 1:\n.*InvalidOperationError/);
  });

  test("include an empty second argument only with bare: true", async () => {
    const fn = af.agnostic((left, right) => left.join(right, { on: "key" }));
    const options = { schemas: [...schemas, ...schemas], runs: 4, backends: ["rows"] };
    await assertBackendsAgree(fn, options);
    await rejection(fn, { ...options, bare: true }).toThrow("expected a DataFrame or LazyFrame");
  });
});
