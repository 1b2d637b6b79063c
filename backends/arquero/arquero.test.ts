import { execFileSync } from "node:child_process";
import * as flechette from "@uwdata/flechette";
import * as arrow from "apache-arrow";
import * as aq from "arquero";
import { describe, expect, it } from "vitest";
import { observeSteps } from "../../src/backend/index.ts";
import * as af from "../../src/entries/index.ts";

const { col } = af;
const native = (table) => af.fromNative(table, { borrow: false });

describe("reading", () => {
  const table = aq.table({ g: ["u", "v", "u", "v"], x: Int32Array.of(3, 1, 4, 2), mixed: [1, "a", 3, 4] });

  it("follows the filter and the order, and infers from the rows that pass", () => {
    const df = native(table.filter((d) => d.x > 1).orderby(aq.desc("x")));
    expect(df.toDict()).toEqual({ g: ["u", "u", "v"], x: [4, 3, 2], mixed: [3, 1, 4] });
    expect(df.schema.dtypes()).toEqual([af.String, af.Int32, af.Float64]);
  });

  it("ignores groups, and leaves the table as it was", () => {
    const grouped = table.groupby("g").orderby("x");
    const before = { ...grouped };
    const result = native(grouped)
      .withColumns({ total: col("x").sum() })
      .head(1)
      .toNative();
    expect(result.objects()).toEqual([{ g: "v", x: 1, mixed: "a", total: 10 }]);
    expect(result.isGrouped()).toBe(false);
    expect({ ...grouped }).toEqual(before);
  });

  it("takes undefined for null, as Arquero's own left join leaves it", () => {
    const df = native(aq.table({ k: [undefined, null, "a"], x: [undefined, 2, 3] }));
    const result = df.groupBy("k").agg({ n: af.len(), x: col("x").add(1).sum() });
    expect(result.rows()).toEqual([
      [null, 2, 3],
      ["a", 1, 4],
    ]);
  });

  it("refuses ragged columns", () => {
    expect(() => af.fromNative(aq.table({ a: [1, 2], b: [1] }))).toThrow(af.ShapeError);
  });

  it("keeps the columns that a query does not touch", () => {
    const [stamp, id] = [new Date(5), BigInt64Array.of(1n, 2n)];
    const df = native(aq.table({ x: [1, 2], id, when: [new Date(0), stamp] }));
    expect(
      df
        .withColumns({ y: col("x").neg() })
        .toNative()
        .column("id"),
    ).toBe(id);
    const last = df.filter(col("x").gt(1)).toNative();
    expect(last.column("id")).toEqual(BigInt64Array.of(2n));
    expect(last.get("when", 0)).toBe(stamp);
  });

  it("loads the library to make a table from other data", () => {
    expect(af.fromDict({ a: [1] }, { backend: "arquero" }).toNative()).toBeInstanceOf(aq.ColumnTable);
  });

  it("gives a plain array for a Series", () => {
    expect(native(table).getColumn("x").toNative()).toEqual([3, 1, 4, 2]);
  });
});

describe("Arrow-backed tables", () => {
  const source = new arrow.Table({
    n: arrow.vectorFromArray([7, null, 9], new arrow.Int32()),
    id: arrow.vectorFromArray([1n, 2n, 2n ** 60n + 1n], new arrow.Int64()),
    at: arrow.vectorFromArray([new Date(1), new Date(2), new Date(3)], new arrow.TimestampMillisecond()),
    s: arrow.vectorFromArray(["a", null, "b"]),
  });

  it.each([
    ["apache-arrow", source],
    ["IPC bytes", arrow.tableToIPC(source)],
  ])("keep their dtypes and exact values, from %s", (_, input) => {
    const table = aq.fromArrow(input);
    const df = af.fromNative(table.orderby(aq.desc("n")));
    expect(df.schema.dtypes()).toEqual([af.Int32, af.Int64, af.Datetime("ms"), af.String]);
    expect(df.getColumn("id").toList({ bigint: true })).toEqual([2n ** 60n + 1n, 1n, 2n]);
    const result = df.filter(col("n").gt(7)).toNative();
    expect(result.objects()).toEqual([{ n: 9, id: 2n ** 60n + 1n, at: table.get("at", 2), s: "b" }]);
    expect(native(table).drop("s").toNative().column("n")).toBe(table.column("n"));
  });

  it("reads each batch with its own dictionary", () => {
    const [first, second] = [
      ["a", "b"],
      ["c", "a"],
    ].map((values) => flechette.columnFromArray(values, flechette.dictionary(flechette.utf8())));
    const s = new flechette.Column([...first.data, ...second.data]);
    const table = aq.fromArrow(flechette.tableFromColumns({ s }));
    expect(af.fromNative(table).toDict()).toEqual({ s: ["a", "b", "c", "a"] });
  });
});

describe("computing", () => {
  it("runs a whole job without borrowing", () => {
    const flights = aq.table({ from: ["A", "B", "A", "C", "A"], delay: [30, 90, null, 5, -6] });
    const airports = aq.table({ from: ["B", "A", "C"], state: ["y", "x", "x"] });
    const result = native(flights)
      .filter(col("delay").isNotNull())
      .withColumns({
        hours: col("delay").div(60),
        late: af.when(col("delay").gt(15)).then(1).otherwise(0).cast(af.Int32),
      })
      .join(native(airports), { on: "from" })
      .groupBy("state", "from")
      .agg({ n: af.len(), late: col("late").sum(), delay: col("delay").mean() })
      .withColumns({
        share: col("n").div(col("n").sum().over("state")),
        rank: col("delay").rank({ method: "min", descending: true }).over("state"),
      })
      .sort("state", "rank")
      .head(2);
    expect(result.toNative().objects()).toEqual([
      { state: "x", from: "A", n: 2, late: 1, delay: 12, share: 2 / 3, rank: 1 },
      { state: "x", from: "C", n: 1, late: 0, delay: 5, share: 1 / 3, rank: 2 },
    ]);
  });

  it("keeps names and values out of the code", () => {
    const text = '"]; throw 1; //\n`\\';
    const df = native(aq.table({ [text]: [text, "b"] }));
    expect(df.filter(col(text).eq(text)).groupBy(text).agg(af.len()).rows()).toEqual([[text, 1]]);
  });

  it("keeps apart keys that Arquero would glue together", () => {
    const df = native(aq.table({ a: ['x"|"y', "x"], b: ["z", 'y"|"z'] }));
    expect(df.unique().shape).toEqual([2, 2]);
    expect(df.join(df, { on: ["a", "b"] }).shape).toEqual([2, 2]);
  });

  it("groups by more keys than one number can tell apart", () => {
    // Rows i and i + 300 differ in the last of eight keys only, and 300^8 is beyond 2^53.
    const rows = Array.from({ length: 600 }, (_, row) => row);
    const keys = Object.fromEntries([..."abcdefg"].map((name) => [name, rows.map((row) => row % 300)]));
    expect(native(aq.table({ ...keys, h: rows })).unique().shape).toEqual([600, 8]);
  });

  it("raises the engine's error for a bad value, even without borrowing", () => {
    const df = native(aq.table({ x: [1, 300] }));
    expect(() => df.select(col("x").cast(af.Int8))).toThrow(af.InvalidOperationError);
  });

  it("borrows when an integer leaves the range of a double", () => {
    const table = aq.table({ x: [2n ** 52n + 1n] });
    expect(af.fromNative(table).select(col("x").mul(3)).toNative().array("x")).toEqual([3n * 2n ** 52n + 3n]);
    expect(() => native(table).select(col("x").mul(3))).toThrow(af.UnsupportedError);
  });

  it("refuses a join that is too large before making it", () => {
    const df = af.fromNative(aq.table({ k: new Float64Array(50_000) }));
    expect(() => df.join(df, { on: "k" })).toThrow(af.LimitError);
  });

  it("runs deep and self-reusing expressions", () => {
    const steps = [];
    const stop = observeSteps((record) => steps.push(record.native));
    let [deep, doubled] = [col("x"), col("x")];
    for (let i = 0; i < 1500; i++) deep = deep.add(1);
    for (let i = 0; i < 50; i++) doubled = doubled.add(doubled);
    const rows = af
      .fromNative(aq.table({ x: [1] }))
      .select({ deep, doubled })
      .rows();
    stop();
    expect(rows).toEqual([[1501, 2 ** 50]]);
    expect(steps).toEqual([true]);
  });

  it("borrows where code generation is forbidden", () => {
    const script = `
      import * as aq from "arquero";
      import * as af from ${JSON.stringify(new URL("../../src/entries/index.ts", import.meta.url).href)};
      const query = (df) => df.filter(af.col("x").gt(1)).groupBy("g").agg(af.sum("x"));
      const table = aq.table({ g: ["u", "v", "u"], x: [2, 1, 3] });
      console.log(JSON.stringify(query(af.fromNative(table)).toNative().array("x")));
      console.log(query(af.fromNative(table).lazy()).explain());`;
    const flags = ["--disallow-code-generation-from-strings", "--import=tsx", "--input-type=module"];
    const output = execFileSync(process.execPath, [...flags, "-e", script], { encoding: "utf8" });
    expect(output).toMatch(/^\[5\]\n.*borrowed: Arquero's verbs generate code/s);
  }, 60_000);
});
