// Sharing the caller's connection, and taking connections of our own from an instance.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { DuckDBInstance } from "@duckdb/node-api";
import * as af from "anyframe";
import { duckdbBackend, relation } from "anyframe/backends/duckdb";
import { scanCsv } from "anyframe/io";
import { afterAll, beforeEach, describe, expect, test } from "vitest";

const instance = await DuckDBInstance.create(":memory:", { threads: "1" });
const folder = mkdtempSync(join(tmpdir(), "anyframe-connections-"));
afterAll(() => rmSync(folder, { recursive: true }));

let connection = await instance.connect();
beforeEach(async () => {
  connection.closeSync();
  connection = await instance.connect();
  await connection.run("CREATE OR REPLACE TABLE kept (n INTEGER)");
});

const lazy = async (database, source) => af.fromNative(await relation(database, source));
const dict = async (frame, options) => (await frame.collect(options)).toDict();
const rowsOf = async (sql) => (await connection.runAndReadAll(sql)).getRowsJS();
const numbers = (count) => af.fromDict({ n: Int32Array.from({ length: count }, (_, row) => row) });
/** A query that takes some tenths of a second. */
const SLOW = "SELECT count(*) FILTER (hash(range) > 0) > 0 AS done FROM range(30000000)";
const ENDLESS = "SELECT max(hash(range)) AS h FROM range(1000000000000)";

async function rowsLeft(stream) {
  let rows = 0;
  for (let chunk = await stream.fetchChunk(); chunk?.rowCount; chunk = await stream.fetchChunk())
    rows += chunk.rowCount;
  return rows;
}

describe("in the caller's transaction", () => {
  beforeEach(() => connection.run("BEGIN; INSERT INTO kept VALUES (7)").then(() => {}));
  const committed = async () => {
    await connection.run("COMMIT");
    return rowsOf("FROM kept");
  };

  test("a CSV file that DuckDB cannot parse is read, and the inserts stay", async () => {
    const path = join(folder, "mixed.csv");
    writeFileSync(path, "a,b\r\n1,x\n2,y\r\n3,z\n");
    const frame = await scanCsv(path, { backend: duckdbBackend(connection) });
    expect(await dict(frame)).toEqual({ a: [1, 2, 3], b: ["x", "y", "z"] });
    expect(await committed()).toEqual([[7]]);
  });

  test("a join with a sent frame sees the inserts, and an unknown name does no harm", async () => {
    await expect(relation(connection, { table: "no.such" })).rejects.toThrow(/does not exist/);
    expect(await dict((await lazy(connection, "kept")).join(numbers(500), { on: "n" }))).toEqual({ n: [7] });
    expect(await committed()).toEqual([[7]]);
    expect(await rowsOf("FROM duckdb_tables() WHERE temporary")).toEqual([]);
  });

  test("names are found in every form, also those that it has just made", async () => {
    await connection.run(
      'CREATE SCHEMA fresh; CREATE VIEW fresh."A b" AS FROM kept; CREATE TEMP TABLE "c d" AS FROM kept',
    );
    for (const table of [
      ["fresh", "a B"],
      ["memory", "fresh", "A b"],
      ["memory", "kept"],
      ["temp", "c d"],
      "c d",
    ])
      expect(await dict(await lazy(connection, { table }))).toEqual({ n: [7] });
    await expect(relation(connection, { table: "A b" })).rejects.toThrow(/does not exist/);
    expect(await committed()).toEqual([[7]]);
  });

  test("an abort ends the wait, and the inserts stay", async () => {
    const slow = await lazy(connection, SLOW);
    await expect(slow.collect({ signal: AbortSignal.timeout(30) })).rejects.toThrow(/timeout/);
    expect(await committed()).toEqual([[7]]);
  });

  test("a query that fails says that the transaction is lost", async () => {
    const cast = (await lazy(connection, "kept")).select(af.col("n").mul(100).cast(af.Int8));
    const error = await cast.collect().catch((caught) => caught);
    expect(error).toBeInstanceOf(af.InvalidOperationError);
    expect(error.message).toMatch(/transaction is aborted and cannot be committed.*700/);
    await connection.run("ROLLBACK");
    await expect(lazy(connection, "absent")).rejects.toThrow(/^DuckDB failed/);
  });
});

describe("beside the caller's own work", () => {
  test("an open stream is never cut short", async () => {
    const [shared, apart] = [await lazy(connection, "SELECT 1 AS n"), await lazy(instance, "SELECT 1 AS n")];
    const stream = await connection.stream("FROM range(500000)");
    await expect(shared.collect()).rejects.toThrow(/streamed result is still open/);
    await expect(relation(connection, "kept")).rejects.toThrow(af.InvalidOperationError);
    expect(await dict(apart)).toEqual({ n: [1] });
    expect(await rowsLeft(stream)).toBe(500_000);
    expect(await dict(shared)).toEqual({ n: [1] });
  });

  test("an abort spares a query that was running before ours", async () => {
    const frame = await lazy(connection, "SELECT 1 AS n");
    const theirs = rowsOf(SLOW);
    await sleep(10);
    const controller = new AbortController();
    const ours = frame.collect({ signal: controller.signal }).catch(() => {});
    await sleep(10);
    controller.abort();
    await ours;
    expect(await theirs).toEqual([[true]]);
    expect(await dict(frame)).toEqual({ n: [1] });
  });

  test("statements may run between batches", async () => {
    let rows = 0;
    const one = await lazy(connection, "SELECT 1 AS n");
    for await (const batch of (await lazy(connection, "FROM range(150000)")).collectBatches()) {
      rows += batch.shape[0];
      await connection.run("INSERT INTO kept VALUES (1)");
      expect(await dict(one)).toEqual({ n: [1] });
    }
    expect(rows).toBe(150_000);
    expect(await rowsOf("SELECT count(*) FROM kept")).toEqual([[3n]]);
  });
});

describe("on an instance", () => {
  test("a failure leaves the caller's transaction alone", async () => {
    await connection.run("BEGIN; INSERT INTO kept VALUES (7)");
    expect(await dict(await lazy(instance, "kept"))).toEqual({ n: [] });
    await expect((await lazy(instance, "SELECT error('no')::INTEGER AS n")).collect()).rejects.toThrow(/no$/);
    await connection.run("COMMIT");
    expect(await dict((await lazy(instance, "kept")).join(numbers(500), { on: "n" }))).toEqual({ n: [7] });
  });

  test("queries run side by side, and an abort stops one", async () => {
    const controller = new AbortController();
    const endless = (await lazy(instance, ENDLESS))
      .collect({ signal: controller.signal })
      .catch((error) => error);
    const [a, b] = [await lazy(instance, "SELECT 1 AS n"), await lazy(instance, "SELECT 1 AS n")];
    expect(await dict(a.join(b, { on: "n" }))).toEqual({ n: [1] });
    controller.abort("enough");
    expect(await endless).toBe("enough");
  });

  test("batches come in order before the query has ended", async () => {
    let next = 0;
    for await (const batch of (
      await lazy(instance, "SELECT range AS n FROM range(1000000000000)")
    ).collectBatches()) {
      expect(batch.getColumn("n").item(0)).toBe(next);
      next += batch.shape[0];
      if (next > 100_000) break;
    }
    expect(next).toBeGreaterThan(100_000);
  });

  test("batches that fail late end with the query's error", async () => {
    const frame = await lazy(instance, "SELECT if(range = 300000, 'late', '1') AS s FROM range(400000)");
    const drain = async () => {
      for await (const _ of frame.select(af.col("s").cast(af.Int8)).collectBatches());
    };
    await expect(drain()).rejects.toMatchObject({
      name: "InvalidOperationError",
      message: expect.stringContaining("late"),
    });
  });
});

test.each(["connection", "instance"])("sending rows lets an abort through, on the %s", async (kind) => {
  const controller = new AbortController();
  let appenders = 0;
  const counted = (real) =>
    Object.assign(Object.create(real), {
      createAppender(...names) {
        if (appenders++ === 0) setTimeout(() => controller.abort("enough"));
        return real.createAppender(...names);
      },
    });
  const database =
    kind === "connection"
      ? counted(connection)
      : { connect: async () => counted(await instance.connect()), closeSync() {} };
  const frame = await lazy(database, "kept");
  const joined = frame.join(numbers(1_000_000), { on: "n" });
  await expect(joined.collect({ signal: controller.signal })).rejects.toBe("enough");
  // The whole frame would take 31.
  expect(appenders).toBeLessThan(4);
  expect(await dict(frame)).toEqual({ n: [] });
  expect(await rowsOf("FROM duckdb_tables() WHERE temporary")).toEqual([]);
});
